package browsertest

import (
	"fmt"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/eulermark/eulermark/cmd/eulermark/internal/testserver"
)

// openTogether shows two editors the same diagram of a team library, which has the fixture's bookmarks.
// It returns the library's path too.
func openTogether(t testing.TB) (ada, bob canvas, home string) {
	t.Helper()
	s := startServer(t)
	manager := s.Client()
	var library struct{ ID int }
	must(t, manager.Try(testserver.Request{Route: "POST /api/libraries/", Body: map[string]string{"name": "Reading group"}}, &library))
	home = fmt.Sprint("/l/", library.ID)
	fixture, err := os.ReadFile(canvasFixture)
	must(t, err)
	must(t, manager.Try(testserver.Request{Route: "POST " + home + "/api/imports/", Body: string(fixture)}, nil))
	drawn := fmt.Sprintf(`{"name": "Backend", "curves": [%s, %s]}`, circle("go", -130, 0, 100), circle("sql", 130, 0, 100))
	must(t, manager.Try(testserver.Request{Route: "POST " + home + "/api/diagrams/", Body: drawn}, nil))

	join := func(name string) canvas {
		var invitation struct{ URL string }
		route := fmt.Sprintf("POST /api/libraries/%d/invitations/", library.ID)
		must(t, manager.Try(testserver.Request{Route: route, Body: map[string]any{"role": "editor", "creates_account": true}}, &invitation))
		c := canvas{openBrowser(t), s}
		c.visit(invitation.URL)
		c.fill("[name=name]", name)
		c.fill("[name=password]", ownerPassword)
		c.fill("[name=repeat]", ownerPassword+kb.Enter)
		c.waitForPath(home + "/")
		c.visit(s.URL + home + "/?diagram=1")
		c.settle()
		return c
	}
	return join("ada"), join("bob"), home
}

// waitCounts waits until the labels of “go” and “sql” show these numbers of bookmarks.
func (c canvas) waitCounts(inGo, inSQL int) {
	c.t.Helper()
	c.waitFor(fmt.Sprintf(`[...document.querySelectorAll(".label")].map(e => e.textContent.match(/\d+/)).join() === "%d,%d"`, inGo, inSQL))
	c.settle()
}

// waitCurveAt waits until the page shows a curve with its middle at this height.
func (c canvas) waitCurveAt(id int, y float64) {
	c.t.Helper()
	c.waitFor(fmt.Sprintf(`(box => Math.abs(box.y + box.height / 2 - %g) < 2)(document.querySelector('.curve[data-curve="%d"] .outline').getBBox())`, y, id))
	c.settle()
}

// carryCurve presses a circle where it has no handle, and moves it from one height of its middle to another.
func (c canvas) carryCurve(x, fromY, toY float64) {
	c.t.Helper()
	c.press(c.at(x-80, fromY-60))
	c.move(c.at(x-80, toY-60))
}

func (c canvas) moveCurve(x, fromY, toY float64) {
	c.t.Helper()
	c.carryCurve(x, fromY, toY)
	c.release()
}

// waitSign waits for the sign of another's change, which on a busy machine may have gone again by now.
func (c canvas) waitSign(text string) {
	c.t.Helper()
	c.waitFor(fmt.Sprintf(`document.querySelector("#latest-change").textContent.includes(%q)`, text))
}

