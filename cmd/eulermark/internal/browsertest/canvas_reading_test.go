package browsertest

import (
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestEveryWayToListAPartOfTheDiagram(t *testing.T) {
	t.Parallel()
	c := openCanvas(t, circle("go", -130, 0, 100), circle("sql", 130, 0, 100))
	c.drag(c.at(10, -125), c.at(250, 125)) // a straight drag is a box
	c.waitRows("Indexes", "Joins")
	c.waitCount(".row.picked", 2)

	// The list stays for the next bookmark, and its rows move as their dots would.
	c.drag(c.row("Joins"), c.at(-130, 0))
	c.waitText(".toast", "Moved 2 bookmarks to go")
	c.wantTags(map[string]string{"Joins": "go", "Indexes": "go,reference"})
	c.waitRows("Indexes", "Joins")

	c.fill("#search", "goroutines")
	c.click("#widen")
	c.waitRows("Goroutines")
	c.waitCount(".dot.found", 1)
	c.drag(c.at(-250, -125), c.at(-10, 125))
	c.waitText("#bookmark-bar", "Goroutines") // and not the dimmed dots

	c.click(".label")
	c.click("#curve-bar .list")
	c.waitRows("Goroutines", "Drivers", "Indexes", "Joins")
	c.click(rowSelector("Indexes") + " .chip:not(.tinted)")
	c.waitQuery("#reference")
	c.waitRows("Indexes")

	c.fill("#search", "#go")
	c.waitRows("Goroutines", "Drivers", "Indexes", "Joins")
	c.clickAt(c.row("Drivers"))
	c.keys(kb.ArrowDown, chromedp.ModifierShift)
	c.waitCount(".row.picked", 2)
	c.keys("a", chromedp.ModifierCtrl)
	c.waitCount(".row.picked", 4)
	c.keys(kb.Delete)
	c.waitText(".toast", "Moved 4 bookmarks to the trash")
}

func TestHalfANameIsCompletedOrCalledNew(t *testing.T) {
	t.Parallel()
	c := openCanvas(t, circle("go", 0, 0, 100))
	c.click(`[data-action="addTag"]`)
	c.waitVisible("#naming-tags li")
	c.fill("#naming-input", "refer"+kb.ArrowUp)
	c.waitText("#naming .is-new", "“refer” will be a new tag")
	c.keys("e")
	c.waitCount("#naming .is-new", 0)
	c.click(`#naming [type="submit"]`)
	c.waitText(".toast", "Drew “reference”")
}

func TestLabelsAndBarsKeepClearOfEachOther(t *testing.T) {
	t.Parallel()
	// The distant curve leaves the other four little of the window.
	c := openCanvas(t, circle("first of four", 0, 0, 90), circle("second of four", 200, 0, 90),
		circle("third of four", 400, 0, 90), circle("go", 600, 0, 90), circle("far", 2200, 0, 90))
	c.clickAt(c.row("Goroutines"))
	c.waitFor(`(title => title.scrollWidth <= title.clientWidth && title.clientWidth > 0)(document.querySelector("#bookmark-bar .text"))`)
	c.waitFor(`document.querySelector("#bookmark-bar").getBoundingClientRect().top === document.querySelector("#top").getBoundingClientRect().top`)
	c.waitFor(`(boxes => boxes.every((a, i) => boxes.slice(0, i).every(b =>
		a.right <= b.left + 1 || b.right <= a.left + 1 || a.bottom <= b.top + 1 || b.bottom <= a.top + 1)))(
		[...document.querySelectorAll(".label")].map(label => label.getBoundingClientRect()))`)
}
