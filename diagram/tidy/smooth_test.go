package tidy_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/tidy"
)

func TestSmoothKeepsZonesAtAnyScale(t *testing.T) {
	for seed := range 12 {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			d := smoothSample(uint64(seed), 2+seed%5, seed%3*15, math.Pow(10, float64(seed-5)))
			got := mustSmooth(t, d, tidy.SmoothSettings{Iterations: 60, Move: seed%2 == 0, Separate: true})
			if err := mustTrackSmoothed(t, d, got).CheckVisibleGaps(); err != nil {
				t.Error(err)
			}
			if seed%2 == 0 && smoothness(got) <= smoothness(d) {
				t.Errorf("the roundness went from %.1f to %.1f", smoothness(d), smoothness(got))
			}
			mustSmooth(t, d, tidy.SmoothSettings{Iterations: 20, Move: seed%2 == 1, Independent: true, Separate: seed%4 == 0})
		})
	}
}

func TestSmoothIllFormedDrawings(t *testing.T) {
	eight := diagram.Curve{Label: "a", Points: []diagram.Point{{}, {X: 90, Y: 60}, {X: 90}, {Y: 60}}}
	line := diagram.Curve{Label: "a", Points: []diagram.Point{{}, {X: 40}, {X: 90}}}
	for name, c := range map[string]struct {
		curves      []diagram.Curve
		least, most int // points that all curves share in the end
	}{
		"shared stretch":  {[]diagram.Curve{smoothBox("a", 0, 0, 50, 50), smoothBox("b", 50, 10, 50, 50)}, 3, math.MaxInt},
		"equal curves":    {[]diagram.Curve{smoothDisc("a", 30, 30, 40), smoothDisc("b", 30, 30, 40)}, 9, math.MaxInt},
		"triple point":    {[]diagram.Curve{smoothBox("a", 0, 0, 60, 60), smoothBox("b", 30, 30, 60, 60), {Label: "c", Points: []diagram.Point{{X: 40, Y: 10}, {X: 80, Y: 50}, {X: 110, Y: -20}}}}, 1, 1},
		"duplicate label": {[]diagram.Curve{smoothBox("a", 0, 0, 60, 60), smoothBox("a", 30, 30, 60, 60)}, 2, 2},
		"self-crossing":   {[]diagram.Curve{eight, smoothDisc("b", 45, 30, 90)}, 0, 0},
		"no area":         {[]diagram.Curve{line, smoothDisc("b", 45, 30, 90)}, 0, 0},
	} {
		t.Run(name, func(t *testing.T) {
			d := diagram.Drawing{Curves: c.curves, Items: []diagram.Item{{X: 10, Y: 25}, {X: 70, Y: 35}}}
			got := mustSmooth(t, d, tidy.SmoothSettings{Move: true, Separate: true})
			if shared := sharedBySmoothed(got.Curves); shared < c.least || shared > c.most {
				t.Errorf("the curves share %d points", shared)
			}
			mustSmooth(t, d, tidy.SmoothSettings{Independent: true, Iterations: 30})
		})
	}
}

func TestSmoothAwkwardItems(t *testing.T) {
	d := diagram.Drawing{Curves: []diagram.Curve{smoothBox("a", 0, 0, 60, 60), smoothDisc("b", 60, 60, 30)}}
	d.Items = []diagram.Item{{X: 20}, {Y: 60}, {X: 60, Y: 10}, {X: 20, Y: 20}, {X: 20, Y: 20}, {X: 1e9}}
	for i := range 8 {
		sin, cos := math.Sincos(float64(i))
		d.Items = append(d.Items, diagram.Item{X: 60 + 29.99999*cos, Y: 60 + 29.99999*sin})
	}
	mustTrackSmoothed(t, d, mustSmooth(t, d, tidy.SmoothSettings{}))
	if got := mustSmooth(t, d, tidy.SmoothSettings{Move: true, Distance: 5}).Items; math.Hypot(got[3].X-got[4].X, got[3].Y-got[4].Y) < 2 {
		t.Errorf("two items in one place went to %v and %v", got[3], got[4])
	}
	mustSmooth(t, diagram.Drawing{Items: d.Items}, tidy.SmoothSettings{})
}

func TestSmoothOpensAHairThinZone(t *testing.T) {
	d := diagram.Drawing{Curves: []diagram.Curve{smoothDisc("a", 0, 0, 100), smoothDisc("b", 199*math.Cos(0.1), 199*math.Sin(0.1), 99.003)}}
	for _, region := range mustTrackSmoothed(t, d, mustSmooth(t, d, tidy.SmoothSettings{Distance: 30})).Regions() {
		if region.Room < 15 {
			t.Errorf("the zone %v has the room %g", region.Labels, region.Room)
		}
	}
}

func TestSmoothKeepsASliverOfAnIllFormedDrawing(t *testing.T) {
	// The repeated label makes the drawing ill-formed, so the tracker cannot watch over the sliver.
	for _, angle := range []float64{0.1, 0.2, 0.3} {
		curves := []diagram.Curve{smoothDisc("a", 0, 0, 100), smoothDisc("a", 199*math.Cos(angle), 199*math.Sin(angle), 99.003)}
		if got := mustSmooth(t, diagram.Drawing{Curves: curves}, tidy.SmoothSettings{Iterations: 10}); sharedBySmoothed(got.Curves) != 2 {
			t.Errorf("at the angle %g the curves no longer cross", angle)
		}
	}
}

