package store

import (
	"context"
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram"
)

// maxCoordinate keeps a dropped dot where float64 still tells neighbouring spots apart.
const maxCoordinate = 1e12

func isSpot(at diagram.Point) bool {
	return math.Abs(at.X) <= maxCoordinate && math.Abs(at.Y) <= maxCoordinate
}

// Drop is bookmarks let go over a diagram.
type Drop struct {
	Bookmarks []int64
	Links     []Link         // saved first, unless they are known
	At        *diagram.Point // where the dots go; it also picks the zone, unless Zone does
	Zone      *[]string      // the drawn tags of a zone or tray entry; empty for outside every curve
	AddOnly   bool           // take no tag away
}

// Drop sets the bookmarks' drawn tags to those of a zone and adds the scope's.
// All their other tags stay.
func (l *Library) Drop(ctx context.Context, ref DiagramRef, drop Drop) (View, Step, error) {
	return l.changeDiagram(ctx, ref, func(t *txn, s *loadedDiagram) error { return t.drop(s, drop) })
}

func (t *txn) drop(s *loadedDiagram, drop Drop) error {
	if err := drop.check(); err != nil {
		return err
	}
	zone, err := t.targetZone(s, drop)
	if err != nil {
		return err
	}
	rows, err := t.droppedBookmarks(drop)
	if err != nil {
		return err
	}
	take, give, named := s.drawnTags(), slices.Concat(zone, s.Scope), zone
	if s.isFramed() {
		take, named = append(take, s.derived.lacking...), give
	}
	if drop.AddOnly {
		take = nil
	}
	t.summary = dropSummary(t.mention(rows...), s.names.sorted(named), drop.AddOnly)
	if err := t.retag(rows, take, give); err != nil {
		return err
	}
	if s.derived != nil {
		return t.pinToSketch(s.derived.key, rows, drop.At)
	}
	return t.pinDropped(s, rows, zone, drop)
}

// Unpark takes parked dots off a diagram. The bookmarks do not change.
func (l *Library) Unpark(ctx context.Context, ref DiagramRef, bookmarks []int64) (View, Step, error) {
	return l.changeDiagram(ctx, ref, func(t *txn, s *loadedDiagram) error {
		rows, err := t.requireBookmarks(bookmarks...)
		if err != nil {
			return err
		}
		t.summary = "Take " + t.mention(rows...) + " off the diagram"
		return t.deletePins(t.pinsOf(s.ID, bookmarks).Where("parked"))
	})
}

func (d Drop) check() error {
	switch {
	case len(d.Bookmarks)+len(d.Links) == 0:
		return invalid("bookmarks", "a drop needs at least one bookmark")
	case d.At == nil && d.Zone == nil:
		return refuse(Invalid, "a drop needs x and y, or the tags of a zone")
	case d.At != nil && !isSpot(*d.At):
		return refuse(Invalid, "x and y must be numbers between %g and %g", -maxCoordinate, maxCoordinate)
	}
	return nil
}

// targetZone returns the ids of the zone's tags, by which the rest of a drop knows it.
func (t *txn) targetZone(s *loadedDiagram, drop Drop) ([]int64, error) {
	if drop.Zone != nil {
		return s.zoneNamed(*drop.Zone)
	}
	geometry, err := t.geometry(s)
	if err != nil {
		return nil, err
	}
	return s.zoneNamed(geometry.Tracker.ZoneAt(*drop.At))
}

func (t *txn) droppedBookmarks(drop Drop) ([]bookmarkRow, error) {
	linked, _, err := t.saveLinks(drop.Links, nil)
	if err != nil {
		return nil, err
	}
	return t.requireBookmarks(slices.Concat(drop.Bookmarks, linked)...)
}

func dropSummary(what string, zone []string, addOnly bool) string {
	switch {
	case len(zone) == 0:
		return "Drop " + what + " outside every curve"
	case addOnly:
		return "Add " + what + " to " + zoneName(zone)
	}
	return "Move " + what + " to " + zoneName(zone)
}

// pinDropped pins the bookmarks that landed in the zone to the spot of the drop.
func (t *txn) pinDropped(s *loadedDiagram, rows []bookmarkRow, zone []int64, drop Drop) error {
	pins, err := findPins(t.pinsOf(s.ID, bookmarkIDs(rows)))
	if err != nil {
		return err
	}
	elsewhere := without(s.drawnTags(), zone)
	var edits []edit[pinRow]
	for _, row := range rows {
		if drop.AddOnly && len(without(row.Tags, elsewhere)) < len(row.Tags) {
			continue // the tags that it keeps take it to another zone
		}
		pin := edit[pinRow]{Before: pins[pinKey{s.ID, row.ID}]}
		// No more than can be shown need a spot, but a pin is all that keeps a bookmark parked.
		if drop.At != nil && (len(edits) < maxDots || len(zone) == 0) {
			pin.After = &pinRow{DiagramID: s.ID, BookmarkID: row.ID, X: drop.At.X, Y: drop.At.Y, Parked: len(zone) == 0}
		}
		edits = append(edits, pin)
	}
	return t.writePins(edits)
}
