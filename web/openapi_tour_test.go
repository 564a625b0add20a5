package web

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/stream"
)

// TestEveryOperationKeepsToTheOpenAPIFile fails for an operation that no tour has used with success.
func TestEveryOperationKeepsToTheOpenAPIFile(t *testing.T) {
	file := loadOpenAPI(t)
	contract := newContract(t, file)
	for _, tour := range []func(ts *testServer, api, stranger *testClient){
		tourBookmarks, tourTags, tourRules, tourPiles, tourDiagrams, tourLayouts, tourFiles, tourShares, tourSync, tourLinks, tourIcons, tourPinboard,
		tourIslands, tourLibraries,
	} {
		ts := newTestServer(t, syncOnLoopback)
		api := contract.bind(ts.client("owner"))
		seedShared(api)
		tour(ts, api, contract.bind(ts.stranger()))
	}
	for name, operation := range operationsOf(file) {
		if !contract.succeeded[operation] {
			t.Errorf("no tour uses %s", name)
		}
	}
}

// walk sends the request of each line, which is STATUS METHOD PATH and perhaps a body. No list may come back empty
// unless the line ends in "(empty)", or its entries would go unchecked.
func (c *testClient) walk(lines string) {
	c.t.Helper()
	for line := range strings.Lines(strings.TrimSpace(lines)) {
		line, mayBeEmpty := strings.CutSuffix(strings.TrimSpace(line), " (empty)")
		words := append(strings.SplitN(line, " ", 4), "")
		reply := c.do(words[1], words[2], words[3])
		if fmt.Sprint(reply.status) != words[0] || (!mayBeEmpty && strings.Contains(reply.body, `"results":[]`)) {
			c.t.Errorf("%s: got %d %.300s", line, reply.status, reply.body)
		}
	}
}

func tourBookmarks(ts *testServer, api, stranger *testClient) {
	stranger.walk(`
		200 GET /health
		401 GET /api/bookmarks/`)
	browser := ts.loggedIn("owner")
	browser.http.Transport = api.http.Transport
	browser.walk(`403 POST /api/redo/`)
	api.postForm("/api/bookmarks/", "url", "https://example.com/form", "tag_names", "go", "unread", "true").expect(http.StatusCreated)
	api.walk(`
		200 GET /api/openapi.yaml
		200 GET /api/user/profile/
		200 GET /api/bookmarks/1/assets/ (empty)
		201 POST /api/bookmarks/?disable_scraping=1 {"url":"https://example.com/3","notes":"n","shared":false,"date_added":"2020-01-31"}
		400 POST /api/bookmarks/ {"url":""}
		200 POST /api/bookmarks/links/ {"links":[{"url":"https://example.com/4","title":"Four"}],"tag_names":["go"]}
		200 GET /api/bookmarks/tags/
		200 GET /api/folders/
		200 GET /api/bookmarks/?limit=1&offset=1&sort=title_asc&added_since=2001-01-01&modified_since=2001-01-01
		200 GET /api/bookmarks/?diagram=1&zone=go&unread=no&shared=yes&q=tour
		200 GET /api/bookmarks/?q=%28go (empty)
		404 GET /api/bookmarks/?diagram=9&undrawn=yes
		200 GET /api/bookmarks/shared/?user=owner
		200 GET /api/bookmarks/check/?url=https://example.com/tour
		200 GET /api/bookmarks/check/?url=https://example.com/unknown
		200 GET /api/bookmarks/1/
		404 GET /api/bookmarks/9/
		200 PUT /api/bookmarks/2/ {"url":"https://example.com/2","is_archived":false}
		200 PATCH /api/bookmarks/2/ {"title":"Two","date_modified":"2021-01-31T12:00:00Z"}
		400 PATCH /api/bookmarks/2/ {"url":"https://example.com/3"}
		204 POST /api/bookmarks/2/archive/
		200 GET /api/bookmarks/archived/
		200 GET /api/bookmarks/ids/?archived=yes
		204 POST /api/bookmarks/2/unarchive/
		200 GET /api/bookmarks/ids/?archived=yes
		200 POST /api/bookmarks/bulk/ {"bookmarks":[1,2],"add_tags":["new"],"remove_tags":["go"],"unread":true,"is_archived":false,"shared":true}
		200 POST /api/bookmarks/bulk/ {"bookmarks":[1,2],"unread":true}
		200 POST /api/piles/accept/ {"bookmarks":[1],"tags":["new"],"rejected":[3],"rejected_from":["go"]}
		400 POST /api/piles/accept/ {"bookmarks":[1],"tags":["new"],"rejected":[1]}
		200 POST /api/rejections/ {"bookmarks":[3],"tags":["new"]}
		204 DELETE /api/bookmarks/2/
		204 POST /api/bookmarks/delete/ {"bookmarks":[3,4]}
		200 GET /api/trash/
		204 POST /api/trash/restore/ {"bookmarks":[2]}
		204 POST /api/trash/empty/ {"bookmarks":[3]}
		204 POST /api/trash/empty/ {"all":true}
		201 POST /api/bookmarks/ {"url":"http://www.example.com/2"}
		200 GET /api/duplicates/check/?url=http://example.com/2
		409 POST /api/duplicates/merge/ {"merges":[{"bookmarks":[2],"into":1}]}`)
	var found struct{ Results []struct{ Bookmarks []int64 } }
	api.get("/api/duplicates/").expect(http.StatusOK).decode(&found)
	pair := found.Results[0].Bookmarks
	api.post("/api/duplicates/merge/", fmt.Sprintf(`{"merges":[{"bookmarks":[%d],"into":%d}]}`, pair[1], pair[0])).expect(http.StatusNoContent)
}

