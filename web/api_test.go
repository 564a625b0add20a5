package web

import (
	"fmt"
	"math"
	"net/http"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/web/internal/jsonapi"
	"github.com/eulermark/eulermark/web/internal/payload"
	"github.com/eulermark/eulermark/web/internal/respond"
)

func circleBody(label string, x, y, r float64) string {
	return fmt.Sprintf(`{"label":%q,"ellipse":{"cx":%g,"cy":%g,"rx":%g,"ry":%[4]g,"angle":0}}`, label, x, y, r)
}

// seedLibrary makes bookmark 1 and diagram 1, whose curves 1 and 2 draw tags 1 and 2.
func seedLibrary(api *testClient) {
	api.post("/api/bookmarks/", `{"url":"https://example.com/?a=1&b=2","title":"Secret title","shared":true,"tag_names":["go"]}`).
		expect(http.StatusCreated, `"id":1`, `"tag_names":["go"]`, `"shared":true`)
	api.post("/api/diagrams/", `{"name":"Secret name"}`).expect(http.StatusCreated, `"curves":[]`, `"items":[]`, `"tray":[]`)
	api.post("/api/diagrams/1/curves/", circleBody("GO", 0, 0, 100)).expect(http.StatusCreated, `"label":"go"`)
	api.post("/api/diagrams/1/curves/", circleBody("sql", 120, 0, 100)).expect(http.StatusCreated, `"tags":["go","sql"],"count":0`)
}

func TestDropUndoAndRedoOverHTTP(t *testing.T) {
	api := newTestServer(t).client("owner")
	seedLibrary(api)

	dropped := api.with("If-Match", api.get("/api/diagrams/1/").header.Get("ETag")).
		post("/api/diagrams/1/drops/", `{"bookmarks":[1],"x":170,"y":5}`).
		expect(http.StatusOK, `{"id":1,"x":170,"y":5,"tags":["sql"]`, `"gained":["sql"],"lost":["go"]`, `"revision":4`)
	api.get("/api/bookmarks/?diagram=1&zone=sql").expect(http.StatusOK, `"count":1`, `"zone":["sql"]`)
	api.get("/api/history/").expect(http.StatusOK, `"redo":null`, "Move “Secret title” to sql",
		`"message":"Moved “Secret title” to sql"`)

	api.post("/api/undo/", `{"step":`+dropped.header.Get(respond.StepHeader)+`}`).expect(http.StatusOK, `"gained":["go"]`, `"diagrams":[1]`)
	api.get("/api/bookmarks/1/").expect(http.StatusOK, `"tag_names":["go"]`).lacks("zone")
	api.post("/api/redo/", nil).expect(http.StatusOK)
	api.post("/api/diagrams/1/drops/", `{"bookmarks":[1],"x":-50,"y":0,"add":true}`).expect(http.StatusOK, `"tags":["go","sql"],"count":1`)
	api.do(http.MethodDelete, "/api/diagrams/1/curves/2/", nil).expect(http.StatusOK).lacks(`"sql"`)
	api.get("/api/bookmarks/1/").expect(http.StatusOK, `"tag_names":["go","sql"]`)
}

func TestBookmarksFollowLinkding(t *testing.T) {
	api := newTestServer(t).client("owner")
	seedLibrary(api)
	api.post("/api/bookmarks/", `{"url":"https://example.org","shared":false,"date_added":"2017-07-14T04:40:00+02:00"}`).
		expect(http.StatusCreated, `"date_added":"2017-07-14T02:40:00Z"`, `"tag_names":[]`, `"shared":false`)

	var page jsonapi.ListJSON[payload.Bookmark]
	api.get("/api/bookmarks/?limit=1&q=example").decode(&page)
	api.get(strings.TrimPrefix(*page.Next, api.url)).expect(http.StatusOK, `"count":2`, `"next":null`, "offset=0", "example.org")
	api.get("/api/bookmarks/?shared=no").expect(http.StatusOK, `"count":1`, "example.org")
	api.get("/api/bookmarks/?added_since=2020-01-01").expect(http.StatusOK, `"count":1`, "Secret title")
	api.get("/api/bookmarks/?q=%22open").expect(http.StatusOK, `"results":[]`, `"hint"`)
	api.get("/api/bookmarks/check/?url=https://EXAMPLE.org/").expect(http.StatusOK, `"id":2`)
	api.get("/api/bookmarks/check/?url=https://example.net").expect(http.StatusOK, `"bookmark":null`)

	api.do(http.MethodPatch, "/api/bookmarks/1/", `{"tag_names":["a b"]}`).expect(http.StatusOK, "Secret title", `["a b"]`)
	api.post("/api/bookmarks/1/archive/", nil).expect(http.StatusNoContent)
	api.get("/api/bookmarks/").expect(http.StatusOK).lacks("Secret title")
	api.get("/api/bookmarks/archived/").expect(http.StatusOK, "Secret title")
	api.get("/api/tags/?sort=count&limit=1").expect(http.StatusOK, `"count":3`, `"name":"a b"`).lacks("sql")
	api.do(http.MethodDelete, "/api/bookmarks/1/", nil).expect(http.StatusNoContent)
	api.get("/api/bookmarks/1/").expect(http.StatusNotFound, "detail")
}