func TestTwoMembersSortOneDiagramAtOnce(t *testing.T) {
	t.Parallel()
	ada, bob, home := openTogether(t)
	both := func(wait func(canvas)) { wait(ada); wait(bob) }
	ada.waitVisible(`#people .beside[data-user="bob"]`)

	// Bob drops while Ada carries a bookmark. She sees it at once, and keeps her aim and her selection.
	ada.press(ada.row("Routers"))
	ada.move(ada.at(-130, 50))
	bob.drag(bob.row("Migrations"), bob.at(130, 50))
	ada.waitCounts(2, 4)
	ada.waitSign("bob moved “Migrations” to sql")
	ada.waitText("#bookmark-bar", "Routers")
	ada.waitVisible(".zone.target")
	ada.screenshot("carrying")
	ada.release()
	both(func(c canvas) { c.waitCounts(3, 4) })

	// Each undoes their own step, though Ada's is the later.
	bob.click(`[data-action="undo"]`)
	both(func(c canvas) { c.waitCounts(3, 3) })
	bob.waitFor(`document.querySelector('[data-action="undo"]').disabled`)
	ada.click(`[data-action="undo"]`)
	both(func(c canvas) { c.waitCounts(2, 3) })

	// Bob moves a curve away from under Ada's pointer, and her drop still lands in it. His redo has outlasted her steps.
	ada.press(ada.row("Sessions"))
	ada.move(ada.at(130, -80))
	bob.click(`[data-action="redo"]`)
	both(func(c canvas) { c.waitCounts(2, 4) })
	bob.moveCurve(130, 0, 60)
	ada.waitSign("bob moved “sql”")
	ada.release()
	both(func(c canvas) { c.waitCounts(2, 5); c.waitCurveAt(2, 60) })

	// They move different curves at the same time.
	ada.carryCurve(-130, 0, 40)
	bob.moveCurve(130, 60, 0)
	ada.waitCurveAt(2, 0)
	ada.screenshot("moving")
	ada.release()
	both(func(c canvas) { c.waitCurveAt(1, 40) })

	// They move the same curve. The later one is told, and insists.
	ada.carryCurve(130, 0, -50)
	bob.moveCurve(130, 0, 30)
	ada.waitCurveAt(2, 30)
	ada.release()
	ada.waitText(".toast.error", "changed elsewhere")
	ada.click("#people")
	ada.waitText("#people-list", "Looking at “Backend”")
	ada.screenshot("refused")
	ada.keys(kb.Escape)
	ada.click(".toast .action")
	both(func(c canvas) { c.waitCurveAt(2, -50) })
	bob.click(`[data-action="undo"]`)
	bob.waitText(".toast .notes", "changed since")

	// The activity follows along, and undoes an earlier step.
	bob.visit(bob.server.URL + home + "/activity")
	bob.waitText(".deed", "ada undid: Move “Routers” to go")
	ada.waitCount("#people .beside", 0)
	ada.drag(ada.row("Routers"), ada.at(-130, 50))
	bob.waitText("h2 + .deed", "ada moved “Routers” to go")
	bob.click(`.deed button[aria-label^="Undo: Moved “Migrations”"]`)
	ada.waitCounts(3, 4)
	bob.waitText("h2 + .deed", "bob undid")
	bob.screenshot("activity")
	if source, err := os.ReadFile(axePath); err == nil {
		auditor{bob, string(source)}.audit("activity", ".deed")
	}
	ada.do(chromedp.EmulateViewport(390, 844))
	ada.emulateMedia(emulation.MediaFeature{Name: "prefers-color-scheme", Value: "dark"})
	ada.waitFor(`document.documentElement.scrollWidth <= 390`)
	ada.screenshot("phone")

	bob.visit("about:blank")
	ada.waitCount("#people .avatar", 1)
}

// BenchmarkAChangeReachesAnotherPage times a drop from the start of its request in one page until the frame in which another page has it.
func BenchmarkAChangeReachesAnotherPage(b *testing.B) {
	ada, bob, _ := openTogether(b)
	var delays []float64
	for b.Loop() {
		time.Sleep(700 * time.Millisecond) // until the last drop's dot has come to rest
		evaluate[bool](bob.browser, `window.shownAt = 0, new MutationObserver((_, observer) => {
			observer.disconnect(); requestAnimationFrame(() => { shownAt = Date.now() })
		}).observe(document.querySelector(".zones"), {childList: true}), true`)
		began := evaluate[float64](ada.browser, fmt.Sprintf(`import("/static/js/api.js").then(async ({api}) => {
			const began = Date.now(); await api("POST", "/api/diagrams/1/drops/", {bookmarks: [7], x: %d, y: 0}); return began
		})`, 130-260*(len(delays)%2)))
		bob.waitFor("shownAt > 0")
		delays = append(delays, evaluate[float64](bob.browser, "shownAt")-began)
	}
	slices.Sort(delays)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(delays[len(delays)/2], "median-ms")
	b.ReportMetric(delays[len(delays)-1], "slowest-ms")
}
