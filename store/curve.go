package store

import (
	"cmp"
	"context"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store/internal/drawing"
)

// CurveEdit is a curve to draw. Its label names a tag, which is made if it is new.
type CurveEdit struct {
	Curve     diagram.Curve
	Bookmarks []int64 // to be given the tag; no other bookmark changes
	Mend      bool    // if the curve is not wellformed, store the nearest shape that is

	asDrawn *diagram.Curve // before it was mended; the step is named after what the person did
}

// AddCurve draws a tag on a diagram.
func (l *Library) AddCurve(ctx context.Context, ref DiagramRef, wanted CurveEdit) (View, Step, error) {
	return l.mending(ctx, ref, 0, wanted, func(edit CurveEdit) (View, Step, error) { return l.addCurve(ctx, ref, edit) })
}

func (l *Library) addCurve(ctx context.Context, ref DiagramRef, wanted CurveEdit) (View, Step, error) {
	return l.changeDiagram(ctx, ref, func(t *txn, s *loadedDiagram) error {
		id, err := t.nextID(&curveRow{})
		if err != nil {
			return err
		}
		return t.drawCurve(s, curveRow{ID: id, DiagramID: s.ID, Colour: s.spareColour()}, wanted)
	})
}

// UpdateCurve moves a curve, or has it draw another tag; without a label it
// keeps its tag. The view names the dots that the curve has come to enclose.
func (l *Library) UpdateCurve(ctx context.Context, ref DiagramRef, curveID int64, wanted CurveEdit) (View, Step, error) {
	return l.mending(ctx, ref, curveID, wanted, func(edit CurveEdit) (View, Step, error) { return l.updateCurve(ctx, ref, curveID, edit) })
}

func (l *Library) updateCurve(ctx context.Context, ref DiagramRef, curveID int64, wanted CurveEdit) (View, Step, error) {
	var enclosed []Dot
	view, step, err := l.changeDiagram(ctx, ref, func(t *txn, s *loadedDiagram) error {
		i, err := s.curveIndex(curveID)
		if err != nil {
			return err
		}
		before, err := t.view(s)
		if err != nil {
			return err
		}
		label, labelled := s.names[s.curves[i].TagID], wanted
		labelled.Curve.Label = cmp.Or(wanted.Curve.Label, label)
		if err := t.drawCurve(s, s.curves[i], labelled); err != nil {
			return err
		}
		enclosed, err = t.enclosedDots(before, labelled.Curve, label)
		return err
	})
	view.Enclosed = enclosed
	return view, step, err
}

// RemoveCurve undraws a tag. The tag stays on its bookmarks.
func (l *Library) RemoveCurve(ctx context.Context, ref DiagramRef, curveID int64) (View, Step, error) {
	return l.changeDiagram(ctx, ref, func(t *txn, s *loadedDiagram) error {
		i, err := s.curveIndex(curveID)
		if err != nil {
			return err
		}
		t.summary = removalSummary(s, i)
		return t.removeCurve(s, i)
	})
}

// drawCurve stores a new or changed curve, if the diagram stays wellformed.
func (t *txn) drawCurve(s *loadedDiagram, row curveRow, wanted CurveEdit) error {
	curve, replaced := wanted.Curve, s.names[row.TagID]
	tag, shape, err := t.admitCurve(s, curve)
	if err != nil {
		return err
	}
	row.TagID, row.Shape, curve.Label = tag.ID, shape, tag.Name
	geometry, err := t.geometry(s)
	if err != nil {
		return err
	}
	track := func(...diagram.Curve) (*diagram.Diagram, error) { return trackerWith(geometry, curve, replaced) }

	curves := s.curves
	if !slices.Contains(curves, row) {
		curves = s.curvesForEditing(geometry.Tracker)
	}
	if i := slices.IndexFunc(curves, func(c curveRow) bool { return c.ID == row.ID }); i >= 0 {
		row.LaidOut = curves[i].LaidOut
		curves[i] = row
	} else {
		curves = append(curves, row)
	}
	if err := t.redraw(s, curves, track); err != nil {
		return err
	}
	meant := *cmp.Or(wanted.asDrawn, &curve)
	meant.Label = tag.Name
	t.summary = curveSummary(curveLabelled(geometry.Curves, replaced), meant)
	return t.tagEnclosed(s, tag, wanted.Bookmarks)
}

// admitCurve checks a curve by itself, and returns its tag, made if need be, and its shape as stored.
func (t *txn) admitCurve(s *loadedDiagram, curve diagram.Curve) (tag tagRow, shape string, err error) {
	if err := curve.Validate(); err != nil {
		return tag, "", err
	}
	if tag, err = t.typedTag("label", curve.Label); err != nil {
		return tag, "", err
	}
	shape, err = drawing.Encode(curve)
	return tag, shape, cmp.Or(err, s.checkDrawable(tag))
}

