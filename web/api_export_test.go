package web

import (
	"net/http"
	"testing"
)

func TestExportOfAPart(t *testing.T) {
	ts := newTestServer(t)
	api := ts.client("owner")
	seedLibrary(api)
	api.post("/api/bookmarks/", `{"url":"https://example.org/","shared":true,"tag_names":["sql","to read"]}`).expect(http.StatusCreated)

	api.get("/api/export/?format=csv&diagram=1&zone=go").expect(http.StatusOK, "Secret title").lacks("example.org")
	api.get("/api/export/?format=netscape&diagram=1&folders=zones&limit=1").expect(http.StatusOK, "<H3>go</H3>", "<H3>sql</H3>")
	api.get("/api/export/?format=pinboard-json&q=%23sql&dry_run=true").expect(http.StatusOK, `"count":1`, "to_read").lacks("example.org")
	api.get("/api/export/?dry_run=true").expect(http.StatusOK, `{"count":2,"changes":[]}`)

	api.get("/api/export/?q=(go").expect(http.StatusBadRequest, "malformed")
	api.get("/api/export/?zone=go").expect(http.StatusBadRequest, "diagram")
	api.get("/api/export/?format=csv&diagram=1&folders=zones").expect(http.StatusBadRequest, "netscape")
	ts.client("other").get("/api/export/?diagram=1").expect(http.StatusNotFound).lacks("Secret")
}
