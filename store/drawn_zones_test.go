package store_test

import (
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
)

func (f *fixture) layOut(ref store.DiagramRef, options store.LayoutOptions) store.View {
	f.t.Helper()
	view, _, err := f.LayOut(f.t.Context(), ref, options)
	f.ok(err)
	return view
}

func TestLayoutsKeepTheOverlapsThatAPersonDrew(t *testing.T) {
	f := newFixture(t)
	f.fill(map[string]int{"a": 30, "b": 12, "c": 5})
	ref := f.draw(nil, round("a", 0, 0, 100), round("b", 150, 0, 100), round("c", 300, 0, 100), round("d", -30, 0, 40))
	const drawn = "[a ab ad b bc c]"
	f.equal(zoneNames(f.view(ref)), drawn)

	for _, mode := range []string{"readable", "exact"} {
		view := f.layOut(ref, store.LayoutOptions{Mode: mode})
		f.equal([]any{zoneNames(view), view.EmptyOverlaps}, "["+drawn+" 3]")

		view = f.layOut(ref, store.LayoutOptions{Mode: mode, DropEmpty: true})
		f.equal([]any{zoneNames(view), view.EmptyOverlaps}, "[[a b c d] 0]")
		f.undo(0)
		f.equal(f.view(ref).EmptyOverlaps, 3)
	}
}

func TestLayoutsDoNotKeepTheEmptyZonesOfEarlierOnes(t *testing.T) {
	f := newFixture(t)
	f.fill(map[string]int{"a": 3, "b": 3})
	both, exact := f.save("both", "a", "b"), store.LayoutOptions{Mode: "exact"}
	view, _, err := f.CreateDiagram(t.Context(), store.NewDiagram{Name: "x", Tags: []string{"a", "b"}, Layout: exact})
	f.ok(err)
	ref := store.DiagramRef{ID: view.ID}
	f.drop(ref, view.Zones[0].Roomiest, both)
	f.equal([]any{zoneNames(f.view(ref)), f.view(ref).EmptyOverlaps}, "[[a ab b] 0]")

	// An export says who made which zone.
	other := newFixture(t)
	copied := store.DiagramRef{ID: other.load(f.everything()).Diagrams[0]}
	other.equal(zoneNames(other.layOut(copied, exact)), "[a b]")

	// Moving a curve does not make the zones that stay the person's, but drawing one again does.
	move := func(by float64) int {
		b := *view.Curves[1].Ellipse
		b.CY += by * b.RX
		moved, _, err := f.UpdateCurve(t.Context(), ref, view.Curves[1].ID, store.CurveEdit{Curve: diagram.Curve{Ellipse: &b}})
		f.ok(err)
		return moved.EmptyOverlaps
	}
	f.equal([]int{move(0.01), move(5), move(0)}, "[0 0 1]")
	f.equal(zoneNames(f.layOut(ref, exact)), "[a ab b]")
}
