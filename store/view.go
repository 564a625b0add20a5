package store

import (
	"cmp"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/place"
)

// View is a diagram as it is to be shown: its curves with the library's bookmarks in their zones.
type View struct {
	DiagramSummary
	Curves   []Curve
	Zones    []Zone      // all but the outer one
	Tray     []TrayEntry // the fullest first
	Dots     []Dot
	Spacing  float64  // between dots
	Enclosed []Dot    // after UpdateCurve: the dots that the curve now encloses and that lack its tag
	Tidying  *Tidying // after Tidy
}

// Curve is a drawn tag.
type Curve struct {
	diagram.Curve
	ID      int64
	TagID   int64
	Colour  string
	Count   int // of the diagram's bookmarks that have the tag
	LabelAt diagram.Point
}

// Zone is a region with the number of its bookmarks, and of those that have a dot.
type Zone struct {
	diagram.Region
	Count int
	Shown int
}

// TrayEntry is a combination of drawn tags that has bookmarks but no zone.
type TrayEntry struct {
	Tags  []string
	Count int
}

// Dot is a bookmark in its zone.
type Dot struct {
	ID    int64
	At    diagram.Point
	Tags  []string // the zone's; none if the dot is parked
	Title string
	URL   string
}

func zoneKey(labels []string) string { return strings.Join(labels, ",") }

func (t *txn) view(s *sheet) (view View, err error) {
	plane, err := t.planes.of(s)
	if err != nil {
		return view, err
	}
	pins, err := listPins(t.db.Where("diagram_id = ?", s.ID))
	if err != nil {
		return view, err
	}
	groups, err := t.groups(s.drawnTags(), s.Scope, pins)
	if err != nil {
		return view, err
	}

	field := plane.field()
	view = View{DiagramSummary: s.summary(), Spacing: field.Spacing(), Curves: s.shownCurves(plane, groups)}
	zoneIndex := map[string]int{}
	for i, region := range field.Regions() {
		view.Zones = append(view.Zones, Zone{Region: region})
		zoneIndex[zoneKey(region.Labels)] = i
	}
	var crowds []place.Crowd
	for _, g := range groups {
		labels := s.labels(g.tags)
		i, isDrawn := zoneIndex[zoneKey(labels)]
		switch {
		case len(g.bookmarks) == 0:
			continue
		case isDrawn:
			view.Zones[i].Count = len(g.bookmarks)
		case len(labels) > 0:
			view.Tray = append(view.Tray, TrayEntry{Tags: labels, Count: len(g.bookmarks)})
			continue
		}
		crowds = append(crowds, place.Crowd{Zone: labels, Members: g.bookmarks})
	}
	slices.SortFunc(view.Tray, func(a, b TrayEntry) int { return cmp.Or(b.Count-a.Count, slices.Compare(a.Tags, b.Tags)) })

	if view.Dots, err = t.dots(s.ID, field, crowds, pins); err != nil {
		return view, err
	}
	for _, dot := range view.Dots {
		if len(dot.Tags) > 0 {
			view.Zones[zoneIndex[zoneKey(dot.Tags)]].Shown++
		}
	}
	return view, nil
}

func (s *sheet) shownCurves(plane *plane, groups []group) []Curve {
	counts := map[int64]int{}
	for _, g := range groups {
		for _, tag := range g.tags {
			counts[tag] += len(g.bookmarks)
		}
	}
	curves := make([]Curve, len(s.curves))
	for i, row := range s.curves {
		curves[i] = Curve{
			Curve: plane.curves[i], ID: row.ID, TagID: row.TagID, Colour: s.colourOf(row),
			Count: counts[row.TagID], LabelAt: plane.field().LabelAt(plane.curves[i].Label),
		}
	}
	return curves
}
