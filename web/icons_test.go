package web

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"io"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"path"
	"strings"
	"testing"
	"time"

	"github.com/eulermark/eulermark/importers/guard"
	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/jobs"
	"github.com/eulermark/eulermark/web/internal/limits"
	"github.com/eulermark/eulermark/web/internal/payload"
)

func squarePNG(t testing.TB, side int) []byte {
	square := image.NewNRGBA(image.Rect(0, 0, side, side))
	draw.Draw(square, square.Rect, image.NewUniform(color.NRGBA{R: 200, A: 255}), image.Point{}, draw.Src)
	var file bytes.Buffer
	must(t, png.Encode(&file, square))
	return file.Bytes()
}

// giveIcon gives the site of one of an account's bookmarks an icon.
func (ts *testServer) giveIcon(name, url string) {
	icon, err := store.ReadIcon(squarePNG(ts.t, 16))
	must(ts.t, err)
	kept, err := ts.store.Library(ts.accountNamed(name).ID).SaveFetchedIcons(ts.t.Context(), store.FetchedIcon{URL: url, Icon: icon})
	if must(ts.t, err); kept != 1 {
		ts.t.Fatalf("the icon of %s was not kept", url)
	}
}

// iconKeys returns the owner's key and the share's for the icon of a share's first link.
func (ts *testServer) iconKeys(share string) (own, shared string) {
	var data payload.Shared
	ts.stranger().get(share + "/data").expect(http.StatusOK).decode(&data)
	keys, err := ts.store.Library(ts.accountNamed("owner").ID).IconKeys(ts.t.Context())
	must(ts.t, err)
	return keys.Of(data.Bookmarks[0].URL), strings.TrimSuffix(path.Base(data.Bookmarks[0].Icon), ".png")
}

func TestAnIconsKeyOpensItForAllButOtherAccounts(t *testing.T) {
	ts := newTestServer(t)
	owner := ts.client("owner")
	seedShared(owner)
	owner.get("/api/user/profile/").expect(http.StatusOK, `"enable_favicons":true`)
	owner.get("/api/bookmarks/1/").expect(http.StatusOK, `"favicon_url":null`)
	owner.get("/api/diagrams/1/").expect(http.StatusOK).lacks(`"icon"`)
	ts.giveIcon("owner", "https://example.com/tour")

	var bookmark payload.Bookmark
	owner.post("/api/bookmarks/", `{"url":"http://www.example.com/other"}`).expect(http.StatusCreated).decode(&bookmark)
	icon, isHere := strings.CutPrefix(*bookmark.FaviconURL, ts.url)
	if !isHere {
		t.Fatalf("the icon is at %s", *bookmark.FaviconURL)
	}
	owner.get("/api/bookmarks/").expect(http.StatusOK, ts.url+icon)
	owner.get("/api/diagrams/1/").expect(http.StatusOK, `"icon":"`+icon)
	for _, reader := range []*testClient{ts.stranger(), owner, ts.loggedIn("owner"), ts.stranger().with("Authorization", "Token expired")} {
		reader.get(icon).expect(http.StatusOK, "\x89PNG").hasHeader("Content-Type", "image/png").hasHeader("Cache-Control", "private, max-age=31536000, immutable")
	}
	for _, reader := range []*testClient{ts.client("ada"), ts.loggedIn("ada")} {
		reader.get(icon).expect(http.StatusNotFound).hasHeader("Cache-Control", "no-store")
	}
	owner.get("/icons/?keys="+strings.Repeat("a,", 250)+"a").expect(http.StatusBadRequest, "250")
}

