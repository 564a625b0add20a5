package browsertest

import (
	"fmt"
	"image/color"
	"math"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/eulermark/eulermark/cmd/eulermark/internal/testserver"
)

// sincePageBegan is JavaScript for the milliseconds from the start of navigation to the frame after a selector matches.
const sincePageBegan = `(async selector => {
	while (!document.querySelector(selector)) await new Promise(requestAnimationFrame);
	await new Promise(requestAnimationFrame);
	await new Promise(requestAnimationFrame);
	return performance.now();
})`

// BenchmarkCanvas shows 12 curves and 2,000 dots of a library of 100,000 bookmarks.
func BenchmarkCanvas(b *testing.B) {
	s := startServer(b)
	s.Run("import", testserver.WriteLibrary(b, 100_000, 2000))
	s.importLinks(linksWithIcons(b, 1000))
	s.addDiagram("Commonest", twelveCurves(0)...)
	s.addDiagram("Rarer", twelveCurves(200)...)
	c := canvas{openAsOwner(b, s), s}
	c.settle()
	c.screenshot("opened")
	if dots := len(c.stored().Items); dots != 2000 {
		b.Fatalf("the diagram has %d dots", dots)
	}

	b.Run("first open", c.timeOpening(func() {
		c.visit("about:blank")
		s.Restart()
		c.do(command(network.ClearBrowserCache, cdp.Empty{}))
	}))
	b.Run("open", c.timeOpening(func() { c.visit("about:blank") }))
	c.visit(s.URL + "/?diagram=1")
	c.settle()
	middle := c.at(720, 416)
	b.Run("pan", c.timeFrames(middle, wheeling(20, 0)))
	b.Run("zoom", c.timeFrames(middle, wheeling(-3, chromedp.ModifierCtrl)))
	c.visit(s.URL + "/?diagram=1")
	c.settle()
	b.Run("drag a dot", c.timeFrames(c.centreOf(".dot"), circling(200)))
	b.Run("drag a curve", c.timeFrames(c.centreOf(".label"), circling(60)))
	c.timeScrolling(b)
	c.timeIconsAndTitles(b)
}

// timeIconsAndTitles uses the rarer tags, which have about as many bookmarks as a diagram has dots, so that zooming in
// makes room for titles instead of revealing more dots.
func (c canvas) timeIconsAndTitles(b *testing.B) {
	c.visit(c.server.URL + "/?diagram=2")
	c.settle()
	c.watchPainting()
	for _, look := range []struct {
		name    string
		percent int
	}{{"icons", 90}, {"titles", 300}} {
		c.zoomTo(c.at(840, 416), look.percent)
		c.waitFor(fmt.Sprintf("painted.%s.length > 50", look.name))
		c.screenshot(look.name)
		b.Logf("%d dots, of which %d are painted as icons, with %d lines of titles", len(callAPI[storedDiagram](c, "GET", "/api/diagrams/2/", "undefined").Items),
			evaluate[int](c.browser, "painted.icons.length"), evaluate[int](c.browser, "painted.titles.length"))
		evaluate[bool](c.browser, "painted.isPaused = true")
		b.Run("pan with "+look.name, c.timeFrames(c.pointer, wheeling(30, 0)))
		b.Run("zoom with "+look.name, c.timeFrames(c.pointer, wheeling(-4, chromedp.ModifierCtrl)))
		evaluate[bool](c.browser, "painted.isPaused = false")
	}
}

func twelveCurves(firstRank int) (curves []string) {
	for i := range 12 {
		curves = append(curves, circle(testserver.LibraryTag(firstRank+i), float64(i%4*480+i/4%2*240), float64(i/4*416), 350))
	}
	return curves
}

