package tidy_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/metrics"
	"github.com/eulermark/eulermark/diagram/tidy"
)

type reshaper func(context.Context, diagram.Drawing, tidy.Options) (diagram.Drawing, error)

func climbing(settings tidy.ClimbSettings) reshaper {
	return func(ctx context.Context, d diagram.Drawing, options tidy.Options) (diagram.Drawing, error) {
		return tidy.Climb(ctx, d, settings, options)
	}
}

var reshapers = map[string]reshaper{
	"force":  tidy.Force,
	"fast":   climbing(tidy.ClimbSettings{Iterations: 6}),
	"random": climbing(tidy.ClimbSettings{Iterations: 40, Random: true}),
}

// mustReshape also checks what every result promises.
func mustReshape(t *testing.T, method reshaper, d diagram.Drawing) diagram.Drawing {
	t.Helper()
	got, err := method(t.Context(), d, tidy.Options{})
	if err != nil || got.Name != d.Name || len(got.Curves) != len(d.Curves) || len(got.Items) != len(d.Items) {
		t.Fatalf("got %+v, %v", got, err)
	}
	for i, c := range d.Curves {
		for k, item := range d.Items {
			was, is := diagram.Point{X: item.X, Y: item.Y}, diagram.Point{X: got.Items[k].X, Y: got.Items[k].Y}
			if got.Curves[i].Label != c.Label || c.Contains(was) != got.Curves[i].Contains(is) {
				t.Fatalf("item %d changed sides of %q", k, c.Label)
			}
		}
	}
	if before, err := diagram.New(d.Curves...); err == nil {
		after, err := diagram.New(got.Curves...)
		if err != nil || !reflect.DeepEqual(before.Zones(), after.Zones()) {
			t.Fatalf("the zones changed: %v", err)
		}
		if err := after.CheckVisibleGaps(); err != nil && before.CheckVisibleGaps() == nil {
			t.Fatal(err)
		}
	}
	return got
}

func scoreOf(t *testing.T, d diagram.Drawing) float64 {
	t.Helper()
	m, err := metrics.Measure(d.Curves)
	if err != nil {
		t.Fatal(err)
	}
	return m.Score
}

func TestForceAndClimbKeepZonesAtAnyScale(t *testing.T) {
	for name, method := range reshapers {
		t.Run(name, func(t *testing.T) {
			for seed, size := range []float64{1e-5, 700, 1e9} {
				d := smoothSample(uint64(seed), 2+seed, 60, size)
				got := mustReshape(t, method, d)
				if before, after := scoreOf(t, d), scoreOf(t, got); after > before/2 {
					t.Errorf("seed %d: the score went from %v to %v", seed, before, after)
				}
				if before, after := smoothness(d), smoothness(got); after <= before || name == "force" && after < 97 {
					t.Errorf("seed %d: the quotient went from %v to %v", seed, before, after)
				}
			}
		})
	}
}

func TestForceAndClimbTakeIllFormedDrawings(t *testing.T) {
	for name, method := range reshapers {
		for fault, curves := range map[string][]diagram.Curve{
			"shared stretch":  {smoothBox("a", -16, 0, 20, 4), smoothBox("b", 4, 0, 20, 4)},
			"split zones":     {smoothBox("a", 0, 1, 6, 2), smoothBox("b", 2, -1, 2, 6)},
			"duplicate label": {smoothBox("a", 0, 0, 4, 4), smoothBox("a", 6, 0, 4, 1)},
		} {
			t.Run(name+"/"+fault, func(t *testing.T) {
				d := diagram.Drawing{Curves: curves, Items: []diagram.Item{{X: 0.1, Y: 1.1}, {X: 3, Y: 2}, {X: 5, Y: 3.5}}}
				got := mustReshape(t, method, d)
				if smoothness(got) <= smoothness(d) {
					t.Errorf("the quotient went from %v to %v", smoothness(d), smoothness(got))
				}
				if fault == "shared stretch" && !slices.Contains(got.Curves[0].Points, diagram.Point{X: 4, Y: 4}) {
					t.Error("the shared stretch moved")
				}
			})
		}
		bowTie := diagram.Curve{Label: "a", Points: []diagram.Point{{}, {X: 2, Y: 2}, {X: 2}, {Y: 2}}}
		for _, d := range []diagram.Drawing{{}, {Curves: []diagram.Curve{bowTie}}} {
			if got := mustReshape(t, method, d); !reflect.DeepEqual(got, d) {
				t.Errorf("%s changed %+v", name, d)
			}
		}
	}
}

