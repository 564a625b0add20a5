package browsertest

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// writeTopics makes a bookmark file with two topics that share no tag, and a newest bookmark, "Loose", with none.
func writeTopics(t *testing.T) string {
	t.Helper()
	file := "<!DOCTYPE NETSCAPE-Bookmark-file-1>\n<DL><p>\n" + `<DT><A HREF="https://example.org/" ADD_DATE="1700000001">Loose</A>`
	for index, tags := range slices.Concat(
		slices.Repeat([]string{"code", "code,go", "code,sql", "code,go,sql", "code,web", "code,go,web"}, 12),
		slices.Repeat([]string{"food", "food,bread", "food,soup", "food,cake", "food,bread,cake"}, 6),
	) {
		file += fmt.Sprintf("\n"+`<DT><A HREF="https://example.org/%d" ADD_DATE="1700000000" TAGS=%q>Page %[1]d</A>`, index, tags)
	}
	path := filepath.Join(t.TempDir(), "topics.html")
	must(t, os.WriteFile(path, []byte(file), 0o600))
	return path
}

// spotIn is the place in a zone of the open diagram that is furthest from dots and labels.
func (c canvas) spotIn(tags ...string) point {
	c.t.Helper()
	c.settle()
	return evaluate[point](c.browser, fmt.Sprintf(`(zone => {
		const box = zone.getBoundingClientRect(), inverse = zone.getScreenCTM().inverse();
		const others = [...document.querySelectorAll(".dot, .label")].map(e => e.getBoundingClientRect());
		const isInside = (x, y) => zone.isPointInFill(new DOMPoint(x, y).matrixTransform(inverse)) &&
			!document.elementFromPoint(x, y).closest(".curve");
		const roomAt = (x, y) => Math.min(...others.map(o => Math.max(o.left - x, x - o.right, o.top - y, y - o.bottom)));
		let best = {room: 6};
		for (let Y = Math.ceil(box.top); Y < box.bottom; Y += 4)
			for (let X = Math.ceil(box.left); X < box.right; X += 4)
				if (roomAt(X, Y) > best.room && isInside(X, Y)) best = {X, Y, room: roomAt(X, Y)};
		return {X: best.X, Y: best.Y};
	})([...document.querySelectorAll(".zone")].find(e => JSON.parse(e.dataset.zone).join() === %q))`, strings.Join(tags, ",")))
}

func TestImportKeepDrillDropAndGoBack(t *testing.T) {
	t.Parallel()
	s := startServer(t)
	c := canvas{openAsOwner(t, s), s}
	c.importFile(writeTopics(t))
	c.click("#import-onward")
	c.editFirstIsland()
	c.waitCount(".label", 4)
	top := evaluate[string](c.browser, "location.search")

	c.doubleClick(c.spotIn("code", "go"))
	c.waitCount("#trail a", 1)
	c.waitCount(".label", 2)
	c.waitText("#list-count", "36 bookmarks")
	c.click("#reach")
	c.waitText("#list-count", "103 bookmarks")
	c.drag(c.row("Loose"), c.spotIn("web"))
	c.wantTags(map[string]string{"Loose": "code,go,web"})

	c.reload()
	c.waitText("#list-count", "37 bookmarks")
	c.screenshot("inside")
	c.click("#trail a")
	c.waitCount(".label", 4)
	c.waitCount("#trail", 0)
	wantSame(t, "the address", evaluate[string](c.browser, "location.search"), top)

	// Editing the same island again makes no second diagram.
	c.click("#to-map")
	c.editFirstIsland()
	c.waitCount("#map", 0)
	c.settle()
	wantSame(t, "the address", evaluate[string](c.browser, "location.search"), top)
}

func TestBreadcrumbLeadsBackTheWayThatWasTaken(t *testing.T) {
	t.Parallel()
	c := openCanvas(t, circle("sql", 0, 0, 100))
	c.server.addDiagram("Second", circle("sql", 0, 0, 100))
	c.visit(c.server.URL + "/?diagram=2")
	c.clickAt(c.row("Joins"))
	c.click(`#bookmark-bar [data-action="explore"]`)
	c.waitText("#trail", "Second")
	c.reload()
	c.waitText("#trail", "Second")

	// Undoing the exploration deletes its diagram.
	c.click(`[data-action="undo"]`)
	c.waitText("#switcher", "Second")
}

func TestDiagramFromTags(t *testing.T) {
	t.Parallel()
	s := startServer(t)
	s.Run("import", writeTopics(t))
	c := canvas{openAsOwner(t, s), s}
	c.click("#map-bar .new")
	c.choose("Pick my own tags…")
	c.fill(`#composer [name="tags"]`, "bre")
	c.click("#composer-tags li")
	c.waitCount("#composer .thumbnail path", 1)
	c.waitFor(`["+ food", "+ cake"].includes(document.querySelector("#composer .related .chip").textContent)`)
	c.click("#composer .related .chip")
	c.waitCount("#composer .thumbnail path", 2)
	c.click(`#composer [value="exact"]`)
	c.waitText("#composer .caption", "all in a zone")
	c.screenshot("composer")
	c.click(`#composer [type="submit"]`)
	c.waitCount(".label", 2)
	c.waitText("#switcher", "bread")
	c.waitCount("#map, dialog", 0)
}