// setCurves replaces all of a diagram's curves. A tag that stays drawn keeps its curve's id and colour.
// The curves come with their tracker from judgeDrawing, so that it need not be built again.
func (t *txn) setCurves(s *loadedDiagram, curves []diagram.Curve, tracker *diagram.Diagram, isHandDrawn func(zone []string) bool) error {
	nextID, err := t.nextID(&curveRow{})
	if err != nil {
		return err
	}
	coloured := loadedDiagram{curves: slices.Clone(s.curves), tags: slices.Clone(s.tags)}
	track := func(...diagram.Curve) (*diagram.Diagram, error) { return tracker, nil }
	laidOut, isSame := numberLaidOut(tracker, isHandDrawn), len(curves) == len(s.curves)
	var rows []curveRow
	for _, curve := range curves {
		tag, shape, err := t.admitCurve(s, curve)
		if err != nil {
			return err
		}
		if tag.Name != curve.Label {
			track = diagram.New // the tracker must have the stored spelling
		}
		row := curveRow{ID: nextID, DiagramID: s.ID, TagID: tag.ID, Colour: coloured.spareColour()}
		if i := slices.Index(s.drawnTags(), tag.ID); i >= 0 {
			row = s.curves[i]
		} else {
			coloured.curves, coloured.tags = append(coloured.curves, row), append(coloured.tags, tag)
			nextID++
		}
		isSame = isSame && row.Shape == shape
		row.Shape, row.LaidOut = shape, laidOut[curve.Label]
		rows = append(rows, row)
	}
	if isSame { // new numbers alone are not worth a step
		return nil
	}
	slices.SortFunc(rows, func(a, b curveRow) int { return cmp.Compare(a.ID, b.ID) })
	return t.redraw(s, rows, track)
}

func removalSummary(s *loadedDiagram, index int) string {
	return "Remove the curve " + quoted(s.names[s.curves[index].TagID])
}

// tagEnclosed gives bookmarks the tag of a curve that was drawn round them.
func (t *txn) tagEnclosed(s *loadedDiagram, tag tagRow, bookmarks []int64) error {
	if len(bookmarks) == 0 {
		return nil
	}
	rows, err := t.requireBookmarks(bookmarks...)
	if err != nil {
		return err
	}
	if len(t.done.Curves) == 0 {
		t.summary = "Tag " + t.mention(rows...) + " with " + quoted(tag.Name)
	} else {
		t.summary += " and tag " + t.mention(rows...)
	}
	if err := t.retag(rows, nil, append([]int64{tag.ID}, s.Scope...)); err != nil {
		return err
	}
	parked, err := listPins(t.pinsOf(s.ID, bookmarks).Where("parked"))
	if err != nil {
		return err
	}
	return t.writePins(mapped(parked, func(before pinRow) edit[pinRow] {
		after := before
		after.Parked = false
		return edit[pinRow]{Before: &before, After: &after}
	}))
}

func (t *txn) removeCurve(s *loadedDiagram, index int) error {
	before, label := t.caches.geometries.Find(s.ID, s.shapes()), s.names[s.curves[index].TagID]
	return t.redraw(s, s.curvesWithout(index), func(rest ...diagram.Curve) (*diagram.Diagram, error) {
		if before == nil {
			return diagram.New(rest...)
		}
		tracker := before.Tracker.Clone()
		_, err := tracker.Remove(label)
		return tracker, err
	})
}

// redraw gives a diagram other curves, if track accepts them.
func (t *txn) redraw(s *loadedDiagram, curves []curveRow, track drawing.TrackFunc) error {
	next, err := t.withCurves(s.diagramRow, curves)
	if err != nil {
		return err
	}
	geometry, err := t.caches.geometries.Obtain(next.ID, next.shapes(), track, t.requests)
	if err != nil {
		return err
	}
	if err := checkZoneCount(geometry.Tracker); err != nil {
		return err
	}
	return t.replaceCurves(s.curves, curves)
}

// replaceCurves writes the difference between two lists of one diagram's curves.
func (t *txn) replaceCurves(before, after []curveRow) error {
	var stale, fresh []curveRow
	for _, row := range before {
		if !slices.Contains(after, row) {
			stale = append(stale, row)
			t.done.Curves = append(t.done.Curves, edit[curveRow]{Before: &row})
		}
	}
	for _, row := range after {
		if !slices.Contains(before, row) {
			fresh = append(fresh, row)
			t.done.Curves = append(t.done.Curves, edit[curveRow]{After: &row})
		}
	}
	staleIDs := mapped(stale, func(c curveRow) int64 { return c.ID })
	if err := t.db.Where("id"+inIDs, idList(staleIDs)).Delete(&curveRow{}).Error; err != nil {
		return err
	}
	return t.db.CreateInBatches(fresh, createBatch).Error
}
