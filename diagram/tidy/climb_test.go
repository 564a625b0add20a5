package tidy_test

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/tidy"
)

func TestClimbKeepsEllipsesAndFixedItems(t *testing.T) {
	for seed := range uint64(4) {
		d := smoothSample(seed, 3, 25, 600)
		got := mustReshape(t, climbing(tidy.ClimbSettings{Iterations: 6, KeepItems: true, Random: seed%2 == 1}), d)
		if !reflect.DeepEqual(got.Items, d.Items) || scoreOf(t, got) >= scoreOf(t, d) {
			t.Errorf("seed %d: an item moved, or the score went from %v to %v", seed, scoreOf(t, d), scoreOf(t, got))
		}
		for i, c := range got.Curves {
			if (c.Ellipse == nil) != (d.Curves[i].Ellipse == nil) {
				t.Errorf("seed %d: %q changed its kind", seed, c.Label)
			}
		}
	}
}

func TestClimbRoundsCornersOff(t *testing.T) {
	for seed := range uint64(3) {
		got := mustReshape(t, climbing(tidy.ClimbSettings{Iterations: 20}), smoothSample(seed, 2, 0, 600))
		if n := len(got.Curves[1].Points); n < 96 {
			t.Errorf("seed %d: the polyline has only %d points", seed, n)
		}
	}
}

func TestClimbRefusesIterationsOutOfRange(t *testing.T) {
	for _, n := range []int{-1, 10_001} {
		if _, err := tidy.Climb(t.Context(), diagram.Drawing{}, tidy.ClimbSettings{Iterations: n}, tidy.Options{}); !errors.Is(err, tidy.ErrInvalidSettings) {
			t.Errorf("%d iterations gave %v", n, err)
		}
	}
}

func ExampleClimb() {
	d := diagram.Drawing{Curves: []diagram.Curve{{Label: "a", Ellipse: &diagram.Ellipse{RX: 90, RY: 20}}}}
	round, err := tidy.Climb(context.Background(), d, tidy.ClimbSettings{}, tidy.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("%.0f by %.0f\n", round.Curves[0].Ellipse.RX, round.Curves[0].Ellipse.RY)
	// Output: 90 by 90
}

func BenchmarkClimb(b *testing.B) { benchmarkReshaper(b, climbing(tidy.ClimbSettings{})) }
