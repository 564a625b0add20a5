package web

import (
	"fmt"
	"net/http"
	"testing"
)

// seedRecipes saves soups and journeys with their tags, and three more soups without.
func seedRecipes(api *testClient) {
	file := "url,title,tags\n"
	for i := range 43 {
		tag := "soups"
		if i >= 40 {
			tag = ""
		}
		file += fmt.Sprintf("https://pots.example/%d,Leek broth no. %[1]d,%s\n", i, tag)
	}
	for i := range 45 {
		file += fmt.Sprintf("https://rails.example/%d,Night train no. %[1]d,journeys\n", 100+i)
	}
	api.with("Content-Type", "application/octet-stream").post("/api/imports/", file).expect(http.StatusOK)
}

func TestSuggestionsReachPagesAndClients(t *testing.T) {
	ts := newTestServer(t)
	api := ts.client("owner")
	seedRecipes(api)
	const soups = `"tags":[{"name":"soups","confidence":0.9`
	api.get("/api/suggestions/").expect(http.StatusOK, `"count":3`, `{"id":43,`+soups, "like 40 others from pots.example").lacks(`"bookmark"`)
	api.get("/api/suggestions/?expand=true&limit=1").expect(http.StatusOK, `"url":"https://pots.example/42"`).lacks("pots.example/41")
	api.get("/api/suggestions/?unpiled=true").expect(http.StatusOK, `"count":0`)
	api.get("/api/piles/").expect(http.StatusOK, `"name":"soups","tags":["soups"],"new":false`, `"untagged":3,"unpiled":0`)
	api.get("/api/suggestions/link/?url=https://pots.example/new&title=Broth").expect(http.StatusOK, soups)
	api.get("/api/suggestions/link/?url=https://pots.example/new&tags=soups").expect(http.StatusOK).lacks(`"name":"soups"`)
	api.get("/api/suggestions/link/?url=%25").expect(http.StatusOK, `"tags":[]`)

	api.get("/api/bookmarks/check/?url=https://pots.example/new").expect(http.StatusOK, `"auto_tags":["soups"]`)
	api.get("/api/bookmarks/check/?url=https://jackets.test/").expect(http.StatusOK, `"auto_tags":[]`)
	api.get("/v1/posts/suggest?format=json&url=https://elsewhere.test/leek-broth-soups").expect(http.StatusOK, `"recommended":["soups"]`)
	ts.client("ada").get("/api/piles/").expect(http.StatusOK, `"count":0`, `"untagged":0`)
}
