package browsertest

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// withMap is JavaScript that gives the value of an expression, in which map is the page's own.
func withMap(expression string) string {
	return `import(new URL("map/surface.js", document.querySelector('script[src*="js/app.js"]').src)).then(({map}) => ` + expression + ")"
}

// openMap shows the map of the topics "code" and "food", among others that are smaller.
func openMap(t *testing.T, others int) canvas {
	t.Helper()
	s := startServer(t)
	s.Run("import", writeTopics(t))
	var links strings.Builder
	for n := range others {
		topic := subject{fmt.Sprintf("site%c.example", 'a'+n), fmt.Sprintf("Craft%c", 'a'+n)}
		links.WriteString(topic.links(1, 16, topic.word) + topic.links(17, 28, topic.word+",tools"+topic.word))
	}
	if others > 0 {
		s.importLinks(links.String())
	}
	c := canvas{openAsOwner(t, s), s}
	c.settleMap()
	return c
}

// settleMap waits until the camera rests and all that it sees is painted.
func (c canvas) settleMap() {
	c.t.Helper()
	c.settle()
	c.waitVisible(`#map[aria-busy="false"]`)
}

// islandWith gives the id of the island that draws a tag.
func (c canvas) islandWith(tag string) string {
	c.t.Helper()
	type island struct {
		ID   string
		Tags []string
	}
	for _, each := range callAPI[struct{ Islands []island }](c, "GET", "/api/map/", "undefined").Islands {
		if slices.Contains(each.Tags, tag) {
			return each.ID
		}
	}
	c.t.Fatalf("no island draws %q", tag)
	return ""
}

// onMap is where something is painted in the window. Its fields are JavaScript, such as `zone: ["go"]`.
func (c canvas) onMap(island, fields string) point {
	c.t.Helper()
	var at *point
	if !eventually(func() bool {
		c.settleMap()
		at = evaluate[struct{ At *point }](c.browser, withMap(fmt.Sprintf(`({at: map.screenPointOf({island: %q, %s})})`, island, fields))).At
		return at != nil
	}) {
		c.t.Fatalf("the island %s never shows {%s}", island, fields)
	}
	return *at
}

// sea is a point between the islands, away from the edges that pan.
func (c canvas) sea() point {
	c.t.Helper()
	return evaluate[point](c.browser, withMap(`{
		const box = map.element.getBoundingClientRect();
		for (let y = box.top + 80; y < box.bottom - 80; y += 10)
			for (let x = box.left + 50; x < box.right - 50; x += 10) if (!map.hit({x, y})) return {x, y};
	}`))
}

// waitIsland waits until the camera is at an island, or with "" at the whole map.
func (c canvas) waitIsland(id string) {
	c.t.Helper()
	c.waitFor(fmt.Sprintf(`(new URLSearchParams(location.search).get("island") ?? "") === %q`, id))
	c.settleMap()
}

// flyToIsland clicks the island that draws a tag, on the whole map.
func (c canvas) flyToIsland(tag string) string {
	c.t.Helper()
	c.waitVisible("#map")
	id := c.islandWith(tag)
	c.clickAt(c.onMap(id, ""))
	c.waitIsland(id)
	return id
}

// editFirstIsland opens the editor for the island that heads the map's tree.
func (c canvas) editFirstIsland() {
	c.t.Helper()
	c.waitVisible(`#map-outline [role="treeitem"]`)
	c.settleMap()
	c.click(`#map-bar [data-action="zones"]`)
	c.click(`#map-outline [role="treeitem"]`)
	c.click("#map-bar .edit")
}

// bookmarkField is the field for onMap that names the dot of the bookmark with this URL.
func (c canvas) bookmarkField(url string) string {
	c.t.Helper()
	known := callAPI[struct{ Bookmark struct{ ID int } }](c, "GET", "/api/bookmarks/check/?url="+url, "undefined")
	return fmt.Sprintf("bookmark: %d", known.Bookmark.ID)
}
