package metrics_test

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/metrics"
)

func polygon(label string, xy ...float64) diagram.Curve {
	c := diagram.Curve{Label: label}
	for i := 0; i < len(xy); i += 2 {
		c.Points = append(c.Points, diagram.Point{X: xy[i], Y: xy[i+1]})
	}
	return c
}

func box(label string, x, y, width, height float64) diagram.Curve {
	return polygon(label, x, y, x+width, y, x+width, y+height, x, y+height)
}

func ellipse(label string, x, y, rx, ry float64) diagram.Curve {
	return diagram.Curve{Label: label, Ellipse: &diagram.Ellipse{CX: x, CY: y, RX: rx, RY: ry}}
}

func measure(t *testing.T, curves ...diagram.Curve) metrics.Metrics {
	t.Helper()
	m, err := metrics.Measure(curves)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func squared(x float64) float64 { return x * x }

func near(t *testing.T, name string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-6*math.Abs(want)+1e-12) {
		t.Errorf("%s is %v, want %v", name, got, want)
	}
}

func TestQuotient(t *testing.T) {
	of := func(curves ...diagram.Curve) float64 { return metrics.Quotient(curves) }
	near(t, "circle", of(ellipse("a", 1, 2, 3, 3)), 1)
	near(t, "ellipse", of(ellipse("a", 0, 0, 2, 1)), 8*math.Pi*math.Pi/(9.6884482205*9.6884482205))
	near(t, "clockwise triangle", of(polygon("a", 0, 0, 0, 3, 4, 0)), 4*math.Pi*6/144)
	near(t, "square and invalid curve", of(box("a", 0, 0, 2, 2), diagram.Curve{}), math.Pi/8)
	near(t, "nothing", of(), 0)
}

func TestMetricsOfCurves(t *testing.T) {
	// The triangle's angles are 90°, 45° and 45°, and its sides 1, 1 and √2.
	m := measure(t, polygon("a", 0, 0, 0, 1, 1, 0, 0, 0), box("b", 2, 0, 3, 1))
	near(t, "angles", m.RoundnessAngles, (squared(math.Pi/6)+2*squared(math.Pi/12))/3)
	near(t, "edges", m.RoundnessEdges, (4.0/3-squared((2+math.Sqrt2)/3)+1)/squared(10+math.Sqrt2))
	near(t, "contour area", m.ContourArea, 1.25*1.25/(3.5*3.5))
	near(t, "aspect ratio", m.AspectRatio, 4)
	near(t, "diagram area", m.DiagramArea, 5)
}

func TestMetricsOfZones(t *testing.T) {
	// A unit square between two L shapes, each with five left turns and one right, and sides 2, 2, 1, 1, 1, 1.
	m := measure(t, box("a", 0, 0, 2, 2), box("b", 1, 1, 2, 2))
	near(t, "zone area", m.ZoneArea, (1.0/3+1+1.0/3)*7)
	near(t, "zone angles", m.ZoneRoundnessAngles, 2*(squared(math.Pi/2)-squared(math.Pi/3)))
	near(t, "zone edges", m.ZoneRoundnessEdges, 2*(2-16.0/9)/(20*20))
	near(t, "convexity", m.ZoneConvexity, 2.0/6)
	// Only (0,0) and (3,3) are not on a crossed edge.
	near(t, "closeness", m.ClosenessPoints, 1.0/(18*16)*18)
}

func TestClosenessAndScore(t *testing.T) {
	m := measure(t, box("a", -2, -2, 4, 4), box("b", -1, -1, 2, 2))
	// Each inner corner is √2, √10, √10 and √18 from the outer ones, and 1, 1, 3 and 3 from the outer edges.
	points, edges := 4*(1.0/2+2.0/10+1.0/18)/16*4*40, 4*(2+2.0/9)/16*4*20
	near(t, "points", m.ClosenessPoints, points)
	near(t, "edges", m.ClosenessEdges, edges)
	near(t, "zone area", m.ZoneArea, (1.0/12+1.0/4)*16)
	near(t, "score", m.Score, 3*4*36.0/400+5*m.ZoneArea/4+0.3*points/16+0.1*edges/16+3+60*(1-math.Pi/4))
}

func TestOnlyTheDiagramAreaDependsOnScale(t *testing.T) {
	at := func(k float64) metrics.Metrics {
		return measure(t, ellipse("a", 0, 0, 3*k, 2*k), polygon("b", k, 0, 7*k, k, 2*k, 5*k))
	}
	for _, k := range []float64{1e-6, 1e9} {
		near(t, "score", at(k).Score, at(1).Score)
		near(t, "closeness", at(k).ClosenessEdges, at(1).ClosenessEdges)
		near(t, "area", at(k).DiagramArea/k/k, at(1).DiagramArea)
	}
}

func TestAwkwardDrawings(t *testing.T) {
	near(t, "identical curves", measure(t, box("a", 0, 0, 1, 1), box("a", 0, 0, 1, 1)).ZoneArea, 1)
	near(t, "neighbours", measure(t, box("a", 0, 0, 1, 1), box("b", 1, 0, 1, 1)).ZoneArea, 4)
	for _, c := range []diagram.Curve{polygon("a", 0, 0, 2, 2, 2, 0, 0, 2), polygon("a", 0, 0, 1, 0, 2, 0)} {
		if m := measure(t, c); m.ZonesMeasured || math.IsNaN(m.Score) || math.IsInf(m.Score, 0) {
			t.Errorf("%v: %+v", c.Points, m)
		}
	}
	if _, err := metrics.Measure([]diagram.Curve{{Label: "a"}}); !errors.Is(err, diagram.ErrInvalidCurve) {
		t.Errorf("an invalid curve gave %v", err)
	}
}

func ExampleMeasure() {
	circles := []diagram.Curve{
		{Label: "a", Ellipse: &diagram.Ellipse{RX: 50, RY: 50}},
		{Label: "b", Ellipse: &diagram.Ellipse{CX: 40, RX: 50, RY: 50}},
	}
	m, err := metrics.Measure(circles)
	fmt.Printf("quotient %.2f, zone area %.1f, %v\n", metrics.Quotient(circles), m.ZoneArea, err)
	// Output: quotient 1.00, zone area 9.0, <nil>
}

func BenchmarkMeasure500Curves(b *testing.B) {
	var curves []diagram.Curve
	for i := range 500 {
		curves = append(curves, ellipse(fmt.Sprint(i), float64(i%25*17), float64(i/25*30), 10, 9))
	}
	for b.Loop() {
		if _, err := metrics.Measure(curves); err != nil {
			b.Fatal(err)
		}
	}
}
