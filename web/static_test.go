package web

import (
	"compress/gzip"
	"io"
	"net/http"
	"regexp"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/static"
)

func TestStaticFiles(t *testing.T) {
	c := newTestServer(t).stranger()
	const path = "/static/js/api.js"
	want, err := static.Files.ReadFile("js/api.js")
	must(t, err)

	plain := c.get(path).expect(http.StatusOK, string(want))
	if !strings.HasPrefix(plain.header.Get("Content-Type"), "text/javascript") || plain.header.Get("Cache-Control") != "no-cache" {
		t.Errorf("the headers are %v", plain.header)
	}
	c.with("Accept-Encoding", "gzip;q=0").get(path).expect(http.StatusOK, string(want))
	unzipper, err := gzip.NewReader(strings.NewReader(c.with("Accept-Encoding", "br, gzip").get(path).body))
	must(t, err)
	unzipped, err := io.ReadAll(unzipper)
	must(t, err)
	if string(unzipped) != string(want) {
		t.Error("the compressed file differs")
	}

	cached := c.with("If-None-Match", plain.header.Get("ETag"))
	cached.get(path).expect(http.StatusNotModified)
	cached.get("/static/icon.svg").expect(http.StatusOK, "<svg")
	for _, missing := range []string{"/static/", "/static/js", "/static/static.go", "/static/../go.mod"} {
		c.get(missing).expect(http.StatusNotFound)
	}
}

func TestAPageNamesFilesThatABrowserMayKeep(t *testing.T) {
	ts := newTestServer(t)
	page := ts.loggedIn("owner").get("/").expect(http.StatusOK, "/js/view/camera.js").lacks("types.js")
	for _, match := range regexp.MustCompile(`(?:src|href)="([^"]+\.(?:js|css))"`).FindAllStringSubmatch(page.body, -1) {
		file := ts.stranger().get(match[1]).expect(http.StatusOK).lacks(`@import "`)
		if caching := file.header.Get("Cache-Control"); !strings.Contains(caching, "immutable") {
			t.Errorf("%s: Cache-Control: %s", match[1], caching)
		}
	}
	ts.stranger().get("/static/0123456789/js/app.js").expect(http.StatusNotFound)
}
