package browsertest

import (
	"fmt"
	"math"
	"reflect"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

const (
	selection = `.dot.picked, .zone.lit, .curve.selected, #menu`
	sheetAt   = `document.querySelector("#canvas .sheet").style.transform`

	// isFitted holds if the curves are in the middle of the canvas and inside it.
	isFitted = `(([a, b]) => Math.abs(a.left + a.right - b.left - b.right) < 8 && a.left > b.left && a.top > b.top && a.bottom < b.bottom)(
		["#canvas .fills", "#canvas"].map(part => document.querySelector(part).getBoundingClientRect()))`

	labelsClearHandles = `(([labels, handles]) => handles.length === 9 && labels.every(a => handles.every(b =>
		a.right <= b.left || b.right <= a.left || a.bottom <= b.top || b.bottom <= a.top)))(
		["#canvas .label", ".handle:not([hidden])"].map(parts => [...document.querySelectorAll(parts)].map(e => e.getBoundingClientRect())))`

	labelsCrossNothing = `[...document.querySelectorAll("#canvas .label")].every(label => {
		const box = label.getBoundingClientRect();
		return [...document.querySelectorAll("#canvas .curve")].filter(c => c.dataset.curve !== label.dataset.curve).every(({firstChild: path}) =>
			Array.from({length: 200}, (_, i) => path.getPointAtLength(path.getTotalLength() * i / 200).matrixTransform(path.getScreenCTM()))
				.every(({x, y}) => x < box.left + 1 || x > box.right - 1 || y < box.top + 1 || y > box.bottom - 1));
	})`
)

// swipe is quick by its events' own clock.
func (b *browser) swipe(from, by point) {
	b.t.Helper()
	start, to := time.Now(), point{from.X + by.X, from.Y + by.Y}
	b.touchAt(start, "touchStart", from)
	b.touchAt(start.Add(time.Millisecond), "touchMove", to)
	b.touchAt(start.Add(2*time.Millisecond), "touchEnd")
}

func (b *browser) tap(at point) {
	b.t.Helper()
	start := time.Now()
	b.touchAt(start, "touchStart", at)
	b.touchAt(start.Add(time.Millisecond), "touchEnd")
}

func (b *browser) hold(at point) {
	b.t.Helper()
	b.touch("touchStart", at)
	b.waitVisible(".hold-ring.held")
}

func TestTheCanvasDoesWhatWasMeant(t *testing.T) {
	t.Parallel()
	c := openCanvas(t, circle("go", 0, 0, 100), circle("sql", 150, 0, 100))
	c.pointAndSelectByMouse()
	c.resizeTheWindow()
	c.becomePhone()
	c.settle()
	c.swipeAndPinch()
	c.editByFinger()
}

func (c canvas) pointAndSelectByMouse() {
	c.t.Helper()
	c.move(c.at(-100, 0))
	c.waitVisible(".spotlight .forward")
	c.waitCount(`.label.behind[data-curve="2"]`, 1)
	c.waitCount(".label.behind", 1)
	c.screenshot("spotlight")
	if home := c.centreOf(`.label[data-curve="1"]`); math.Abs(home.X-c.at(0, -100).X) > 20 {
		c.t.Fatalf("the label is at %v, and so would not test the handle at the top", home)
	}
	c.click(`.label[data-curve="1"]`)
	c.waitCount(".spotlight", 0)
	c.waitFor(labelsClearHandles)
	c.screenshot("handles")
	c.clickAgain()
	c.waitVisible("#naming")
}

func (c canvas) resizeTheWindow() {
	c.t.Helper()
	c.reload()
	c.settle()
	c.do(chromedp.EmulateViewport(800, 600))
	c.waitFor("innerWidth === 800 && " + isFitted)
	fitted := evaluate[string](c.browser, sheetAt)
	c.move(c.at(0, 0))
	c.wheel(40)
	c.waitFor(fmt.Sprintf("%s !== %q", sheetAt, fitted))
	panned := evaluate[string](c.browser, sheetAt)
	c.do(chromedp.EmulateViewport(1200, 700))
	c.waitFor("innerWidth === 1200")
	after := evaluate[string](c.browser, `new Promise(done => requestAnimationFrame(() => requestAnimationFrame(() => done(`+sheetAt+`))))`)
	if after != panned {
		c.t.Errorf("resizing moved a panned view from %s to %s", panned, after)
	}

	// So far out, the places that the server chose for the labels lie across both curves.
	for c.at(100, 0).X-c.at(0, 0).X > 16 {
		c.wheel(24, chromedp.ModifierCtrl)
		evaluate[float64](c.browser, `new Promise(requestAnimationFrame)`)
	}
	c.waitFor(labelsCrossNothing)
}

func (c canvas) swipeAndPinch() {
	c.t.Helper()
	before := c.stored()
	starts := []func() point{
		func() point { return c.centreOf(`.label[data-curve="1"]`) },
		func() point { return c.centreOf(`.label[data-curve="2"]`) },
		func() point { return c.at(0, 100) },
		func() point { return c.at(150, 100) },
	}
	for _, item := range before.Items {
		starts = append(starts, func() point { return c.at(item.X, item.Y) })
	}
	for i := range 16 {
		by := []point{{20, 15}, {-20, -15}}[(i+i/len(starts))%2]
		origin := c.at(0, 0)
		c.swipe(starts[i%len(starts)](), by)
		panned := c.at(0, 0)
		c.wantNear(fmt.Sprint("swipe ", i), []float64{panned.X - origin.X, panned.Y - origin.Y}, []float64{by.X, by.Y})
	}
	c.waitText("#toasts", "One finger pans")

	// The second finger lands late, and the first goes on alone after it has lifted.
	width := c.at(100, 0).X - c.at(0, 0).X
	first := c.dot("Goroutines")
	second := point{first.X + 100, first.Y}
	c.hold(first)
	c.touch("touchStart", first, second)
	second.X += 20
	c.touch("touchMove", first, second)
	c.do(command(dispatchFinger, map[string]any{"type": "touchEnd", "touchPoints": []map[string]float64{{"x": second.X, "y": second.Y, "id": 1}}}))
	c.touch("touchMove", point{first.X - 20, first.Y})
	c.touch("touchEnd")
	c.wantNear("pinched", []float64{c.at(100, 0).X - c.at(0, 0).X, c.dot("Goroutines").X}, []float64{1.2 * width, first.X - 20})
	c.waitCount(selection+", .hold-ring", 0)
	if after := c.stored(); !reflect.DeepEqual(after, before) {
		c.t.Fatalf("swipes and a pinch changed %+v into %+v", before, after)
	}
}

func (c canvas) editByFinger() {
	c.t.Helper()
	from := c.dot("Goroutines")
	c.hold(from)
	c.screenshot("held")
	c.slideAndLift(from, c.at(75, 35))
	c.waitText("#toasts", "+ sql")
	c.wantTags(map[string]string{"Goroutines": "go,sql"})

	c.tap(c.centreOf(`.label[data-curve="1"]`))
	c.waitVisible("#handles .handle")
	from = c.centreOf(`.label[data-curve="1"]`)
	c.swipe(from, point{0, c.at(0, 20).Y - c.at(0, 0).Y})
	c.waitText("#spoken", "Saved")
	c.wantEllipse("a selected curve moves at once", ellipse{0, 20, 100, 100, 0})

	c.hold(c.dot("Drivers"))
	c.touch("touchEnd")
	c.waitText("#menu", "Move to the trash")
}
