package browsertest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
)

// A subject is links from one site with one word in all their titles.
type subject struct{ site, word string }

var (
	recipes  = subject{"kitchen.example", "Food"}
	journeys = subject{"railway.example", "Travel"}
	knots    = subject{"sailors.example", "Knots"}
)

// links makes the links with the numbers from first to last, titled like "Food 3".
func (s subject) links(first, last int, tags string) string {
	var lines strings.Builder
	for n := first; n <= last; n++ {
		fmt.Fprintf(&lines, "<DT><A HREF=\"https://%s/%d\" ADD_DATE=\"%d\" TAGS=%q>%s %[2]d</A>\n", s.site, n, 1600000000+n*1000, tags, s.word)
	}
	return lines.String()
}

// openInbox shows a library in which food and travel have 20 links each, and the given links besides.
func openInbox(t *testing.T, links string) canvas {
	t.Helper()
	s := startServer(t)
	s.importLinks(recipes.links(1, 20, "food") + journeys.links(1, 20, "travel") + links)
	c := canvas{openAsOwner(t, s), s}
	c.visit(s.URL + "/inbox")
	c.waitIdle()
	return c
}

// pressOn types a key once the page shows the text and takes input.
func (b *browser) pressOn(selector, text, key string) {
	b.t.Helper()
	b.waitText(selector, text)
	b.waitIdle()
	b.keys(key)
}

func (b *browser) wantTagged(tag string, count int) {
	b.t.Helper()
	got := evaluate[int](b, fmt.Sprintf(`fetch("/api/bookmarks/?q=%%23%s").then(answer => answer.json()).then(({count}) => count)`, tag))
	wantSame(b.t, "the number of bookmarks tagged "+tag, got, count)
}

func TestAPileIsAcceptedAnotherDraggedAndBothUndone(t *testing.T) {
	t.Parallel()
	b := openInbox(t, recipes.links(21, 28, "")+journeys.links(21, 25, ""))
	b.server.addDiagram("Life", circle("food", 0, 0, 100), circle("travel", 150, 0, 100))
	b.waitVisible(".has-diagram .zone")
	b.waitIdle()

	b.click(`[data-key="tag:food"] .about`)
	b.waitCount("#pile-rows .row", 8)
	b.keys(kb.End + " ")
	b.pressOn("#pile .ticked", "7 of 8 ticked", "a")
	b.waitText("#pile h2", "5 look like travel")
	b.wantTagged("food", 27)
	b.pressOn("#pile .place", "1 of 1", kb.Escape)
	b.waitIdle()
	b.waitText("#nowhere h2", "1 bookmark fits nowhere")

	b.drag(b.centreOf(`[data-key="tag:travel"] .about`), b.centreOf(`.zone[data-zone='["food","travel"]']`))
	b.waitCount(".pile-card", 0)
	b.wantTagged("food", 32)
	b.wantTagged("travel", 25)

	b.pressOn(".toast", "Tagged 5 bookmarks with food + travel", "u")
	b.pressOn(".pile-card h2", "5 look like travel", "u")
	b.waitText("#pile .ticked", "7 of 8 ticked")
	b.wantTagged("food", 20)
	b.wantTagged("travel", 20)

	b.pressOn("#pile .place", "1 of 2", "x")
	b.pressOn("#pile h2", "5 look like travel", "z")
	b.keys(kb.ArrowDown + kb.Enter)
	b.waitText(".toast", "Tagged 5 bookmarks with food")
	b.reload()
	b.waitIdle()
	b.waitCount(`[data-key="tag:food"]`, 0)
	b.wantTagged("food", 25)
}

func TestALibraryWithoutTagsGetsItsFirstTagAndDiagramFromAPile(t *testing.T) {
	t.Parallel()
	s := startServer(t)
	s.importLinks(knots.links(1, 120, "") + recipes.links(1001, 1100, "") + journeys.links(2001, 2100, ""))
	b := openAsOwner(t, s)
	b.visit(s.URL + "/inbox")
	b.pressOn(".pile-card.new h2", "120 could be", "j"+kb.Enter)
	b.pressOn("#pile .ticked", "120 of 120 ticked", kb.End+kb.PageUp+"c")
	b.waitVisible(`#pile-rows .row[aria-posinset="110"]`)
	if rows := evaluate[int](b, `document.querySelectorAll("#pile-rows li").length`); rows > 50 {
		t.Errorf("%d rows are in the page, far more than are in view", rows)
	}
	b.fill("#pile-name", "ropework"+kb.Enter)
	b.waitText("#draw-offer", "ropework")
	b.wantTagged("ropework", 109)
	b.waitIdle()
	b.click("#draw-offer .apart")
	b.waitText("#canvas .label", "ropework")

	b.waitIdle()
	b.fill("#pile-name", "second"+kb.Enter)
	b.waitText("#draw-offer", "second")
	b.waitIdle()
	b.click("#draw-offer .here")
	b.waitCount("#canvas .label", 2)
}

func TestTheInboxIsClearedOneByOneByKeyboard(t *testing.T) {
	t.Parallel()
	b := openInbox(t, journeys.links(22, 22, "")+recipes.links(21, 21, ""))
	b.click(`.inbox-views [data-view="one"]`)
	b.waitVisible("#piled-too")
	b.waitIdle()
	b.click("#piled-too")
	const title = "#inbox-entry h2"
	b.pressOn(title, "Travel 22", "j")
	b.pressOn(title, "Food 21", "d")
	b.pressOn(title, "Travel 22", "u")
	b.pressOn(title, "Food 21", "1")
	b.pressOn(".inbox-progress", "1 of 1 · 1 cleared", "u")
	b.waitText(title, "Food 21")

	b.server.addDiagram("Life", circle("food", 0, 0, 100), circle("travel", 150, 0, 100))
	b.waitVisible(".sheet > .inbox-mark")
	b.waitIdle()
	b.click(`.sheet > .inbox-mark:last-of-type`)
	b.waitText(title, "Travel 22")
	b.waitIdle()
	b.clickAgain() // must not tag a bookmark that nobody has seen
	b.pressOn("#inbox-entry ol", "travel", "n")
	b.waitText(".verdict", "No tag is likely")
	b.pressOn(title, "Travel 22", "t")
	// chromedp sends the t as text even though the page has cancelled its key, so it is replaced.
	b.fill("#inbox-tags input", "rail, slow"+kb.Enter)
	b.waitVisible("#inbox-clear")
	b.wantStoredTags(map[string]string{"Food 21": "food", "Travel 22": "rail,slow"})
}
