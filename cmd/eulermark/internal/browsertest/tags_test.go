package browsertest

import (
	"testing"

	"github.com/chromedp/chromedp/kb"
)

// waitIdle waits until the tags page or the inbox takes input again.
func (b *browser) waitIdle() {
	b.t.Helper()
	b.waitVisible(`main[aria-busy="false"]`)
}

func TestTwinsMergeAndARenameOffersAMerge(t *testing.T) {
	t.Parallel()
	s := startServer(t)
	s.importLinks(`<DT><A HREF="https://example.net/1" TAGS="web-design,web_design">One</A>
		<DT><A HREF="https://example.net/2" TAGS="web-design,layout">Two</A>
		<DT><A HREF="https://example.net/3" TAGS="webdesign,page grids">Three</A>`)
	b := openAsOwner(t, s)
	b.visit(s.URL + "/tags")
	b.waitCount("#all-tags li", 5)
	b.waitText("#twins label:has(:checked)", "web-design")
	b.waitVisible(`a[href="/?q=%23%22page%20grids%22"]`)

	b.click("#twins .apart")
	b.reload()
	b.waitText("#twins .again", "Bring back 1 dismissed")
	b.waitCount("#twins form", 0)
	b.click("#twins .again")

	b.click(`[aria-label="Delete web-design"]`)
	b.waitCount("#all-tags li", 4)
	b.waitIdle()
	b.clickAgain() // on the next tag's button
	b.waitIdle()
	b.click("#undo")
	b.waitCount("#all-tags li", 5)
	b.waitIdle()

	b.click("#twins label:last-child")
	b.click("#twins form button")
	b.waitCount("#all-tags li", 3)
	b.wantStoredTags(map[string]string{"One": "webdesign", "Two": "layout,webdesign"})
	b.waitIdle()
	b.click(".toast .action")
	b.waitCount("#all-tags li", 5)
	b.wantStoredTags(map[string]string{"One": "web-design,web_design", "Three": "page grids,webdesign"})

	b.fill("#tag-filter", "GRID")
	b.waitCount("#all-tags li", 1)
	b.click(`[data-do="edit"]`)
	b.keys("Layout")
	b.waitText("#tag-edit .offer", "Merge “page grids” into it?")
	b.keys(kb.Enter)
	b.waitVisible("#no-match")
	b.wantStoredTags(map[string]string{"Three": "layout,webdesign"})
}

// wantStoredTags asks the server for the tags of the bookmarks with these titles.
func (b *browser) wantStoredTags(want map[string]string) {
	b.t.Helper()
	stored := evaluate[map[string]string](b, `fetch("/api/bookmarks/").then(answer => answer.json())
		.then(({results}) => Object.fromEntries(results.map(b => [b.title, b.tag_names.join()])))`)
	for title, tags := range want {
		wantSame(b.t, "the tags of "+title, stored[title], tags)
	}
}
