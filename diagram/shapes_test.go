package diagram_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/diagram"
)

type (
	Curve = diagram.Curve
	Point = diagram.Point
)

func ellipse(label string, cx, cy, rx, ry, angle float64) Curve {
	return Curve{Label: label, Ellipse: &diagram.Ellipse{CX: cx, CY: cy, RX: rx, RY: ry, Angle: angle}}
}

func circle(label string, cx, cy, r float64) Curve { return ellipse(label, cx, cy, r, r, 0) }

func polygon(label string, xy ...float64) Curve {
	c := Curve{Label: label}
	for pair := range slices.Chunk(xy, 2) {
		c.Points = append(c.Points, Point{X: pair[0], Y: pair[1]})
	}
	return c
}

func rectangle(label string, x0, y0, x1, y1 float64) Curve {
	return polygon(label, x0, y0, x1, y0, x1, y1, x0, y1)
}

// sampled returns a polyline of n points on an ellipse, without the package's help.
func sampled(c Curve, n int) Curve {
	e := c.Ellipse
	if e == nil {
		return c
	}
	sin, cos := math.Sincos(e.Angle * math.Pi / 180)
	points := make([]Point, n)
	for i := range points {
		t := 2 * math.Pi * (float64(i) + 0.3) / float64(n)
		x, y := e.RX*math.Cos(t), e.RY*math.Sin(t)
		points[i] = Point{X: e.CX + x*cos - y*sin, Y: e.CY + x*sin + y*cos}
	}
	return Curve{Label: c.Label, Points: points}
}

// similarity turns about the origin, scales and then shifts.
type similarity struct{ degrees, scale, dx, dy float64 }

func (s similarity) point(p Point) Point {
	sin, cos := math.Sincos(s.degrees * math.Pi / 180)
	return Point{X: s.scale*(p.X*cos-p.Y*sin) + s.dx, Y: s.scale*(p.X*sin+p.Y*cos) + s.dy}
}

func (s similarity) curve(c Curve) Curve {
	if e := c.Ellipse; e != nil {
		center := s.point(Point{X: e.CX, Y: e.CY})
		return ellipse(c.Label, center.X, center.Y, s.scale*e.RX, s.scale*e.RY, e.Angle+s.degrees)
	}
	moved := Curve{Label: c.Label}
	for _, p := range c.Points {
		moved.Points = append(moved.Points, s.point(p))
	}
	return moved
}

func (s similarity) curves(curves []Curve) []Curve {
	moved := make([]Curve, len(curves))
	for i, c := range curves {
		moved[i] = s.curve(c)
	}
	return moved
}

func venn3() []Curve {
	return []Curve{circle("a", 0, 0, 100), circle("b", 100, 0, 100), circle("c", 50, 85, 100)}
}

// venn5 is a symmetric Venn diagram of five congruent ellipses.
func venn5() []Curve {
	curves := make([]Curve, 5)
	for i := range curves {
		curves[i] = similarity{degrees: 72 * float64(i), scale: 1}.curve(ellipse(string(rune('a'+i)), 50, 22, 220, 120, 0))
	}
	return curves
}

// chain returns n ellipses in a row, each crossing its neighbours.
func chain(n int) []Curve {
	curves := make([]Curve, n)
	for i := range curves {
		curves[i] = ellipse(fmt.Sprint("c", i), 150*float64(i), 0, 100, 70, float64(i%7*5))
	}
	return curves
}

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) } //nolint:gosec // tests must repeat

func between(r *rand.Rand, low, high float64) float64 { return low + (high-low)*r.Float64() }

// randomCurve returns a circle, an ellipse, a rectangle or a star-shaped polyline.
func randomCurve(r *rand.Rand, label string) Curve {
	x, y, size := between(r, 0, 500), between(r, 0, 500), between(r, 20, 220)
	switch r.IntN(5) {
	case 0:
		return circle(label, x, y, size)
	case 1:
		return rectangle(label, x-size, y-size*between(r, 0.3, 1), x+size, y+size*between(r, 0.3, 1))
	case 2:
		star, corners := Curve{Label: label}, 4+r.IntN(20)
		turn := float64(2*r.IntN(2)-1) * 2 * math.Pi / float64(corners)
		for i := range corners {
			sin, cos := math.Sincos(turn * (float64(i) + between(r, 0, 0.8)))
			reach := size * between(r, 0.7, 1)
			star.Points = append(star.Points, Point{X: x + reach*cos, Y: y + reach*sin})
		}
		return star
	}
	return ellipse(label, x, y, size, size*between(r, 0.2, 1), between(r, -360, 360))
}

// randomDiagram adds random curves until n have been accepted.
func randomDiagram(r *rand.Rand, n int) *diagram.Diagram {
	d := new(diagram.Diagram)
	for added := 0; added < n; {
		if _, err := d.Add(randomCurve(r, fmt.Sprint("c", added))); err == nil {
			added++
		}
	}
	return d
}

func mustNew(tb testing.TB, curves ...Curve) *diagram.Diagram {
	tb.Helper()
	d, err := diagram.New(curves...)
	if err != nil {
		tb.Fatalf("New: %v", err)
	}
	return d
}

func faultsOf(tb testing.TB, err error) []diagram.Fault {
	tb.Helper()
	if err == nil {
		return nil
	}
	refusal, ok := errors.AsType[*diagram.FaultError](err)
	if !ok {
		tb.Fatalf("want a FaultError, got %v", err)
	}
	return refusal.Faults
}

// summary writes faults as "kind: labels; ...", sorted and without repeats.
func summary(faults []diagram.Fault) string {
	var parts []string
	for _, f := range faults {
		parts = append(parts, string(f.Kind)+": "+strings.Join(f.Curves, ""))
	}
	slices.Sort(parts)
	return strings.Join(slices.Compact(parts), "; ")
}

// spell writes zones as "a ab b", with "-" for the outer zone.
func spell(zones [][]string) string {
	words := make([]string, len(zones))
	for i, z := range zones {
		if words[i] = strings.Join(z, ""); len(z) == 0 {
			words[i] = "-"
		}
	}
	return strings.Join(words, " ")
}

// verdict returns the zones of a wellformed drawing, or else its faults.
func verdict(tb testing.TB, curves []Curve) string {
	tb.Helper()
	d, err := diagram.New(curves...)
	if err != nil {
		return summary(faultsOf(tb, err))
	}
	return spell(d.Zones())
}
