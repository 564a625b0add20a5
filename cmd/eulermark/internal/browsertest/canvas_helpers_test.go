package browsertest

import (
	"encoding/json"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const canvasFixture = "testdata/canvas.html"

// A canvas is the canvas page with its server. Places on it are given in the diagram's coordinates.
type canvas struct {
	*browser
	server *server
}

type ellipse struct{ CX, CY, RX, RY, Angle float64 }

type storedCurve struct {
	ID      int
	Label   string
	Colour  string
	Ellipse ellipse
	Points  [][2]float64
}

type storedDiagram struct {
	Curves []storedCurve
	Tray   []struct{ Tags []string }
	Items  []struct {
		X, Y  float64
		Title string
		Tags  []string
	}
}

func circle(label string, x, y, radius float64) string {
	return fmt.Sprintf(`{"label": %q, "ellipse": {"cx": %g, "cy": %g, "rx": %g, "ry": %[4]g, "angle": 0}}`, label, x, y, radius)
}

// openCanvas shows the fixture's bookmarks and, if curves are given as JSON, a diagram of them. Otherwise it shows the map.
func openCanvas(t *testing.T, curves ...string) canvas {
	t.Helper()
	s := startServer(t)
	s.Run("import", canvasFixture)
	if len(curves) > 0 {
		s.addDiagram("Test", curves...)
	}
	c := canvas{openAsOwner(t, s), s}
	c.settle()
	return c
}

// callAPI makes a request behind the page's back, as another tab would.
func callAPI[T any](c canvas, method, path, body string) T {
	c.t.Helper()
	return evaluate[T](c.browser, fmt.Sprintf(`import("%s/static/js/api.js").then(m => m.api(%q, %q, %s))`, c.root, method, path, body))
}

// settle waits until the page has nothing to save or load.
func (c canvas) settle() {
	c.t.Helper()
	c.waitFor(`document.body.dataset.sync === "idle" && document.querySelector("#library").ariaBusy === "false" &&
		!document.querySelector(".morphing")`)
}

func (c canvas) stored() storedDiagram {
	c.t.Helper()
	c.settle()
	return callAPI[storedDiagram](c, "GET", "/api/diagrams/1/", "undefined")
}

// at is where a point of the diagram is in the window.
func (c canvas) at(x, y float64) point {
	c.t.Helper()
	return evaluate[point](c.browser, fmt.Sprintf(`(p => ({X: p.x, Y: p.y}))(
		new DOMPoint(%g, %g).matrixTransform(document.querySelector(".world").getScreenCTM()))`, x, y))
}

func (c canvas) clickAt(at point, held ...chromedp.Modifier) {
	c.t.Helper()
	c.press(at, held...)
	c.release(held...)
}

// choose clicks the item of the open menu that has this label.
func (c canvas) choose(label string) {
	c.t.Helper()
	c.waitText("#menu button", label)
	index := evaluate[int](c.browser, fmt.Sprintf(`[...document.querySelectorAll("#menu .text")].findIndex(e => e.textContent === %q)`, label))
	c.click(fmt.Sprintf("#menu button:nth-child(%d)", index+1))
}

// importFile goes from an empty library's canvas to the import's report.
func (c canvas) importFile(path string) {
	c.t.Helper()
	path, err := filepath.Abs(path)
	must(c.t, err)
	c.click(`#welcome [href$="/import"]`)
	c.waitForPath("/import")
	c.do(chromedp.SetUploadFiles(chromedp.CSS(`input[type="file"]`), []string{path}))
	c.waitVisible("#import-preview")
	c.click("#import-submit")
	c.waitVisible("#import-report")
}

func rowSelector(title string) string {
	return fmt.Sprintf(`.row:has(.title[title=%q])`, title)
}

// row is a spot in a row that is no link: its date.
func (c canvas) row(title string) point {
	c.t.Helper()
	c.settle()
	return c.centreOf(rowSelector(title) + " time")
}

// dot is where a bookmark's dot is in the window, once it has come to rest.
func (c canvas) dot(title string) point {
	c.t.Helper()
	for _, item := range c.stored().Items {
		if item.Title == title {
			c.waitFor(fmt.Sprintf(`[...document.querySelectorAll(".dot")].some(dot =>
				+dot.getAttribute("cx") === %v && +dot.getAttribute("cy") === %v)`, item.X, item.Y))
			return c.at(item.X, item.Y)
		}
	}
	c.t.Fatalf("%q has no dot", title)
	return point{}
}

func (c canvas) waitRows(titles ...string) {
	c.t.Helper()
	c.waitFor(fmt.Sprintf(`[...document.querySelectorAll(".row .title")].map(e => e.textContent).join() === %q`, strings.Join(titles, ",")))
}

// sketch draws a curve along an axis and leaves its name to be typed.
func (c canvas) sketch(from, to point) {
	c.t.Helper()
	c.click(`[data-action="draw"]`)
	c.press(from)
	c.move(to)
	c.waitVisible(`#draft[data-verdict="good"]`)
	c.release()
	c.waitVisible("#naming-tags li") // the popover moves as they arrive
}

func (c canvas) name(label string) {
	c.t.Helper()
	c.fill("#naming-input", label+kb.Enter)
	c.waitCount("#naming", 0)
	c.settle()
}

type exportedBookmark struct {
	URL, Title, Description, Notes string
	Tags                           []string
	Private, Unread, Archived      bool
}

// exported is the library by title, as the export command gives it.
func (c canvas) exported() map[string]exportedBookmark {
	c.t.Helper()
	c.settle()
	var library struct{ Bookmarks []exportedBookmark }
	must(c.t, json.Unmarshal([]byte(c.server.Run("export", "--format", "json")), &library))
	byTitle := map[string]exportedBookmark{}
	for _, bookmark := range library.Bookmarks {
		slices.Sort(bookmark.Tags)
		byTitle[bookmark.Title] = bookmark
	}
	return byTitle
}

// wantTags takes each bookmark's tags in alphabetical order, with commas between.
func (c canvas) wantTags(want map[string]string) {
	c.t.Helper()
	library := c.exported()
	for title, tags := range want {
		bookmark, exists := library[title]
		if got := strings.Join(bookmark.Tags, ","); !exists || got != tags {
			c.t.Fatalf("%q (exists: %t) has the tags %q, want %q", title, exists, got, tags)
		}
	}
}

func (c canvas) wantNear(what string, got, want []float64) {
	c.t.Helper()
	const slack = 1 // pointer positions are rounded to pixels
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) <= slack }) {
		c.t.Fatalf("%s: got %.1f, want %.1f", what, got, want)
	}
}

// wantEllipse checks the first stored curve.
func (c canvas) wantEllipse(what string, want ellipse) {
	c.t.Helper()
	numbers := func(e ellipse) []float64 { return []float64{e.CX, e.CY, e.RX, e.RY, e.Angle} }
	c.wantNear(what, numbers(c.stored().Curves[0].Ellipse), numbers(want))
}
