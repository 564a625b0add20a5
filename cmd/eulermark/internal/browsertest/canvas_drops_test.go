package browsertest

import (
	"context"
	"math"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// Two curves apart, which leaves "Drivers" in the tray.
func openTwoCircles(t *testing.T) canvas {
	t.Helper()
	return openCanvas(t, circle("go", -130, 0, 100), circle("sql", 130, 0, 100))
}

func TestSeveralFromTheListOnlyGainTags(t *testing.T) {
	t.Parallel()
	c := openTwoCircles(t)
	selectTwo := func() {
		c.clickAt(c.row("Indexes"))
		c.clickAt(c.row("Joins"), chromedp.ModifierShift)
		c.waitText("#bookmark-bar", "2 bookmarks")
	}

	selectTwo()
	c.waitCount(".zone.lit", 1)
	c.drag(c.row("Joins"), c.at(-130, 40))
	c.wantTags(map[string]string{"Indexes": "go,reference,sql", "Joins": "go,sql"})

	selectTwo()
	c.drag(c.row("Joins"), c.at(-130, 40), chromedp.ModifierAlt)
	c.wantTags(map[string]string{"Indexes": "go,reference", "Joins": "go"})

	// From a zone's list, several move.
	c.clickAt(c.at(-130, -70))
	c.waitRows("Goroutines", "Indexes", "Joins")
	c.click("#select-all")
	c.drag(c.row("Joins"), c.at(130, 0))
	c.wantTags(map[string]string{"Goroutines": "sql", "Indexes": "reference,sql", "Joins": "sql"})
}

func TestTrayWorksLikeAZone(t *testing.T) {
	t.Parallel()
	c := openTwoCircles(t)
	c.clickAt(c.row("Drivers"))
	c.waitVisible(".tray-entry.lit")

	c.drag(c.row("Routers"), c.centreOf(".tray-entry"))
	c.wantTags(map[string]string{"Routers": "go,sql"})
	c.click(".tray-entry")
	c.waitRows("Drivers", "Routers")

	c.drag(c.centreOf(".tray-entry"), c.at(130, 40))
	c.waitCount("#tray", 0)
	c.wantTags(map[string]string{"Drivers": "sql", "Routers": "sql"})
}

func TestParkingLassoingAndUnparking(t *testing.T) {
	t.Parallel()
	c := openTwoCircles(t)
	c.press(c.dot("Goroutines"))
	c.move(c.at(130, 0))
	c.keys(kb.Escape)
	c.release()
	c.wantTags(map[string]string{"Goroutines": "go"})

	c.lasso(point{20, -120}, point{245, -120}, point{245, 120}, point{20, 120})
	c.waitCount(".dot.picked", 2)
	c.drag(c.dot("Joins"), c.at(0, 150))
	c.waitCount(".parked .dot", 2)
	c.wantTags(map[string]string{"Indexes": "reference", "Joins": ""})

	c.drag(c.dot("Joins"), c.centreOf("#rows"))
	c.waitCount(".parked .dot", 1)
}

// dropLink sends what the browser sends for a link dragged in from another window.
func (c canvas) dropLink(at point, url, html string) {
	c.t.Helper()
	type item struct {
		MimeType string `json:"mimeType"`
		Data     string `json:"data"`
	}
	const copyOrLink = 3
	data := map[string]any{"items": []item{{"text/uri-list", url}, {"text/html", html}}, "dragOperationsMask": copyOrLink}
	dispatch := cdp.Command[map[string]any, cdp.Empty]{Method: input.CommandDispatchDragEvent}
	for _, kind := range []string{"dragEnter", "dragOver", "drop"} {
		c.do(chromedp.Func(func(ctx context.Context, target *chromedp.Target) error {
			_, err := cdp.Call(ctx, target, dispatch, map[string]any{"type": kind, "x": at.X, "y": at.Y, "data": data})
			return err
		}))
	}
}

func TestDroppedLinkBecomesABookmark(t *testing.T) {
	t.Parallel()
	c := openTwoCircles(t)
	c.dropLink(c.at(130, 50), "https://example.org/views", `<a style="color: red" href="https://example.org/views">Views &amp; <b>more</b></a>`)
	c.waitText(".row", "Views & more")
	c.wantTags(map[string]string{"Views & more": "sql"})
	dot, want := c.dot("Views & more"), c.at(130, 50)
	c.wantNear("the dot", []float64{dot.X, dot.Y}, []float64{want.X, want.Y})

	c.dropLink(c.at(-130, 50), "ssh://example.org/", "Shell")
	c.waitText(".toast.error", "ssh")
	if _, exists := c.exported()["Shell"]; exists {
		t.Error("a link with a scheme that is not allowed was saved")
	}
}

func TestFailedDropIsNotShownAsSaved(t *testing.T) {
	t.Parallel()
	c := openTwoCircles(t)
	// The notice takes its room from the canvas, which keeps the diagram in its middle.
	spot := func() point {
		dot, origin := c.dot("Goroutines"), c.at(0, 0)
		return point{math.Round(dot.X - origin.X), math.Round(dot.Y - origin.Y)}
	}
	home, dot := spot(), c.dot("Goroutines")
	c.server.Stop()
	c.drag(dot, c.at(130, 50))
	c.waitText(".toast.error", "cannot be reached")
	c.server.Start()

	if now := spot(); now != home {
		t.Errorf("the dot is at %v, want it back at %v", now, home)
	}
	c.wantTags(map[string]string{"Goroutines": "go"})
	c.forgiveLostConnections()
}

func TestUndoSaysWhatItLeft(t *testing.T) {
	t.Parallel()
	c := openTwoCircles(t)
	c.drag(c.row("Routers"), c.at(130, 50))
	c.move(c.centreOf(".toast .action"))
	callAPI[any](c, "PATCH", "/api/bookmarks/7/", `{tag_names: ["go"]}`)
	c.click(".toast .action")
	c.waitText(".toast .notes", "Routers")
	c.wantTags(map[string]string{"Routers": "go"})
}