func TestBadInputNamesItsCauseAndChangesNothing(t *testing.T) {
	api := newTestServer(t).client("owner")
	seedLibrary(api)
	before := api.get("/api/export/?format=json").expect(http.StatusOK).body
	const curves = "/api/diagrams/1/curves/"
	for _, c := range []struct {
		method, path, body string
		status             int
		cause              string
	}{
		{"POST", "/api/bookmarks/", `{"url":"javascript:alert(1)"}`, 400, `"url":["the URL scheme javascript:`},
		{"POST", "/api/bookmarks/", `{"title":"no URL"}`, 400, "needs a URL"},
		{"POST", "/api/bookmarks/", `{"url":"https://example.org","date_added":"soon"}`, 400, "date_added"},
		{"PUT", "/api/bookmarks/1/", `{"title":"x"}`, 400, "PUT needs"},
		{"PATCH", "/api/bookmarks/1/", `{"tag_names":["<img src=x onerror=alert(1)>"]}`, 400, "markup"},
		{"PATCH", "/api/bookmarks/one/", `{}`, 404, "number"},
		{"PATCH", "/api/tags/1/", `{"name":"SQL"}`, 409, "already a tag"},
		{"POST", "/api/diagrams/", `{"name":" "}`, 400, "needs a name"},
		{"POST", curves, circleBody("new", 0, 400, 0), 422, "rx"},
		{"POST", curves, circleBody("new", 0, 400, math.NaN()), 400, "not valid JSON"},
		{"POST", curves, circleBody("a,b", 0, 400, 50), 400, "comma"},
		{"POST", curves, circleBody("new", -150, 0, 50), 422, `"kind":"touching","curves":["go","new"]`},
		{"PUT", curves + "2/", circleBody("go", 120, 0, 100), 422, "duplicate label"},
		{"PUT", curves + "9/", circleBody("go", 120, 0, 100), 404, "no curve 9"},
		{"POST", "/api/diagrams/1/drops/", `{"bookmarks":[1],"x":1}`, 400, "x and y"},
		{"POST", "/api/redo/", ``, 409, "nothing to redo"},
	} {
		api.do(c.method, c.path, c.body).expect(c.status, c.cause)
	}
	api.with("If-Match", `W/"1"`).post(curves, circleBody("new", 0, 400, 50)).expect(http.StatusPreconditionFailed, "stale")
	api.post("/api/diagrams/1/verdict/", circleBody("", 0, 400, 50)).expect(http.StatusOK, `"wellformed":true`)
	api.post("/api/diagrams/1/verdict/", circleBody("", -150, 0, 50)).expect(http.StatusOK, `"wellformed":false`, "touching")
	api.get("/api/export/?format=json").expect(http.StatusOK, before)
}

func TestAnotherAccountsListsAreEmpty(t *testing.T) {
	server := newTestServer(t)
	seedLibrary(server.client("owner"))
	other := server.client("other")
	for _, list := range []string{"/api/bookmarks/", "/api/bookmarks/?q=%23go", "/api/tags/", "/api/diagrams/"} {
		other.get(list).expect(http.StatusOK, `"count":0`)
	}
	other.get("/api/export/").expect(http.StatusOK).lacks("Secret")
	other.post("/api/undo/", nil).expect(http.StatusConflict)
}

func BenchmarkLiveVerdictAt20Curves(b *testing.B) {
	api := newTestServer(b).client("owner")
	api.post("/api/diagrams/", `{"name":"chain"}`).expect(http.StatusCreated)
	for i := range 20 {
		api.post("/api/diagrams/1/curves/", circleBody(fmt.Sprint("tag", i), float64(i)*90, float64(i%2)*150, 140)).expect(http.StatusCreated)
	}
	for i := 0; b.Loop(); i++ {
		api.post("/api/diagrams/1/verdict/", circleBody("", 300+float64(i%500), 40, 130)).expect(http.StatusOK)
	}
}
