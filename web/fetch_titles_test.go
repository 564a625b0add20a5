package web

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"sync/atomic"
	"testing"

	"github.com/eulermark/eulermark/importers/guard"
	"github.com/eulermark/eulermark/web/internal/jobs"
	"github.com/eulermark/eulermark/web/internal/jsonapi"
)

// A testSite serves one page at every path, on loopback.
type testSite struct {
	*httptest.Server
	visits atomic.Int64
	gate   chan struct{} // pages wait until it is closed
	next   http.RoundTripper
}

// RoundTrip lets a request pass only if it is for the site.
func (site *testSite) RoundTrip(request *http.Request) (*http.Response, error) {
	if request.URL.Host != site.Listener.Addr().String() {
		return nil, errors.New("not the test's site")
	}
	return site.next.RoundTrip(request)
}

// newFetchingServer starts a server whose guarded client can reach nothing but the site.
func newFetchingServer(t *testing.T, allowed ...netip.Prefix) (*testServer, *testSite) {
	t.Helper()
	site := &testSite{gate: make(chan struct{}), next: guard.NewClient(guard.Policy{Allowed: allowed}).Transport}
	site.Server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		site.visits.Add(1)
		select {
		case <-site.gate:
			_, _ = io.WriteString(w, `<html><title>Fetched</title><meta name="description" content="About">`)
		case <-r.Context().Done():
		}
	}))
	t.Cleanup(site.Close)
	return newTestServer(t, rebuilt(func(s *Server) {
		s.config.FetchTitles, s.titles = true, jobs.NewTitles(&http.Client{Transport: site}, s.log)
	})), site
}

var siteRange = netip.MustParsePrefix("127.0.0.1/32")

func (site *testSite) links(count int) map[string]any {
	links := make([]jsonapi.LinkJSON, count)
	for i := range links {
		links[i].URL = fmt.Sprintf("%s/%d", site.URL, i)
	}
	return map[string]any{"links": links}
}

func TestNewBookmarksAreFilledInAfterTheAnswer(t *testing.T) {
	ts, site := newFetchingServer(t, siteRange)
	c := ts.client("owner")
	c.post("/api/diagrams/", map[string]any{"name": "D"}).expect(201)
	c.post("/api/bookmarks/", map[string]any{"url": site.URL + "/a", "title": "Mine"}).expect(201).lacks("About")
	c.post("/api/bookmarks/links/", site.links(1)).expect(200, `"added":1`)
	c.post("/api/diagrams/1/drops/", map[string]any{"links": []jsonapi.LinkJSON{{URL: site.URL + "/c"}}, "x": 1, "y": 1}).expect(200)
	close(site.gate)
	ts.titles.Wait()
	for id, title := range []string{"Mine", "Fetched", "Fetched"} {
		c.get(fmt.Sprintf("/api/bookmarks/%d/", id+1)).expect(200, `"title":"`+title+`"`, `"description":"About"`)
	}
	c.post("/api/undo/", map[string]any{}).expect(200)
	c.get("/api/bookmarks/3/").expect(404)
}

func TestWhatFetchesNothing(t *testing.T) {
	ts, site := newFetchingServer(t, siteRange)
	close(site.gate)
	c := ts.client("owner")
	c.post("/api/bookmarks/?disable_scraping", map[string]any{"url": site.URL}).expect(201)
	c.post("/api/bookmarks/", map[string]any{"url": site.URL, "notes": "known"}).expect(201)
	c.post("/api/bookmarks/", map[string]any{"url": site.URL + "/full", "title": "T", "description": "D"}).expect(201)
	ts.loggedIn("owner").get("/save?url=" + site.URL + "/new").expect(200)
	ts.titles.Wait()

	off := newTestServer(t, rebuilt(func(s *Server) { s.titles = jobs.NewTitles(&http.Client{Transport: site}, s.log) }))
	off.client("owner").post("/api/bookmarks/links/", site.links(1)).expect(200)
	off.titles.Wait()
	if visits := site.visits.Load(); visits != 0 {
		t.Errorf("the site had %d visits", visits)
	}
}

func TestAPrivateAddressIsSavedButNotFetched(t *testing.T) {
	ts, site := newFetchingServer(t)
	close(site.gate)
	c := ts.client("owner")
	c.post("/api/bookmarks/links/", site.links(1)).expect(200)
	ts.titles.Wait()
	c.get("/api/bookmarks/1/").expect(200, `"title":""`)
}

func TestAFullQueueNeitherBlocksNorLoses(t *testing.T) {
	ts, site := newFetchingServer(t, siteRange)
	const count = jobs.MaxFetchesQueued + 5
	ts.client("owner").post("/api/bookmarks/links/", site.links(count)).expect(200, fmt.Sprintf(`"added":%d`, count))
	if queued, visits := ts.titles.Queued(), site.visits.Load(); queued != jobs.MaxFetchesQueued || visits > jobs.MaxFetchesAtOnce {
		t.Errorf("%d are queued and %d under way", queued, visits)
	}
}