func TestForceCentresAndSizesANestedCurve(t *testing.T) {
	d := diagram.Drawing{Curves: []diagram.Curve{smoothBox("a", 0, 0, 100, 60), smoothBox("b", 5, 5, 10, 20)}}
	for i := range 30 {
		d.Items = append(d.Items, diagram.Item{X: 6 + float64(i)/10, Y: 6})
	}
	got := mustReshape(t, tidy.Force, d)
	outer, inner := got.Curves[0].Bounds(), got.Curves[1].Bounds()
	// The inner zone should have half the area of the ring round it.
	if outer.Center().Distance(inner.Center()) > 1 || math.Abs(inner.Width()-100/math.Sqrt(3)) > 5 || math.Abs(outer.Width()-100) > 1 {
		t.Errorf("the curves fill %v and %v", outer, inner)
	}
	for i, a := range got.Items {
		for _, b := range got.Items[:i] {
			if gap := math.Hypot(a.X-b.X, a.Y-b.Y); gap < 4 {
				t.Fatalf("two moved items are %v apart", gap)
			}
		}
	}
}

func TestForceAndClimbRepeatAndReportProgress(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for name, method := range reshapers {
		d := smoothSample(7, 2, 40, 500)
		runtime.GOMAXPROCS(1)
		first := mustReshape(t, method, d)
		runtime.GOMAXPROCS(4)
		var shares []float64
		second, err := method(t.Context(), d, tidy.Options{Progress: func(done float64) { shares = append(shares, done) }})
		if err != nil || !reflect.DeepEqual(first, second) || !reflect.DeepEqual(d, smoothSample(7, 2, 40, 500)) {
			t.Errorf("%s gave two results, or changed its input: %v", name, err)
		}
		if len(shares) < 3 || !slices.IsSorted(shares) || shares[len(shares)-1] != 1 {
			t.Errorf("%s reported %v", name, shares)
		}
	}
}

func TestForceAndClimbStopWhenCancelled(t *testing.T) {
	for name, method := range reshapers {
		ctx, cancel := context.WithCancel(t.Context())
		calls := 0
		_, err := method(ctx, smoothSample(1, 3, 5, 500), tidy.Options{Progress: func(float64) { calls++; cancel() }})
		if cancel(); !errors.Is(err, context.Canceled) || calls != 1 {
			t.Errorf("%s returned %v after %d steps", name, err, calls)
		}
	}
}

func TestForceAndClimbRefusals(t *testing.T) {
	disc := []diagram.Curve{smoothDisc("a", 0, 0, 1)}
	for name, method := range reshapers {
		for _, test := range []struct {
			d    diagram.Drawing
			want error
		}{
			{diagram.Drawing{Curves: []diagram.Curve{smoothDisc("a", 0, 0, -1)}}, diagram.ErrInvalidCurve},
			{diagram.Drawing{Curves: slices.Repeat(disc, 65)}, tidy.ErrInvalidSettings},
			{diagram.Drawing{Curves: disc, Items: []diagram.Item{{X: math.NaN()}}}, tidy.ErrInvalidSettings},
		} {
			if _, err := method(t.Context(), test.d, tidy.Options{}); !errors.Is(err, test.want) {
				t.Errorf("%s returned %v, want %v", name, err, test.want)
			}
		}
	}
}

func ExampleForce() {
	d := diagram.Drawing{Curves: []diagram.Curve{
		{Label: "a", Points: []diagram.Point{{X: 0, Y: 0}, {X: 90, Y: 10}, {X: 20, Y: 60}}},
		{Label: "b", Points: []diagram.Point{{X: 40, Y: 20}, {X: 120, Y: 40}, {X: 70, Y: 80}}},
	}}
	round, err := tidy.Force(context.Background(), d, tidy.Options{})
	fmt.Printf("%.1f to %.1f, %v\n", metrics.Quotient(d.Curves), metrics.Quotient(round.Curves), err)
	// Output: 0.6 to 1.0, <nil>
}

// benchmarkReshaper runs on 12 ellipses with at least 55 zones, and 5,000 items.
func benchmarkReshaper(b *testing.B, method reshaper) {
	random := rand.New(rand.NewPCG(1, 1))
	var tracked diagram.Diagram
	for len(tracked.Zones()) < 55 {
		tracked = diagram.Diagram{}
		for n := 0; n < 12; {
			e := diagram.Ellipse{CX: 500 * random.Float64(), CY: 400 * random.Float64(), RX: 200, RY: 130, Angle: 180 * random.Float64()}
			e.RX, e.RY = e.RX*(0.3+random.Float64()), e.RY*(0.3+random.Float64())
			if _, err := tracked.Add(diagram.Curve{Label: fmt.Sprint(n), Ellipse: &e}); err == nil {
				n++
			}
		}
	}
	d := diagram.Drawing{Curves: tracked.Curves(), Items: smoothSample(1, 0, 5000, 500).Items}
	for b.Loop() {
		if _, err := method(b.Context(), d, tidy.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkForce(b *testing.B) { benchmarkReshaper(b, tidy.Force) }