// linksWithIcons gives each site of a generated library an icon of its own.
func linksWithIcons(t testing.TB, sites int) string {
	var links strings.Builder
	for site := range sites {
		icon := iconURL(t, color.NRGBA{R: uint8(site % 10 * 25), G: uint8(site / 10 % 10 * 25), B: uint8(site / 100 % 10 * 25), A: 255})
		fmt.Fprintf(&links, `<DT><A HREF="https://blog%d.example.org/" ICON="%s">A blog</A>`, site, icon)
	}
	return links.String()
}

// BenchmarkFirstMap times the way from an import's report to the names and sizes of the islands.
func BenchmarkFirstMap(b *testing.B) {
	const library = "../../../../../shared/data/bookmarks/files/delicious-large.html"
	if _, err := os.Stat(library); err != nil {
		b.Skipf("no corpus of real exports: %v", err)
	}
	for b.Loop() {
		b.StopTimer()
		s := startServer(b)
		c := canvas{openAsOwner(b, s), s}
		c.importFile(library)
		b.StartTimer()
		c.click("#import-onward")
		c.waitVisible(`#map-outline [role="treeitem"]`)
	}
}

// A gesture gives the input at a turn of its cycle, in radians, with its place counted from where it began.
type gesture func(turn float64) mouseEvent

func wheeling(most float64, held chromedp.Modifier) gesture {
	return func(turn float64) mouseEvent {
		return mouseEvent{Type: chromedp.MouseWheel, DeltaY: most * math.Cos(turn), Modifiers: held}
	}
}

func circling(radius float64) gesture {
	return func(turn float64) mouseEvent {
		x, y := radius*math.Sin(turn), radius*(1-math.Cos(turn))
		return mouseEvent{Type: chromedp.MouseMoved, X: x, Y: y, Button: input.MouseButtonLeft, Buttons: 1}
	}
}

func (c canvas) timeOpening(prepare func()) func(*testing.B) {
	return func(b *testing.B) {
		var dots, rows float64
		for b.Loop() {
			prepare()
			c.visit(c.server.URL + "/?diagram=1")
			dots += evaluate[float64](c.browser, sincePageBegan+`(".dot")`)
			rows += evaluate[float64](c.browser, sincePageBegan+`(".row .title")`)
		}
		b.ReportMetric(dots/float64(b.N), "diagram-ms")
		b.ReportMetric(rows/float64(b.N), "list-ms")
	}
}

// timeFrames sends real input sixty times a second, whether or not the page keeps up, and times the frames.
func (c canvas) timeFrames(from point, gesture gesture) func(*testing.B) {
	const cycles, eventsInCycle = 4, 90
	return func(b *testing.B) {
		c.move(from)
		if gesture(0).Buttons != 0 {
			c.press(from)
			c.move(point{from.X + 10, from.Y})
			c.waitFor("document.body.dataset.gesture")
			defer c.release()
			defer c.keys(kb.Escape)
		}
		evaluate[bool](c.browser, `(times => {
			const note = time => window.frameTimes === times && (times.push(time), requestAnimationFrame(note));
			return requestAnimationFrame(note) > 0;
		})(window.frameTimes = [])`)
		var sent sync.WaitGroup
		ticks := time.Tick(time.Second / 60)
		for b.Loop() {
			for i := range cycles * eventsInCycle {
				<-ticks
				event := gesture(2 * math.Pi * float64(i) / eventsInCycle)
				event.X, event.Y = from.X+event.X, from.Y+event.Y
				sent.Go(func() {
					if _, err := attempt(c.browser, command(dispatchMouseEvent, event)); err != nil {
						b.Error(err)
					}
				})
			}
		}
		sent.Wait()
		times := evaluate[[]float64](c.browser, `(times => (window.frameTimes = null, times))(window.frameTimes)`)
		gaps := make([]float64, len(times)-1)
		for i := range gaps {
			gaps[i] = times[i+1] - times[i]
		}
		slices.Sort(gaps)
		b.ReportMetric(1000*float64(len(gaps))/(times[len(gaps)]-times[0]), "frames/s")
		b.ReportMetric(gaps[len(gaps)*95/100], "p95-frame-ms")
	}
}
