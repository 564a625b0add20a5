package store

import (
	"context"
	"errors"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/layout"
	"github.com/eulermark/eulermark/diagram/mend"
)

// mostMends is how often a shape is searched for, if others keep moving curves into the room that was found.
const mostMends = 3

// mending stores a curve. If that is refused and mending is asked for, it stores the nearest wellformed
// shape instead. The search runs between two writes, and the second is judged like any other.
func (l *Library) mending(ctx context.Context, ref DiagramRef, replaces int64, wanted CurveEdit, write func(CurveEdit) (View, Step, error)) (View, Step, error) {
	edit := wanted
	for mends := 0; ; mends++ {
		view, step, refusal := write(edit)
		if _, illFormed := errors.AsType[*diagram.FaultError](refusal); !illFormed || !wanted.Mend || mends == mostMends {
			view.Mended = refusal == nil && edit.asDrawn != nil
			return view, step, refusal
		}
		verdict, err := l.JudgeCurve(ctx, ref.ID, CurveTrial{Curve: wanted.Curve, Replaces: replaces, Mend: true})
		switch {
		case err != nil:
			return View{}, Step{}, err
		case len(verdict.Faults) == 0: // what was in the way has moved meanwhile
			edit = wanted
		case verdict.Mended == nil:
			return view, step, refusal
		default:
			edit.Curve, edit.asDrawn = *verdict.Mended, &wanted.Curve
		}
	}
}

// nearestCurve returns nil if no shape near a refused curve will do.
func nearestCurve(tracker *diagram.Diagram, curve diagram.Curve, replaced string, faults []diagram.Fault) *diagram.Curve {
	if slices.ContainsFunc(faults, func(f diagram.Fault) bool { return f.Kind == diagram.DuplicateLabel }) {
		return nil
	}
	if nearest, ok := mend.Nearest(tracker, replaced, curve); ok {
		return &nearest
	}
	return nil
}

// planPlacing plans to take in a curve where it was drawn, moving it and the others a little.
func (t *txn) planPlacing(ctx context.Context, s *loadedDiagram, fit Fit, options LayoutOptions) (r rearrangement, err error) {
	curves, err := s.shapes().Curves()
	if err != nil {
		return r, err
	}
	drawn, tags := *fit.Curve, s.drawnRows()
	if fit.Replaces == 0 {
		tag, err := t.tagToDraw(s, "label", drawn.Label)
		if err != nil {
			return r, err
		}
		drawn.Label = tag.Name
		curves, tags, r.newTags = append(curves, drawn), append(tags, tag), []tagRow{tag}
		r.summary = curveSummary(diagram.Curve{}, drawn)
	} else {
		i, err := s.curveIndex(fit.Replaces)
		if err != nil {
			return r, err
		}
		drawn.Label = curves[i].Label
		if err := drawn.Validate(); err != nil {
			return r, err
		}
		curves[i], r.summary = drawn, curveSummary(curves[i], drawn)
	}
	if err := checkDrawingSize(curves); err != nil {
		return r, err
	}
	if _, err := diagram.New(drawn); err != nil { // no moving helps a curve that crosses itself
		return r, err
	}
	before, err := t.handDrawnZones(s)
	if err != nil {
		return r, err
	}
	handDrawn := zoneSetOf(before)
	r.isHandDrawn = func(zone []string) bool { return handDrawn.has(zone) || slices.Contains(zone, drawn.Label) }
	zones, err := t.zonesOf(tags, s.Scope)
	r.draw = func() ([]diagram.Curve, error) {
		return layout.Settle(ctx, curves, zones, layout.Options{Progress: options.Progress})
	}
	return r, err
}
