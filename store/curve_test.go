package store_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
)

func TestGeometryAloneChangesNoTag(t *testing.T) {
	f := newFixture(t)
	ref, id := f.chain(), f.save("one")
	f.drop(ref, inC, id)
	c := f.view(ref).Curves[2].ID

	_, _, err := f.UpdateCurve(t.Context(), ref, c, store.CurveEdit{Curve: round("", 310, 0, 100)})
	f.ok(err)
	f.equal(f.dot(ref, id).At, inC)

	far := round("c", 300, 500, 100)
	_, _, err = f.UpdateCurve(t.Context(), ref, c, store.CurveEdit{Curve: far})
	f.ok(err)
	f.equal([]any{f.get(id).Tags, far.Contains(f.dot(ref, id).At)}, "[[c] true]")

	view, _, err := f.UpdateCurve(t.Context(), ref, c, store.CurveEdit{Curve: round("d", 300, 500, 100)})
	f.ok(err)
	f.equal([]any{f.get(id).Tags, view.Tags, len(view.Dots)}, "[[c] [a b d] 0]")

	view, _, err = f.RemoveCurve(t.Context(), ref, c)
	f.ok(err)
	f.equal([]any{f.get(id).Tags, view.Tags, view.Revision}, []any{"[c]", "[a b]", f.view(ref).Revision})
}

func TestEnclosedDotsAreOfferedAndTaggedOnlyIfAsked(t *testing.T) {
	f := newFixture(t)
	ref, parked, drawn, tagged := f.chain(), f.save("parked"), f.save("drawn"), f.save("tagged", "New")
	f.drop(ref, diagram.Point{X: -150}, parked)
	f.drop(ref, inA, drawn, tagged)
	around := round("new", -100, 0, 90)

	verdict, err := f.JudgeCurve(t.Context(), ref.ID, store.CurveTrial{Curve: around, ListEnclosed: true})
	f.ok(err)
	f.equal([]any{len(verdict.Enclosed), verdict.Enclosed[0].Title, verdict.Enclosed[1].Title}, "[2 parked drawn]")

	view, step, err := f.AddCurve(t.Context(), ref, store.CurveEdit{Curve: around, Bookmarks: []int64{parked}})
	f.ok(err)
	f.equal([]any{view.Curves[3].Label, step.Summary}, "[New Draw “New” and tag “parked”]")
	f.equal([]any{f.get(parked).Tags, f.get(drawn).Tags, f.dot(ref, parked).At}, "[[New] [a] {-150 0}]")

	view, _, err = f.UpdateCurve(t.Context(), ref, view.Curves[2].ID, store.CurveEdit{Curve: round("c", 0, 0, 400)})
	f.ok(err)
	f.equal([]any{len(view.Enclosed), f.get(drawn).Tags}, "[3 [a]]")
}

func TestAnIllFormedEditIsRefusedAndChangesNothing(t *testing.T) {
	f := newFixture(t)
	ref := f.chain()
	before := f.state()
	cutsInTwo := diagram.Curve{Label: "new", Ellipse: &diagram.Ellipse{CX: -20, RX: 10, RY: 200}}
	for kind, curve := range map[diagram.FaultKind]diagram.Curve{
		diagram.Touching:         round("new", -110.2, 0, 10), // too close to see at this diagram's size
		diagram.Concurrent:       round("new", 0, 0, 100),
		diagram.DisconnectedZone: cutsInTwo,
		diagram.DuplicateLabel:   round("A", 0, 500, 50),
	} {
		_, _, err := f.AddCurve(t.Context(), ref, store.CurveEdit{Curve: curve})
		fault, _ := errors.AsType[*diagram.FaultError](err)
		verdict, err := f.JudgeCurve(t.Context(), ref.ID, store.CurveTrial{Curve: curve})
		f.ok(err)
		if fault == nil || fault.Faults[0].Kind != kind || len(verdict.Faults) == 0 || verdict.Faults[0].Kind != kind {
			t.Errorf("want %s: refused with %v, judged %v", kind, fault, verdict.Faults)
		}
	}
	f.equal(f.state(), before)

	verdict, err := f.JudgeCurve(t.Context(), ref.ID, store.CurveTrial{Curve: round("", -200, 0, 100)})
	f.ok(err)
	if !strings.HasPrefix(verdict.Faults[0].Detail, "The new curve and “a”") {
		t.Errorf("an unnamed curve's fault reads %q", verdict.Faults[0].Detail)
	}
}

func TestAnotherProcessIsSeenAtOnce(t *testing.T) {
	f := newFixture(t)
	ref := f.chain()
	_, _, err := openFixture(t, f.dir).AddCurve(t.Context(), ref, store.CurveEdit{Curve: round("d", 0, 300, 50)})
	f.ok(err)
	id := f.save("one")
	f.drop(ref, outside, id)
	f.equal(f.get(id).Tags, "[d]")
}

func TestADiagramMadeOfCurvesTakesTheStoredSpellings(t *testing.T) {
	f := newFixture(t)
	id := f.save("one", "Go")
	view, _, err := f.CreateDiagram(t.Context(), store.NewDiagram{Name: "x", Curves: []diagram.Curve{round("GO", 0, 0, 100)}})
	f.ok(err)
	f.equal([]any{view.Zones[0].Labels, view.Dots[0].ID, view.Tray}, []any{"[Go]", id, "[]"})
}
