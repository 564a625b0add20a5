package web

import (
	"fmt"
	"image/png"
	"net/url"
	"path"
	"strings"
	"testing"
)

func TestTheSaveWindowWritesNothingAndKeepsTextAsText(t *testing.T) {
	ts := newTestServer(t)
	query := url.Values{"url": {"https://example.org/?a=1&b"}, "title": {`"><b>`}, "description": {"</textarea><b>"}, "tags": {"a b,c"}}.Encode()
	ts.visitor().get("/save?" + query).leadsTo("/login?next=" + url.QueryEscape("/save?"+query))
	c := ts.loggedIn("owner")
	for _, path := range []string{"/save?", "/bookmarks/new?"} {
		c.get(path+query).expect(200, `value="https://example.org/?a=1&amp;b"`, `value="a, b, c"`, `data-known="null"`).lacks("<b>")
	}
	c.get("/api/history/").expect(200, `"version":0`)

	ts.client("owner").post("/api/bookmarks/", map[string]any{"url": "https://EXAMPLE.org/?a=1&b", "notes": "secret"}).expect(201)
	c.get("/save?"+query).expect(200, "secret")
	ts.accountNamed("ada")
	ts.loggedIn("ada").get("/save?" + query).expect(200).lacks("secret")
}

func TestWhatAPhoneShares(t *testing.T) {
	c := newTestServer(t).loggedIn("owner")
	c.get("/save?title=T&text=Look+https://example.org/a").expect(200, `value="https://example.org/a"`, ">Look</textarea>")
	c.get("/save?title=https://example.org/a").expect(200, `name="url" value="https://example.org/a"`, `name="title" value=""`)
	c.get("/save?text=words").expect(200, "has no link in it")
	c.get("/save").expect(200, `id="bookmarklet"`).lacks("has no link in it")
}

func TestTheManifestNamesWhatExists(t *testing.T) {
	const root = "/marks"
	ts := newTestServer(t, under(root))
	resolve := func(relative string) string { return path.Join(root, "static", relative) }
	var manifest struct {
		Start  string `json:"start_url"`
		Icons  []struct{ Src, Sizes string }
		Target struct{ Action string } `json:"share_target"`
	}
	ts.stranger().get(resolve("manifest.json")).expect(200, "192x192", "512x512").decode(&manifest)
	browser := ts.loggedInUnder(root, ts.visitor().http.Jar)
	for _, page := range []string{manifest.Start, manifest.Target.Action} {
		browser.get(resolve(page)).expect(200, `rel="manifest" href="/marks/static/manifest.json"`)
	}
	for _, icon := range manifest.Icons {
		picture, err := png.DecodeConfig(strings.NewReader(ts.stranger().get(resolve(icon.Src)).expect(200).body))
		must(t, err)
		if size := fmt.Sprintf("%dx%d", picture.Width, picture.Height); size != icon.Sizes {
			t.Errorf("%s is %s", icon.Src, size)
		}
	}
}
