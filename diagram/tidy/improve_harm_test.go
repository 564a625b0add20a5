package tidy_test

import (
	"flag"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/geom"
	"github.com/eulermark/eulermark/diagram/metrics"
	"github.com/eulermark/eulermark/diagram/place"
	"github.com/eulermark/eulermark/diagram/tidy"
	"github.com/eulermark/eulermark/internal/freehand"
)

var seeds = flag.Uint64("seeds", 5, "how many random drawings to tidy; the ways of tidying take turns")

func ellipse(label string, x, y, rx, ry, angle float64) diagram.Curve {
	return diagram.Curve{Label: label, Ellipse: &diagram.Ellipse{CX: x, CY: y, RX: rx, RY: ry, Angle: angle}}
}

// EulerSmooth alone makes a dented pear of the big circle and shrinks the empty
// curve to less than its label, while the mean roundness rises from 90% to 97%.
func TestImproveMakesNoPearOfACrowdedCircle(t *testing.T) {
	counts := map[string]int{
		"css": 48, "css design": 4, "design": 300, "design go sql": 2, "design go web": 2, "design sql": 1,
		"design sql web": 1, "design web": 3, "go": 36, "go sql": 4, "go web": 2, "sql": 47, "web": 56,
	}
	job := tidy.Job{
		Curves: []diagram.Curve{
			ellipse("design", 400, 350, 230, 230, 0), ellipse("go", 570, 250, 150, 90, 90), ellipse("web", 450, 160, 210, 80, 60),
			ellipse("css", 300, 410, 140, 120, 40), ellipse("sql", 590, 340, 180, 90, 10), ellipse("read-later", 1050, 600, 110, 80, 0),
		},
		Count: func(zone []string) int { return counts[strings.Join(zone, " ")] },
	}
	outcome := improveWithoutHarm(t, job)
	if outcome.WorstAfter < 0.9 || outcome.AreaErrorAfter > outcome.AreaErrorBefore-0.1 {
		t.Errorf("the worst curve is %.2f round, and the area error went from %.2f to %.2f",
			outcome.WorstAfter, outcome.AreaErrorBefore, outcome.AreaErrorAfter)
	}
}

func TestImproveIsNeverWorseAndRoundsWobblyDrawings(t *testing.T) {
	ways := []string{"smooth", "keep dots", "force", "climb", "random"}
	for seed := range *seeds {
		way := ways[seed%uint64(len(ways))]
		t.Run(fmt.Sprint(way, " ", seed), func(t *testing.T) {
			drawing := freehand.Drawing(seed, 3+int(seed/5%6), 0.3)
			job := tidy.Job{Curves: drawing.Curves, Count: freehand.Counter(drawing.Items), Method: way}
			if way == "keep dots" {
				job.Method = ""
				for _, item := range drawing.Items {
					job.Fixed = append(job.Fixed, diagram.Point{X: item.X, Y: item.Y})
				}
			}
			outcome := improveWithoutHarm(t, job)
			if figure.HasPolyline(job.Curves) && 1-outcome.After > 0.7*(1-outcome.Before) {
				t.Errorf("roundness only went from %.3f to %.3f", outcome.Before, outcome.After)
			}
		})
	}
}

// Left to themselves, both methods would make these zones alike in size.
func TestImproveLeavesTrueSizesAlone(t *testing.T) {
	for _, method := range []string{"force", "climb"} {
		job := tidy.Job{
			Method: method, Curves: []diagram.Curve{ellipse("many", 0, 0, 300, 300, 0), ellipse("few", 430, 0, 100, 100, 0)},
			Count: func(zone []string) int { return map[string]int{"many": 90, "few": 10}[zone[0]] },
		}
		if outcome := improveWithoutHarm(t, job); outcome.Improved {
			t.Errorf("%s: got %+v", method, outcome)
		}
	}
}

func TestEveningOutCentresANestedCurve(t *testing.T) {
	job := tidy.Job{
		Method: "force", Curves: []diagram.Curve{ellipse("a", 0, 0, 300, 300, 0), ellipse("b", 170, 0, 100, 100, 0)},
		Count: func(zone []string) int { return map[int]int{1: 80, 2: 10}[len(zone)] },
	}
	curves := improveWithoutHarm(t, job).Curves
	if apart := curves[0].Bounds().Center().Distance(curves[1].Bounds().Center()); apart > 40 {
		t.Errorf("the centres are %.0f apart", apart)
	}
}

