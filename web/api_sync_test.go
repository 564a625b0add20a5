package web

import (
	"context"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"testing"
	"time"

	"github.com/eulermark/eulermark/importers/guard"
	"github.com/eulermark/eulermark/importers/syncer"
	"github.com/eulermark/eulermark/web/internal/jobs"
	"github.com/eulermark/eulermark/web/internal/jsonapi"
)

const (
	serviceToken    = "s3cret-t0ken"
	firstConnection = "/api/connections/1/"
)

func syncOnLoopback(s *Server) {
	policy := guard.Policy{Allowed: []netip.Prefix{netip.MustParsePrefix("127.0.0.1/32")}}
	s.syncs = jobs.NewSyncs(syncer.New(s.store, guard.NewClient(policy), s.log), s.log)
	s.buildApp()
}

// stalledService answers no request. The channel tells that one has arrived.
func stalledService(t *testing.T) (url string, asked <-chan struct{}) {
	t.Helper()
	arrivals := make(chan struct{}, 1)
	service := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		select {
		case arrivals <- struct{}{}:
		default:
		}
		<-r.Context().Done()
	}))
	t.Cleanup(service.Close)
	return service.URL, arrivals
}

func (c *testClient) connect(url, token string) testReply {
	c.t.Helper()
	return c.post("/api/connections/", map[string]any{"kind": "linkding", "base_url": url, "token": token}).expect(http.StatusCreated)
}

// awaitSync waits until the first connection is idle, and returns its reports.
func (c *testClient) awaitSync() testReply {
	c.t.Helper()
	for range 3000 {
		var state jsonapi.ConnectionJSON
		if c.get(firstConnection).expect(http.StatusOK).decode(&state); !state.Running {
			return c.get(firstConnection + "runs/?limit=1")
		}
		time.Sleep(10 * time.Millisecond)
	}
	c.t.Fatal("the run never ended")
	return testReply{}
}

func TestConnectionsBelongToOneAccount(t *testing.T) {
	ts := newTestServer(t)
	url, _ := stalledService(t)
	owner, ada := ts.client("owner"), ts.client("ada")
	owner.connect(url, serviceToken)
	ada.get("/api/connections/").expect(http.StatusOK, `"count":0`)
	for _, route := range [][2]string{
		{"GET", ""}, {"PATCH", ""}, {"DELETE", ""}, {"POST", "test/"}, {"GET", "runs/"}, {"POST", "runs/"}, {"POST", "cancel/"},
	} {
		ada.do(route[0], firstConnection+route[1], nil).expect(http.StatusNotFound)
		ts.stranger().do(route[0], firstConnection+route[1], nil).expect(http.StatusUnauthorized)
	}
	owner.do("DELETE", firstConnection, nil).expect(http.StatusNoContent)
	owner.get(firstConnection).expect(http.StatusNotFound)
}

func TestConnectionEditsKeepWhatIsNotSent(t *testing.T) {
	c := newTestServer(t).client("owner")
	url, _ := stalledService(t)
	c.connect(url, serviceToken).expect(http.StatusCreated, `"mode":"both","every":0,"deletions":false,"publish":false`)
	c.do("PATCH", firstConnection, `{"deletions":true}`).expect(http.StatusOK)
	c.do("PATCH", firstConnection, `{"mode":"pull","push_approved":true}`).
		expect(http.StatusOK, url, `"mode":"pull"`, `"deletions":true`, `"push_approved":false`)
	for body, field := range map[string]string{
		`{"base_url":"` + url + `/other"}`: "token",
		`{"kind":"karakeep"}`:              "token",
		`{"mode":"sideways"}`:              "mode",
		`{"every":5}`:                      "every",
		`{"every":18446747674}`:            "every",
	} {
		c.do("PATCH", firstConnection, body).expect(http.StatusBadRequest, `"`+field+`":[`)
	}
	c.do("PATCH", firstConnection, `{"base_url":"`+url+`/other","token":"new"}`).expect(http.StatusOK, "/other")
}

