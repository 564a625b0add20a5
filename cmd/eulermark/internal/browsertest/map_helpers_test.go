package browsertest

import (
	"fmt"
	"slices"
	"testing"
)

// withMap is JavaScript that gives the value of an expression, in which map is the page's own.
func withMap(expression string) string {
	return `import(new URL("map/surface.js", document.querySelector('script[src*="js/app.js"]').src)).then(({map}) => ` + expression + ")"
}

// openMap shows the map of the two topics "code" and "food".
func openMap(t *testing.T) canvas {
	t.Helper()
	s := startServer(t)
	s.Run("import", writeTopics(t))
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

// bookmarkField is the field for onMap that names the dot of the bookmark with this URL.
func (c canvas) bookmarkField(url string) string {
	c.t.Helper()
	known := callAPI[struct{ Bookmark struct{ ID int } }](c, "GET", "/api/bookmarks/check/?url="+url, "undefined")
	return fmt.Sprintf("bookmark: %d", known.Bookmark.ID)
}
