package browsertest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// shortcut presses a key that types nothing. The keys method would type it into whatever the key has opened.
func (b *browser) shortcut(key string) {
	b.t.Helper()
	dispatch := cdp.Command[map[string]string, cdp.Empty]{Method: "Input.dispatchKeyEvent"}
	for _, kind := range []string{"rawKeyDown", "keyUp"} {
		b.do(command(dispatch, map[string]string{"type": kind, "key": key}))
	}
}

// tabTo presses Tab until a match of the selector has the focus.
func (b *browser) tabTo(selector string) {
	b.t.Helper()
	const mostStops = 120
	for range mostStops {
		if evaluate[bool](b, fmt.Sprintf(`document.activeElement.matches(%q)`, selector)) {
			return
		}
		b.keys(kb.Tab)
	}
	b.t.Fatalf("Tab never reaches %s", selector)
}

func TestDropByKeyboardAlone(t *testing.T) {
	t.Parallel()
	c := openTwoCircles(t)
	c.keys("z" + kb.ArrowDown)
	c.waitText("#zone-list:focus-within :focus", "sql 2 bookmarks")
	c.waitText("#zone-list li:last-child", "1 bookmark, in the tray")
	c.keys(kb.Enter)
	c.waitText("#spoken", "Selected sql: 2 bookmarks")
	c.shortcut("m")
	c.keys("go")
	c.waitText(`#mover [aria-selected="true"]`, "gains go; loses sql")
	c.waitCount(`.zone.target[data-zone='["go"]']`, 1)
	c.screenshot("mover")
	c.keys(kb.Enter)
	c.waitText("#toasts", "+ go")
	c.wantTags(map[string]string{"Indexes": "go,reference", "Joins": "go"})

	moveRow := func(filter string) {
		c.tabTo(rowSelector("Goroutines") + " *, " + rowSelector("Goroutines"))
		c.keys(" ")
		c.waitText("#bookmark-bar", "Goroutines")
		c.shortcut("m")
		c.keys(filter + kb.Enter)
		c.waitCount("#bookmark-bar", 0)
		c.settle()
	}
	c.keys(kb.Escape)
	c.settle()
	moveRow("outside")
	c.wantTags(map[string]string{"Goroutines": ""})
	c.waitCount(".dots .parked .dot", 1)
	moveRow("take off")
	c.waitCount(".dots .parked .dot", 0)
}

func TestCurveByKeyboardAlone(t *testing.T) {
	t.Parallel()
	c := openCanvas(t, circle("go", 0, 0, 100))
	c.keys("o" + kb.Enter)
	// Wider than the circle and less high, it cuts the circle's zone in two.
	c.keys(strings.Repeat("x", 6))
	c.waitText("#spoken", "will be adjusted")
	c.keys(strings.Repeat(kb.ArrowRight, 9), chromedp.ModifierShift)
	c.waitText("#spoken", "The curve fits here")
	c.keys("r" + kb.Enter)
	c.waitFor(`document.activeElement.id === "naming-input"`)
	c.keys("sql" + kb.Enter)
	c.waitCount(".zone", 3)
	drawn := c.stored().Curves[1].Ellipse
	if drawn.Angle != 15 || drawn.CX < 100 {
		t.Fatalf("drew %+v, want it turned by 15° and moved to the right", drawn)
	}

	c.tabTo(`.label[data-curve="2"]`)
	c.keys(kb.Enter + "yRR")
	c.waitText("#spoken", "Saved the curve “sql”")
	if changed := c.stored().Curves[1].Ellipse; changed.RY <= drawn.RY || changed.RX != drawn.RX || changed.Angle != -15 {
		t.Errorf("%+v became %+v, want it higher and turned back by 30°", drawn, changed)
	}

	before := c.at(0, 0)
	c.keys(kb.Escape + kb.ArrowLeft)
	if after := c.at(0, 0); after.X <= before.X {
		t.Errorf("the arrow panned from %v to %v", before, after)
	}
}