func tourLibraries(ts *testServer, api, _ *testClient) {
	ts.accountNamed("ada")
	ts.accountNamed("bob")
	api.walk(`
		201 POST /api/libraries/ {"name":"Team"}
		400 POST /api/libraries/ {"name":" "}
		201 POST /api/libraries/ {"name":"Spare"}
		204 DELETE /api/libraries/5/
		404 GET /api/libraries/5/
		200 GET /api/libraries/
		200 PATCH /api/libraries/4/ {"name":"Crew"}
		201 POST /api/libraries/4/members/ {"user":"ada","role":"editor"}
		409 POST /api/libraries/4/members/ {"user":"ada","role":"viewer"}
		400 POST /api/libraries/4/members/ {"user":"nobody","role":"viewer"}
		201 POST /api/libraries/4/invitations/ {"role":"viewer","creates_account":true}
		200 GET /api/libraries/4/invitations/
		204 DELETE /api/libraries/4/invitations/1/
		409 DELETE /api/libraries/4/members/1/
		200 PATCH /api/libraries/4/members/2/ {"role":"manager"}
		403 DELETE /api/libraries/4/
		200 GET /api/libraries/4/`)
	api.with("Eulermark-Library", "4").walk(`200 GET /api/activity/`)
	api.walk(`204 DELETE /api/libraries/4/members/1/`)
}

func tourRules(_ *testServer, api, _ *testClient) {
	api.walk(`
		201 POST /api/bookmarks/ {"url":"https://example.org/soup"}
		200 POST /api/searches/preview/ {"query":"soup","tags":["food"]}
		400 POST /api/searches/ {"query":"!unraed","tags":["food"]}
		201 POST /api/searches/ {"name":"Soups","query":"soup","tags":["food"]}
		200 POST /api/searches/1/apply/
		200 PATCH /api/searches/1/ {"query":"soup or stew","apply":true}
		200 GET /api/searches/
		200 GET /api/searches/1/`)
	api.get("/api/bookmarks/check/?url=https://example.org/stew").expect(http.StatusOK, `"auto_tags":["food"]`)
	api.walk(`
		204 DELETE /api/searches/1/
		404 GET /api/searches/1/
		400 POST /api/bundles/ {"search":"soup"}
		201 POST /api/bundles/ {"name":"Food","search":"soup","any_tags":"food go","filter_unread":"no"}
		200 PUT /api/bundles/2/ {"name":"Meals","order":3}
		200 PATCH /api/bundles/2/ {"excluded_tags":"sql"}
		200 GET /api/bundles/
		200 GET /api/bundles/2/
		200 GET /api/bookmarks/?bundle=2&sort=relevance
		204 DELETE /api/bundles/2/
		204 POST /api/tags/merges/ {"merges":[{"tags":[1],"into":2}]}`)
}

