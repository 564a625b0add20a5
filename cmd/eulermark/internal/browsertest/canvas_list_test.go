package browsertest

import (
	"reflect"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestAddEditAndDeleteABookmark(t *testing.T) {
	t.Parallel()
	c := openCanvas(t, circle("go", 0, 0, 100))
	field := func(name string) string { return `#bookmark-dialog [name="` + name + `"]` }
	save := func() { c.click(`#bookmark-dialog [type="submit"]`) }

	c.keys("n")
	c.fill(field("url"), "javascript:alert(1)"+kb.Enter)
	c.waitText("#bookmark-dialog .notice.error", "javascript")
	c.fill(field("url"), "example.org/channels")
	c.fill(field("title"), "Channels")
	c.fill(field("tags"), "two words, g")
	c.waitText("#bookmark-tags li", "go")
	c.keys(kb.ArrowDown + kb.Tab)
	c.fill(field("description"), "About channels")
	c.fill(field("notes"), "Read twice")
	c.click(field("private"))
	save()
	c.waitCount(".dot", 3)
	want := exportedBookmark{
		URL: "https://example.org/channels", Title: "Channels", Description: "About channels", Notes: "Read twice",
		Tags: []string{"go", "two words"}, Private: true,
	}
	check := func() {
		t.Helper()
		c.waitCount("dialog", 0)
		if got := c.exported()["Channels"]; !reflect.DeepEqual(got, want) {
			t.Fatalf("got %+v, want %+v", got, want)
		}
	}
	check()

	// Adding it again overwrites nothing.
	c.click(`[data-action="add"]`)
	c.fill(field("url"), "https://EXAMPLE.org/channels/")
	c.fill(field("title"), "Another title"+kb.Enter)
	c.waitVisible("#bookmark-dialog .known")
	c.click(field("unread"))
	save()
	want.Unread = true
	check()

	c.move(c.row("Channels"))
	c.click(rowSelector("Channels") + " .edit")
	c.click("#bookmark-dialog .delete")
	c.waitCount(".dot", 2)
	c.click(".toast .action")
	c.waitCount(".dot", 3)
	check()
}

func TestFiltersSearchAndPaging(t *testing.T) {
	t.Parallel()
	c := openCanvas(t, circle("sql", 0, 0, 100))
	c.click(`.filters [value="untagged"]`)
	c.waitRows("Routers", "Migrations", "Sessions")
	c.fill("#search", "routers or joins")
	c.waitRows("Routers")
	c.click(`.filters [value="all"]`)
	c.waitRows("Joins", "Routers")
	c.fill("#search", "CAFE")
	c.waitRows("Café guide")
	c.fill("#search", "(#go")
	c.waitVisible("#search-hint")
	c.fill("#search", "#go")
	// After a pause at "#g", the tags that complete it lie where the filters are.
	c.waitFor(`document.querySelector("#search-hint").textContent === "" && document.querySelector("#search-tags").hidden`)
	c.click(`.filters [value="undrawn"]`)
	c.waitRows("Goroutines")
	c.click(`.filters [value="archived"]`)
	c.waitText(".list-message", "Nothing matches")

	callAPI[any](c, "POST", "/api/diagrams/1/drops/",
		`{tags: ["sql"], links: Array.from({length: 150}, (_, i) => ({url: "https://example.org/page/" + i}))}`)
	c.visit(c.server.URL + "/?diagram=1")
	c.waitText(".zone-count", "153")
	c.click(".zone-count")
	c.waitText("#list-count", "153 bookmarks")
	c.settle()
	c.waitFor(`document.querySelectorAll(".row").length < 153`)
	c.click("#select-all")
	c.waitText("#bookmark-bar", "153 bookmarks")
	c.waitFor(`document.querySelector(".scroller").scrollBy(0, 1e5), document.querySelector('.row.picked[aria-posinset="153"]')`)
}

func TestPanAndZoom(t *testing.T) {
	t.Parallel()
	c := openCanvas(t, circle("go", 0, 0, 100))
	fitted := c.at(0, 0)
	c.move(c.dot("Drivers"))
	c.waitText("#tooltip", "Drivers")

	for range 4 {
		c.wheel(-100, chromedp.ModifierCtrl)
	}
	c.waitFor(`parseInt(document.querySelector("#zoom-level").textContent) > 400`)
	dot := c.dot("Drivers")
	c.wantNear("the dot under the pointer", []float64{dot.X, dot.Y}, []float64{c.pointer.X, c.pointer.Y})

	c.wheel(80)
	if !eventually(func() bool { return c.dot("Drivers").Y < dot.Y-79 }) {
		t.Error("scrolling did not pan")
	}
	c.click(`[data-action="fit"]`)
	if !eventually(func() bool { return c.at(0, 0) == fitted }) {
		t.Error("the first view did not come back")
	}
}
