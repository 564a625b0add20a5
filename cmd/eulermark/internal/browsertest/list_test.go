package browsertest

import (
	"fmt"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const (
	notedTitle = "Query plans"
	notedNotes = "Read <b>twice</b>.\nThen try it."
)

// openList adds to the fixture a newest bookmark that has everything a row can show.
func openList(t *testing.T) canvas {
	t.Helper()
	c := openTwoCircles(t)
	callAPI[any](c, "POST", "/api/bookmarks/", fmt.Sprintf(`{url: "https://www.db.example/plans", title: %q, notes: %q,
		description: "How joins are chosen", tag_names: ["sql", "slow reads"], unread: true, shared: false}`, notedTitle, notedNotes))
	c.reload()
	c.settle()
	return c
}

func (b *browser) chooseView(view string) {
	b.t.Helper()
	b.click(fmt.Sprintf(`.views [value=%q]`, view))
	b.waitView(view)
}

func (b *browser) waitView(view string) {
	b.t.Helper()
	b.waitVisible(fmt.Sprintf(`.app[data-view=%q]`, view))
	b.waitFor(`document.querySelector("#library").getAnimations().length === 0`)
}

func (b *browser) waitListWidth(pixels int) {
	b.t.Helper()
	b.waitFor(fmt.Sprintf(`document.querySelector("#library").offsetWidth === %d`, pixels))
}

// waitRowsAdjoin checks that no row overlaps the next or leaves a gap before it.
func (b *browser) waitRowsAdjoin() {
	b.t.Helper()
	b.waitFor(`[...document.querySelectorAll("#rows .row")].map(row => row.getBoundingClientRect())
		.every((box, i, boxes) => i === 0 || Math.abs(box.top - boxes[i - 1].bottom) < 1)`)
}

func (b *browser) rightClick(at point) {
	b.t.Helper()
	b.move(at)
	for _, kind := range []input.DispatchMouseEventType{chromedp.MousePressed, chromedp.MouseReleased} {
		b.mouse(mouseEvent{Type: kind, Button: input.MouseButtonRight, ClickCount: 1}, nil)
	}
}

func (b *browser) pressMenuKey() {
	b.t.Helper()
	const menuKeyCode = 93
	send := cdp.Command[map[string]any, cdp.Empty]{Method: "Input.dispatchKeyEvent"}
	for _, kind := range []string{"rawKeyDown", "keyUp"} {
		b.do(command(send, map[string]any{"type": kind, "key": "ContextMenu", "windowsVirtualKeyCode": menuKeyCode}))
	}
}

func TestTheListOnAWideScreen(t *testing.T) {
	t.Parallel()
	c := openList(t)
	noted := rowSelector(notedTitle)

	divider := c.centreOf("#divider")
	c.drag(divider, point{divider.X + 200, divider.Y})
	c.waitListWidth(600)
	c.keys(kb.ArrowLeft)
	c.waitListWidth(576)
	c.chooseView("diagram")
	c.waitCount(".row", 0)
	c.auditIfPossible("the diagram alone", ".dot")
	c.clickAt(c.dot(notedTitle))
	c.waitText("#notes-card", notedNotes)
	c.chooseView("list")
	c.reload()
	c.settle()
	c.waitListWidth(windowWidth)
	c.waitCount(".dot", 0)

	for _, part := range []string{` a[href="https://www.db.example/plans"]`, " .site-icon", " time", " .mark-unread", " .mark-private"} {
		c.waitVisible(noted + part)
	}
	c.waitText(noted+" .description", "How joins are chosen")
	c.waitCount(".row-notes", 0)
	c.clickAt(c.row(notedTitle))
	c.waitText(noted+" .row-notes", notedNotes)
	c.waitRowsAdjoin()
	c.auditIfPossible("the list alone", "#bookmark-bar")
	c.screenshot("list")

	c.click(noted + " .host")
	c.waitRows(notedTitle)
	c.waitFor(`document.querySelector("#search").value === "site:db.example"`)
	c.click(noted + " .chip.tinted")
	c.waitRows(notedTitle, "Drivers", "Indexes", "Joins")
	c.click("#sort")
	c.choose("Title, Z to A")
	c.waitRows(notedTitle, "Joins", "Indexes", "Drivers")
	c.reload()
	c.waitRows(notedTitle, "Joins", "Indexes", "Drivers")
	c.fill("#search", "joins")
	c.waitRows(notedTitle, "Joins")
	c.click("#sort")
	c.choose("Best match first")
	c.waitRows("Joins", notedTitle)
	c.fill("#search", kb.Backspace)
	c.waitText("#sort", "Newest")

	c.rightClick(c.row("Joins"))
	c.choose("Mark as unread")
	c.waitVisible(rowSelector("Joins") + " .mark-unread")
	c.click(`.filters [value="unread"]`)
	c.waitRows(notedTitle, "Joins")
	c.clickAt(c.row("Joins"))
	c.pressMenuKey()
	c.choose("Archive")
	c.waitRows(notedTitle)
	c.click(noted + " .more")
	c.choose("Move to the trash")
	c.waitText(".list-message", "Nothing is unread")
	if library := c.exported(); !library["Joins"].Archived || library[notedTitle].URL != "" {
		t.Errorf("after archiving one bookmark and deleting another, the library is %+v", library)
	}
	c.chooseView("split")
	c.waitListWidth(576)
}

func TestTheListOnAPhone(t *testing.T) {
	t.Parallel()
	c := openList(t)
	c.becomePhone()
	c.settle()
	pull := func(by float64, view string) {
		handle := c.centreOf("#sheet-handle")
		c.finger(handle, point{handle.X, handle.Y + by})
		c.waitView(view)
	}
	pull(-200, "list")
	c.waitFor(`document.querySelector("#search").getBoundingClientRect().top < innerHeight / 6`)
	c.waitFor(`[...document.querySelectorAll(".row")].filter(row => row.getBoundingClientRect().bottom <= innerHeight).length >= 8`)
	pull(200, "split")
	pull(200, "diagram")
	c.waitCount(".row", 0)
	c.reload()
	c.waitView("diagram")
	c.fingerOn("#sheet-handle")
	c.waitView("split")
	c.fingerOn("#sheet-handle")
	c.waitView("list")

	c.settle()
	c.fingerOn(rowSelector(notedTitle) + " time")
	c.waitText(".row-notes", notedNotes)
	c.waitRowsAdjoin()
	c.auditIfPossible("the sheet", "#bookmark-bar")
	c.screenshot("sheet")

	title := c.centreOf(rowSelector("Drivers") + " .title")
	c.do(command(dispatchFinger, map[string]any{"type": "touchStart", "touchPoints": []map[string]float64{{"x": title.X, "y": title.Y}}}))
	c.waitText("#menu", "Copy address")
	c.do(command(dispatchFinger, map[string]any{"type": "touchEnd", "touchPoints": []any{}}))
	c.fingerOn("#menu .danger")
	c.waitText(".toast", "Moved 1 bookmark to the trash")
	c.waitCount(rowSelector("Drivers"), 0)
}
