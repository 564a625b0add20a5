package browsertest

import (
	"fmt"
	"reflect"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// openApart draws "go" and "sql" with no overlap, which leaves the bookmark that has both in the tray.
func openApart(t *testing.T) canvas {
	t.Helper()
	return openCanvas(t, circle("go", -300, 0, 100), `{"label": "sql", "points": [[100, -80], [100, 80], [300, 80], [300, -80]]}`)
}

func (c canvas) autoLayout(mode string) {
	c.t.Helper()
	c.click(`[data-action="layout"]`)
	c.choose(mode)
}

// countOutlines returns a function that tells how many shapes the last curve has had on screen since the call.
func (c canvas) countOutlines() func() int {
	c.t.Helper()
	evaluate[bool](c.browser, `window.outlines = new Set(), new MutationObserver(() =>
		outlines.add(document.querySelector(".curve:last-child .outline").getAttribute("d"))
	).observe(document.querySelector(".outlines"), {subtree: true, childList: true, attributeFilter: ["d"]}), true`)
	return func() int {
		c.settle()
		return evaluate[int](c.browser, "outlines.size")
	}
}

func (c canvas) waitAllInView() {
	c.t.Helper()
	c.waitFor(`(([view, ...curves]) => curves.every(box =>
		box.left > view.left && box.right < view.right && box.top > view.top && box.bottom < view.bottom)
	)([...document.querySelectorAll("#canvas, .outline")].map(e => e.getBoundingClientRect()))`)
}

func wantSame[T any](t testing.TB, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("%s: got %+v, want %+v", what, got, want)
	}
}

func TestAutoLayoutIsOneStepAndChangesNoTag(t *testing.T) {
	t.Parallel()
	c := openApart(t)
	library, before := c.exported(), c.stored().Curves
	for _, mode := range []string{"Readable", "Exact"} {
		c.wheel(900)
		outlines := c.countOutlines()
		c.autoLayout(mode)
		c.waitCount(".zone", 3)
		c.waitCount(".tray-entry", 0)
		if outlines() < 2 {
			t.Errorf("%s: the curve jumped", mode)
		}
		c.waitAllInView()
		wantSame(t, "the library", c.exported(), library)

		outlines = c.countOutlines()
		c.keys("z", chromedp.ModifierCtrl)
		c.waitCount(".tray-entry", 1)
		if outlines() < 2 {
			t.Errorf("%s: the curve jumped back", mode)
		}
		wantSame(t, "the curves after one undo", c.stored().Curves, before)
		c.move(c.centreOf("#canvas"))
	}
}

func TestMakeRoomAndAddTagWithReducedMotion(t *testing.T) {
	t.Parallel()
	c := openApart(t)
	c.emulateMedia(emulation.MediaFeature{Name: "prefers-reduced-motion", Value: "reduce"})
	library := c.exported()

	outlines := c.countOutlines()
	c.click(".tray-entry")
	c.click("#zone-bar .room")
	c.waitCount(".tray-entry", 0)
	c.waitCount(".zone.lit", 1)
	wantSame(t, "the shapes shown", outlines(), 1)

	c.click(`[data-action="addTag"]`)
	c.waitText("#naming-tags li:first-child", "reference")
	c.click("#naming-tags li")
	c.waitText(".label", "reference")
	c.settle()
	c.click(`[data-action="addTag"]`)
	c.fill("#naming-input", "web"+kb.Enter)
	c.waitCount(".label", 4)
	c.waitCount(".dot", 5)
	c.waitAllInView()
	wantSame(t, "the library", c.exported(), library)
}

func TestRemoveAndLayOutAgain(t *testing.T) {
	t.Parallel()
	leaf := func(label string, x, y, angle int) string {
		return fmt.Sprintf(`{"label": %q, "ellipse": {"cx": %d, "cy": %d, "rx": 360, "ry": 225, "angle": %d}}`, label, x, y, angle)
	}
	// A Venn diagram, in which the other three curves cut a zone in two without the first.
	c := openCanvas(t, leaf("food", -147, 100, 40), leaf("go", -47, 0, 40), leaf("sql", 47, 0, -40), leaf("web", 147, 100, -40))
	library := c.exported()
	c.click(`.label[aria-label^="food"]`)
	c.keys(kb.Delete)
	c.waitText(".toast .action", "Remove and lay out again")
	c.waitCount(".label", 4)
	c.click(".toast .action")
	c.waitCount(".label", 3)
	wantSame(t, "the library", c.exported(), library)
}

func TestRenamingToATakenNameOffersToMerge(t *testing.T) {
	t.Parallel()
	c := openApart(t)
	c.click(`.label[aria-label^="go"]`)
	c.click("#curve-bar .rename")
	c.name("Web")
	c.waitText(".toast .action", "Merge")
	c.wantTags(map[string]string{"Goroutines": "go"})
	c.click(".toast .action")
	c.waitText(".label", "web")
	c.wantTags(map[string]string{"Goroutines": "web", "Drivers": "sql,web", "Flexbox": "web"})
}
