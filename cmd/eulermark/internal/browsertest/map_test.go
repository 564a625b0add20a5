package browsertest

import (
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestZoomToABookmarkAndDropItOnAnotherIsland(t *testing.T) {
	t.Parallel()
	c := openMap(t, 14)
	c.screenshot("whole")
	code, food := c.flyToIsland("code"), c.islandWith("food")
	c.waitText("#list-count", "72 bookmarks")
	c.screenshot("island")
	dot := c.onMap(code, c.bookmarkField("https://example.org/1"))
	c.clickAt(dot)
	c.waitRows("Page 1")

	// Waiting at sea zooms out, and waiting on the far island zooms in.
	c.press(dot)
	c.move(c.sea())
	c.waitIsland("")
	c.move(c.onMap(food, ""))
	c.waitIsland(food)
	c.move(c.onMap(food, `zone: ["food", "soup"]`))
	c.waitText("#drop-hint .gained", "soup")
	c.waitCount("#drop-hint .lost", 0)
	c.screenshot("drop")
	c.release()
	c.waitText(".toast .gained", "soup")
	c.wantTags(map[string]string{"Page 1": "code,food,go,soup"})
	c.onMap(food, c.bookmarkField("https://example.org/1"))
	c.click(".toast .action")
	c.waitText(".toast", "Undone")
	c.wantTags(map[string]string{"Page 1": "code,go"})

	// Several rows only gain tags, unless Alt is held.
	c.fill("#search", "#cake -#bread"+kb.Enter)
	c.waitText("#list-count", "6 bookmarks")
	for _, each := range []struct {
		held chromedp.Modifier
		want string
	}{{0, "cake,food,soup"}, {chromedp.ModifierAlt, "food,soup"}} {
		c.settle()
		c.click("#select-all")
		c.waitText("#bookmark-bar", "6 bookmarks")
		c.drag(c.centreOf(".row time"), c.onMap(food, `zone: ["food", "soup"]`), each.held)
		c.wantTags(map[string]string{"Page 75": each.want})
	}

	c.click("#map-bar .more")
	c.choose("Rename the topic…")
	c.fill(`#diagram-dialog [name="name"]`, "<b>Kitchen"+kb.Enter)
	c.waitText(".map-trail", "<b>Kitchen")
	c.click("#map-bar .more")
	c.choose("Dismiss the topic")
	c.waitIsland("")
	c.click("#map-bar .more")
	c.choose("Hidden tags and dismissed topics…")
	c.auditIfPossible("what is off the map", "#map-hidden li")
	c.click(`[aria-label="Bring back <b>Kitchen"]`)
	c.waitText("#map-outline", "<b>Kitchen")

	c.visit(c.server.URL + "/tags")
	c.waitIdle()
	c.click(`[aria-label="Hide from the map sql"]`)
	c.waitCount(`#all-tags [aria-pressed="true"]`, 1)
	wantSame(t, "the hidden tags", callAPI[struct{ Hidden []string }](c, "GET", "/api/map/", "undefined").Hidden, []string{"sql"})
}

func TestMapByKeyboardSearchAndPhone(t *testing.T) {
	t.Parallel()
	const focused = `#map-outline [role="treeitem"]:focus`
	c := openMap(t, 0)
	code, food := c.islandWith("code"), c.islandWith("food")
	c.clickAt(c.row("Loose"))
	c.shortcut("z")
	c.waitText(focused, "72 bookmarks")
	c.keys(kb.ArrowDown + kb.ArrowRight)
	c.waitIsland(food)
	c.waitVisible(`#map-outline [aria-level="2"]`)
	c.keys(kb.ArrowDown)
	c.waitText(focused, "food")
	c.auditIfPossible("the map's tree", focused)
	c.screenshot("tree")
	c.shortcut("m")
	c.waitText(".toast .gained", "food")
	c.wantTags(map[string]string{"Loose": "food"})
	c.waitText(focused, "7 bookmarks")
	c.keys(kb.Enter)
	c.waitText("#list-count", "7 bookmarks")

	// "Move to…" reaches the other islands too.
	c.clickAt(c.row("Loose"))
	c.shortcut("m")
	c.waitText("#mover li", "code and sql")
	c.keys("code sql" + kb.Enter)
	c.waitText(".toast .gained", "sql")
	c.wantTags(map[string]string{"Loose": "code,food,sql"})
	c.keys(kb.Escape + kb.Escape)
	c.waitIsland("")

	// What the map is told to light up is what the search matches.
	evaluate[bool](c.browser, withMap(`(mark => Boolean(map.mark = (marks) => {
		if (marks.matches) window.lit = marks.matches.islands;
		mark(marks);
	}))(map.mark.bind(map))`))
	c.fill("#search", "#web"+kb.Enter)
	c.waitFor(`window.lit?.get("` + code + `") === 24 && !window.lit.get("` + food + `")`)
	c.settleMap()
	c.screenshot("search")
	c.fill("#search", `"Page 70"`+kb.Enter)
	c.waitRows("Page 70")
	c.rightClick(c.row("Page 70"))
	c.choose("Show on the map")
	c.waitIsland(code)
	page := c.bookmarkField("https://example.org/70")
	c.onMap(code, page)

	// A change from elsewhere reaches the map.
	c.server.importLinks(`<DT><A HREF="https://example.org/new" TAGS="code,go">New</A>`)
	c.waitText("#map-outline", "74 bookmarks")

	c.visit(c.server.URL + "/?island=" + code)
	c.becomePhone()
	from := c.onMap(code, page)
	c.screenshot("phone")
	c.finger(from, point{from.X + 30, from.Y})
	panned := c.onMap(code, page)
	c.wantNear("the dot after a finger has panned", []float64{panned.X, panned.Y}, []float64{from.X + 30, from.Y})
	to := c.onMap(code, `zone: ["code", "sql"]`)
	c.touch("touchStart", panned)
	c.waitVisible(".hold-ring.held")
	c.slideAndLift(panned, to)
	c.waitText(".toast .lost", "web")
	c.wantTags(map[string]string{"Page 70": "code,sql"})
}
