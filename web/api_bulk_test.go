package web

import (
	"fmt"
	"math"
	"math/rand/v2"
	"net/http"
	"testing"

	"github.com/eulermark/eulermark/store"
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

func BenchmarkSearch(b *testing.B) {
	for _, size := range []int{10_000, 100_000} {
		server, random := newTestServer(b), rand.New(rand.NewPCG(1, 1))
		var batch store.Batch
		for i := range size {
			bookmark := store.Bookmark{URL: fmt.Sprintf("https://site%d.example.com/page/%d", i%500, i), Title: fmt.Sprint("Bookmark number ", i)}
			for range 3 {
				bookmark.Tags = append(bookmark.Tags, fmt.Sprintf("tag%03d", int(math.Pow(200, random.Float64()))-1))
			}
			batch.Bookmarks = append(batch.Bookmarks, bookmark)
		}
		_, err := server.store.Library(server.accountNamed("owner").ID).Import(b.Context(), batch, store.ImportOptions{})
		must(b, err)
		api := server.client("owner")
		for name, query := range map[string]string{"two tags": "%23tag000+%23tag001", "word": "4711"} {
			path := "/api/bookmarks/?limit=30&q=" + query
			api.get(path).expect(http.StatusOK)
			b.Run(fmt.Sprint(name, " in ", size), func(b *testing.B) {
				for b.Loop() {
					api.get(path).expect(http.StatusOK)
				}
			})
		}
	}
}
