package browsertest

import (
	"net/url"
	"slices"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/eulermark/eulermark/cmd/eulermark/internal/testserver"
)

// BenchmarkMapGestures pans and zooms the map of 100,000 bookmarks, as a whole and in its largest topic.
func BenchmarkMapGestures(b *testing.B) {
	const painted = `.map-view[aria-busy="false"]`
	type island struct {
		ID, Kind string
		Count    int
	}
	s := startServer(b)
	s.Run("import", testserver.WriteLibrary(b, 100_000, 2000))
	c := canvas{openAsOwner(b, s), s}
	islands := callAPI[struct{ Islands []island }](c, "GET", "/api/map/", "undefined").Islands
	// The curves are laid out one by one first, which would take longer than a page is waited for.
	for _, each := range islands {
		callAPI[struct{}](c, "GET", "/api/map/view/?dots=0&island="+url.QueryEscape(each.ID), "undefined")
	}
	topics := slices.DeleteFunc(islands, func(i island) bool { return i.Kind != "topic" })
	if len(topics) == 0 {
		b.Fatal("the map has no topic")
	}
	largest := slices.MaxFunc(topics, func(x, y island) int { return x.Count - y.Count })

	for _, place := range []struct{ name, query string }{{"whole", ""}, {"island", "?island=" + url.QueryEscape(largest.ID)}} {
		c.visit(s.URL + "/" + place.query)
		middle := c.centreOf(painted)
		c.screenshot(place.name)
		b.Run(place.name+"/pan", c.timeFrames(middle, wheeling(20, 0)))
		b.Run(place.name+"/zoom", c.timeFrames(middle, wheeling(-3, chromedp.ModifierCtrl)))
	}
}
