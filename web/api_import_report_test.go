package web

import (
	"net/http"
	"net/url"
	"testing"

	"github.com/eulermark/eulermark/web/internal/stream"
)

const importTable = "url,title,Shelf,folder\nhttps://a.test/,A,go,Reading\nhttps://b.test/,B,,\n"

func withColumns(choices string) string { return "/api/imports/?columns=" + url.QueryEscape(choices) }

func TestImportNamesColumnsAndPreviewsLinks(t *testing.T) {
	client := newTestServer(t).client("owner")
	client.post("/api/imports/?dry_run", importTable).expect(http.StatusOK,
		`{"name":"Shelf","field":"","count":1,"example":"go","assignable":true}`, `"name":"title","field":"title"`,
		`"preview":[{"url":"https://a.test/","title":"A","description":"","notes":"","tags":["Reading"]`).lacks(`"known":true`, "null")
	client.post(withColumns(`{"Shelf":"tags","title":"ignore"}`), importTable).
		expect(http.StatusOK, `"name":"Shelf","field":"tags"`, `"name":"title","field":""`, `"preview":[]`)
	postImportForm(t, client, "columns", `{"title":"notes"}`, "file", importTable, "dry_run", "yes").
		expect(http.StatusOK, `"title":"","description":"","notes":"A","tags":["go","Reading"]`, `"known":true`)
}

func TestImportRefusesBadChoicesOfColumns(t *testing.T) {
	client := newTestServer(t).client("owner")
	for choices, cause := range map[string]string{
		`Shelf=tags`:         "JSON object",
		`{"Shelf":1}`:        "JSON object",
		`{"Shelf":"colour"}`: "not a field",
		`{"Drawer":"tags"}`:  "Drawer",
	} {
		client.post(withColumns(choices), importTable).expect(http.StatusBadRequest, cause, `"columns":[`)
	}
	postImportForm(t, client, "file", importTable, "columns", `{"Shelf":"tags"}`).expect(http.StatusBadRequest, "columns before the file")
	client.get("/api/export/").expect(http.StatusOK, `"bookmarks":[]`)
}

func TestImportListsTheColumnsOfAFileWithoutAddresses(t *testing.T) {
	client := newTestServer(t).client("owner")
	const sparse = "Dish,Seen at\nSoup,a friend's\nStew,the radio\nTart,https://c.test/\n"
	client.post("/api/imports/", sparse).expect(http.StatusBadRequest, `"found_columns":[{"name":"Dish","field":"","count":3`)
	client.with("Accept", stream.MIMENDJSON).post(withColumns(`{"Dish":"url"}`), sparse).
		expect(http.StatusOK, `"status":400`, `"found_columns":[{"name":"Dish","field":"url"`)
	client.post(withColumns(`{"Seen at":"url"}`), sparse).expect(http.StatusOK, `"added":1`)
}
