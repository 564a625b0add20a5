package web

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/jsonapi"
	"github.com/eulermark/eulermark/web/internal/payload"
	"github.com/eulermark/eulermark/web/internal/respond"
	"github.com/eulermark/eulermark/web/internal/shares"
)

const sharesPath = "/api/diagrams/1/shares/"

// seedShared makes diagram 1, which draws go and sql within the scope of tag 1, and bookmark 1 in it.
func seedShared(api *testClient) {
	api.post("/api/tags/", `{"name":"topic"}`).expect(http.StatusCreated)
	api.post("/api/bookmarks/", `{"url":"https://example.com/tour","title":"A tour","description":"Start here","shared":true,"tag_names":["topic","go"]}`).
		expect(http.StatusCreated)
	api.post("/api/diagrams/", `{"name":"Reading list","scope":["topic"]}`).expect(http.StatusCreated)
	api.post("/api/diagrams/1/curves/", circleBody("go", 0, 0, 100)).expect(http.StatusCreated)
	api.post("/api/diagrams/1/curves/", circleBody("sql", 120, 0, 100)).expect(http.StatusCreated)
}

// share makes a link to diagram 1 and returns its path.
func (c *testClient) share(settings any) string {
	c.t.Helper()
	var made jsonapi.ShareJSON
	c.post(sharesPath, settings).expect(http.StatusCreated).decode(&made)
	return made.URL[strings.LastIndex(made.URL, shares.Prefix):]
}

func copyBody(path string) fiber.Map {
	return fiber.Map{"key": strings.TrimPrefix(path, shares.Prefix)}
}

func (r testReply) hasHeader(name, want string) testReply {
	r.t.Helper()
	if got := r.header.Get(name); got != want {
		r.t.Fatalf("%s: %s is %q, want %q", r.request, name, got, want)
	}
	return r
}

func TestOwnersPreviewListAndRevokeShares(t *testing.T) {
	ts := newTestServer(t)
	api := ts.client("owner")
	seedShared(api)
	api.post("/api/bookmarks/", `{"url":"https://example.com/mine","shared":false,"tag_names":["topic","go"]}`).expect(http.StatusCreated)
	api.post("/api/diagrams/1/curves/", circleBody(".quiet", 0, 400, 50)).expect(http.StatusCreated)

	preview := api.post(sharesPath+"preview/", nil).expect(http.StatusOK, `"hidden":{"local":0,"private":1}`, "starts with a dot")
	api.get(sharesPath).expect(http.StatusOK, `"count":0`)
	path := api.share(nil)
	preview.expect(http.StatusOK, `"shared":`+strings.TrimSpace(ts.stranger().get(path+"/data").expect(http.StatusOK).body))

	api.post(sharesPath, `{"title":"Then","frozen":true,"expires":"2999-01-01T01:00:00+01:00"}`).
		expect(http.StatusCreated, `"title":"Then"`, `"frozen":true`, `"expires":"2999-01-01T00:00:00Z"`, "starts with a dot")
	api.get(sharesPath).expect(http.StatusOK, `"count":2`, `"url":"`+ts.url+path+`"`, `"expires":null`, `"state":"active"`)
	for _, expires := range []string{`"soon"`, `"2001-01-01"`, `"0001-01-01"`, "7"} {
		api.post(sharesPath, `{"expires":`+expires+`}`).expect(http.StatusBadRequest, `"expires":[`)
	}
	api.do(http.MethodDelete, sharesPath+"1/", nil).expect(http.StatusNoContent)
	api.do(http.MethodDelete, sharesPath+"1/", nil).expect(http.StatusNotFound)
	api.get(sharesPath).expect(http.StatusOK, `"count":1`).lacks(path)
}

func TestAnotherAccountsSharesAreNotFound(t *testing.T) {
	ts := newTestServer(t)
	owner, ada := ts.client("owner"), ts.client("ada")
	seedShared(owner)
	path := owner.share(nil)
	for _, file := range []string{"shares/", "diagram.svg", "diagram.png", "offline.html"} {
		owner.get("/api/diagrams/1/"+file).expect(http.StatusOK).hasHeader("Cache-Control", "no-store")
		ada.get("/api/diagrams/1/" + file).expect(http.StatusNotFound)
	}
	ada.post(sharesPath, nil).expect(http.StatusNotFound)
	ada.post(sharesPath+"preview/", nil).expect(http.StatusNotFound)
	var own payload.DiagramSummary
	ada.post("/api/diagrams/", `{"name":"Hers"}`).expect(http.StatusCreated).decode(&own)
	for _, id := range []int64{1, own.ID} {
		ada.do(http.MethodDelete, fmt.Sprintf("/api/diagrams/%d/shares/1/", id), nil).expect(http.StatusNotFound)
	}
	ts.stranger().get(path).expect(http.StatusOK)
}

