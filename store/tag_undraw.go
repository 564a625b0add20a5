package store

import (
	"context"
	"errors"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store/internal/drawing"
)

// errLayoutNeeded rolls back a transaction that has asked for a layout.
var errLayoutNeeded = errors.New("a layout is needed")

// removalLayouts are the layouts of diagrams that would be ill-formed without one of their curves.
// A transaction only asks for them, since a search within it would hold up every account's writes.
type removalLayouts struct {
	ctx   context.Context
	asked []*removalLayout
}

type removalLayout struct {
	before        drawing.Shapes
	index         int
	rearrangement // its draw is nil once curves has the result
	curves        []diagram.Curve
	tracker       *diagram.Diagram
}

// performUndrawing is perform for an action that may ask for layouts. It finds them, and then starts the action again.
func performUndrawing[T any](ctx context.Context, l *Library, action func(*txn, *removalLayouts) (T, error)) (T, Step, error) {
	layouts := removalLayouts{ctx: ctx}
	for {
		result, step, err := perform(ctx, l, func(t *txn) (T, error) {
			result, err := action(t, &layouts)
			if t.requests.IsPending() {
				err = drawing.ErrNotBuilt // undraw has gone on without a verdict
			}
			return result, err
		})
		if !errors.Is(err, errLayoutNeeded) {
			return result, step, err
		}
		if err := layouts.find(l); err != nil {
			return result, step, err
		}
	}
}

func (r *removalLayouts) find(l *Library) (err error) {
	for _, layout := range r.asked {
		if layout.draw == nil {
			continue
		}
		if layout.curves, err = l.inTurn(r.ctx, layout.draw); err != nil {
			return err
		}
		if layout.tracker, err = judgeDrawing(layout.curves); err != nil {
			return err
		}
		layout.draw = nil
	}
	return nil
}

// undraw removes a curve, or returns errLayoutNeeded if the others need a layout that is yet to be found.
func (r *removalLayouts) undraw(t *txn, s *loadedDiagram, index int) error {
	err := r.applyOrRemove(t, s, index)
	if errors.Is(err, drawing.ErrNotBuilt) {
		// The transaction will start again. Going on lets it ask for all its geometry at once.
		return t.replaceCurves(s.curves, s.curvesWithout(index))
	}
	if _, illFormed := errors.AsType[*diagram.FaultError](err); !illFormed {
		return err
	}
	plan, err := t.planRemoval(r.ctx, s, index, LayoutOptions{})
	if err != nil {
		return err
	}
	r.asked = append(r.asked, &removalLayout{before: s.shapes(), index: index, rearrangement: plan})
	return errLayoutNeeded
}

// applyOrRemove uses the layout that was asked for these curves, if there is one.
func (r *removalLayouts) applyOrRemove(t *txn, s *loadedDiagram, index int) error {
	before := s.shapes()
	i := slices.IndexFunc(r.asked, func(l *removalLayout) bool { return l.index == index && slices.Equal(l.before, before) })
	switch {
	case i < 0:
		return t.removeCurve(s, index)
	case r.asked[i].draw != nil:
		return errLayoutNeeded
	}
	return t.setCurves(s, r.asked[i].curves, r.asked[i].tracker, r.asked[i].isHandDrawn)
}
