package tidy_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/metrics"
	"github.com/eulermark/eulermark/diagram/tidy"
)

func smoothBox(label string, x, y, width, height float64) diagram.Curve {
	return diagram.Curve{Label: label, Points: []diagram.Point{{X: x, Y: y}, {X: x + width, Y: y}, {X: x + width, Y: y + height}, {X: x, Y: y + height}}}
}

func smoothDisc(label string, x, y, radius float64) diagram.Curve {
	return diagram.Curve{Label: label, Ellipse: &diagram.Ellipse{CX: x, CY: y, RX: radius, RY: radius}}
}

// smoothSample returns a wellformed mix of ellipses and jagged polylines, about size across, with items strewn over it.
func smoothSample(seed uint64, curves, items int, size float64) diagram.Drawing {
	random := rand.New(rand.NewPCG(seed, 0))
	between := func(low, high float64) float64 { return size * (low + (high-low)*random.Float64()) }
	var d diagram.Diagram
	for n := 0; n < curves; {
		e := diagram.Ellipse{CX: between(0.2, 0.8), CY: between(0.2, 0.8), RX: between(0.12, 0.3), RY: between(0.12, 0.3), Angle: 180 * random.Float64()}
		c := diagram.Curve{Label: strconv.Itoa(n), Ellipse: &e}
		if n%2 == 1 {
			c.Ellipse = nil
			for i := range 11 {
				sin, cos := math.Sincos(2 * math.Pi * float64(i) / 11)
				jag := 0.7 + 0.4*random.Float64()
				c.Points = append(c.Points, diagram.Point{X: e.CX + jag*e.RX*cos, Y: e.CY + jag*e.RY*sin})
			}
		}
		if _, err := d.Add(c); err == nil {
			n++
		}
	}
	drawing := diagram.Drawing{Name: "sample", Curves: d.Curves()}
	for range items {
		drawing.Items = append(drawing.Items, diagram.Item{X: between(0.1, 0.9), Y: between(0.1, 0.9)})
	}
	return drawing
}

// mustSmooth also checks what every result promises: the same curves in order, and each item in its zone.
func mustSmooth(t *testing.T, d diagram.Drawing, settings tidy.SmoothSettings) diagram.Drawing {
	t.Helper()
	got, err := tidy.Smooth(t.Context(), d, settings, tidy.Options{})
	if err != nil || got.Name != d.Name || len(got.Curves) != len(d.Curves) || len(got.Items) != len(d.Items) {
		t.Fatalf("got %q with %d curves, %d items and the error %v", got.Name, len(got.Curves), len(got.Items), err)
	}
	for c, curve := range got.Curves {
		if err := curve.Validate(); err != nil || curve.Label != d.Curves[c].Label || curve.Ellipse != nil {
			t.Fatalf("curve %d is %q, with the error %v", c, curve.Label, err)
		}
		for i, item := range got.Items {
			from, to := diagram.Point{X: d.Items[i].X, Y: d.Items[i].Y}, diagram.Point{X: item.X, Y: item.Y}
			if curve.Contains(to) != d.Curves[c].Contains(from) || !settings.Move && from != to {
				t.Errorf("item %d went from %v to %v, against curve %d with %+v", i, from, to, c, settings)
			}
		}
	}
	return got
}

func mustTrackSmoothed(t *testing.T, before, after diagram.Drawing) *diagram.Diagram {
	t.Helper()
	was, errBefore := diagram.New(before.Curves...)
	is, errAfter := diagram.New(after.Curves...)
	if errBefore != nil || errAfter != nil {
		t.Fatalf("not wellformed: %v before and %v after", errBefore, errAfter)
	}
	if !slices.EqualFunc(was.Zones(), is.Zones(), slices.Equal) {
		t.Errorf("the zones went from %v to %v", was.Zones(), is.Zones())
	}
	return is
}

// smoothness is the mean isoperimetric quotient, in per cent.
func smoothness(d diagram.Drawing) float64 { return 100 * metrics.Quotient(d.Curves) }

// sharedBySmoothed counts the points that all the curves have.
func sharedBySmoothed(curves []diagram.Curve) (count int) {
	for _, p := range curves[0].Points {
		if !slices.ContainsFunc(curves[1:], func(c diagram.Curve) bool { return !slices.Contains(c.Points, p) }) {
			count++
		}
	}
	return count
}
