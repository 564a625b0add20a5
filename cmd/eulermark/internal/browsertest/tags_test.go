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

func TestTheInboxIsClearedByKeyboard(t *testing.T) {
	t.Parallel()
	s := startServer(t)
	s.importLinks(`<DT><A HREF="https://example.net/1" TAGS="food">Leek soup</A>
		<DT><A HREF="https://example.net/2" TAGS="travel">Night trains</A>
		<DT><A HREF="https://example.net/3" ADD_DATE="1600000002">Slow trains</A>
		<DT><A HREF="https://example.net/4" ADD_DATE="1600000001">Pea soup</A>`)
	b := openAsOwner(t, s)
	b.visit(s.URL + "/inbox")
	b.waitVisible("#inbox-no-diagram")
	s.addDiagram("Life", circle("food", 0, 0, 100), circle("travel", 150, 0, 100))

	pressAt := func(title, key string) {
		t.Helper()
		b.waitText("#inbox-entry h2", title)
		b.waitIdle()
		b.keys(key)
	}
	b.waitCount(".sheet > .inbox-mark", 3)
	pressAt("Slow trains", "j")
	pressAt("Pea soup", "d")
	pressAt("Slow trains", "u")
	pressAt("Pea soup", "1")
	b.waitText(".inbox-progress", "1 of 1 untagged · 1 cleared")
	b.waitIdle()
	b.keys("u")
	b.waitText("#inbox-entry h2", "Pea soup")
	b.waitIdle()
	b.click(`.sheet > .inbox-mark:last-of-type`)
	b.waitText("#inbox-entry h2", "Slow trains")
	b.waitIdle()
	b.clickAgain() // must not tag a bookmark that nobody has seen
	pressAt("Slow trains", "1")
	b.waitVisible("#inbox-clear")
	b.wantStoredTags(map[string]string{"Pea soup": "food", "Slow trains": "travel"})

	b.waitIdle()
	b.keys("u")
	pressAt("Slow trains", "t")
	// chromedp sends the t as text even though the page has cancelled its key, so it is replaced.
	b.fill("#inbox-tags input", "rail, slow"+kb.Enter)
	b.waitVisible("#inbox-clear")
	b.wantStoredTags(map[string]string{"Slow trains": "rail,slow"})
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
