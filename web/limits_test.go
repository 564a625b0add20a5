package web

import (
	"context"
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/eulermark/eulermark/web/internal/jsonapi"
	"github.com/eulermark/eulermark/web/internal/limits"
	"github.com/eulermark/eulermark/web/internal/problem"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/stream"
)

const maxIDs, maxLinks, maxZoneTags = 1_000_000, 10_000, 500

// listOf joins n entries, in which # stands for the entry's number.
func listOf(n int, entry, separator string) string {
	entries := make([]string, n)
	for i := range entries {
		entries[i] = strings.ReplaceAll(entry, "#", fmt.Sprint(i))
	}
	return strings.Join(entries, separator)
}

// Where the work at a limit would take long, only the request past it is sent, or it has another fault, which is found later.
func TestRequestsAtALimitAndPastIt(t *testing.T) {
	api := newTestServer(t).client("owner")
	seedLibrary(api)
	const bookmarks, drops = "/api/bookmarks/", "/api/diagrams/1/drops/"
	letters := func(n int) string { return strings.Repeat("a", n) }
	list := func(entry string) func(int) string { return func(n int) string { return listOf(n, entry, ",") } }
	url := func(n int) string { return "https://a.example/" + letters(n-len("https://a.example/")) }
	ids := func(n int) string { return strings.Repeat("1,", n-1) + "1" }
	for _, c := range []struct {
		path, body string
		limit      int
		fill       func(n int) string
		at, past   int
	}{
		{bookmarks, `{"url":"%s"}`, 32 << 10, url, 201, 400},
		{bookmarks, `{"url":"https://a.example","title":"%s"}`, 1 << 20, letters, 201, 400},
		{bookmarks, `{"url":"https://b.example","description":"%s"}`, 1 << 20, letters, 201, 400},
		{bookmarks, `{"url":"https://c.example","notes":"%s"}`, 1 << 20, letters, 201, 400},
		{bookmarks, `{"url":"https://d.example","tag_names":[%s]}`, 1000, list(`"t#"`), 201, 400},
		{"/api/tags/", `{"name":"%s"}`, 255, letters, 201, 400},
		{"/api/diagrams/", `{"name":"%s"}`, 200, letters, 201, 400},
		{"/api/diagrams/", `{"name":"x","scope":[%s]}`, 32, list(`"t#"`), 201, 400},
		{"/api/diagrams/", `{"name":"x","curves":[%s]}`, 500, list(`{"label":"t#"}`), 422, 400},
		{"/api/diagrams/", `{"name":"x","tags":[%s]}`, 100, list(`"t#"`), 0, 422},
		{drops, `{"tags":[],"bookmarks":[%s]}`, maxIDs, ids, 200, 400},
		{bookmarks + "bulk/", `{"bookmarks":[%s]}`, maxIDs, ids, 0, 400},
		{"/api/trash/restore/", `{"bookmarks":[%s]}`, maxIDs, ids, 0, 400},
		{"/api/trash/empty/", `{"bookmarks":[%s]}`, maxIDs, ids, 0, 400},
		{drops, `{"tags":[],"links":[%s]}`, maxLinks, list(`{}`), 0, 400},
		{bookmarks + "links/", `{"links":[%s]}`, maxLinks, list(`{"url":"https://a.example"}`), 200, 400},
		{drops, `{"bookmarks":[1],"tags":[%s]}`, maxZoneTags, list(`"go"`), 200, 400},
		{"/api/diagrams/1/fit/", `{"zone":[%s]}`, maxZoneTags, list(`"go"`), 200, 400},
		{"/api/diagrams/1/drill/", `{"tags":[%s]}`, maxZoneTags, list(`"go"`), 201, 400},
	} {
		api.post(c.path, fmt.Sprintf(c.body, c.fill(c.limit+1))).expect(c.past, fmt.Sprint(c.limit))
		if c.at != 0 {
			api.post(c.path, fmt.Sprintf(c.body, c.fill(c.limit))).expect(c.at)
		}
	}

	api.post(drops, `{"bookmarks":[1],"x":1e12,"y":-1e12}`).expect(http.StatusOK)
	api.post(drops, `{"bookmarks":[1],"x":1000000000001,"y":0}`).expect(http.StatusBadRequest, "1e+12")
	api.post("/api/diagrams/1/verdict/", circleBody("", 1e12, 0, 1e12)).expect(http.StatusOK)
	api.post("/api/diagrams/1/verdict/", circleBody("", 1e12+1, 0, 1e12)).expect(http.StatusUnprocessableEntity, "1e+12")
	arch := func(points int) string { return `{"points":[` + listOf(points-1, "[#,500]", ",") + `,[0,9000]]}` }
	api.post("/api/diagrams/1/verdict/", arch(20_000)).expect(http.StatusOK)
	api.post("/api/diagrams/1/verdict/", arch(20_001)).expect(http.StatusUnprocessableEntity, "20000")
}

