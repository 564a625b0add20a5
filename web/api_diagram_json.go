package web

import (
	"math"
	"strconv"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
)

type diagramSummaryJSON struct {
	ID       int64    `json:"id"`
	Name     string   `json:"name"`
	Revision int64    `json:"revision"`
	Scope    []string `json:"scope"`
	Tags     []string `json:"tags"`
}

type diagramJSON struct {
	diagramSummaryJSON
	Spacing  float64        `json:"spacing"`
	Curves   []curveJSON    `json:"curves"`
	Zones    []zoneJSON     `json:"zones"`
	Tray     []trayJSON     `json:"tray"`
	Items    []itemJSON     `json:"items"`
	Enclosed []enclosedJSON `json:"enclosed"`
	Change   *stepJSON      `json:"change,omitempty"`
	Tidying  *tidyingJSON   `json:"tidying,omitempty"`
}

type tidyingJSON struct {
	Improved bool    `json:"improved"`
	Before   float64 `json:"before"`
	After    float64 `json:"after"`
}

type curveJSON struct {
	ID int64 `json:"id,omitempty"`
	diagram.Curve
	TagID   int64         `json:"tag_id,omitempty"`
	Colour  string        `json:"colour"`
	Count   int           `json:"count"`
	LabelAt diagram.Point `json:"label_at"`
}

type zoneJSON struct {
	Tags    []string       `json:"tags"`
	Count   int            `json:"count"`
	Shown   int            `json:"shown"`
	Outline [][][2]float64 `json:"outline"`
	Area    float64        `json:"area"`
	Centre  diagram.Point  `json:"centre"`
	Room    float64        `json:"room"`
}

type trayJSON struct {
	Tags  []string `json:"tags"`
	Count int      `json:"count"`
}

type itemJSON struct {
	ID    int64    `json:"id"`
	X     float64  `json:"x"`
	Y     float64  `json:"y"`
	Tags  []string `json:"tags"`
	Title string   `json:"title"`
	URL   string   `json:"url"`
}

type enclosedJSON struct {
	ID     int64 `json:"id"`
	Parked bool  `json:"parked"`
}

func enclosedToJSON(dot store.Dot) enclosedJSON {
	return enclosedJSON{ID: dot.ID, Parked: len(dot.Tags) == 0}
}

func curveToJSON(c store.Curve) curveJSON {
	return curveJSON{ID: c.ID, Curve: c.Curve, TagID: c.TagID, Colour: c.Colour, Count: c.Count, LabelAt: c.LabelAt}
}

func diagramToJSON(view store.View) diagramJSON {
	return diagramJSON{
		diagramSummaryJSON: diagramSummaryJSON(view.DiagramSummary),
		Spacing:            view.Spacing,
		Curves:             mapped(view.Curves, curveToJSON),
		Zones: mapped(view.Zones, func(z store.Zone) zoneJSON {
			return zoneJSON{
				Tags: z.Labels, Count: z.Count, Shown: z.Shown, Outline: roundedOutline(z.Outline, view.Spacing),
				Area: z.Area, Centre: z.Roomiest, Room: z.Room,
			}
		}),
		Tray: mapped(view.Tray, func(e store.TrayEntry) trayJSON { return trayJSON(e) }),
		Items: mapped(view.Dots, func(d store.Dot) itemJSON {
			return itemJSON{ID: d.ID, X: d.At.X, Y: d.At.Y, Tags: orEmpty(d.Tags), Title: d.Title, URL: d.URL}
		}),
		Enclosed: mapped(view.Enclosed, enclosedToJSON),
		Tidying:  (*tidyingJSON)(view.Tidying),
	}
}

// roundedOutline drops the digits below a thousandth of the dots' spacing, which are most of a reply's size.
func roundedOutline(rings [][]diagram.Point, spacing float64) [][][2]float64 {
	scale := math.Pow10(int(math.Ceil(math.Log10(1000 / spacing))))
	return mapped(rings, func(ring []diagram.Point) [][2]float64 {
		return mapped(ring, func(p diagram.Point) [2]float64 {
			return [2]float64{math.Round(p.X*scale) / scale, math.Round(p.Y*scale) / scale}
		})
	})
}

func sendDiagram(c *fiber.Ctx, shown diagramJSON) error {
	c.Set(fiber.HeaderETag, strconv.Quote(strconv.FormatInt(shown.Revision, 10)))
	return c.JSON(shown)
}

// answerChange answers a write to a diagram with the diagram.
func answerChange(c *fiber.Ctx, view store.View, step store.Step) error {
	noteStep(c, step)
	return sendDiagram(c, changeToJSON(view, step))
}

func changeToJSON(view store.View, step store.Step) diagramJSON {
	shown := diagramToJSON(view)
	shown.Change = stepToJSON(step)
	return shown
}