func TestSmoothIndependentGivesUpAnEmptyZone(t *testing.T) {
	d := diagram.Drawing{
		Curves: []diagram.Curve{smoothBox("a", 0, 0, 110, 40), smoothBox("b", 90, 10, 110, 40)},
		Items:  []diagram.Item{{X: 20, Y: 20}, {X: 180, Y: 30}},
	}
	mustTrackSmoothed(t, d, mustSmooth(t, d, tidy.SmoothSettings{Distance: 10}))
	got, err := diagram.New(mustSmooth(t, d, tidy.SmoothSettings{Distance: 10, Independent: true}).Curves...)
	if err != nil || len(got.Zones()) != 2 {
		t.Errorf("the overlap is still there, or the error is %v", err)
	}
}

func TestSmoothSeparatePartsCurves(t *testing.T) {
	d := diagram.Drawing{Curves: []diagram.Curve{smoothBox("a", 0, 0, 60, 40), smoothBox("b", 0, 0, 60, 40)}, Items: []diagram.Item{{X: 20, Y: 20}, {X: 40, Y: 20}}}
	for _, separate := range []bool{false, true} {
		got := mustSmooth(t, d, tidy.SmoothSettings{Distance: 10, Independent: true, Separate: separate}).Curves
		if gap := math.Abs(got[0].Bounds().Width()-got[1].Bounds().Width()) / 2; (gap > 1) != separate {
			t.Errorf("with Separate %v the gap is %g", separate, gap)
		}
	}
}

func TestSmoothRepeatsAndReportsProgress(t *testing.T) {
	d, settings := smoothSample(1, 4, 20, 500), tidy.SmoothSettings{Move: true, Separate: true, Iterations: 40}
	first := mustSmooth(t, d, settings)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	var reports []float64
	second, err := tidy.Smooth(t.Context(), d, settings, tidy.Options{Progress: func(done float64) { reports = append(reports, done) }})
	if err != nil || !reflect.DeepEqual(first, second) || !reflect.DeepEqual(d, smoothSample(1, 4, 20, 500)) {
		t.Errorf("the result differs, the input changed, or the error is %v", err)
	}
	if len(reports) < 40 || !slices.IsSorted(reports) || reports[len(reports)-1] != 1 {
		t.Errorf("the progress was %v", reports)
	}
}

func TestSmoothStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	reports := 0
	options := tidy.Options{Progress: func(float64) { reports++; cancel() }}
	for range 2 {
		_, err := tidy.Smooth(ctx, smoothSample(1, 3, 5, 500), tidy.SmoothSettings{Iterations: 10_000}, options)
		if !errors.Is(err, context.Canceled) || errors.Is(err, tidy.ErrInvalidSettings) || reports != 1 {
			t.Errorf("got the error %v after %d reports", err, reports)
		}
	}
}

func TestSmoothRefusals(t *testing.T) {
	d := smoothSample(1, 2, 1, 500)
	for want, settings := range map[string]tidy.SmoothSettings{
		"distance is -1":       {Distance: -1},
		"distance is NaN":      {Distance: math.NaN()},
		"limit of 40000 nodes": {Distance: 1e-6},
		"limit is 10 times":    {Distance: 1e9},
		"from 0 to 10000":      {Iterations: 10_001},
	} {
		if _, err := tidy.Smooth(t.Context(), d, settings, tidy.Options{}); !errors.Is(err, tidy.ErrInvalidSettings) || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want one with %q", err, want)
		}
	}
	if _, err := tidy.Smooth(t.Context(), diagram.Drawing{Curves: []diagram.Curve{{Label: "a"}}}, tidy.SmoothSettings{}, tidy.Options{}); !errors.Is(err, diagram.ErrInvalidCurve) {
		t.Errorf("got the error %v for a curve with no shape", err)
	}
	d.Items[0].Y = math.NaN()
	if _, err := tidy.Smooth(t.Context(), d, tidy.SmoothSettings{}, tidy.Options{}); !errors.Is(err, tidy.ErrInvalidSettings) {
		t.Errorf("got the error %v for an item that is nowhere", err)
	}
}

func TestSmoothMatchesThePapersRuns(t *testing.T) {
	data, err := os.ReadFile("../../../shared/data/euler/smoothing.jsonl")
	if errors.Is(err, fs.ErrNotExist) {
		t.Skip("the paper's runs are not here")
	} else if err != nil {
		t.Fatal(err)
	}
	for line := range bytes.Lines(data) {
		var run struct {
			diagram.Drawing
			Smooth    tidy.SmoothSettings
			Reference struct{ Q float64 }
		}
		if err := json.Unmarshal(line, &run); err != nil {
			t.Fatal(err)
		}
		t.Run(run.Name, func(t *testing.T) {
			t.Parallel()
			got := mustSmooth(t, run.Drawing, run.Smooth)
			if smoothness(got) < run.Reference.Q-0.5 {
				t.Errorf("the quotient is %.1f, and the paper's %.1f", smoothness(got), run.Reference.Q)
			}
			if _, err := diagram.New(run.Curves...); err == nil && !run.Smooth.Independent {
				mustTrackSmoothed(t, run.Drawing, got)
			}
		})
	}
}

func BenchmarkSmooth(b *testing.B) {
	d := smoothSample(1, 12, 150, 1000)
	var zones int
	for b.Loop() {
		got, err := tidy.Smooth(b.Context(), d, tidy.SmoothSettings{Move: true, Separate: true}, tidy.Options{})
		if err != nil {
			b.Fatal(err)
		}
		tracked, err := diagram.New(got.Curves...)
		if err != nil {
			b.Fatal(err)
		}
		zones = len(tracked.Zones())
	}
	b.ReportMetric(float64(zones), "zones")
}