func TestQueriesAtALimitAndPastIt(t *testing.T) {
	api := newTestServer(t).client("owner")
	seedLibrary(api)
	const list = "/api/bookmarks/?"
	api.get(list+"id=1&id=1&id=99999").expect(http.StatusOK, `"count":1`)
	api.get(list+"id=99999").expect(http.StatusOK, `"count":0`)
	api.get(list+"id=first").expect(http.StatusBadRequest, "id of a bookmark")
	api.get(list+"diagram=1"+strings.Repeat("&zone=go", maxZoneTags)).expect(http.StatusOK, `"count":1`)
	api.get(list+"diagram=1"+strings.Repeat("&zone=go", maxZoneTags+1)).expect(http.StatusBadRequest, "at most 500")
	for _, asked := range []int{jsonapi.MaxPageSize, jsonapi.MaxPageSize + 1} {
		api.get(fmt.Sprint(list, "offset=1&limit=", asked)).expect(http.StatusOK, fmt.Sprint("limit=", jsonapi.MaxPageSize, `\u0026`))
	}
	deep := "q=" + strings.Repeat("not+", 21) + "a"
	api.get(list+deep).expect(http.StatusOK, `"count":0`, "at most 20 deep")
	api.get("/api/bookmarks/ids/?"+deep).expect(http.StatusBadRequest, "at most 20 deep")
	api.with("X-Padding", strings.Repeat("a", headerLimit-1000)).get(list).expect(http.StatusOK)
	api.with("X-Padding", strings.Repeat("a", headerLimit)).get(list).expect(http.StatusRequestHeaderFieldsTooLarge)
}

func TestPinboardMeetsTheSameLimits(t *testing.T) {
	api := newTestServer(t).client("owner")
	add := func(field, value string) testReply {
		return api.postForm("/v1/posts/add", "url", "https://a.example", "description", "x", field, value)
	}
	add("tags", listOf(1001, "t#", " ")).expect(http.StatusOK, "at most 1000 tags")
	add("extended", strings.Repeat("a", 1<<20+1)).expect(http.StatusOK, "1048576 bytes")
	api.post("/v1/posts/add", strings.Repeat("a", request.JSONLimit+1)).expect(http.StatusRequestEntityTooLarge)
	api.get("/api/tags/").expect(http.StatusOK, `"count":0`)
	add("tags", listOf(1000, "t#", " ")).expect(http.StatusOK, "done")
}

func TestAnAccountsStreamsAreCapped(t *testing.T) {
	ts := newTestServer(t)
	owner := ts.client("owner")
	for range limits.StreamsPerAccount {
		owner.follow("/api")
	}
	owner.get("/api/events/").expect(http.StatusTooManyRequests, "open pages").hasHeader("Retry-After", "15")
	ts.client("ada").follow("/api")
}

func TestImportsOfOneAccountTakeTurns(t *testing.T) {
	ts := newTestServer(t)
	owner, library := ts.client("owner"), ts.store.Library(ts.accountNamed("owner").ID)
	// Whichever way an import ends, the next gets its turn.
	for _, c := range []*testClient{owner, owner.with("Accept", stream.MIMENDJSON)} {
		c.post("/api/imports/?folders=wrong", importFixture).expect(http.StatusBadRequest)
		c.post("/api/imports/", importFixture).expect(http.StatusOK, `"added"`)
	}
	leave, err := library.AwaitImport(t.Context())
	must(t, err)
	defer leave()
	ts.client("ada").post("/api/imports/", importFixture).expect(http.StatusOK)

	// Of one more than may wait, one is refused while the others still do.
	const waiting = 64
	replies := make(chan error, waiting+1)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	for range waiting + 1 {
		go func() {
			_, err := library.AwaitImport(ctx)
			replies <- err
		}()
	}
	if p := problem.Of(<-replies); p.Status != http.StatusTooManyRequests {
		t.Fatal(p)
	}
	owner.post("/api/imports/", importFixture).expect(http.StatusTooManyRequests, "64 of your imports are waiting")
	if len(replies) > 0 {
		t.Errorf("%d more were refused", len(replies))
	}
}

func TestAnImportKeepsItsTurnAndGoesOnIfThePageIsClosed(t *testing.T) {
	dir := t.TempDir()
	ts := newTestServerIn(t, dir)
	owner := ts.client("owner").with("Accept", stream.MIMENDJSON)
	command, err := inspect(t, dir).BeginTx(t.Context(), nil)
	must(t, err)
	_, err = command.ExecContext(t.Context(), "DELETE FROM steps") // takes the write lock
	must(t, err)

	response := owner.open(http.MethodPost, "/api/imports/", "https://example.org/kept\n")
	must(t, response.Body.Close())
	time.Sleep(6 * stream.ProgressInterval) // for the server to notice
	must(t, command.Rollback())

	leave, err := ts.store.Library(ts.accountNamed("owner").ID).AwaitImport(t.Context())
	must(t, err)
	leave()
	owner.get("/api/bookmarks/").expect(http.StatusOK, "example.org/kept")
}
