package layout

import (
	"context"
	"errors"
	"math"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/metrics"
)

func circleAndRipple() []diagram.Curve {
	ripple := diagram.Curve{Label: "b"}
	for i := range 120 {
		angle := 2 * math.Pi * float64(i) / 120
		radius := 300 + 12*math.Sin(15*angle)
		ripple.Points = append(ripple.Points, diagram.Point{X: 300 + radius*math.Cos(angle), Y: radius * math.Sin(angle)})
	}
	return []diagram.Curve{{Label: "a", Ellipse: &diagram.Ellipse{RX: 300, RY: 300}}, ripple}
}

func TestExactSmoothsOnlyFreeFormCurves(t *testing.T) {
	got, err := smoothFreeForm(t.Context(), circleAndRipple(), lettered("a ab b"))
	if err != nil {
		t.Fatal(err)
	}
	if e := got[0].Ellipse; e == nil || e.RX != e.RY {
		t.Errorf("the circle became %+v", got[0])
	}
	if before, after := metrics.Quotient(circleAndRipple()), metrics.Quotient(got); before > 0.95 || after < 0.99 {
		t.Errorf("the roundness went from %.3f to %.3f", before, after)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := smoothFreeForm(ctx, circleAndRipple(), nil); !errors.Is(err, context.Canceled) {
		t.Errorf("got the error %v when cancelled", err)
	}
}

func TestSmoothingMustKeepZonesAndRoom(t *testing.T) {
	pair := func(apart float64) []diagram.Curve {
		return []diagram.Curve{
			{Label: "a", Ellipse: &diagram.Ellipse{RX: 250, RY: 250}},
			{Label: "b", Ellipse: &diagram.Ellipse{CX: apart, RX: 250, RY: 250}},
		}
	}
	for _, c := range []struct {
		from, to float64
		want     bool
	}{{300, 320, true}, {300, 450, false}, {300, 600, false}, {477, 480, false}, {484, 485, true}} {
		before, err := diagram.New(pair(c.from)...)
		if err != nil {
			t.Fatal(err)
		}
		if got := keepsZones(pair(c.to), before, nil); got != c.want {
			t.Errorf("from %g to %g apart: got %v", c.from, c.to, got)
		}
	}
	// Circles 200 apart make three zones of about one size.
	even, err := diagram.New(pair(200)...)
	if err != nil {
		t.Fatal(err)
	}
	if !keepsZones(pair(230), even, nil) || keepsZones(pair(230), even, lettered("a ab b")) {
		t.Error("only the counts should speak against areas that drift apart")
	}
}
