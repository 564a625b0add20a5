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
	c := canvas{openAsOwner(t, s), s}
	c.visit(s.url + "/tags")
	c.waitCount("#all-tags li", 5)
	c.waitText("#twins label:has(:checked)", "web-design")
	c.waitVisible(`a[href="/?q=%23%22page%20grids%22"]`)

	c.click("#twins label:last-child")
	c.click("#twins form button")
	c.waitCount("#all-tags li", 3)
	c.wantTags(map[string]string{"One": "webdesign", "Two": "layout,webdesign"})
	c.waitIdle()
	c.click(".toast .action")
	c.waitCount("#all-tags li", 5)
	c.wantTags(map[string]string{"One": "web-design,web_design", "Three": "page grids,webdesign"})

	c.fill("#tag-filter", "GRID")
	c.waitCount("#all-tags li", 1)
	c.click(`[data-do="edit"]`)
	c.keys("Layout")
	c.waitText("#tag-edit .offer", "Merge “page grids” into it?")
	c.keys(kb.Enter)
	c.waitVisible("#no-match")
	c.wantTags(map[string]string{"Three": "layout,webdesign"})
}

func TestTheInboxIsClearedByKeyboard(t *testing.T) {
	t.Parallel()
	s := startServer(t)
	s.importLinks(`<DT><A HREF="https://example.net/1" TAGS="food">Leek soup</A>
		<DT><A HREF="https://example.net/2" TAGS="travel">Night trains</A>
		<DT><A HREF="https://example.net/3" ADD_DATE="1600000002">Slow trains</A>
		<DT><A HREF="https://example.net/4" ADD_DATE="1600000001">Pea soup</A>`)
	c := canvas{openAsOwner(t, s), s}
	c.visit(s.url + "/inbox")
	c.waitVisible("#inbox-no-diagram")
	s.addDiagram("Life", circle("food", 0, 0, 100), circle("travel", 150, 0, 100))

	pressAt := func(title, key string) {
		t.Helper()
		c.waitText("#inbox-entry h2", title)
		c.waitIdle()
		c.keys(key)
	}
	c.waitCount(".sheet > .inbox-mark", 3)
	pressAt("Slow trains", "j")
	pressAt("Pea soup", "d")
	pressAt("Slow trains", "u")
	pressAt("Pea soup", "1")
	c.waitText(".inbox-progress", "1 of 1 untagged · 1 cleared")
	pressAt("Slow trains", "1")
	c.waitVisible("#inbox-clear")
	c.wantTags(map[string]string{"Pea soup": "food", "Slow trains": "travel"})

	c.waitIdle()
	c.keys("u")
	pressAt("Slow trains", "t")
	c.keys("rail, slow" + kb.Enter)
	c.waitVisible("#inbox-clear")
	c.wantTags(map[string]string{"Slow trains": "rail,slow"})
}