func tourTags(_ *testServer, api, _ *testClient) {
	api.postForm("/api/tags/", "name", "recipe").expect(http.StatusCreated, `"id":4`)
	api.walk(`
		201 POST /api/tags/ {"name":"recipes","colour":"#0072B2"}
		200 POST /api/bookmarks/bulk/ {"bookmarks":[1],"add_tags":["recipe","recipes"]}
		200 GET /api/tags/?sort=count
		200 GET /api/tags/twins/
		200 GET /api/tags/related/?tag=go&scope=topic
		200 GET /api/tags/4/
		200 PATCH /api/tags/4/ {"name":"cooking","colour":"#d55e00"}
		200 POST /api/tags/merge/ {"tags":[5],"into":4}
		200 POST /api/tags/4/merge/ {"into":2}
		204 DELETE /api/tags/3/
		404 DELETE /api/tags/3/
		201 POST /api/sample/`)
	api.get("/api/topics/").expect(http.StatusOK, `"topics":[{`)
}

func tourPiles(_ *testServer, api, _ *testClient) {
	seedRecipes(api)
	api.walk(`200 GET /api/piles/`)
}

func tourDiagrams(_ *testServer, api, _ *testClient) {
	const aroundTheDots = `"points":[[-300,-300],[400,-300],[400,300],[-300,300]]`
	api.with("If-Match", `"1"`).walk(`412 PATCH /api/diagrams/1/ {"name":"Late"}`)
	api.with("If-Match", `"3"`).walk(`200 PATCH /api/diagrams/1/ {"name":"Early"}`)
	api.post("/api/diagrams/1/verdict/", `{"enclosed":true,`+aroundTheDots+`}`).expect(http.StatusOK, `"enclosed":[{`)
	api.post("/api/diagrams/1/verdict/", circleBody("twin", 0, 0, 100)).expect(http.StatusOK, `"faults":[{`)
	api.walk(`
		200 GET /api/diagrams/
		201 POST /api/bookmarks/ {"url":"https://example.com/untagged","title":"A tour too"}
		200 GET /api/diagrams/1/inbox/
		200 GET /api/suggestions/?expand=true&unpiled=true
		200 GET /api/suggestions/link/?url=https://example.org/new&title=go&description=sql&tags=a
		200 GET /api/diagrams/1/matches/?q=tour
		200 GET /api/diagrams/1/dots/?x=-5000&y=-5000&width=10000&height=10000&spacing=1 (empty)
		200 GET /api/map/view/?island=diagram-1&open=go&dots=5&show=1
		404 GET /api/map/view/?island=topic-99
		200 GET /api/map/dots/?island=untagged&x=-500&y=-500&width=1000&height=1000&spacing=1 (empty)
		200 GET /api/map/matches/?q=tour
		200 GET /api/map/matches/?q=tour&island=untagged
		200 GET /api/map/places/?bookmark=1
		200 GET /api/bookmarks/?island=untagged&zone=
		400 POST /api/map/drops/ {"island":"untagged","zone":[],"bookmarks":[1]}
		200 POST /api/map/drops/ {"island":"diagram-1","zone":["go"],"bookmarks":[1],"add":true}
		200 GET /api/diagrams/1/candidates/
		200 GET /api/diagrams/1/curves/1/candidates/ (empty)
		200 POST /api/bookmarks/similar/ {"bookmarks":[1]}
		200 POST /api/diagrams/1/drops/ {"bookmarks":[1],"tags":["go","sql"],"add":true}
		200 POST /api/diagrams/1/drops/ {"links":[{"url":"https://example.com/parked"}],"x":900,"y":900}
		400 POST /api/diagrams/1/drops/ {"bookmarks":[1]}
		200 POST /api/diagrams/1/unpark/ {"bookmarks":[3]}
		201 POST /api/bookmarks/ {"url":"https://example.com/mention","title":"Why Go","tag_names":["topic"]}
		200 GET /api/diagrams/1/curves/1/mentions/
		422 POST /api/diagrams/1/curves/ ` + circleBody("twin", 0, 0, 100) + `
		422 POST /api/diagrams/1/curves/ ` + circleBody("flat", 0, 0, 0) + `
		201 POST /api/diagrams/1/curves/ {"label":"all","bookmarks":[1],` + aroundTheDots + `}
		200 PUT /api/diagrams/1/curves/2/ ` + circleBody("sql", 210, 0, 80))
	api.get("/api/diagrams/1/").expect(http.StatusOK, `"tray":[{`)
	api.walk(`
		200 DELETE /api/diagrams/1/curves/3/
		204 DELETE /api/diagrams/1/
		200 POST /api/undo/ {}
		200 GET /api/history/
		200 POST /api/redo/
		409 POST /api/redo/
		200 GET /api/history/
		200 GET /api/events/`)
}

