package store

import (
	"context"
	"slices"

	"github.com/eulermark/eulermark/diagram"
)

// maxSketchPins is how many of its latest dropped dots a sketch keeps the spots of.
const maxSketchPins = 200

// MapDrop is [Library.Drop] for a place on the map. It must name its zone. In an opened zone, the curves
// round it count as drawn too, so that a moved bookmark ends up where it was let go.
func (l *Library) MapDrop(ctx context.Context, at MapPlace, drop Drop) (Step, error) {
	if drop.Zone == nil {
		return Step{}, invalid("zone", "a drop on the map needs the tags of a zone")
	}
	defer l.store.writing.Begin()()
	planned, err := query(ctx, l, func(t *txn) (*loadedDiagram, error) { return t.diagramAt(at, nil) })
	if err != nil {
		return Step{}, err
	}
	if planned.isFramed() && len(planned.Scope)+len(*drop.Zone) == 0 {
		return Step{}, invalid("zone", "this part of the map stands for no tag, so drop inside one of the curves")
	}
	defer l.store.caches.ofMap.overflows.Remove(planned.ID) // a drop that only moves a dot makes no new version
	return l.change(ctx, func(t *txn) (err error) {
		s := planned
		if s.derived == nil {
			s, err = t.requireDiagram(DiagramRef{ID: s.ID})
		} else {
			err = t.confirmDrawn(s)
		}
		if err != nil {
			return err
		}
		return t.drop(s, drop)
	})
}

// confirmDrawn refuses if a tag of a diagram that an earlier transaction derived has been deleted since.
func (t *txn) confirmDrawn(s *loadedDiagram) error {
	names, err := t.tagNames(tagIDs(s.tags))
	if err != nil {
		return err
	}
	for _, tag := range s.tags {
		if !names.has(tag.ID) {
			return refuse(Conflict, "the tag %s was deleted meanwhile, so nothing was dropped", quoted(tag.Name))
		}
	}
	return nil
}

// pinToSketch notes where bookmarks were dropped. That is no part of the step: after an undo,
// a spot that is no longer in its bookmark's zone does not count.
func (t *txn) pinToSketch(key sketchKey, rows []bookmarkRow, at *diagram.Point) error {
	k, err := t.keptSketch(key)
	if k == nil {
		return err
	}
	dropped, before := distinct(bookmarkIDs(rows)), len(k.Pins)
	k.Pins = slices.DeleteFunc(k.Pins, func(pin sketchPin) bool { return hasSorted(dropped, pin.Bookmark) })
	if at == nil && len(k.Pins) == before {
		return nil
	}
	if at != nil {
		k.Pins = append(k.Pins, mapped(dropped, func(id int64) sketchPin { return sketchPin{id, *at} })...)
	}
	k.Pins = k.Pins[max(len(k.Pins)-maxSketchPins, 0):]
	return t.keepSketch(key, *k)
}