func TestNoReplyHoldsAServicesToken(t *testing.T) {
	echo := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		http.Error(w, "bad: "+r.Header.Get("Authorization"), http.StatusBadRequest)
	}))
	defer echo.Close()
	c := newTestServer(t, syncOnLoopback).client("owner")
	for _, reply := range []testReply{
		c.connect(echo.URL, serviceToken),
		c.do("PATCH", firstConnection, map[string]any{"token": serviceToken}).expect(http.StatusOK),
		c.post(firstConnection+"test/", nil).expect(http.StatusOK, `"ok":false`),
		c.post(firstConnection+"runs/", nil).expect(http.StatusAccepted),
		c.awaitSync().expect(http.StatusOK, `"count":1`).lacks(`"error":""`),
		c.get("/api/connections/").expect(http.StatusOK, echo.URL),
		c.get("/api/export/?format=json").expect(http.StatusOK),
	} {
		reply.lacks(serviceToken)
	}
}

func TestPrivateAddressesAreRefusedUnlessAllowed(t *testing.T) {
	url, asked := stalledService(t)
	c := newTestServer(t).client("owner")
	c.connect(url, serviceToken)
	c.post(firstConnection+"test/", nil).expect(http.StatusOK, `"ok":false`, "--allow-private")
	if len(asked) > 0 {
		t.Error("the service was contacted")
	}
}

func TestFirstPushWaitsForApproval(t *testing.T) {
	remote := newTestServer(t)
	key, err := remote.store.AddToken(t.Context(), remote.accountNamed("owner").ID, "sync")
	must(t, err)
	c, there := newTestServer(t, syncOnLoopback).client("owner"), remote.client("owner")
	c.post("/api/bookmarks/", `{"url":"https://example.org/soup","title":"Soup","tag_names":["hot"]}`).expect(http.StatusCreated)
	c.connect(remote.url, key)
	c.post(firstConnection+"test/", nil).expect(http.StatusOK, `"ok":true`)
	for _, options := range []string{`{}`, `{"dry_run":true,"approve":true}`, `{}`} {
		c.post(firstConnection+"runs/", options).expect(http.StatusAccepted)
		c.awaitSync().expect(http.StatusOK, `"preview":true`, `"there":{"created":1`, "example.org/soup")
		there.get("/api/bookmarks/").expect(http.StatusOK, `"count":0`)
	}
	c.post(firstConnection+"runs/", `{"approve":true}`).expect(http.StatusAccepted)
	c.awaitSync().expect(http.StatusOK, `"preview":false`, `"there":{"created":1`)
	there.get("/api/bookmarks/").expect(http.StatusOK, `"count":1`, `"hot"`)
}

func TestARunOutlivesItsRequestUntilItIsStopped(t *testing.T) {
	for name, stop := range map[string]func(*testServer, *testClient){
		"cancel": func(_ *testServer, c *testClient) { c.post(firstConnection+"cancel/", nil).expect(http.StatusOK) },
		"edit": func(_ *testServer, c *testClient) {
			c.do("PATCH", firstConnection, `{"mode":"pull"}`).expect(http.StatusOK)
		},
		"shutdown": func(ts *testServer, _ *testClient) { ts.syncs.Stop(context.Background()) },
	} {
		t.Run(name, func(t *testing.T) {
			url, asked := stalledService(t)
			ts := newTestServer(t, syncOnLoopback)
			c := ts.client("owner")
			c.connect(url, serviceToken)
			c.post(firstConnection+"runs/", nil).expect(http.StatusAccepted, `"running":true`)
			<-asked
			c.get("/api/connections/").expect(http.StatusOK, `"running":true`, `"stage"`)
			c.post(firstConnection+"runs/", nil).expect(http.StatusConflict)
			stop(ts, c)
			c.get(firstConnection).expect(http.StatusOK, `"running":false`, `"progress":null`, `"finished"`).lacks(`"error":""`)
		})
	}
}