func tourLayouts(_ *testServer, api, _ *testClient) {
	api.walk(`
		201 POST /api/bookmarks/ {"url":"https://example.com/2","tag_names":["topic","go","web"]}
		200 POST /api/previews/ {"tags":["go","web"],"scope":["topic"],"mode":"exact"}
		201 POST /api/diagrams/ {"name":"Laid out","tags":["go","web"],"mode":"readable"}
		201 POST /api/diagrams/ {"name":"Given","curves":[` + circleBody("go", 0, 0, 90) + `]}
		200 POST /api/diagrams/3/tidy/ {"method":"random","keep_dots":true}
		200 POST /api/diagrams/3/fit/ {"tag":"web"}
		201 POST /api/diagrams/1/drill/ {"tags":["go"]}
		200 POST /api/diagrams/1/drill/ {"tags":["go"]}
		200 DELETE /api/diagrams/1/curves/2/?relayout=yes
		200 POST /api/diagrams/1/layout/`)
	streaming := api.with("Accept", stream.MIMENDJSON)
	streaming.post("/api/diagrams/2/layout/", `{"mode":"exact"}`).expect(http.StatusOK, `"revision"`)
	streaming.post("/api/diagrams/9/layout/", nil).expect(http.StatusOK, `"status":404`)
	streaming.post("/api/diagrams/", `{"name":"Streamed","tags":["go"]}`).expect(http.StatusOK, `"revision"`)
	streaming.post("/api/previews/", `{"tags":["go"]}`).expect(http.StatusOK, `"placed"`)
}

var exportFormats = []string{"json", "netscape", "pinboard-json", "pinboard-xml", "xbel", "csv", "markdown"}

func tourFiles(ts *testServer, api, _ *testClient) {
	const file = `<!DOCTYPE NETSCAPE-Bookmark-file-1><DL><DT><A HREF="https://example.com/2">Two</A><DT><A HREF="">None</A></DL>`
	upload := api.with("Content-Type", fiber.MIMEOctetStream)
	upload.post("/api/imports/?dry_run=true&folders=ignore&name=a.html&encoding=utf-8", file).expect(http.StatusOK, `"skipped":[{`)
	upload.with("Accept", stream.MIMENDJSON).post("/api/imports/?dry_run=true", file).expect(http.StatusOK, `"added":1`)
	upload.post(withColumns(`{"Shelf":"tags"}`)+"&dry_run=true", importTable).expect(http.StatusOK, `"columns":[{`)
	upload.post("/api/imports/", "Dish,Cook\nSoup,Me\n").expect(http.StatusBadRequest, `"found_columns":[{`)
	upload.post("/api/imports/", "\x00\x01").expect(http.StatusBadRequest)
	postImportForm(ts.t.(*testing.T), api, "folders", "tags", "file", file).expect(http.StatusOK, `"added":1`)
	api.walk(`
		200 POST /api/diagrams/1/drops/ {"bookmarks":[1],"x":-20,"y":0}
		200 GET /api/export/?format=markdown&dry_run=true
		200 GET /api/export/?format=netscape&diagram=1&folders=zones
		400 GET /api/export/?folders=zones`)
	for _, format := range exportFormats {
		api.get("/api/export/?format=" + format).expect(http.StatusOK)
	}
}

func tourShares(_ *testServer, api, stranger *testClient) {
	share := api.share(`{"title":"Ours","frozen":true,"expires":"2999-01-31"}`)
	api.share(nil)
	team := api.newCopyTarget()
	api.copyOut("diagram=1", fiber.Map{"to": team}).expect(http.StatusOK)
	api.copyOut("", fiber.Map{"to": team, "bookmarks": []int{1}, "private": true, "notes": true, "other_tags": true}).expect(http.StatusOK)
	api.post("/api/copies/", copyBody(share)).expect(http.StatusCreated)
	for _, file := range []string{"data", "events", "feed.xml", "diagram.svg", "diagram.png", "preview.png", "offline.html"} {
		stranger.get(share + "/" + file).expect(http.StatusOK)
	}
	stranger.get(share + "/dots?x=-5000&y=-5000&width=10000&height=10000&spacing=1").expect(http.StatusOK)
	stranger.with("If-None-Match", stranger.get(share+"/data").header.Get("ETag")).get(share + "/data").expect(http.StatusNotModified)
	for _, format := range exportFormats {
		stranger.get(share + "/export?format=" + format).expect(http.StatusOK)
	}
	api.walk(`
		200 GET /api/diagrams/1/shares/
		200 POST /api/diagrams/1/shares/preview/
		200 GET /api/diagrams/1/diagram.svg
		200 GET /api/diagrams/1/diagram.png
		200 GET /api/diagrams/1/offline.html
		204 DELETE /api/diagrams/1/shares/1/`)
	stranger.get(share + "/data").expect(http.StatusNotFound)
}