func TestACopyIsOneStepAndRepeatsAsNone(t *testing.T) {
	ts := newTestServer(t)
	owner, ada := ts.client("owner"), ts.client("ada")
	seedShared(owner)
	path := owner.share(nil)

	first := ada.post("/api/copies/", copyBody(path)).expect(http.StatusCreated, `"diagrams":[2]`)
	ada.get("/api/bookmarks/").expect(http.StatusOK, `"count":1`, "Start here", `"tag_names":["go","topic"]`, `"shared":true`)
	ada.get("/api/diagrams/2/").expect(http.StatusOK, `"scope":["topic"]`, `"tags":["go"],"count":1`)
	ada.post("/api/copies/", copyBody(path)).expect(http.StatusCreated, first.body).hasHeader(respond.StepHeader, "")

	ada.post("/api/undo/", `{"step":`+first.header.Get(respond.StepHeader)+`}`).expect(http.StatusOK)
	for _, list := range []string{"bookmarks", "diagrams", "tags"} {
		ada.get("/api/"+list+"/").expect(http.StatusOK, `"count":0`)
	}
	ada.post("/api/copies/", nil).expect(http.StatusBadRequest, `"key":[`)
}

func TestACopyIsTaggedByTheRulesOfItsTaker(t *testing.T) {
	ts := newTestServer(t)
	owner, ada := ts.client("owner"), ts.client("ada")
	seedShared(owner)
	owner.post("/api/searches/", `{"query":"tour","tags":["mine"]}`).expect(http.StatusCreated)
	ada.post("/api/searches/", `{"query":"tour #go","tags":["walks"]}`).expect(http.StatusCreated)

	ada.post("/api/copies/", copyBody(owner.share(nil))).expect(http.StatusCreated)
	ada.get("/api/bookmarks/").expect(http.StatusOK, `"tag_names":["go","topic","walks"]`)
	owner.get("/api/bookmarks/").expect(http.StatusOK, `"tag_names":["go","topic"]`)
}

func TestAShareCanBeTakenHomeAsAFile(t *testing.T) {
	ts := newTestServer(t)
	owner := ts.client("owner")
	seedShared(owner)
	path := owner.share(`{"title":"Été \"2030\" / ../x"}`)
	for _, format := range sharedFormats {
		file, reader := ts.stranger().get(path+"/export?format="+format).expect(http.StatusOK), ts.client(format)
		if format == "markdown" { // which is for reading only
			file.expect(http.StatusOK, "A tour")
			continue
		}
		if strings.Contains(file.body, `"added":""`) {
			t.Errorf("%s has an empty date: %s", format, file.body)
		}
		reader.post("/api/imports/", file.body).expect(http.StatusOK, `"added":1`)
		reader.get("/api/bookmarks/").expect(http.StatusOK, "A tour", `"tag_names":["go","topic"]`)
	}
	ts.client("json").get("/api/diagrams/").expect(http.StatusOK, `"tags":["go","sql"]`)
	ts.stranger().get(path+"/export").hasHeader("Content-Disposition", "attachment; filename*=utf-8''%C3%89t%C3%A9-2030-x.json")
	ts.stranger().get(path+"/export?format=doc").expect(http.StatusBadRequest, "not an export format")
}

func TestTheOwnersFilesTakeATitle(t *testing.T) {
	ts := newTestServer(t)
	api := ts.client("owner")
	seedShared(api)
	title := "?title=" + url.QueryEscape(`Go & <b>"SQL"</b>/2`)
	for file, disposition := range map[string]string{
		"diagram.svg": "inline; filename=Go-b-SQL-b-2.svg", "offline.html": "attachment; filename=Go-b-SQL-b-2.html",
	} {
		api.get("/api/diagrams/1/"+file+title).expect(http.StatusOK, "Go &amp; &lt;b&gt;").
			hasHeader("Content-Disposition", disposition).lacks("Reading list").lacks("<b>")
	}
	plain := api.get("/api/diagrams/1/diagram.png").hasHeader("Content-Disposition", "inline; filename=Reading-list.png")
	titled := api.get("/api/diagrams/1/diagram.png?title=Caf%C3%A9").hasHeader("Content-Disposition", "inline; filename*=utf-8''Caf%C3%A9.png")
	if plain.body == titled.body {
		t.Error("the title is not in the PNG")
	}
	api.get("/api/diagrams/1/diagram.svg?title="+strings.Repeat("x", 201)).expect(http.StatusBadRequest, "200 characters")
}
