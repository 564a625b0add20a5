package browsertest

import (
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

var dispatchFinger = cdp.Command[map[string]any, cdp.Empty]{Method: "Input.dispatchTouchEvent"}

func (b *browser) becomePhone() {
	b.t.Helper()
	b.do(chromedp.EmulateViewport(390, 844),
		command(emulation.SetTouchEmulationEnabled, emulation.SetTouchEmulationEnabledParams{Enabled: true}))
	b.reload()
}

// touch sends a real touch event.
func (b *browser) touch(kind string, at ...point) {
	b.t.Helper()
	b.touchAt(time.Now(), kind, at...)
}

// touchAt dates the event, so that a slow machine cannot turn a tap or a swipe into a hold.
func (b *browser) touchAt(when time.Time, kind string, at ...point) {
	b.t.Helper()
	points := []map[string]float64{}
	for i, p := range at {
		points = append(points, map[string]float64{"x": p.X, "y": p.Y, "id": float64(i)})
	}
	b.do(command(dispatchFinger, map[string]any{"type": kind, "touchPoints": points, "timestamp": float64(when.UnixMicro()) / 1e6}))
}

// finger goes along a straight line. Without a distance it is a tap.
func (b *browser) finger(from, to point) {
	b.t.Helper()
	b.touch("touchStart", from)
	b.slideAndLift(from, to)
}

func (b *browser) slideAndLift(from, to point) {
	b.t.Helper()
	for step := 1; step <= moveSteps && from != to; step++ {
		share := float64(step) / moveSteps
		b.touch("touchMove", point{from.X + share*(to.X-from.X), from.Y + share*(to.Y-from.Y)})
	}
	b.touch("touchEnd")
}

func (b *browser) fingerOn(selector string) {
	b.t.Helper()
	at := b.centreOf(selector)
	b.finger(at, at)
}

func TestDropByTouch(t *testing.T) {
	t.Parallel()
	c := openTwoCircles(t)
	c.becomePhone()
	c.settle()
	c.finger(c.centreOf(rowSelector("Goroutines")+" .row-grip"), c.at(130, 40))
	c.waitText("#toasts", "+ sql")
	c.wantTags(map[string]string{"Goroutines": "sql"})

	c.fingerOn(".tray-entry")
	c.fingerOn(`#zone-bar [data-action="move"]`)
	c.fingerOn("#mover-place-1")
	c.waitCount(`.zone.target[data-zone='["sql"]']`, 1)
	c.screenshot("mover")
	c.fingerOn("#mover .primary")
	c.waitCount("#tray", 0)
	c.wantTags(map[string]string{"Drivers": "sql"})
}

func TestCurveByTouch(t *testing.T) {
	t.Parallel()
	c := openCanvas(t, circle("go", 0, 0, 100))
	c.becomePhone()
	c.settle()
	c.fingerOn(`#tools [data-action="draw"]`)
	c.finger(c.at(30, -40), c.at(115, -40))
	c.waitFor(`document.activeElement.id === "naming-input"`)
	c.keys("sql" + kb.Enter)
	c.waitCount(".zone", 3)
	drawn := c.stored().Curves[1].Ellipse

	c.fingerOn(`.label[data-curve="2"]`)
	corner := c.centreOf(`.handle[data-x="1"][data-y="1"]`)
	c.finger(corner, point{corner.X, corner.Y + 30})
	c.waitText("#spoken", "Saved")
	// The offer to tag a dot lies on the handle. Chromium takes a tap just after a swipe for the end of a fling.
	c.click("#offer .close")
	c.waitCount("#offer", 0)
	c.settle()
	rotator := c.centreOf(".handle.rotate")
	c.finger(rotator, point{rotator.X + 30, rotator.Y})
	if changed := c.stored().Curves[1].Ellipse; changed.RY <= drawn.RY || changed.Angle <= drawn.Angle {
		t.Errorf("%+v became %+v, want it higher and turned", drawn, changed)
	}

	before := c.at(0, 0)
	c.finger(c.at(-60, 110), c.at(-120, 110))
	if after := c.at(0, 0); after.X >= before.X {
		t.Fatalf("a finger panned from %v to %v", before, after)
	}
}

func TestOnAPhoneTheReasonDoesNotCoverTheRefusedCurve(t *testing.T) {
	t.Parallel()
	c := openCanvas(t, `{"label": "go", "ellipse": {"cx": 0, "cy": 0, "rx": 10, "ry": 110}}`)
	c.becomePhone()
	c.settle()
	c.keys("o")
	c.press(c.at(-120, 0))
	c.move(c.at(120, 0))
	c.wheel(2000) // a thin cross, which no shape nearby mends
	c.waitVisible("#fault-reason")
	c.screenshot("refused")
	c.waitFor(`(([curve, reason]) => reason.top >= curve.bottom || reason.bottom <= curve.top)(
		["#draft", "#fault-reason"].map(part => document.querySelector(part).getBoundingClientRect()))`)
}
