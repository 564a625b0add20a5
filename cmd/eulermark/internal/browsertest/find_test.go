package browsertest

import (
	"fmt"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func (c canvas) waitQuery(query string) {
	c.t.Helper()
	c.waitFor(fmt.Sprintf(`document.querySelector("#search").value.trim() === %q &&
		(new URLSearchParams(location.search).get("q") ?? "") === %[1]q`, query))
}

// lasso draws a loop through these points of the diagram.
func (c canvas) lasso(corners ...point) {
	c.t.Helper()
	c.press(c.at(corners[0].X, corners[0].Y))
	for _, corner := range corners[1:] {
		c.move(c.at(corner.X, corner.Y))
	}
	c.release()
}

func TestSearchLightsMatchesAndLivesInTheAddress(t *testing.T) {
	t.Parallel()
	c := openTwoCircles(t)
	c.fill("#search", "#sq")
	c.waitText("#search-tags", "sql")
	c.keys(kb.Enter)
	c.waitRows("Drivers", "Indexes", "Joins")
	c.waitCount(".dot.found", 2)
	c.waitText(".zone-count.found", "2")
	c.waitText(".tray-entry.found", "1 of 1")

	c.keys("(joins")
	c.waitText("#search-hint", "Close the bracket")
	c.waitCount(".dot.found", 2)
	c.waitVisible(".row")
	c.keys(")")
	c.waitRows("Joins")
	c.waitCount(".dot.found", 1)
	evaluate[any](c.browser, "history.back()")
	c.waitQuery("")
	c.waitCount(".dot.found", 0)

	c.clickAt(c.at(-130, -70), chromedp.ModifierShift)
	c.click(".tray-entry", chromedp.ModifierShift)
	c.waitQuery("(#go not #sql) or (#go #sql)")
	c.waitRows("Goroutines", "Drivers")
	c.click(`.label[data-curve="2"]`, chromedp.ModifierShift)
	c.waitRows("Drivers")
	c.click(`.label[data-curve="2"]`, chromedp.ModifierShift)
	c.waitQuery("(#go not #sql) or (#go #sql)")

	c.click(".tray-entry")
	c.reload()
	c.waitText(".zone-head", "sql")
	c.waitRows("Drivers")
	evaluate[any](c.browser, "history.back()")
	c.waitRows("Goroutines", "Drivers")

	c.visit(c.server.URL + "/bookmarks?q=routers+or+joins&filter=untagged")
	c.waitRows("Routers")
}

func TestBuiltQueriesKeepWhatWasTyped(t *testing.T) {
	t.Parallel()
	c := openCanvas(t)
	for call, want := range map[string]string{
		`toggleTag("", "two words")`:                         `#"two words"`,
		`toggleTag("", 'a"b\\')`:                             `#"a\"b\\"`,
		`toggleTag("", "'tis")`:                              `#"'tis"`,
		`toggleTag("x or y", "a")`:                           `(x or y) #a`,
		`toggleTag("(x or y) #a", "a")`:                      `x or y`,
		`toggleTag("not #a", "a")`:                           `not #a #a`,
		`toggleTag('"x or y" and #a', "a")`:                  `"x or y"`,
		`toggleZone("x (#a not #b)", ["b"], ["a", "b"])`:     `x ((#a not #b) or (#b not #a))`,
		`toggleZone('(#"a)") or (#b)', ["a)"], ["a)"])`:      `(#b)`,
		`toggleZone("not (#a not #b) x", ["a"], ["a", "b"])`: `not (#a not #b) x (#a not #b)`,
	} {
		wantSame(t, call, evaluate[string](c.browser, `import("/static/js/find/query.js").then(m => m.`+call+`)`), want)
	}
}

func TestBulkEditAcrossPagesAndUndo(t *testing.T) {
	t.Parallel()
	c := openTwoCircles(t)
	callAPI[any](c, "POST", "/api/diagrams/1/drops/",
		`{tags: ["sql"], links: Array.from({length: 400}, (_, i) => ({url: "https://example.org/" + i, title: "Leaf " + i}))}`)
	wantCount := func(query string, want int) {
		t.Helper()
		c.settle()
		if got := callAPI[struct{ Count int }](c, "GET", "/api/bookmarks/?q="+query, "undefined").Count; got != want {
			t.Fatalf("%s finds %d, want %d", query, got, want)
		}
	}
	c.waitText(".zone-count", "402") // catching up later would clear the selection
	c.fill("#search", "leaf")
	c.waitText("#list-count", "400 bookmarks")

	// A range over rows that were never fetched, while the focus outlasts the scroll.
	c.click(`.row[data-place="1"] input`)
	c.waitFor(`document.querySelector(".scroller").scrollTo(0, 1e6), document.querySelector('.row[data-place="399"]')`)
	c.waitFor(`document.activeElement.closest(".row")?.dataset.place === "1" && document.querySelectorAll(".row").length < 60`)
	c.click(`.row[data-place="398"] .title`, chromedp.ModifierShift)
	c.waitText("#bookmark-bar", "398 bookmarks")
	c.click("#bulk-more")
	c.choose("Mark as unread")
	c.waitVisible(".row .mark-unread")
	wantCount("!unread", 398)

	c.click("#select-all")
	c.waitText("#bookmark-bar", "400 bookmarks")
	c.click("#bulk-tags")
	c.fill(`#bulk-dialog [name="add"]`, "leaves,")
	c.fill(`#bulk-dialog [name="remove"]`, "sq")
	c.waitText("#bulk-remove li", "sql")
	c.keys(kb.ArrowDown + kb.Tab + kb.Enter)
	c.waitText(".toast", "leaves")
	wantCount("%23leaves+not+%23sql", 400)
	c.click(".toast .action")
	c.waitText(".toast", "Undone")
	wantCount("%23sql+not+%23leaves", 403)
}

func TestTrashRestoresAndEmpties(t *testing.T) {
	t.Parallel()
	c := openTwoCircles(t)
	c.clickAt(c.at(130, 80))
	c.click("#zone-bar .select")
	c.click("#bookmark-bar .delete")
	c.waitText(".toast", "Moved 2 bookmarks to the trash")
	c.click("#main-menu")
	c.click(`#more-places [href="/trash"]`)
	c.waitCount("#trash-rows li", 2)
	c.click(`[aria-label="Restore Indexes"]`)
	c.waitCount("#trash-rows li", 1)
	c.waitIdle()
	c.click("#undo")
	c.waitCount("#trash-rows li", 2)
	c.waitIdle()
	c.click(`[aria-label="Restore Indexes"]`)
	c.waitCount("#trash-rows li", 1)
	c.click("#trash-empty")
	c.click("#trash-confirm .danger")
	c.click("#trash-none a")
	c.waitForPath("/")
	c.wantTags(map[string]string{"Indexes": "reference,sql"})
	if _, exists := c.exported()["Joins"]; exists {
		t.Error("a bookmark that was deleted for good is in the library")
	}
}

func TestLassoTakesOnlyWhatItGoesRound(t *testing.T) {
	t.Parallel()
	c := openTwoCircles(t)
	callAPI[any](c, "POST", "/api/diagrams/1/drops/", `{bookmarks: [7], x: 0, y: 0}`)
	c.waitCount(".parked .dot", 1)
	// A horseshoe round both circles, whose box would hold the parked dot too.
	c.lasso(point{-245, -115}, point{-15, -115}, point{-15, 60}, point{15, 60}, point{15, -115},
		point{245, -115}, point{245, 115}, point{-245, 115})
	c.waitCount(".dot.picked", 3)
	c.waitCount(".parked .dot.picked", 0)
}
