package store

import (
	"context"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/place"
	"github.com/eulermark/eulermark/store/internal/drawing"
)

// Window is a part of a diagram at some zoom.
type Window struct {
	Box     diagram.Rect
	Spacing float64 // what dots must keep from each other, in the diagram's units
}

// Revealed is the bookmarks in a window that the diagram's view has no dot for.
type Revealed struct {
	Dots []Dot // those that have room, up to as many as a view shows
	More int   // how many others the window holds
}

// overflow is the spots of a diagram's bookmarks without a dot, as of one version of the library.
type overflow struct {
	account, version int64
	geometry         *drawing.Geometry
	spots            *place.Overflow
}

// Reveal returns the further dots that a window has room for. Each keeps its spot while that is free and in its zone.
func (l *Library) Reveal(ctx context.Context, diagramID int64, window Window) (Revealed, error) {
	return query(ctx, l, func(t *txn) (Revealed, error) {
		s, err := t.requireDiagram(DiagramRef{ID: diagramID})
		if err != nil {
			return Revealed{}, err
		}
		return t.reveal(s, window)
	})
}

func (t *txn) reveal(s *loadedDiagram, window Window) (_ Revealed, err error) {
	var spots *place.Overflow
	t.caches.overflows.With(s.ID, func(o *overflow) {
		err = o.update(t, s)
		spots = o.spots
	})
	if err != nil {
		return Revealed{}, err
	}
	revealed := reveal(spots, window)
	return revealed, new(membership).nameDots(t, revealed.Dots)
}

// Reveal is [Library.Reveal] for visitors.
func (s *Shared) Reveal(window Window) Revealed {
	if s.overflow == nil {
		return Revealed{}
	}
	revealed := reveal(s.overflow, window)
	s.nameDots(revealed.Dots)
	return revealed
}

func reveal(spots *place.Overflow, window Window) Revealed {
	dots, more := spots.Within(window.Box, window.Spacing, maxDots)
	return Revealed{mapped(dots, func(d place.Revealed) Dot { return Dot{ID: d.Member, At: d.At, Tags: d.Zone} }), more}
}

func (o *overflow) update(t *txn, s *loadedDiagram) error {
	version, err := t.version()
	if err != nil {
		return err
	}
	geometry, err := t.geometry(s)
	if err != nil || o.account == t.account && o.version == version.Number && o.geometry == geometry {
		return err
	}
	view, err := t.view(s)
	if err != nil {
		return err
	}
	members, err := t.membership(s)
	if err == nil {
		*o = overflow{t.account, version.Number, geometry, view.overflowOf(geometry.Field(), members.crowds(s), o.spots)}
	}
	return err
}

// overflowOf takes the field and the crowds that the view was populated from.
func (v *View) overflowOf(field *place.Field, crowds []place.Crowd, earlier *place.Overflow) *place.Overflow {
	byZone := map[string][]place.Dot{}
	for _, dot := range v.Dots {
		key := zoneKey(dot.Tags)
		byZone[key] = append(byZone[key], place.Dot{Member: dot.ID, At: dot.At})
	}
	return field.Overflow(crowds, mapped(crowds, func(c place.Crowd) []place.Dot { return byZone[zoneKey(c.Zone)] }), earlier)
}
