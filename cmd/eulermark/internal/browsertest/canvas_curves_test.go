package browsertest

import (
	"math"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestMoveResizeRotateAndNudge(t *testing.T) {
	t.Parallel()
	c := openCanvas(t, circle("go", 0, 0, 100))

	c.drag(c.at(100, 0), c.at(130, 20))
	c.wantEllipse("moved", ellipse{30, 20, 100, 100, 0})
	c.drag(c.centreOf(`.handle[data-x="1"][data-y="1"]`), c.at(190, 80))
	c.wantEllipse("resized", ellipse{60, 0, 130, 80, 0})
	c.drag(c.centreOf(".handle.rotate"), c.at(160, -95), chromedp.ModifierShift)
	turned := ellipse{60, 0, 130, 80, 45}
	c.wantEllipse("rotated", turned)

	c.press(c.centreOf(".label"))
	c.move(c.at(-100, 100))
	c.waitVisible("#draft[data-verdict]")
	c.keys(kb.Escape)
	c.release()
	c.wantEllipse("cancelled", turned)

	// Each nudge is sent before the one before it has been answered.
	turned.CX += 5 * 20 * 100 / (c.at(100, 0).X - c.at(0, 0).X)
	for range 5 {
		c.keys(kb.ArrowRight, chromedp.ModifierShift)
	}
	c.wantEllipse("nudged", turned)
	c.waitCount(".toast.error", 0)
	c.wantTags(map[string]string{"Goroutines": "go", "Drivers": "go,sql"})
}

func TestFreeFormCurveTakesTheSameHandles(t *testing.T) {
	t.Parallel()
	c := openCanvas(t, `{"label": "go", "points": [[-100, -50], [100, -50], [100, 50], [-100, 50]]}`)
	corner := func() []float64 { return c.stored().Curves[0].Points[2][:] }

	c.drag(c.at(-100, 30), c.at(-80, 30))
	c.wantNear("moved", corner(), []float64{120, 50})
	c.drag(c.centreOf(`.handle[data-x="1"][data-y="1"]`), c.at(160, 90))
	c.wantNear("scaled", corner(), []float64{160, 90})
	c.drag(c.centreOf(".handle.rotate"), c.at(200, 20), chromedp.ModifierShift)
	c.wantNear("turned a quarter about (40, 20)", corner(), []float64{-30, 140})
}

func TestRefusedMovesChangeNothing(t *testing.T) {
	t.Parallel()
	c := openCanvas(t, `{"label": "go", "ellipse": {"cx": -200, "cy": 0, "rx": 30, "ry": 160, "angle": 0}}`,
		`{"label": "sql", "ellipse": {"cx": 0, "cy": 0, "rx": 160, "ry": 20, "angle": 0}}`)

	c.press(c.at(-230, 0))
	c.move(c.at(-30, 0))
	c.waitVisible(`#draft[data-verdict="bad"]`)
	c.waitVisible("#fault-marker")
	c.waitVisible("#fault-reason")
	c.release()
	c.waitText(".toast.error", "fits there only if other curves move")
	c.wantEllipse("red", ellipse{-200, 0, 30, 160, 0})

	c.press(c.at(-230, 0))
	c.move(c.at(-210, 0))
	callAPI[any](c, "PUT", "/api/diagrams/1/curves/1/", `{ellipse: {cx: -220, cy: 0, rx: 30, ry: 160, angle: 0}}`)
	c.release()
	c.waitText(".toast.error", "changed elsewhere")
	c.wantEllipse("stale", ellipse{-220, 0, 30, 160, 0})
}

func TestWhatAPersonDrawsIsKept(t *testing.T) {
	t.Parallel()
	c := openCanvas(t, circle("a", -75, -80, 100), circle("b", 75, -80, 100))

	// The third circle of a ring leaves a gap in the middle.
	c.keys("o")
	c.press(c.at(-100, 95))
	c.move(c.at(100, 95), chromedp.ModifierShift)
	c.waitVisible(`#draft[data-verdict="bad"]`)
	c.waitVisible("#mended[d]")
	c.screenshot("ghost")
	c.release(chromedp.ModifierShift)
	c.waitText(".toast", "Adjusted the curve")
	c.name("c")
	c.waitCount(".zone", 7)
	c.settle()

	// A move back into the fault is let go at once, and is one step.
	mended := c.stored().Curves[2].Ellipse
	sin, cos := math.Sincos(mended.Angle * math.Pi / 180)
	top := mended.CY - math.Hypot(mended.RX*sin, mended.RY*cos)
	label, down := c.centreOf(`.label[data-curve="3"]`), c.at(0, -2).Y-c.at(0, top).Y
	c.drag(label, point{X: label.X, Y: label.Y + down})
	c.waitText(".toast", "Adjusted “c”")
	c.click(".toast .action")
	c.waitText(".toast", "Undone: Move “c”")
	if undone := c.stored().Curves[2].Ellipse; undone != mended {
		t.Errorf("undo left %+v, want %+v", undone, mended)
	}

	c.keys("l")
	c.choose("Readable, without empty overlaps")
	c.waitCount(".zone", 3)
}

func TestEnclosedDotsAreOnlyOffered(t *testing.T) {
	t.Parallel()
	c := openCanvas(t, circle("web", 0, 0, 60))
	c.drag(c.row("Routers"), c.at(140, 0))
	c.waitCount(".parked .dot", 1)

	c.sketch(c.at(-130, 0), c.at(200, 0))
	c.waitVisible("#naming .parked input:checked")
	c.waitVisible("#naming .zoned input:not(:checked)")
	c.screenshot("new")
	c.name("reading")
	c.wantTags(map[string]string{"Routers": "reading", "Flexbox": "web"})

	c.drag(c.row("Sessions"), c.at(240, 0))
	c.waitCount(".parked .dot", 1)
	c.drag(c.at(200, 0), c.at(255, 0))
	c.waitText("#offer .accept", "Tag this one")
	c.screenshot("moved")
	c.wantTags(map[string]string{"Sessions": ""})
	c.click("#offer .accept")
	c.wantTags(map[string]string{"Sessions": "reading"})
}

func TestCurveToolbar(t *testing.T) {
	t.Parallel()
	c := openCanvas(t, circle("go", 0, 0, 100))
	c.click(".label")
	c.click("#curve-bar .recolour")
	c.click(`#palette [value="#882255"]`)
	if colour := c.stored().Curves[0].Colour; colour != "#882255" {
		t.Errorf("the colour is %s", colour)
	}

	c.click("#curve-bar .rename")
	c.name("golang")
	c.wantTags(map[string]string{"Goroutines": "golang"})

	c.click(`[data-action="relabel"]`)
	c.name("sql")
	c.waitText(".label", "sql")
	c.waitCount(".dot", 3)

	c.keys(kb.Delete)
	c.waitCount(".label", 0)
	c.wantTags(map[string]string{"Goroutines": "golang", "Joins": "sql"})
}

func TestMarkupIsRefusedInTagsAndStaysTextElsewhere(t *testing.T) {
	t.Parallel()
	const markup, oddTag = `<img src=x onerror="alert(1)">`, `1 < 2 &amp; "3"`
	c := openCanvas(t)
	callAPI[any](c, "POST", "/api/bookmarks/", "{url: 'https://example.org/markup', title: `"+markup+"`}")

	c.click("#map-bar .new")
	c.choose("Draw by hand")

	// The curve keeps its shape while another name is chosen.
	c.sketch(c.at(-100, 0), c.at(100, 0))
	c.fill("#naming-input", markup+kb.Enter)
	c.waitText("#naming .notice.error", markup)
	c.name(oddTag)

	c.drag(c.row(markup), c.at(0, 0))
	c.wantTags(map[string]string{markup: oddTag})
	for _, place := range []string{".label", ".toast .chip", ".row .chip"} {
		c.waitText(place, oddTag)
	}
	c.waitText(".toast", "<img")
	c.move(c.dot(markup))
	c.waitText("#tooltip", markup)
	c.waitFor(`document.querySelector('img[src="x"]') === null`)
}
