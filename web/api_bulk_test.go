package web

import (
	"net/http"
	"testing"
)

func TestBulkAndTrashRoutes(t *testing.T) {
	server := newTestServer(t)
	api, other := server.client("owner"), server.client("other")
	seedLibrary(api)
	api.get("/api/bookmarks/ids/?q=secret").expect(http.StatusOK, `{"ids":[1]}`)
	api.get("/api/bookmarks/ids/?q=%28").expect(http.StatusBadRequest, "malformed")
	api.get("/api/diagrams/1/matches/?q=secret").expect(http.StatusOK, `"dots":[1]`, `"zones":[{"tags":["go"],"count":1}]`)
	other.post("/api/bookmarks/bulk/", `{"bookmarks":[1],"unread":true}`).expect(http.StatusNotFound)
	api.post("/api/bookmarks/bulk/", `{"bookmarks":[1],"add_tags":["sql"],"shared":false}`).expect(http.StatusOK, `"gained":["sql"]`)

	api.post("/api/bookmarks/delete/", `{"bookmarks":[1]}`).expect(http.StatusNoContent)
	other.get("/api/trash/").expect(http.StatusOK, `"count":0`)
	other.post("/api/trash/restore/", `{"bookmarks":[1]}`).expect(http.StatusNotFound)
	other.post("/api/trash/empty/", `{"all":true}`).expect(http.StatusNoContent)
	api.post("/api/trash/empty/", nil).expect(http.StatusBadRequest)
	api.get("/api/trash/").expect(http.StatusOK, "date_deleted", `"tag_names":["go","sql"]`, `"shared":false`)
	api.post("/api/trash/restore/", `{"bookmarks":[1]}`).expect(http.StatusNoContent)
	api.get("/api/bookmarks/1/").expect(http.StatusOK, "Secret title")
}
