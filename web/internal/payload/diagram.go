package payload

import (
	"math"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
)

// DiagramSummary is a diagram in a list.
type DiagramSummary struct {
	ID       int64    `json:"id"`
	Name     string   `json:"name"`
	Revision int64    `json:"revision"`
	Scope    []string `json:"scope"`
	Tags     []string `json:"tags"`
}

// Diagram is a whole diagram as the canvas draws it.
type Diagram struct {
	DiagramSummary
	Spacing  float64      `json:"spacing"`
	Curves   []Curve      `json:"curves"`
	Zones    []zoneJSON   `json:"zones"`
	Tray     []TrayEntry  `json:"tray"`
	Items    []itemJSON   `json:"items"`
	Enclosed []Enclosed   `json:"enclosed"`
	Change   *Step        `json:"change,omitempty"`
	Tidying  *tidyingJSON `json:"tidying,omitempty"`
	Mended   bool         `json:"mended,omitempty"`

	EmptyOverlaps int `json:"empty_overlaps,omitempty"`
}

type tidyingJSON struct {
	Improved        bool    `json:"improved"`
	Before          float64 `json:"before"`
	After           float64 `json:"after"`
	WorstBefore     float64 `json:"worst_before"`
	WorstAfter      float64 `json:"worst_after"`
	AreaErrorBefore float64 `json:"area_error_before"`
	AreaErrorAfter  float64 `json:"area_error_after"`
}

// Curve is a curve with its colour, count and the place of its label.
type Curve struct {
	ID int64 `json:"id,omitempty"`
	diagram.Curve
	TagID   int64         `json:"tag_id,omitempty"`
	Colour  string        `json:"colour"`
	Count   int           `json:"count"`
	LabelAt diagram.Point `json:"label_at"`
	Stamp   string        `json:"stamp,omitempty"`
}

type zoneJSON struct {
	Tags    []string       `json:"tags"`
	Count   int            `json:"count"`
	Shown   int            `json:"shown"`
	Outline [][][2]float64 `json:"outline"`
	Area    float64        `json:"area"`
	Centre  diagram.Point  `json:"centre"`
	Room    float64        `json:"room"`
	Caption []string       `json:"caption,omitempty"`
}

// TrayEntry is a combination of tags with the number of its bookmarks.
type TrayEntry struct {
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
	Icon  string   `json:"icon,omitempty"`
}

// Revealed is the dots that zooming in brings into view.
type Revealed struct {
	Items []itemJSON `json:"items"`
	More  int        `json:"more"`
}

// RevealedOf converts revealed dots: those of the share at a path, or without one the owner's.
func RevealedOf(r store.Revealed, path string) Revealed {
	return Revealed{itemsOf(path, r.Dots), r.More}
}

// Enclosed is a dot that lies inside a new or changed curve without having its tag.
type Enclosed struct {
	ID     int64 `json:"id"`
	Parked bool  `json:"parked"`
}

// EnclosedOf converts an enclosed dot.
func EnclosedOf(dot store.Dot) Enclosed {
	return Enclosed{ID: dot.ID, Parked: len(dot.Tags) == 0}
}

// CurveOf converts a curve.
func CurveOf(c store.Curve) Curve {
	return Curve{ID: c.ID, Curve: c.Curve, TagID: c.TagID, Colour: c.Colour, Count: c.Count, LabelAt: c.LabelAt, Stamp: c.Stamp}
}

// DiagramOf converts a view of a diagram.
func DiagramOf(view store.View) Diagram { return diagramUnder("", view) }

// itemsOf converts dots, whose icons are served under base as IconPath reads it.
func itemsOf(base string, dots []store.Dot) []itemJSON {
	return lists.Map(dots, func(d store.Dot) itemJSON {
		return itemJSON{ID: d.ID, X: d.At.X, Y: d.At.Y, Tags: lists.OrEmpty(d.Tags), Title: d.Title, URL: d.URL, Icon: IconPath(base, d.Icon)}
	})
}

func diagramUnder(base string, view store.View) Diagram {
	return Diagram{
		DiagramSummary: DiagramSummary(view.DiagramSummary),
		Spacing:        view.Spacing,
		Curves:         lists.Map(view.Curves, CurveOf),
		Zones:          lists.Map(view.Zones, func(z store.Zone) zoneJSON { return zoneOf(z, view.Spacing) }),
		Tray:           lists.Map(view.Tray, func(e store.TrayEntry) TrayEntry { return TrayEntry(e) }),
		Items:          itemsOf(base, view.Dots),
		Enclosed:       lists.Map(view.Enclosed, EnclosedOf),
		Tidying:        (*tidyingJSON)(view.Tidying),
		Mended:         view.Mended,
		EmptyOverlaps:  view.EmptyOverlaps,
	}
}

func zoneOf(z store.Zone, spacing float64) zoneJSON {
	return zoneJSON{
		Tags: lists.OrEmpty(z.Labels), Count: z.Count, Shown: z.Shown, Outline: roundedOutline(z.Outline, spacing),
		Area: z.Area, Centre: z.Roomiest, Room: z.Room, Caption: z.Caption,
	}
}

// roundedOutline drops the digits below a thousandth of the dots' spacing, which are most of a reply's size.
func roundedOutline(rings [][]diagram.Point, spacing float64) [][][2]float64 {
	scale := math.Pow10(int(math.Ceil(math.Log10(1000 / spacing))))
	return lists.Map(rings, func(ring []diagram.Point) [][2]float64 {
		return lists.Map(ring, func(p diagram.Point) [2]float64 {
			return [2]float64{math.Round(p.X*scale) / scale, math.Round(p.Y*scale) / scale}
		})
	})
}

// ChangedDiagramOf converts a view together with the step that changed it.
func ChangedDiagramOf(view store.View, step store.Step) Diagram {
	shown := DiagramOf(view)
	shown.Change = StepOf(step)
	return shown
}