// improveWithoutHarm checks the promises of Improve, and its figures, by measures of its own.
func improveWithoutHarm(t *testing.T, job tidy.Job) tidy.Outcome {
	t.Helper()
	outcome, before, after := improve(t, job)
	if outcome.Improved == slices.EqualFunc(job.Curves, outcome.Curves, diagram.Curve.Equal) {
		t.Errorf("improved is %t, which the curves belie", outcome.Improved)
	}
	was, is := figuresOf(job, before), figuresOf(job, after)
	reported := []float64{outcome.Before, outcome.WorstBefore, outcome.AreaErrorBefore, outcome.After, outcome.WorstAfter, outcome.AreaErrorAfter}
	if !slices.EqualFunc(reported, slices.Concat(was, is), func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
		t.Errorf("reported %v, measured %v and %v", reported, was, is)
	}
	if is[0] < was[0]-1e-6 || is[1] < was[1]-1e-6 || is[2] > max(was[2], 0.004)+1e-6 {
		t.Errorf("mean, worst and area error went from %.4f to %.4f", was, is)
	}
	for _, spot := range job.Fixed {
		if !slices.Equal(before.ZoneAt(spot), after.ZoneAt(spot)) {
			t.Errorf("%v left %v", spot, before.ZoneAt(spot))
		}
	}

	oldPixel, pixel := figure.LongerSide(before.Bounds())/1000, figure.LongerSide(after.Bounds())/1000
	for i, old := range job.Curves {
		curve := outcome.Curves[i]
		if old.Ellipse != nil && curve.Ellipse == nil || dentOf(curve) > dentOf(old)+0.003 || roundnessOf(curve) < roundnessOf(old)-0.011 {
			t.Errorf("%s lost its shape: dent %.3f, roundness %.3f, ellipse %v", old.Label, dentOf(curve), roundnessOf(curve), curve.Ellipse)
		}
		if width := widthOf(curve) / pixel; width < 0.97*min(widthOf(old)/oldPixel, place.LabelWidth(old.Label)) {
			t.Errorf("%s shrank to %.0f px", old.Label, width)
		}
	}
	checkZoneSizes(t, job, before, after)
	return outcome
}

func checkZoneSizes(t *testing.T, job tidy.Job, before, after *diagram.Diagram) {
	t.Helper()
	oldPixel, pixel := figure.LongerSide(before.Bounds())/1000, figure.LongerSide(after.Bounds())/1000
	oldRegions, regions := before.Regions(), after.Regions()
	var oldArea, area, items float64
	for i, old := range oldRegions {
		oldArea, area, items = oldArea+old.Area, area+regions[i].Area, items+float64(job.Count(old.Labels))
	}
	for i, old := range oldRegions {
		if had, has := old.Room/oldPixel, regions[i].Room/pixel; has < 0.99*min(16, 0.9*had) || had > 8.1 && has < 7.9 {
			t.Errorf("the room of %v went from %.1f to %.1f px", old.Labels, had, has)
		}
		if had, has, due := old.Area/oldArea, regions[i].Area/area, float64(job.Count(old.Labels))/items; has < min(0.89*had, 0.71*due) {
			t.Errorf("%v has %.3f of the items, and went from %.3f of the area to %.3f", old.Labels, due, had, has)
		}
	}
}

// figuresOf returns the mean roundness, the worst, and the area error.
func figuresOf(job tidy.Job, d *diagram.Diagram) []float64 {
	worst := 1.0
	for _, curve := range d.Curves() {
		worst = min(worst, roundnessOf(curve))
	}
	var zones []metrics.Zone
	for _, zone := range d.Zones() {
		zones = append(zones, metrics.Zone{Tags: zone, Count: job.Count(zone)})
	}
	return []float64{metrics.Quotient(d.Curves()), worst, metrics.AreaError(d.Regions(), zones)}
}

func roundnessOf(curve diagram.Curve) float64 { return metrics.Quotient([]diagram.Curve{curve}) }

func widthOf(curve diagram.Curve) float64 {
	return 2 * math.Sqrt(math.Abs(geom.RingArea(geom.Convert[geom.Vec](curve.Flatten(0.01))))/math.Pi)
}

// dentOf returns how far inside its convex hull a curve reaches, as a share of its radius. It rolls a line round the curve.
func dentOf(curve diagram.Curve) float64 {
	points := geom.Convert[geom.Vec](curve.Points)
	if len(points) == 0 {
		return 0
	}
	depths := slices.Repeat([]float64{math.Inf(1)}, len(points))
	const directions = 2000
	for k := range directions {
		way, farthest := geom.Direction(2*math.Pi*float64(k)/directions), math.Inf(-1)
		for _, p := range points {
			farthest = max(farthest, p.Dot(way))
		}
		for i, p := range points {
			depths[i] = min(depths[i], farthest-p.Dot(way))
		}
	}
	return 2 * slices.Max(depths) / widthOf(curve)
}
