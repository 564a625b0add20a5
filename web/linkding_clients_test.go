package web

import (
	"bytes"
	"mime/multipart"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/jobs"
)

// ownPage returns a client that calls the API as our pages do.
func (ts *testServer) ownPage() *testClient {
	page := ts.loggedIn("owner")
	return page.with(auth.CSRFHeader, page.csrfTokenAt("/settings"))
}

// asSync returns a client that names itself as another Eulermark's sync does.
func (c *testClient) asSync() *testClient { return c.with("User-Agent", "Eulermark") }

// sendMultipart sends names and values, in turns, as Linkdy does.
func (c *testClient) sendMultipart(method, path string, fields ...string) testReply {
	c.t.Helper()
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for i := 0; i < len(fields); i += 2 {
		must(c.t, form.WriteField(fields[i], fields[i+1]))
	}
	must(c.t, form.Close())
	return c.with("Content-Type", form.FormDataContentType()).do(method, path, &body)
}

func TestAClientPublishesOnlyWhatItCallsShared(t *testing.T) {
	ts := newTestServer(t)
	api := ts.client("owner")
	seedShared(api)
	const tags = `,"tag_names":["topic","go"]}`
	api.post("/api/bookmarks/?disable_scraping", `{"url":"https://example.org/unticked"`+tags).expect(201, `"shared":false`)
	api.post("/api/bookmarks/", `{"url":"https://example.org/null","shared":null`+tags).expect(201, `"shared":false`)
	api.postForm("/api/bookmarks/", "url", "https://example.org/form", "tag_names", "topic,go").expect(201, `"shared":false`)
	api.post("/api/bookmarks/", `{"url":"https://example.org/ticked","shared":true`+tags).expect(201, `"shared":true`)
	api.post("/api/bookmarks/", `{"url":"https://example.org/ticked","title":"Again"}`).expect(201, `"shared":true`)
	ts.ownPage().post("/api/bookmarks/", `{"url":"https://example.org/page"`+tags).expect(201, `"shared":true`)
	ts.stranger().get(api.share(nil)+"/data").expect(200, "org/ticked", "org/page").lacks("org/unticked", "org/null", "org/form")
}

func checkPath(address string) string { return "/api/bookmarks/check/?url=" + url.QueryEscape(address) }

func TestCheckFetchesTheTitleOfANewLink(t *testing.T) {
	ts, site := newFetchingServer(t, siteRange)
	close(site.gate)
	api := ts.client("owner")
	api.get(checkPath(site.URL+"/new")).expect(200, `"bookmark":null`, `"title":"Fetched"`, `"description":"About"`)
	api.get("/api/bookmarks/").expect(200, `"count":0`)

	api.post("/api/bookmarks/?disable_scraping", map[string]any{"url": site.URL, "title": "Mine"}).expect(201)
	api.get(checkPath(site.URL)).expect(200, `"metadata":{"description":null,"preview_image":null,"title":"Mine"`)
	if visits := site.visits.Load(); visits != 1 {
		t.Errorf("the site had %d visits", visits)
	}
}

func TestWhenCheckFetchesNothing(t *testing.T) {
	ts, site := newFetchingServer(t, siteRange)
	guarded, privateSite := newFetchingServer(t)
	off := newTestServer(t, rebuilt(func(s *Server) { s.titles = jobs.NewTitles(&http.Client{Transport: site}, s.log) }))
	close(site.gate)
	close(privateSite.gate)
	api := ts.client("owner")
	for _, reply := range []testReply{
		api.get(checkPath(site.URL) + "&disable_scraping"),
		api.get(checkPath("mailto:ada@example.org")),
		api.get(checkPath("no URL")),
		api.asSync().get(checkPath(site.URL)),
		ts.loggedIn("owner").get(checkPath(site.URL)),
		off.client("owner").get(checkPath(site.URL)),
		guarded.client("owner").get(checkPath(privateSite.URL)),
	} {
		reply.expect(200, `"title":null`)
	}
	if visits := site.visits.Load() + privateSite.visits.Load(); visits != 0 {
		t.Errorf("the sites had %d visits", visits)
	}
}

