package store_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
)

func zoneNames(view store.View) (names []string) {
	for _, zone := range view.Zones {
		names = append(names, strings.Join(zone.Labels, ""))
	}
	return names
}

func (f *fixture) hasZones(view store.View, want ...string) {
	f.t.Helper()
	for _, zone := range want {
		if !slices.Contains(zoneNames(view), zone) {
			f.t.Fatalf("the zones are %v, without %s", zoneNames(view), zone)
		}
	}
}

func (f *fixture) illFormed(err error) {
	f.t.Helper()
	if _, is := errors.AsType[*diagram.FaultError](err); !is {
		f.t.Fatalf("got %v, want a fault", err)
	}
}

func TestARefusedCurveIsMendedOnlyIfAsked(t *testing.T) {
	f := newFixture(t)
	ref := f.draw(nil, round("a", 0, 0, 100), round("b", 150, 0, 100))
	before, ring := f.state(), round("c", 75, 175, 100)

	_, _, err := f.AddCurve(t.Context(), ref, store.CurveEdit{Curve: ring})
	f.illFormed(err)
	verdict, err := f.JudgeCurve(t.Context(), ref.ID, store.CurveTrial{Curve: ring})
	f.ok(err)
	f.equal([]any{len(verdict.Faults), verdict.Mended == nil}, []any{1, true})
	verdict, err = f.JudgeCurve(t.Context(), ref.ID, store.CurveTrial{Curve: diagram.Curve{Ellipse: ring.Ellipse}, Mend: true})
	f.ok(err)
	f.equal([]any{len(verdict.Faults), verdict.Mended.Label, f.state()}, []any{1, "", before})

	view, _, err := f.AddCurve(t.Context(), ref, store.CurveEdit{Curve: ring, Mend: true})
	f.ok(err)
	f.equal([]any{view.Mended, *view.Curves[2].Ellipse}, []any{true, *verdict.Mended.Ellipse})
	f.hasZones(view, "ac", "bc")
	f.undo(0)
	f.equal(f.state(), before)

	view, step, err := f.UpdateCurve(t.Context(), ref, view.Curves[1].ID, store.CurveEdit{Curve: round("", 0, 0, 100), Mend: true})
	f.ok(err)
	f.equal([]any{view.Mended, step.Summary}, []any{true, "Move “b”"})
	f.undo(0)
	f.equal(f.state(), before)

	_, _, err = f.AddCurve(t.Context(), ref, store.CurveEdit{Curve: round("a", 500, 0, 50), Mend: true})
	f.illFormed(err)
}

func TestACurveIsPlacedWhereItWasDrawn(t *testing.T) {
	f := newFixture(t)
	ref := f.draw(nil, round("a", 0, 0, 100), round("b", 330, 0, 100))
	// It cuts both circles in two.
	across := diagram.Curve{Label: "c", Ellipse: &diagram.Ellipse{CX: 165, RX: 330, RY: 50}}
	view, step, err := f.Fit(t.Context(), ref, store.Fit{Curve: &across}, store.LayoutOptions{})
	f.ok(err)
	f.hasZones(view, "a", "ac", "b", "bc", "c")
	f.equal([]any{step.Summary, view.EmptyOverlaps, view.Curves[2].Contains(diagram.Point{X: 165})}, []any{"Draw “c”", 2, true})

	_, _, err = f.Fit(t.Context(), ref, store.Fit{Curve: &across}, store.LayoutOptions{})
	f.refused(err, store.Invalid, "already draws")
	_, _, err = f.Fit(t.Context(), ref, store.Fit{Curve: &across, Tag: "d"}, store.LayoutOptions{})
	f.refused(err, store.Invalid, "either")
	_, _, err = f.Fit(t.Context(), ref, store.Fit{Curve: &across, Replaces: 999}, store.LayoutOptions{})
	f.refused(err, store.NotFound, "no curve 999")
	_, _, err = f.Fit(t.Context(), ref, store.Fit{Curve: &diagram.Curve{}, Replaces: view.Curves[0].ID}, store.LayoutOptions{})
	f.equal(errors.Is(err, diagram.ErrInvalidCurve), true)
}
