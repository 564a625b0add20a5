package eulersmooth

import (
	"strings"
	"testing"

	"github.com/eulermark/eulermark/diagram"
)

func TestReachClaimsRoom(t *testing.T) {
	disc := func(label string, x float64) diagram.Curve {
		return diagram.Curve{Label: label, Ellipse: &diagram.Ellipse{CX: x, RX: 30, RY: 30}}
	}
	d := diagram.Drawing{Curves: []diagram.Curve{disc("a", 0), disc("b", 400)}, Items: []diagram.Item{{}, {X: 400}}}
	got, err := Run(t.Context(), d, Settings{Distance: 10, Reach: []float64{1, 3}}, nil)
	if err != nil {
		t.Fatal(err)
	}
	if plain, wide := got.Curves[0].Bounds().Width(), got.Curves[1].Bounds().Width(); plain < 15 || wide < 2.5*plain {
		t.Errorf("the curves are %g and %g wide", plain, wide)
	}
	for want, reach := range map[string][]float64{"1 reaches for 2": {1}, "has the reach 0": {1, 0}} {
		if _, err := Run(t.Context(), d, Settings{Reach: reach}, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want one with %q", err, want)
		}
	}
}