func TestAShareServesOnlyItsOwnLinksIcons(t *testing.T) {
	ts := newTestServer(t, rebuilt(func(s *Server) {
		s.visitors = limits.NewVisitors(50)
		s.visitors.Requests.Attempts, s.visitors.Requests.Refill = 100, time.Hour
	}))
	owner, visitor := ts.client("owner"), ts.stranger()
	seedShared(owner)
	owner.post("/api/bookmarks/", `{"url":"https://withdrawn.test/","shared":true,"tag_names":["topic","go"]}`).expect(http.StatusCreated)
	share := owner.share(`{"frozen":true}`)
	visitor.get(share + "/data").expect(http.StatusOK).lacks(`"icon"`)
	ts.giveIcon("owner", "https://withdrawn.test/")
	ts.giveIcon("owner", "https://example.com/tour")
	ownWithdrawn, withdrawn := ts.iconKeys(share)
	visitor.get(share + "/icons/" + withdrawn + ".png").expect(http.StatusOK)
	owner.do(http.MethodPatch, "/api/bookmarks/2/", `{"shared":false}`).expect(http.StatusOK)

	own, shared := ts.iconKeys(share)
	for range 120 {
		visitor.get(share+"/icons/"+shared+".png").expect(http.StatusOK, "\x89PNG")
	}
	visitor.get(share+"/icons/?keys="+strings.Join([]string{shared, withdrawn, own}, ",")).expect(http.StatusOK, shared).lacks(withdrawn, own)
	for _, path := range []string{share + "/icons/" + withdrawn, share + "/icons/" + own, "/icons/" + shared, owner.share(nil) + "/icons/" + shared} {
		visitor.get(path + ".png").expect(http.StatusNotFound)
	}
	for _, suffix := range ts.sharedFileSuffixes() {
		visitor.get(share+suffix).expect(http.StatusOK).lacks(own, ownWithdrawn, "withdrawn.test")
	}
	owner.get("/api/diagrams/1/offline.html").expect(http.StatusOK, "data:image/png;base64,", "img-src data:").lacks(own)
	owner.post(sharesPath+"preview/", nil).expect(http.StatusOK, `"icon":"/icons/`+own)
	copier := ts.client("ada")
	copier.post("/api/copies/", copyBody(share)).expect(http.StatusCreated)
	copier.get("/api/bookmarks/").expect(http.StatusOK, "/icons/").lacks(own, shared)

	owner.do(http.MethodDelete, sharesPath+"1/", nil).expect(http.StatusNoContent)
	visitor.get(share + "/icons/" + shared + ".png").expect(http.StatusNotFound)
}

// An iconSite is a site on loopback that notes what it is asked for.
type iconSite struct {
	*httptest.Server
	asked chan string
}

func newIconSite(t *testing.T, hasIcon bool) iconSite {
	site, icon := iconSite{asked: make(chan string, 100)}, squarePNG(t, 64)
	site.Server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if site.asked <- r.URL.Path; hasIcon && r.URL.Path == "/logo" {
			_, _ = w.Write(icon)
		} else {
			_, _ = io.WriteString(w, `<html><title>Fetched</title><link rel="icon" href="/logo">`)
		}
	}))
	t.Cleanup(site.Close)
	return site
}

func (site iconSite) expectAsked(t *testing.T, want string) {
	t.Helper()
	var got []string
	for range len(site.asked) {
		got = append(got, <-site.asked)
	}
	if strings.Join(got, " ") != want {
		t.Errorf("the site was asked for %q, want %q", got, want)
	}
}

func newIconFetchingServer(t *testing.T, allowed ...netip.Prefix) *testServer {
	client := guard.NewClient(guard.Policy{Allowed: allowed})
	return newTestServer(t, rebuilt(func(s *Server) {
		s.config.FetchTitles, s.titles, s.icons = true, jobs.NewTitles(client, s.log), jobs.NewIconFetches(client, 0, s.lifetime, s.log)
	}))
}

func TestAMissingIconIsFetchedWithANewLinksTitle(t *testing.T) {
	ts, giving, lacking := newIconFetchingServer(t, siteRange), newIconSite(t, true), newIconSite(t, false)
	c := ts.client("owner")
	for _, link := range []string{giving.URL + "/1", giving.URL + "/2", lacking.URL + "/1", lacking.URL + "/2"} {
		c.post("/api/bookmarks/", map[string]any{"url": link}).expect(http.StatusCreated)
		ts.titles.Wait()
	}
	giving.expectAsked(t, "/1 /logo /2")
	lacking.expectAsked(t, "/1 /logo /favicon.ico /2")
	c.get("/api/bookmarks/1/").expect(http.StatusOK, "Fetched", `"favicon_url":"`+ts.url)
	c.get("/api/bookmarks/3/").expect(http.StatusOK, "Fetched", `"favicon_url":null`)
}

func TestAnImportedLibrarysIconsAreFetchedOnlyWhenAsked(t *testing.T) {
	giving, lacking := newIconSite(t, true), newIconSite(t, false)
	fetch := func(ts *testServer, wantFirst, wantThen string) {
		t.Helper()
		c := ts.client("owner")
		c.post("/api/imports/", giving.URL+"/secret\n"+giving.URL+"/more\n"+lacking.URL+"/a").expect(http.StatusOK, `"added":3`)
		c.get("/api/icons/fetch/").expect(http.StatusOK, wantFirst)
		for range 2 {
			c.post("/api/icons/fetch/", nil).expect(http.StatusAccepted)
			must(t, ts.icons.Wait(t.Context()))
		}
		c.get("/api/icons/fetch/").expect(http.StatusOK, `"running":false,"total":2,"done":2`, wantThen)
	}
	fetch(newIconFetchingServer(t), `"missing":2`, `"failed":2`) // the guard refuses loopback
	giving.expectAsked(t, "")
	fetch(newIconFetchingServer(t, siteRange), `"missing":2`, `"found":1,"allowed":true,"sites":{"all":2,"missing":0,"failed":1}`)
	giving.expectAsked(t, "/ /logo")
	lacking.expectAsked(t, "/ /logo /favicon.ico")
}