func tourIcons(ts *testServer, api, stranger *testClient) {
	ts.giveIcon("owner", "https://example.com/tour")
	share := api.share(nil)
	own, shared := ts.iconKeys(share)
	for _, path := range []string{"/icons/" + own + ".png", "/icons/?keys=" + own, share + "/icons/" + shared + ".png", share + "/icons/?keys=" + shared, share + "/data"} {
		stranger.get(path).expect(http.StatusOK)
	}
	api.walk(`
		200 GET /api/bookmarks/
		200 GET /api/diagrams/1/
		200 GET /api/export/
		200 GET /api/icons/fetch/
		202 POST /api/icons/fetch/
		200 DELETE /api/icons/fetch/
		201 POST /api/bookmarks/ {"url":"https://iconless.test/"}
		409 POST /api/icons/fetch/`)
}

// tourSync takes another account of the same server for a linkding.
func tourSync(ts *testServer, api, _ *testClient) {
	service := ts.client("ada")
	service.walk(`201 POST /api/bookmarks/ {"url":"https://example.com/tour","title":"Another title"}`)
	api.connect(ts.url, keyOf(service))
	api.walk(`
		200 PATCH /api/connections/1/ {"name":"other","mode":"both","every":0,"deletions":true,"publish":true}
		200 POST /api/connections/1/test/
		202 POST /api/connections/1/runs/ {"dry_run":true,"approve":false}`)
	api.awaitSync().expect(http.StatusOK, `"changes":[{`, `"conflicts":[{`)
	api.walk(`
		200 GET /api/connections/
		200 POST /api/connections/1/cancel/
		204 DELETE /api/connections/1/`)
}

func tourPinboard(_ *testServer, api, stranger *testClient) {
	stranger.walk(`
		401 GET /v1/posts/all
		401 GET /v1/posts/all?format=json`)
	const post = "url=https://example.com/2"
	for _, method := range []string{http.MethodGet, http.MethodPost} {
		for _, format := range []string{"xml", "json"} {
			for _, call := range []string{
				"posts/add?" + post + "&description=Two&extended=More&tags=a+b&dt=2020-01-31&replace=yes&shared=no&toread=yes",
				"posts/update", "posts/get?" + post, "posts/get?dt=never", "posts/recent?count=2&tag=a", "posts/dates?tag=a",
				"posts/all?start=0&results=9&fromdt=2001-01-01&todt=2999-01-01", "posts/suggest?" + post,
				"tags/get", "tags/rename?old=a&new=c", "tags/delete?tag=c", "tags/delete?tag=c",
				"posts/delete?" + post, "posts/delete?" + post, "user/api_token", "notes/list",
			} {
				path, parameters, _ := strings.Cut(call, "?")
				path = "/v1/" + path + "?" + url.Values{"format": {format}, "auth_token": {"owner:" + keyOf(api)}}.Encode()
				if method == http.MethodGet {
					stranger.get(path + "&" + parameters).expect(http.StatusOK)
				} else {
					stranger.with("Content-Type", fiber.MIMEApplicationForm).post(path, parameters).expect(http.StatusOK)
				}
			}
		}
	}
}

func tourIslands(_ *testServer, api, _ *testClient) {
	api.walk(`
		201 POST /api/sample/
		200 GET /api/map/
		200 POST /api/map/hidden/ {"tags":["go"],"hidden":true}
		404 POST /api/map/hidden/ {"tags":["no such tag"]}
		200 PATCH /api/map/islands/topic-1/ {"name":"Mine"}
		400 DELETE /api/map/islands/diagram-1/
		204 DELETE /api/map/islands/topic-1/
		200 POST /api/map/rearrange/
		200 POST /api/map/islands/topic-1/restore/
		201 POST /api/map/islands/topic-1/keep/
		404 POST /api/map/islands/topic-1/keep/`)
}
