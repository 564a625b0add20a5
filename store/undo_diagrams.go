package store

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store/internal/drawing"
)

func (r *reversal) restoreDiagrams() error {
	_, deleted := outcomes(r.step.Diagrams)
	for _, row := range deleted {
		scope, err := r.tagRows(row.Scope)
		if err != nil {
			return err
		}
		if len(scope) < len(row.Scope) {
			r.leave("Restored the diagram %s without the scope's tags that have been deleted since.", quoted(row.Name))
		}
		row.Scope = distinct(tagIDs(scope))
		if err := r.writeDiagram(edit[diagramRow]{After: &row}); err != nil {
			return err
		}
	}
	return nil
}

func (r *reversal) revertDiagrams() error {
	for _, e := range slices.Backward(r.step.Diagrams) {
		if e.Before != nil && e.After != nil {
			if err := r.revertDiagram(*e.Before, *e.After); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *reversal) revertDiagram(before, after diagramRow) error {
	s, err := r.loadDiagram(after.ID)
	if err != nil {
		return err
	}
	if s == nil {
		r.leave("The diagram %s has been deleted since.", quoted(after.Name))
		return nil
	}
	scope, err := r.tagRows(before.Scope)
	if err != nil {
		return err
	}
	reverted := s.diagramRow
	whole := revertField(&reverted.Name, before.Name, after.Name)
	if !slices.Equal(before.Scope, after.Scope) {
		// Fewer tags are left if one has been deleted or drawn since.
		usable := without(tagIDs(scope), r.drawnOnceReverted(s))
		if slices.Equal(s.Scope, after.Scope) && len(usable) == len(before.Scope) {
			reverted.Scope = distinct(usable)
		} else {
			whole = false
		}
	}
	if !whole {
		r.leave("The diagram %s has changed since, and keeps that change.", quoted(s.Name))
	}
	return r.writeDiagram(edit[diagramRow]{Before: &s.diagramRow, After: &reverted})
}

func (r *reversal) drawnOnceReverted(s *loadedDiagram) []int64 {
	curves, _ := r.revertedCurves(s)
	return mapped(curves, func(c curveRow) int64 { return c.TagID })
}

// curveEdits returns what the step did to each curve of a diagram, from its first state to its last.
func (c *changes) curveEdits(diagramID int64) map[int64]edit[curveRow] {
	edits := map[int64]edit[curveRow]{}
	for _, e := range c.Curves {
		if row := e.row(); row.DiagramID == diagramID {
			if earlier, isKnown := edits[row.ID]; isKnown {
				e.Before = earlier.Before
			}
			edits[row.ID] = e
		}
	}
	return edits
}

// looksSame compares curves without their zones' numbers, which an edit of any other curve may shorten.
func looksSame(a, b *curveRow) bool {
	return a == b || a != nil && b != nil && a.TagID == b.TagID && a.Shape == b.Shape && a.Colour == b.Colour
}

// revertedCurves returns a diagram's curves without the step's changes. They go
// back together or not at all, since they were drawn to fit each other.
func (r *reversal) revertedCurves(s *loadedDiagram) (curves []curveRow, possible bool) {
	byID := map[int64]*curveRow{}
	for _, row := range s.curves {
		byID[row.ID] = &row
	}
	for id, e := range r.step.curveEdits(s.ID) {
		switch current := byID[id]; {
		case !looksSame(e.Before, e.After):
			if !looksSame(current, e.After) {
				return s.curves, false
			}
			byID[id] = e.Before
		case current != nil && e.After != nil && current.LaidOut == e.After.LaidOut:
			current.LaidOut = e.Before.LaidOut // all that the step did to it, whoever has moved it since
		}
	}
	for _, id := range slices.Sorted(maps.Keys(byID)) {
		if byID[id] != nil {
			curves = append(curves, *byID[id])
		}
	}
	return curves, true
}

func (r *reversal) revertCurves() error {
	for _, id := range distinct(mapped(r.step.Curves, func(e edit[curveRow]) int64 { return e.row().DiagramID })) {
		s, err := r.loadDiagram(id)
		if err != nil {
			return err
		}
		if s == nil {
			r.leave("The diagram has been deleted since.")
		} else if err := r.revertCurvesOf(s); err != nil && !errors.Is(err, drawing.ErrNotBuilt) {
			return err
		}
	}
	if r.requests.IsPending() { // after the loop, so that one attempt asks for the geometry of all diagrams
		return drawing.ErrNotBuilt
	}
	return nil
}

func (r *reversal) revertCurvesOf(s *loadedDiagram) error {
	curves, possible := r.revertedCurves(s)
	if !possible {
		r.leave("Left the curves of %s, which have changed since.", quoted(s.Name))
		return nil
	}
	next, err := r.withCurves(s.diagramRow, curves)
	if err != nil {
		return err
	}
	if slices.ContainsFunc(next.drawnTags(), func(tag int64) bool { return !next.names.has(tag) || slices.Contains(s.Scope, tag) }) {
		r.leave("Left the curves of %s: a tag that they would draw is gone.", quoted(s.Name))
		return nil
	}
	err = r.judge(s, next)
	if refusal, pastLimit := errors.AsType[*Error](err); pastLimit {
		r.leave("Left the curves of %s: %v.", quoted(s.Name), refusal)
		return nil
	}
	if fault, illFormed := errors.AsType[*diagram.FaultError](err); illFormed {
		r.leave("Left the curves of %s, which would not be wellformed. %s", quoted(s.Name), fault.Faults[0].Detail)
		return nil
	}
	if err != nil {
		return err
	}
	return r.replaceCurves(s.curves, curves)
}

// judge checks reverted curves against the rules and limits, which they may break together with curves drawn since.
func (r *reversal) judge(current, reverted *loadedDiagram) error {
	geometry, err := r.geometry(reverted)
	if err != nil {
		return err
	}
	if err := cmp.Or(checkDrawingSize(geometry.Curves), checkZoneCount(geometry.Tracker)); err != nil {
		return err
	}
	if r.author == r.account || len(r.step.curveEdits(current.ID)) >= len(reverted.curves) {
		return nil
	}
	// Another member may have moved a curve to a hair's breadth from where this one goes back to,
	// and then every later edit of the diagram would be refused.
	tooClose := geometry.Tracker.CheckVisibleGaps()
	if tooClose == nil {
		return nil
	}
	if geometry, err = r.geometry(current); err != nil || geometry.Tracker.CheckVisibleGaps() != nil {
		return err
	}
	return tooClose
}

func (r *reversal) revertPins() error {
	if len(r.step.Pins) == 0 {
		return nil
	}
	pinned := mapped(r.step.Pins, func(e edit[pinRow]) int64 { return e.row().BookmarkID })
	bookmarks, err := sortedIDs(r.bookmarksAmong(pinned), "id")
	if err != nil {
		return err
	}
	diagrams, err := sortedIDs(r.ownRows(&diagramRow{}), "id")
	if err != nil {
		return err
	}
	current, err := findPins(r.db.Where("bookmark_id"+inIDs, idList(bookmarks)))
	if err != nil {
		return err
	}
	var edits []edit[pinRow]
	for _, e := range slices.Backward(r.step.Pins) {
		key := e.row().key()
		// A dot that has been dropped again keeps its later spot.
		if hasSorted(bookmarks, key.bookmark) && hasSorted(diagrams, key.diagram) && sameRow(current[key], e.After) {
			edits = append(edits, edit[pinRow]{Before: e.After, After: e.Before})
			current[key] = e.Before
		}
	}
	return r.writePins(edits)
}

func (r *reversal) deleteMadeDiagrams() error {
	for _, e := range r.step.Diagrams {
		if e.Before != nil {
			continue
		}
		s, err := r.loadDiagram(e.After.ID)
		switch {
		case err != nil:
			return err
		case s == nil:
		case len(s.curves) > 0 || s.Name != e.After.Name:
			r.leave("Kept the diagram %s, changed since.", quoted(s.Name))
		default:
			if err := r.deleteDiagram(s); err != nil {
				return err
			}
		}
	}
	return nil
}
