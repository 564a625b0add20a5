package web

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
)

func bundledLibrary(t *testing.T) *testClient {
	t.Helper()
	api := newTestServer(t).client("owner")
	for i, fields := range []string{
		`"title":"Go parser","tag_names":["go"],"unread":true,"shared":true`,
		`"title":"Rust parser (fast","tag_names":["rust","c++(11)"],"shared":true`,
		`"title":"Old parser","tag_names":["go","old"],"unread":true`,
		`"title":"Soup !now"`,
	} {
		api.post("/api/bookmarks/", fmt.Sprintf(`{"url":"https://example.com/%d",%s}`, i, fields)).expect(http.StatusCreated)
	}
	return api
}

func TestABundleReadsBackAsStoredAndFiltersLists(t *testing.T) {
	t.Parallel()
	api := bundledLibrary(t)
	for i, bundle := range []struct{ fields, finds string }{
		{`"search":"","any_tags":"","all_tags":"","excluded_tags":"","filter_unread":"off","filter_shared":"off"`, "4,3,2,1"},
		{`"search":"parser","any_tags":"GO  rust","all_tags":"","excluded_tags":"old"`, "2,1"},
		{`"search":"soup or old","any_tags":"","all_tags":"go old"`, "3"},
		{`"any_tags":"c++(11) unknown"`, "2"},
		{`"search":"(fast"`, "2"},
		{`"search":"!now"`, "4"},
		{`"filter_unread":"yes","filter_shared":"no"`, "3"},
		{`"filter_unread":"no","filter_shared":"yes"`, "2"},
	} {
		api.post("/api/bundles/", `{"name":"Mine",`+bundle.fields+`}`).expect(http.StatusCreated, fmt.Sprintf(`"order":%d`, i))
		api.get(fmt.Sprintf("/api/bundles/%d/", i+1)).expect(http.StatusOK, bundle.fields)
		api.get(fmt.Sprintf("/api/bookmarks/ids/?bundle=%d", i+1)).expect(http.StatusOK, "["+bundle.finds+"]")
	}
	api.get("/api/bookmarks/?bundle=2&q=rust").expect(http.StatusOK, `"count":1`, "Rust parser")
	api.get("/api/bookmarks/tags/?bundle=2").expect(http.StatusOK, `[{"name":"c++(11)","count":1},{"name":"go","count":1},{"name":"rust","count":1}]`)
	api.get("/api/export/?bundle=2").expect(http.StatusOK, "Go parser").lacks("Soup")
	api.get("/api/bookmarks/?bundle=99").expect(http.StatusOK, `"count":0`, "no saved search 99")
	api.get("/api/bookmarks/ids/?bundle=99").expect(http.StatusBadRequest, "no saved search 99")
	api.get("/api/bookmarks/?bundle=mine").expect(http.StatusBadRequest, `"bundle"`)

	restored := newTestServer(t).client("owner")
	backup := api.get("/api/export/").expect(http.StatusOK)
	restored.post("/api/imports/", backup.body).expect(http.StatusOK)
	restored.get("/api/bundles/").expect(http.StatusOK, `"count":8`, `"search":"parser","any_tags":"GO  rust"`, `"search":"(fast"`, `"order":7`)
}

func TestABundleFollowsEditsTagsAndUndo(t *testing.T) {
	t.Parallel()
	api := bundledLibrary(t)
	const path, stored = "/api/bundles/2/", `"name":"parser","search":"old","any_tags":"go rust"`
	api.post("/api/searches/", `{"query":"#go or soup"}`).expect(http.StatusCreated)
	api.postForm("/api/bundles/", "name", "parser", "search", "parser", "order", "-3").expect(http.StatusCreated)
	api.do(http.MethodPatch, path, `{"search":"old","any_tags":"go rust"}`).expect(http.StatusOK, stored, `"order":-3`)
	api.get("/api/bundles/").expect(http.StatusOK, `"results":[{"id":2,`, `"search":"#go or soup"`)
	api.get("/api/searches/2/").expect(http.StatusOK, `"query":"old (#go or #rust)"`)

	for _, edit := range []struct{ method, path, body, shows string }{
		{http.MethodPatch, "/api/tags/1/", `{"name":"golang"}`, `"search":"old","any_tags":"golang rust"`},
		{http.MethodPatch, "/api/tags/1/", `{"name":"go lang"}`, `"search":"old (#\"go lang\" or #rust)","any_tags":""`},
		{http.MethodPatch, "/api/searches/2/", `{"name":"New","query":"old (#go or #rust)"}`, `"name":"New","search":"old","any_tags":"go rust"`},
		{http.MethodPatch, "/api/searches/2/", `{"query":"soup"}`, `"search":"soup","any_tags":""`},
		{http.MethodPut, path, `{"name":"parser","order":5}`, `"order":5`},
	} {
		api.do(edit.method, edit.path, edit.body).expect(http.StatusOK)
		api.get(path).expect(http.StatusOK, edit.shows)
		api.post("/api/undo/", nil).expect(http.StatusOK)
		api.get(path).expect(http.StatusOK, stored, `"order":-3`)
	}
	for body, field := range map[string]string{
		`{"name":" "}`: "name", `{"order":1.5}`: "order", `{"filter_unread":"maybe"}`: "filter_unread", `{"search":"a\nb"}`: "search",
		`{"all_tags":"` + strings.Repeat("a", 9000) + `"}`: "all_tags",
	} {
		api.do(http.MethodPatch, path, body).expect(http.StatusBadRequest, `"`+field+`":[`)
	}
	api.do(http.MethodDelete, path, nil).expect(http.StatusNoContent)
	api.post("/api/undo/", nil).expect(http.StatusOK)
	api.get(path).expect(http.StatusOK, stored)

	// A bundle may match everything, but a rule may not.
	api.post("/api/bundles/", `{"name":"All"}`).expect(http.StatusCreated)
	api.do(http.MethodPatch, "/api/searches/3/", `{"name":"Everything","query":""}`).expect(http.StatusOK)
	api.do(http.MethodPatch, "/api/searches/3/", `{"tags":["go"]}`).expect(http.StatusBadRequest, "type a word")
}
