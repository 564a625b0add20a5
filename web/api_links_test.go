package web

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/eulermark/eulermark/importers/guard"
	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/jobs"
	"github.com/eulermark/eulermark/web/internal/linkcheck"
)

func checkLinksOnLoopback(s *Server) {
	client := guard.NewClient(guard.Policy{Allowed: []netip.Prefix{netip.MustParsePrefix("127.0.0.1/32")}})
	s.links = jobs.NewLinkChecks(s.store, linkcheck.New(client, 0), s.lifetime, s.log)
	s.buildApp()
}

// awaitLinkCheck returns the check's state once it is not running.
func (c *testClient) awaitLinkCheck() testReply {
	c.t.Helper()
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
		if reply := c.get("/api/links/check/"); strings.Contains(reply.body, `"running":false`) {
			return reply
		}
	}
	c.t.Fatal("the check did not end")
	return testReply{}
}

// findLinks stores results for an account's first two bookmarks, and contacts nobody.
func (ts *testServer) findLinks(name string) {
	ctx, library := ts.t.Context(), ts.store.Library(ts.accountNamed(name).ID)
	page, err := library.Bookmarks(ctx, store.BookmarkFilter{Sort: "added_asc"})
	must(ts.t, err)
	first, second := page.Bookmarks[0], page.Bookmarks[1]
	must(ts.t, library.RecordLinkResults(ctx, []store.LinkResult{
		{BookmarkID: first.ID, URL: first.URL, Verdict: store.LinkMoved, MovedTo: "https://example.com/moved"},
		{BookmarkID: second.ID, URL: second.URL, Verdict: store.LinkGone},
	}))
}

func tourLinks(ts *testServer, api, _ *testClient) {
	api.walk(`201 POST /api/bookmarks/ {"url":"https://example.org/lost","title":"Lost"}`)
	ts.findLinks("owner")
	api.walk(`
		202 POST /api/links/check/?q=matchless
		200 PATCH /api/links/check/ {"running":false}
		200 GET /api/links/check/
		200 GET /api/links/?verdict=gone
		200 GET /api/links/?verdict=moved
		409 POST /api/links/update/ {"bookmarks":[1,2]}
		204 POST /api/links/update/ {"all":true}`)
}

func TestALinkCheckGoesOnAfterAStopAndARestart(t *testing.T) {
	var goneAsked atomic.Int32
	var isOpen atomic.Bool
	stalled := make(chan struct{}, 2)
	site := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch {
		case r.URL.Path == "/gone":
			goneAsked.Add(1)
			w.WriteHeader(http.StatusGone)
		case !isOpen.Load():
			stalled <- struct{}{}
			<-r.Context().Done()
		case r.URL.Path == "/old":
			http.Redirect(w, r, "/new", http.StatusMovedPermanently)
		}
	}))
	defer site.Close()
	ts := newTestServer(t, checkLinksOnLoopback)
	api := ts.client("owner")
	for _, path := range []string{"/old", "/gone"} {
		api.post("/api/bookmarks/", fmt.Sprintf(`{"url":%q,"title":"A page"}`, site.URL+path)).expect(http.StatusCreated)
	}

	api.post("/api/links/check/", nil).expect(http.StatusAccepted, `"total":2`)
	<-stalled
	api.post("/api/links/check/", nil).expect(http.StatusConflict)
	ts.client("ada").do(http.MethodPatch, "/api/links/check/", `{"running":false}`).expect(http.StatusOK, `"total":0`)
	api.get("/api/links/check/").expect(http.StatusOK, `"running":true`)
	api.do(http.MethodPatch, "/api/links/check/", `{"running":false}`).expect(http.StatusOK, `"running":false`, `"left":1`, `"gone":1`, `"unsure":0`)
	api.do(http.MethodPatch, "/api/links/check/", `{"running":true}`).expect(http.StatusOK, `"running":true`)
	<-stalled

	ts.lifetime.BeginClosing()
	must(t, ts.links.Wait(t.Context()))
	isOpen.Store(true)
	next := New(ts.store, Config{Log: ts.log})
	checkLinksOnLoopback(next)
	next.links.ResumeInterrupted()
	api.awaitLinkCheck().expect(http.StatusOK, `"left":0`, `"gone":1`, `"moved":1`)
	must(t, next.links.Wait(t.Context()))
	if goneAsked.Load() != 1 {
		t.Errorf("the first link was asked for %d times", goneAsked.Load())
	}
	api.get("/api/links/?verdict=moved").expect(http.StatusOK, site.URL+"/new")
	api.get("/api/links/?verdict=dead").expect(http.StatusBadRequest, "verdict")
}

func TestAWaybackLinkHasNoPassword(t *testing.T) {
	ts := newTestServer(t)
	api := ts.client("owner")
	for _, address := range []string{"https://example.com/first", "https://me:secret@example.com/a@b"} {
		api.post("/api/bookmarks/", fmt.Sprintf(`{"url":%q,"title":"A page","date_added":"2015-03-04T05:06:07Z"}`, address)).expect(http.StatusCreated)
	}
	ts.findLinks("owner")
	api.get("/api/links/?verdict=gone").expect(http.StatusOK, `"wayback_url":"https://web.archive.org/web/20150304/https://example.com/a@b"`)
}
