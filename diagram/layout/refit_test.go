package layout

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
)

// Drawings of a few curves have small budgets, so their tests can afford more of them.
const smallRefitEffort = fullEffort / 8

func disc(label string, x, y, radius float64) diagram.Curve {
	return diagram.Curve{Label: label, Ellipse: &diagram.Ellipse{CX: x, CY: y, RX: radius, RY: radius}}
}

func movedCurves(before, after []diagram.Curve) (moved int) {
	for i, c := range before {
		if !c.Equal(after[i]) {
			moved++
		}
	}
	return moved
}

func TestRefitAddsATagWithoutMovingOthers(t *testing.T) {
	zones := counted(map[string]int{"z": 9, "b": 9, "bz": 4, "n": 5, "bn": 3, "nz": 3, "bnz": 2, "e": 0})
	for _, scale := range []float64{1e-5, 1, 1e7} {
		current := []diagram.Curve{disc("z", 700*scale, 0.1*scale, 10*scale), disc("b", 711*scale, 0, 10*scale)}
		current[1].Ellipse.RY, current[1].Ellipse.Angle = 12*scale, 200
		curves, err := smallRefitEffort.refit(t.Context(), current, zones, nil, nil)
		s := zoneSizesOf(t, curves, err)
		if len(curves) != 4 || curves[2].Label != "e" || curves[3].Label != "n" || movedCurves(current, curves) > 0 {
			t.Errorf("scale %g: curves moved or are out of order", scale)
		}
		if s.placed(zones) < 1 || !s.hittable("e") {
			t.Errorf("scale %g: zones are %v", scale, s)
		}
	}
}

func TestRefitLeavesAGoodDrawingAlone(t *testing.T) {
	current := []diagram.Curve{disc("a", 0, 0, 10), disc("b", 30, 0, 10)}
	curves, err := Refit(t.Context(), current, counted(map[string]int{"ab": 50}), []string{"a"}, Options{})
	if err != nil || len(curves) != 2 || movedCurves(current, curves) > 0 || curves[0].Ellipse == current[0].Ellipse {
		t.Errorf("got %v, %v; want copies", curves, err)
	}
}

func TestRefitMakesRoom(t *testing.T) {
	current := []diagram.Curve{disc("a", 0, 0, 10), disc("b", 23, 0, 10), disc("c", 50, 0, 10)}
	zones := counted(map[string]int{"a": 5, "b": 5, "c": 5, "ab": 1})
	curves, err := smallRefitEffort.refit(t.Context(), current, zones, []string{"b", "a"}, nil)
	if s := zoneSizesOf(t, curves, err); s.placed(zones) < 1 || movedCurves(current, curves) != 1 {
		t.Errorf("moved %d curves to get %v", movedCurves(current, curves), s)
	}
}

func TestRefitMendsARingOfPolylines(t *testing.T) {
	var ring []diagram.Curve
	for _, c := range []diagram.Curve{disc("a", 0, 0, 10), disc("b", 18.5, 0, 10), disc("c", 9.25, 16, 10)} {
		ring = append(ring, diagram.Curve{Label: c.Label, Points: c.Flatten(0.1)})
	}
	if _, err := diagram.New(ring...); err == nil {
		t.Fatal("the ring should enclose a piece of the outer zone")
	}
	zones := counted(map[string]int{"a": 5, "b": 5, "c": 5, "ab": 1, "bc": 1, "ac": 1})
	curves, err := (fullEffort / 3).refit(t.Context(), ring, zones, nil, nil)
	if s := zoneSizesOf(t, curves, err); s.placed(zones) < 1 || movedCurves(ring, curves) > 2 {
		t.Errorf("moved %d curves to get %v", movedCurves(ring, curves), s)
	}
	for i, c := range curves {
		was := ring[i].Points
		if len(c.Points) != len(was) {
			t.Fatalf("%s is no longer the same polyline", c.Label)
		}
		scale := c.Bounds().Width() / ring[i].Bounds().Width()
		for k, p := range c.Points {
			if math.Abs(p.Distance(c.Points[0])-scale*was[k].Distance(was[0])) > 1e-9 {
				t.Fatalf("%s changed its shape", c.Label)
			}
		}
	}
}

