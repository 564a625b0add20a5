package web

import (
	"net/http"
	"testing"
)

func TestTwinsAndInboxRoutes(t *testing.T) {
	ts := newTestServer(t)
	api, other := ts.client("owner"), ts.client("other")
	api.post("/api/bookmarks/", `{"url":"https://example.org/1","tag_names":["tool","tools"]}`).expect(http.StatusCreated)
	api.post("/api/bookmarks/", `{"url":"https://example.org/2"}`).expect(http.StatusCreated)
	api.get("/api/tags/twins/").expect(http.StatusOK, `"results":[[`, `"tools"`)
	other.get("/api/tags/twins/").expect(http.StatusOK, `"results":[]`)
	other.post("/api/tags/merge/", `{"tags":[2],"into":1}`).expect(http.StatusNotFound)
	api.post("/api/tags/merge/", `{"tags":"2","into":1}`).expect(http.StatusBadRequest, "list")
	api.post("/api/tags/merge/", `{"tags":[2],"into":1}`).expect(http.StatusOK, `"name":"tool"`)

	api.post("/api/diagrams/", `{"name":"Kit","tags":["tool"]}`).expect(http.StatusCreated)
	api.get("/api/diagrams/1/inbox/").expect(http.StatusOK, `"count":1`, `"suggestions":[["tool"]]`).lacks("example.org/1")
	api.get("/api/diagrams/1/inbox/?offset=5").expect(http.StatusOK, `"count":1`, `"results":[]`)
	other.get("/api/diagrams/1/inbox/").expect(http.StatusNotFound)
}
