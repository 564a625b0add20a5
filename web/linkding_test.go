package web

import (
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/web/internal/jsonapi"
	"github.com/eulermark/eulermark/web/internal/lists"
	"github.com/eulermark/eulermark/web/internal/payload"
)

func TestLinkdingExtensionCalls(t *testing.T) {
	api := newTestServer(t).client("owner").with("Origin", "moz-extension://id").with("Sec-Fetch-Site", "cross-site")
	const check = "/api/bookmarks/check/?url=https%3A%2F%2Fexample.org%2F"
	for _, c := range []struct {
		method, path, body string
		status             int
		want               string
	}{
		{"GET", "/api/bookmarks/?limit=1", "", 200, `{"count":0,"next":null,"previous":null,"results":[]}`},
		{"GET", "/api/user/profile/", "", 200, `"enable_sharing":true`},
		{"GET", check, "", 200, `"bookmark":null`},
		{"GET", check, "", 200, `"url":"https://example.org/"`},
		{"GET", check, "", 200, `"auto_tags":[]`},
		{"POST", "/api/bookmarks/?disable_scraping&disable_html_snapshot", `{"url":"https://example.org/","title":"Old",
			"description":"","notes":"Note","tag_names":["go"],"unread":true,"shared":false}`, 201, `"unread":true,"shared":false`},
		{"POST", "/api/bookmarks/?disable_scraping", `{"url":"https://example.org/","title":"New","description":null,"tag_names":["sql"]}`,
			201, `"id":1,"url":"https://example.org/","title":"New","description":"","notes":"Note","tag_names":["sql"],"is_archived":false,"unread":true,"shared":false`},
		{"POST", "/api/bookmarks/?disable_scraping", `{"title":"New"}`, 400, `"url":["`},
		{"POST", "/api/bookmarks/?disable_scraping", `{"url":"https://example.org/","unread":"x"}`, 400, `"unread":["`},
		{"GET", "/api/bookmarks/?q=new&limit=5", "", 200, `"website_title":null`},
		{"GET", check, "", 200, `"date_added":"20`},
		{"GET", "/api/bookmarks/1/", "", 200, `"title":"New"`},
		{"GET", "/api/tags/?limit=5000", "", 200, `"name":"sql"`},
		{"DELETE", "/api/bookmarks/1/", "", 204, ""},
		{"GET", "/api/bookmarks/1/", "", 404, `"detail"`},
	} {
		api.do(c.method, c.path, c.body).expect(c.status, c.want)
	}
}

func TestLinkdingAppCalls(t *testing.T) {
	ts := newTestServer(t)
	api, other := ts.client("owner"), ts.client("other")
	api.with("Content-Type", "application/x-www-form-urlencoded").
		post("/api/bookmarks", "url=https://a.example&tag_names=x&tag_names=y,z&shared=False").
		expect(http.StatusCreated, `"tag_names":["x","y","z"]`, `"shared":false`)
	api.postForm("/api/bookmarks/", "url", "https://a.example", "unread", "perhaps").expect(http.StatusBadRequest, `"unread":["`)
	api.postForm("/api/tags/", "name", "new").expect(http.StatusCreated, `"name":"new"`)
	api.with("Content-Type", "application/x-www-form-urlencoded").post("/api/bookmarks/", `{"url":"https://b.example/?a=b","shared":true}`).
		expect(http.StatusCreated)

	api.get("/api/bookmarks/shared/?user=owner").expect(http.StatusOK, `"count":1`, "b.example")
	for _, path := range []string{"/api/bookmarks/1/assets", "/api/bookmarks/shared/?user=other"} {
		api.get(path).expect(http.StatusOK, `"count":0`, `"results":[]`)
	}
	other.get("/api/bookmarks/shared/?user=owner").expect(http.StatusOK, `"count":0`)
	other.get("/api/bookmarks/1/assets/").expect(http.StatusNotFound)

	ts.loggedIn("owner").get("/bookmarks?q=%23go").expect(http.StatusOK, "<html")
	ts.stranger().get("/bookmarks?q=%23go").leadsTo("/login?next=" + url.QueryEscape("/bookmarks?q=%23go"))
}

func TestLinkdingSearch(t *testing.T) {
	api := newTestServer(t).client("owner")
	api.post("/api/bookmarks/", `{"url":"https://example.org/1","title":"A","notes":"red fox","tag_names":["go"],"unread":true}`)
	api.post("/api/bookmarks/", `{"url":"https://example.org/2","title":"B","description":"fox, red","tag_names":["golang"]}`)
	api.post("/api/bookmarks/", `{"url":"https://example.org/3","title":"C"}`)
	for search, want := range map[string]string{
		"RED fox": "AB", `'red fox'`: "A", "org/3": "C", "#GO": "A", "golang": "B", "!unread": "A", "!untagged": "C", "!other": "",
		"not #go and fox or !untagged": "BC", "not (#go or #golang)": "C", "(fox": "",
	} {
		var page jsonapi.ListJSON[payload.Bookmark]
		api.get("/api/bookmarks/?sort=title_asc&modified_since=bad&q=" + url.QueryEscape(search)).expect(http.StatusOK).decode(&page)
		if got := strings.Join(lists.Map(page.Results, func(b payload.Bookmark) string { return b.Title }), ""); got != want {
			t.Errorf("%s finds %q, want %q", search, got, want)
		}
	}
}

func TestOnlyPatchAndOurPagesSplitATag(t *testing.T) {
	ts := newTestServer(t)
	api, page := ts.client("owner"), ts.ownPage()
	const whole, split = `["machine learning","new"]`, `["learning","machine","new"]`
	for _, c := range []struct {
		client             *testClient
		method, path, want string
	}{
		{api, "POST", "/api/bookmarks/", whole},
		{api, "PUT", "/api/bookmarks/1/", whole},
		{api, "PATCH", "/api/bookmarks/1/", split},
		{page, "POST", "/api/bookmarks/", split},
	} {
		page.post("/api/bookmarks/", `{"url":"https://example.org","tag_names":["machine learning"]}`).expect(http.StatusCreated)
		reply := c.client.do(c.method, c.path, `{"url":"https://example.org","tag_names":["learning","new","machine"]}`)
		if !strings.Contains(reply.body, c.want) {
			t.Errorf("%s: want %s: %s", reply.request, c.want, reply.body)
		}
	}
}