func TestRefitFallsBackToAFreshLayoutInPlace(t *testing.T) {
	bowTie := diagram.Curve{Label: "z", Points: []diagram.Point{{X: 100}, {X: 104, Y: 2}, {X: 104}, {X: 100, Y: 2}}}
	curves, err := smallRefitEffort.refit(t.Context(), []diagram.Curve{bowTie}, counted(map[string]int{"z": 1, "a": 1}), nil, nil)
	zoneSizesOf(t, curves, err)
	if box := figure.Bounds(curves); curves[0].Label != "z" || box.Center().Distance(diagram.Point{X: 102, Y: 1}) > 0.01 || math.Abs(box.Width()-4) > 0.01 {
		t.Errorf("%s is first, in %v", curves[0].Label, box)
	}
}

func TestRefitFromNothing(t *testing.T) {
	if curves, err := Refit(t.Context(), nil, nil, nil, Options{}); err != nil || len(curves) != 0 {
		t.Errorf("got %v, %v", curves, err)
	}
	curves, err := smallRefitEffort.refit(t.Context(), nil, counted(map[string]int{"a": 900}), []string{"a", "b"}, nil)
	if s := zoneSizesOf(t, curves, err); !s.hittable("ab") || !s.hittable("a") {
		t.Errorf("zones are %v", s)
	}
}

func TestRefitRefuses(t *testing.T) {
	for name, current := range map[string][]diagram.Curve{
		"repeated label": {disc("a", 0, 0, 1), disc("a", 5, 0, 1)},
		"not a number":   {disc("a", math.NaN(), 0, 1)},
	} {
		if _, err := Refit(t.Context(), current, nil, nil, Options{}); !errors.Is(err, ErrInvalidDescription) {
			t.Errorf("%s: %v", name, err)
		}
	}
	// With no work to spend, nothing can bring so many circles together.
	needed := strings.Split("abcdefghijklmnopqrstuvwxyz", "")
	var zones []Zone
	for _, tag := range needed {
		zones = append(zones, Zone{Tags: []string{tag}, Count: 1})
	}
	if _, err := effort(0).refit(t.Context(), []diagram.Curve{disc("a", 0, 0, 1)}, zones, needed, nil); !errors.Is(err, ErrNoRoom) {
		t.Errorf("no room: %v", err)
	}
}

func TestRefitMendsRandomDrawings(t *testing.T) {
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 7))
		zones := messyLibrary(random, 6, 100)
		var current []diagram.Curve
		for _, tag := range random.Perm(6)[:1+seed%6] {
			// On a coarse grid, circles often touch or coincide.
			c := disc(zones[tag].Tags[0], float64(random.IntN(5)), float64(random.IntN(3)), float64(1+random.IntN(2)))
			if random.IntN(6) == 0 {
				c = diagram.Curve{Label: c.Label, Points: c.Flatten(0.05)}
			}
			current = append(current, c)
		}
		needed := zones[len(zones)-1].Tags
		curves, err := (2 * testEffort).refit(t.Context(), current, zones, needed, nil)
		if s := zoneSizesOf(t, curves, err); len(curves) != 6 || !s.hittable(zoneSizeKey(needed)) {
			t.Fatalf("seed %d: %d curves, and %v among %v", seed, len(curves), needed, s)
		}
		if !slices.EqualFunc(current, curves[:len(current)], func(a, b diagram.Curve) bool { return a.Label == b.Label }) {
			t.Errorf("seed %d: the order changed", seed)
		}
	}
}

func BenchmarkRefit(b *testing.B) {
	zones := messyLibrary(rand.New(rand.NewPCG(8, 8)), 10, 2000)
	current, err := Readable(b.Context(), zones, Options{})
	zoneSizesOf(b, current, err)
	for b.Loop() {
		if _, err := Refit(b.Context(), current[1:], zones, nil, Options{}); err != nil {
			b.Fatal(err)
		}
	}
}

func TestAFreshRefitKeepsANestedTagInside(t *testing.T) {
	current := []diagram.Curve{disc("a", 0, 0, 10), disc("b", 0, 0, 4)}
	d, err := describeRefit(current, counted(map[string]int{"a": 9, "ab": 4}), nil)
	if err != nil {
		t.Fatal(err)
	}
	curves, err := smallRefitEffort.refitAfresh(t.Context(), d, current, nil, nil)
	if s := zoneSizesOf(t, curves, err); !s.hittable("ab") || s.hittable("b") {
		t.Errorf("zones are %v", s)
	}
}
