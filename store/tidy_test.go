package store_test

import (
	"fmt"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
)

func needle(label string, x, y, angle float64) diagram.Curve {
	return diagram.Curve{Label: label, Ellipse: &diagram.Ellipse{CX: x, CY: y, RX: 300, RY: 90, Angle: angle}}
}

func TestTidyingIsOneStepThatKeepsZonesAndTags(t *testing.T) {
	f := newFixture(t)
	f.fill(map[string]int{"a": 25, "a b": 4, "b": 9})
	ref := f.draw(nil, needle("a", 0, 0, 0), needle("b", 400, 60, 20))
	before, bookmarks := f.state(), f.everything().Bookmarks

	for _, options := range []store.TidyOptions{{}, {KeepDots: true}, {Method: "force"}, {Method: "climb"}} {
		old := f.view(ref)
		view, _, err := f.Tidy(t.Context(), ref, options)
		f.ok(err)
		f.equal([]any{options, view.Tidying.After > view.Tidying.Before, len(view.Zones), f.everything().Bookmarks}, []any{options, true, 3, bookmarks})
		found := view.Tidying
		f.equal([]bool{found.WorstAfter > found.WorstBefore, found.AreaErrorAfter < found.AreaErrorBefore}, []bool{true, true})
		f.checkViews()
		for _, dot := range old.Dots {
			if options.KeepDots {
				f.equal(f.dot(ref, dot.ID).At, dot.At)
			}
		}
		f.undo(0)
		f.equal(f.state(), before)
	}
}

func TestTidyingWhatIsTidyChangesNothing(t *testing.T) {
	f := newFixture(t)
	f.fill(map[string]int{"a": 5})
	ref := f.draw(nil, round("a", 0, 0, 100))
	old := f.view(ref)
	view, step, err := f.Tidy(t.Context(), ref, store.TidyOptions{})
	f.ok(err)
	f.equal([]any{view.Tidying.Improved, step.ID, view.Revision, view.Dots}, []any{false, 0, old.Revision, old.Dots})
}

func BenchmarkTidy12CurvesWith5000Bookmarks(b *testing.B) {
	f := newFixture(b)
	f.load(syntheticBatch(5000, 12))
	var curves []diagram.Curve
	for i := range 12 {
		curve := round(fmt.Sprint("tag", i), float64(i)*90, float64(i%2)*210, 140)
		curve.Ellipse.RY = 200
		curves = append(curves, curve)
	}
	ref := f.draw(nil, curves...)
	for b.Loop() {
		view, _, err := f.Tidy(b.Context(), ref, store.TidyOptions{})
		f.ok(err)
		f.equal(view.Tidying.Improved, true)
		f.undo(0)
	}
}
