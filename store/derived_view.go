package store

import (
	"context"
	"maps"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store/internal/spots"
)

// MapView is a place on the map as it is to be shown. Its ID is that of the person's diagram if it shows one, and else 0.
type MapView struct {
	View
	Count int // of the bookmarks in its zones, its tray and its outer zone
	// Outer is the bookmarks that have none of the drawn tags, in an opened zone and in the islands without tags of their own.
	Outer  *Zone
	Centre diagram.Point // of a disc that holds the drawing
	Radius float64

	opens map[string]bool // by zone
}

// Opens reports whether a zone or a tray entry has tags inside it that divide it.
func (v *MapView) Opens(zone []string) bool { return v.opens[zoneKey(zone)] }

// MapViewOptions says how much of a place to show.
type MapViewOptions struct {
	Dots *int  // the most dots, if fewer than a diagram has; with 0 there are no captions either
	Show int64 // a bookmark that gets a dot if it is in one of the zones
}

// MapView draws a place on the map. It changes nothing in the library.
func (l *Library) MapView(ctx context.Context, at MapPlace, options MapViewOptions) (MapView, error) {
	if options.Dots != nil && *options.Dots < 0 {
		return MapView{}, invalid("dots", "the number of dots cannot be negative")
	}
	return withSketch(ctx, l, at, func(t *txn, s *loadedDiagram) (view MapView, err error) {
		if options.Dots != nil && *options.Dots == 0 && options.Show == 0 {
			view.View, err = t.viewOf(s, false)
		} else {
			view.View, err = t.dottedView(s, options)
		}
		if err != nil {
			return view, err
		}
		view.Outer = view.unframe()
		view.ID = max(view.ID, 0)
		view.measure(s)
		choices, err := t.mapChoices()
		if err == nil && len(at.Open) < maxScope {
			view.opens, err = t.zonesThatOpen(s, choices.hiddenTags())
		}
		return view, err
	})
}

func (t *txn) dottedView(s *loadedDiagram, options MapViewOptions) (View, error) {
	view, err := t.view(s)
	if err == nil && options.Show != 0 {
		view, err = t.viewShowing(s, view, options.Show)
	}
	if err != nil {
		return view, err
	}
	if err := t.caption(s, &view, true); err != nil {
		return view, err
	}
	if options.Dots != nil {
		view.thin(*options.Dots, options.Show)
	}
	return view, nil
}

// viewShowing returns the view with a dot for a bookmark, which takes the spot of another in its zone if it must.
func (t *txn) viewShowing(s *loadedDiagram, view View, bookmark int64) (View, error) {
	if slices.ContainsFunc(view.Dots, func(d Dot) bool { return d.ID == bookmark }) {
		return view, nil
	}
	members, err := t.membership(s)
	if err != nil {
		return view, err
	}
	for _, crowd := range members.crowds(s) {
		i := slices.IndexFunc(view.Zones, func(z Zone) bool { return slices.Equal(z.Labels, crowd.Zone) })
		if i < 0 || !hasSorted(crowd.Members, bookmark) {
			continue
		}
		pinned := spots.Map{}
		maps.Copy(pinned, s.pinned)
		pinned[bookmark] = view.Zones[i].Roomiest
		for _, dot := range view.Dots {
			if slices.Equal(dot.Tags, crowd.Zone) {
				pinned[bookmark] = dot.At
			}
		}
		s.pinned = pinned
		t.caches.overflows.Remove(s.ID)
		return t.view(s)
	}
	return view, nil
}

// thin keeps at most the given number of dots where they are, and one bookmark's in any case. Small zones stay whole.
func (v *View) thin(most int, kept int64) {
	if len(v.Dots) <= most {
		return
	}
	ranks, seen := make(map[int64]int, len(v.Dots)), map[string]int{}
	for _, dot := range v.Dots {
		seen[zoneKey(dot.Tags)]++
		ranks[dot.ID] = seen[zoneKey(dot.Tags)]
	}
	if _, isShown := ranks[kept]; isShown {
		ranks[kept], most = 0, max(most, 1)
	}
	slices.SortStableFunc(v.Dots, func(a, b Dot) int { return ranks[a.ID] - ranks[b.ID] })
	v.Dots = v.Dots[:most]
	clear(seen)
	for _, dot := range v.Dots {
		seen[zoneKey(dot.Tags)]++
	}
	for i, zone := range v.Zones {
		v.Zones[i].Shown = seen[zoneKey(zone.Labels)]
	}
}

// measure counts the view's bookmarks and finds its disc.
func (v *MapView) measure(s *loadedDiagram) {
	var outline []diagram.Point
	for _, zone := range v.Zones {
		v.Count, outline = v.Count+zone.Count, append(outline, zone.Outline[0]...)
	}
	for _, entry := range v.Tray {
		v.Count += entry.Count
	}
	if v.Outer != nil {
		v.Count += v.Outer.Count
	}
	if s.derived != nil {
		v.Radius = s.derived.sketch.Radius
	} else if len(outline) > 0 {
		v.Centre = diagram.Curve{Points: outline}.Bounds().Center()
		for _, p := range outline {
			v.Radius = max(v.Radius, p.Distance(v.Centre))
		}
	}
}

// MapReveal is [Library.Reveal] for a place on the map.
func (l *Library) MapReveal(ctx context.Context, at MapPlace, window Window) (Revealed, error) {
	return withSketch(ctx, l, at, func(t *txn, s *loadedDiagram) (Revealed, error) {
		revealed, err := t.reveal(s, window)
		unframeDots(revealed.Dots)
		return revealed, err
	})
}
