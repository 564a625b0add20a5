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
	Mended   bool     // after AddCurve or UpdateCurve: the nearest wellformed shape was stored instead

	EmptyOverlaps int // the zones of several curves that a person drew and that hold no bookmark
}

// Curve is a drawn tag.
type Curve struct {
	diagram.Curve
	ID      int64
	TagID   int64
	Colour  string
	Count   int // of the diagram's bookmarks that have the tag
	LabelAt diagram.Point
	Stamp   string // for DiagramRef.CurveStamp; only a stored curve has one
}

// Zone is a region with the number of its bookmarks, and of those that have a dot.
type Zone struct {
	diagram.Region
	Count   int
	Shown   int
	Caption []string // up to three words or sites that set a crowded zone apart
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
	Icon  string // the key of its site's icon, if that has one
}

// zoneKey is unambiguous, since no tag holds a comma.
func zoneKey(labels []string) string { return strings.Join(labels, ",") }

func (t *txn) view(s *loadedDiagram) (View, error) { return t.viewOf(s, true) }

func (t *txn) viewOf(s *loadedDiagram, hasDots bool) (view View, err error) {
	geometry, err := t.geometry(s)
	if err != nil {
		return view, err
	}
	members, err := t.membership(s)
	if err != nil {
		return view, err
	}
	view.DiagramSummary = s.summary()
	for i, row := range s.curves {
		view.Curves = append(view.Curves, Curve{Curve: geometry.Curves[i], ID: row.ID, TagID: row.TagID, Colour: s.colourOf(row)})
		if s.derived == nil {
			view.Curves[i].Stamp = row.stamp()
		}
	}
	crowds := members.crowds(s)
	if !hasDots {
		view.fill(geometry.Field(), crowds, make([][]place.Dot, len(crowds)))
		t.caches.memberships.Set(s.ID, members)
		return view, nil
	}
	wishes, err := t.dotWishes(s, members.pins)
	if err != nil {
		return view, err
	}
	view.populate(geometry.Field(), crowds, wishes)
	view.EmptyOverlaps = s.countEmptyOverlaps(view.Zones)
	if err := members.nameDots(t, view.Dots); err != nil {
		return view, err
	}
	t.caches.memberships.Set(s.ID, members)
	t.caches.spots.Remember(s.ID, geometry.Shapes, spotsOf(view.Dots))
	return view, nil
}

// populate completes a view that has only its curves: it adds their counts and labels, the zones, the tray and the dots.
func (v *View) populate(field *place.Field, crowds []place.Crowd, wishes place.Wishes) {
	v.fill(field, crowds, field.Scatter(crowds, wishes))
}

// fill is populate with the dots of each crowd given.
func (v *View) fill(field *place.Field, crowds []place.Crowd, scattered [][]place.Dot) {
	v.Spacing = field.Spacing()
	zoneIndex := map[string]int{}
	for i, region := range field.Regions() {
		v.Zones = append(v.Zones, Zone{Region: region})
		zoneIndex[zoneKey(region.Labels)] = i
	}
	counts := map[string]int{}
	for i, dots := range scattered {
		labels, count := crowds[i].Zone, len(crowds[i].Members)
		for _, label := range labels {
			counts[label] += count
		}
		if z, isDrawn := zoneIndex[zoneKey(labels)]; isDrawn {
			v.Zones[z].Count, v.Zones[z].Shown = count, len(dots)
		} else if count > 0 && len(labels) > 0 {
			v.Tray = append(v.Tray, TrayEntry{Tags: labels, Count: count})
		}
		for _, dot := range dots {
			v.Dots = append(v.Dots, Dot{ID: dot.Member, At: dot.At, Tags: labels})
		}
	}
	slices.SortFunc(v.Tray, func(a, b TrayEntry) int { return cmp.Or(b.Count-a.Count, slices.Compare(a.Tags, b.Tags)) })
	for i, curve := range v.Curves {
		v.Curves[i].Count, v.Curves[i].LabelAt = counts[curve.Label], field.LabelAt(curve.Label)
	}
}
