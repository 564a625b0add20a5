package store

import (
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store/internal/database"
	"github.com/eulermark/eulermark/store/internal/turns"
)

// ring would be ill-formed without its bridge, which is tag 1 in a new library.
func ring() NewDiagram {
	circle := func(label string, x, y, r float64) diagram.Curve {
		return diagram.Curve{Label: label, Ellipse: &diagram.Ellipse{CX: x, CY: y, RX: r, RY: r}}
	}
	return NewDiagram{Name: "ring", Curves: []diagram.Curve{
		circle("bridge", 95, 55, 40), circle("a", 0, 0, 100), circle("b", 190, 0, 100), circle("c", 95, 165, 100),
	}}
}

func TestEveryLayoutTakesItsAccountsTurn(t *testing.T) {
	f := newAccountFixture(t)
	f.queues.layouts = turns.New(turns.Limits{InAll: runningLayouts, Each: 1})
	l, ctx, ref := f.Library(f.owner.ID), t.Context(), DiagramRef{ID: 1}
	leave, err := f.queues.layouts.Await(ctx, f.owner.ID)
	f.ok(err)
	defer leave()
	for _, drawn := range []NewDiagram{ring(), {Name: "empty"}} {
		_, _, err = l.CreateDiagram(ctx, drawn)
		f.ok(err)
	}

	_, _, err = l.LayOut(ctx, ref, LayoutOptions{})
	f.refused(err, Busy)
	_, _, err = l.Tidy(ctx, ref, TidyOptions{})
	f.refused(err, Busy)
	_, err = l.Preview(ctx, []string{"a"}, nil, LayoutOptions{})
	f.refused(err, Busy)
	_, err = l.DeleteTag(ctx, 1)
	f.refused(err, Busy)
	_, _, err = l.MergeTags(ctx, []int64{1}, 2)
	f.refused(err, Busy)

	ada, err := f.AddAccount(ctx, "ada")
	f.ok(err)
	_, err = f.Library(ada.ID).Preview(ctx, []string{"a"}, nil, LayoutOptions{})
	f.ok(err)
}

func TestDeletingADrawnTagHoldsNoLockWhileItLaysOut(t *testing.T) {
	f := newAccountFixture(t)
	f.queues.layouts = turns.New(turns.Limits{InAll: runningLayouts, Each: 1, Waiting: 1})
	l, ctx := f.Library(f.owner.ID), t.Context()
	for range 2 {
		_, _, err := l.CreateDiagram(ctx, ring())
		f.ok(err)
	}
	leave, err := f.queues.layouts.Await(ctx, f.owner.ID)
	f.ok(err)
	deleted := make(chan error, 2)
	for range 2 {
		go func() {
			_, err := l.DeleteTag(ctx, 1)
			deleted <- err
		}()
	}
	f.refused(<-deleted, Busy) // so the other is waiting to lay out

	// The layout that was planned lacks this curve, and must not be used.
	_, _, err = l.AddCurve(ctx, DiagramRef{ID: 2}, CurveEdit{Curve: diagram.Curve{Label: "d", Ellipse: &diagram.Ellipse{CY: 600, RX: 50, RY: 50}}})
	f.ok(err)
	leave()
	f.ok(<-deleted)
	diagrams, err := l.Diagrams(ctx)
	if f.ok(err); len(diagrams[0].Tags) != 3 || len(diagrams[1].Tags) != 4 {
		t.Errorf("the diagrams are %v", diagrams)
	}
}

func TestAWriteBuildsItsGeometryBeforeItAsksForTheLock(t *testing.T) {
	f := newAccountFixture(t)
	id := f.imported(Batch{Diagrams: []SavedDiagram{{Name: "ring", Curves: ring().Curves}}}).Diagrams[0]
	if f.caches.geometries.Has(id) {
		t.Fatal("the import has left the geometry in the cache")
	}
	f.ok(database.Close(f.writer))
	if _, _, err := f.Library(f.owner.ID).RenameDiagram(t.Context(), DiagramRef{ID: id}, "x"); err == nil || !f.caches.geometries.Has(id) {
		t.Errorf("without a writer, the write ended with %v; geometry built: %t", err, f.caches.geometries.Has(id))
	}
}
