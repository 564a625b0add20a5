package anneal

import (
	"math"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
)

func TestDriftCountsOnlyProportions(t *testing.T) {
	row := func(xs ...float64) (curves []diagram.Curve) {
		for _, x := range xs {
			curves = append(curves, diagram.Curve{Ellipse: &diagram.Ellipse{CX: x, RX: 50, RY: 50}})
		}
		return curves
	}
	if PlacesOf(row(0, 60, 120)) != nil {
		t.Error("a chain of crossing circles is taken for several pieces")
	}
	model := row(0, 60, 400, 900)
	for name, test := range map[string]struct {
		curves []diagram.Curve
		want   float64
	}{
		"moved and scaled":        {figure.Move(model, diagram.Point{}, diagram.Point{X: 7000, Y: -300}, 3), 0},
		"a lone circle has moved": {row(0, 60, 600, 900), 0.2},
		"a pair has swapped":      {row(60, 0, 400, 900), 0},
	} {
		if got := PlacesOf(model).Drift(test.curves); math.Abs(got-test.want) > 1e-9 {
			t.Errorf("%s: the drift is %g, want %g", name, got, test.want)
		}
	}
}
