package browsertest

import (
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestImportDrawDropUndoRestartExport(t *testing.T) {
	t.Parallel()
	s := startServerUnder(t, "/marks") // the other tests have a host to themselves
	c := canvas{openAsOwner(t, s), s}
	c.importFile(canvasFixture)
	c.click("#import-onward")
	c.waitText("#list-count", "9 bookmarks")
	c.click("#map-bar .new")
	c.choose("Draw by hand")

	c.sketch(c.at(-260, -60), c.at(80, -60))
	c.name("go")
	c.sketch(c.at(-80, -60), c.at(260, -60))
	c.fill("#naming-input", "s")
	c.click("#naming-tags li") // with no dot on offer, a suggestion names the curve at once
	c.waitCount(".label", 2)
	c.waitCount("#naming", 0)
	c.settle()
	c.sketch(c.at(0, -90), c.at(0, 250))
	c.name("web")
	c.waitCount(".zone", 7)
	c.waitCount(".dot", 5)
	c.waitCount(".zone.empty", 3)

	// A thin ellipse right across "go" would have two separate ends.
	c.keys("o")
	c.press(c.at(-190, -260))
	c.move(c.at(-190, 140))
	c.wheel(2000)
	c.waitVisible(`#draft[data-verdict="bad"]`)
	c.screenshot("red")
	c.keys(kb.Escape)
	c.release()
	if curves := c.stored().Curves; len(curves) != 3 {
		t.Fatalf("the diagram has %d curves, want 3", len(curves))
	}
	c.keys(kb.Escape)

	c.press(c.row("Routers"))
	c.move(c.at(0, -30))
	c.waitCount("#drop-hint .gained", 3)
	c.waitCount(".zone.target", 1)
	c.release()
	c.waitText(".toast .gained", "web")

	c.press(c.dot("Indexes"))
	c.move(c.at(0, 180))
	c.waitText("#drop-hint .gained", "web")
	c.waitText("#drop-hint .lost", "sql")
	c.release()
	c.wantTags(map[string]string{"Indexes": "reference,web"})

	c.drag(c.row("Joins"), c.at(-190, -60))
	c.wantTags(map[string]string{"Joins": "go"})
	c.click(".toast .action")
	c.waitText(".toast", "Undone")

	s.Restart()
	c.reload()
	c.waitForPath("/")
	c.waitCount(".label", 3)
	c.waitCount(".dot", 6)
	c.forgiveLostConnections()
	c.wantTags(map[string]string{
		"Goroutines": "go", "Drivers": "go,sql", "Indexes": "reference,web", "Joins": "sql", "Flexbox": "web",
		"Café guide": "food", "Routers": "go,sql,web", "Migrations": "", "Sessions": "",
	})

	// The history has outlasted the restart too.
	c.keys("z", chromedp.ModifierCtrl)
	c.wantTags(map[string]string{"Indexes": "reference,sql"})
	c.click(`[data-action="redo"]`)
	c.wantTags(map[string]string{"Indexes": "reference,web"})
}

func TestSampleAndDiagramSwitcher(t *testing.T) {
	t.Parallel()
	s := startServer(t)
	c := canvas{openAsOwner(t, s), s}
	c.click("#load-sample")
	c.waitVisible(".dot")
	c.waitCount("#welcome", 0)
	sample := evaluate[string](c.browser, "location.search")
	choose := func(label string) {
		c.settle()
		c.click("#switcher")
		c.choose(label)
	}

	choose("New diagram…")
	c.fill(`#composer [name="name"]`, "Work")
	c.fill(`#composer [name="scope"]`, "office"+kb.Enter)
	c.waitText("#switcher", "inside office")
	c.waitVisible("#first-curve")
	choose("Rename…")
	c.fill(`#diagram-dialog [name="name"]`, "Job"+kb.Enter)
	c.waitText("#switcher", "Job")
	c.reload()
	c.waitText("#switcher", "Job")

	choose("Delete diagram")
	c.waitFor(`location.search === "` + sample + `"`)
	c.click(".toast .action")
	c.waitText("#switcher", "Job")
}