func TestACompletedTagStaysWhole(t *testing.T) {
	ts := newTestServer(t)
	api := ts.client("owner")
	api.post("/api/tags/", `{"name":"Machine learning"}`).expect(201)
	const sent, whole, split = `,"tag_names":["machine","learning","new"]}`, `["Machine learning","new"]`, `["learning","machine","new"]`
	api.post("/api/bookmarks/", `{"url":"https://example.org/1"`+sent).expect(201, whole)
	api.get("/api/tags/").expect(200, `"count":2`)
	api.post("/api/bookmarks/", `{"url":"https://example.org/2"}`).expect(201)
	api.do("PUT", "/api/bookmarks/2/", `{"url":"https://example.org/2"`+sent).expect(200, whole)

	api.do("PATCH", "/api/bookmarks/2/", `{"url":"https://example.org/2"`+sent).expect(200, split)
	api.post("/api/bookmarks/", `{"url":"https://example.org/2"`+sent).expect(201, split)
	api.asSync().post("/api/bookmarks/", `{"url":"https://example.org/3"`+sent).expect(201, split)
	ts.ownPage().post("/api/bookmarks/", `{"url":"https://example.org/4"`+sent).expect(201, split)
	ts.client("other").post("/api/bookmarks/", `{"url":"https://example.org/5"`+sent).expect(201, split)
}

func TestLinkdyCalls(t *testing.T) {
	api := newTestServer(t).client("owner")
	api.sendMultipart("POST", "/api/tags/", "name", "to read").expect(201, `"name":"to read"`)
	api.sendMultipart("POST", "/api/bookmarks/", "url", "https://example.org", "title", "Café", "description", "",
		"is_archived", "false", "unread", "true", "shared", "true", "notes", "a\nb", "tag_names", "go,to read").
		expect(201, `"title":"Café","description":"","notes":"a\nb","tag_names":["go","to read"],"is_archived":false,"unread":true,"shared":true`)
	api.get("/api/bookmarks/check?url=https://example.org").expect(200, `"id":1`)
	api.sendMultipart("PUT", "/api/bookmarks/1/", "url", "https://example.org", "unread", "false", "tag_names", "to read").
		expect(200, `"tag_names":["to read"],"is_archived":false,"unread":false`)
	api.sendMultipart("PATCH", "/api/bookmarks/1/", "shared", "false").expect(200, `"title":"Café"`, `"shared":false`)

	api.sendMultipart("PATCH", "/api/bookmarks/1/", "unread", "perhaps").expect(400, `"unread":["`)
	api.sendMultipart("PATCH", "/api/bookmarks/1/", "title", "\xff").expect(400, "UTF-8")
	const part = "--b\r\nContent-Disposition: form-data; name=\"title\""
	for _, c := range []struct{ parameters, body, cause string }{
		{"; boundary=b", part + "; filename=\"f\"\r\n\r\nNew\r\n--b--\r\n", "is a file"},
		{"; boundary=b", part + "\r\n\r\nNew", "EOF"},
		{"", part + "\r\n\r\nNew\r\n--b--\r\n", "boundary"},
	} {
		api.with("Content-Type", "multipart/form-data"+c.parameters).do("PATCH", "/api/bookmarks/1/", strings.NewReader(c.body)).expect(400, c.cause)
	}
	api.get("/api/bookmarks/1/").expect(200, `"title":"Café"`)
}

func TestHealthGivesLinkdingsVersionToItsClients(t *testing.T) {
	ts := newTestServer(t)
	for _, client := range []*testClient{ts.client("owner"), ts.stranger().with("Authorization", "Token wrong")} {
		client.get("/health").expect(200, `{"eulermark_version":"test","status":"healthy","version":"1.46.2"}`)
	}
	for _, client := range []*testClient{ts.stranger(), ts.loggedIn("owner"), ts.stranger().with("Authorization", "Basic YTpi")} {
		client.get("/health").expect(200, `{"status":"healthy","version":"test"}`)
	}
}

func TestASyncToAnotherEulermarkArrivesAsItWasSent(t *testing.T) {
	remote, site := newFetchingServer(t, siteRange)
	close(site.gate)
	key, err := remote.store.AddToken(t.Context(), remote.accountNamed("owner").ID, "sync")
	must(t, err)
	here, there := newTestServer(t, syncOnLoopback).client("owner"), remote.client("owner")
	there.post("/api/tags/", `{"name":"deep learning"}`).expect(201)
	here.post("/api/bookmarks/", map[string]any{"url": site.URL, "shared": true, "tag_names": []string{"deep", "learning"}}).expect(201)
	here.connect(remote.url, key)
	here.do("PATCH", firstConnection, `{"publish":true}`).expect(200)
	here.post(firstConnection+"runs/", `{"approve":true}`).expect(http.StatusAccepted)
	here.awaitSync().expect(200, `"there":{"created":1`)
	there.get("/api/bookmarks/1/").expect(200, `"tag_names":["deep","learning"]`, `"shared":true`)
	remote.titles.Wait()
	if visits := site.visits.Load(); visits != 0 {
		t.Errorf("the site had %d visits", visits)
	}
}
