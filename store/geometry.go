package store

import (
	"context"
	"slices"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store/internal/drawing"
)

// mostRestarts is how often a write starts again to have geometry built. One or two restarts are usual. More mean
// that other writes keep changing its curves. It then builds under the write lock, so that it is sure to end.
const mostRestarts = 5

// geometry returns a diagram's geometry, or a *diagram.FaultError if it is not wellformed.
// In a write it may return drawing.ErrNotBuilt, which the caller passes on to writeWithGeometry.
func (t *txn) geometry(s *loadedDiagram) (*drawing.Geometry, error) {
	return t.caches.geometries.Obtain(s.ID, s.shapes(), diagram.New, t.requests)
}

// writeWithGeometry runs an action as one transaction. If the action asks for
// geometry, it is rolled back, and starts again once that has been built.
func (l *Library) writeWithGeometry(ctx context.Context, action func(*txn) error) error {
	requests := new(drawing.Requests)
	for restarts := 0; ; restarts++ {
		if restarts == mostRestarts {
			requests = nil
		}
		err := l.store.write(ctx, func(db *gorm.DB) error {
			t := l.begin(db)
			t.requests = requests
			return untilFailure(t.requireWriter, func() error { return action(t) })
		})
		if err == nil || !requests.IsPending() {
			return err
		}
		if err := requests.Build(ctx); err != nil {
			return err
		}
	}
}

// warmGeometry builds a diagram's geometry ahead of a write, which saves that write a restart.
func (l *Library) warmGeometry(ctx context.Context, diagramID int64) {
	if l.store.caches.geometries.Has(diagramID) {
		return
	}
	// The write meets any failure again, and reports it.
	_ = l.read(ctx, l.store.queues.queries, func(t *txn) error {
		s, err := t.requireDiagram(DiagramRef{ID: diagramID})
		if err != nil {
			return err
		}
		geometry, err := t.geometry(s)
		if err == nil {
			geometry.Field()
		}
		return err
	})
}

// trackerWith returns a tracker in which the curve is added, or replaces the one with the given label.
func trackerWith(g *drawing.Geometry, curve diagram.Curve, replaced string) (*diagram.Diagram, error) {
	others := slices.DeleteFunc(slices.Clone(g.Curves), func(c diagram.Curve) bool { return c.Label == replaced })
	if err := checkDrawingSize(append(others, curve)); err != nil {
		return nil, err
	}
	next := g.Tracker.Clone()
	var err error
	if replaced == "" {
		_, err = next.Add(curve)
	} else {
		_, err = next.Update(replaced, curve)
	}
	if err != nil {
		return nil, err
	}
	if err := checkZoneCount(next); err != nil {
		return nil, err
	}
	return next, next.CheckVisibleGaps()
}
