// Package freehand makes seeded drawings that look drawn by hand, for tests and benchmarks.
package freehand

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/eulermark/eulermark/diagram"
)

// Drawing returns a wellformed drawing with visible gaps, about 1000 units wide.
// The given share of its curves are ellipses, and the others are wobbly loops. Most
// zones hold a few items, one in five holds many, and one in four is empty.
func Drawing(seed uint64, curves int, ellipseShare float64) diagram.Drawing {
	random := rand.New(rand.NewPCG(seed, 0))
	drawn := &diagram.Diagram{}
	for count := 0; count < curves; {
		curve := diagram.Curve{Label: fmt.Sprint("tag", count+1), Ellipse: oval(random)}
		if random.Float64() >= ellipseShare {
			curve.Ellipse, curve.Points = nil, wobble(curve.Ellipse, random)
		}
		next := drawn.Clone()
		if _, err := next.Add(curve); err == nil && next.CheckVisibleGaps() == nil && isRoomy(next) {
			drawn, count = next, count+1
		}
	}
	return diagram.Drawing{Name: fmt.Sprint("freehand-", seed), Curves: drawn.Curves(), Items: items(drawn, random)}
}

func between(random *rand.Rand, low, high float64) float64 { return low + (high-low)*random.Float64() }

func oval(random *rand.Rand) *diagram.Ellipse {
	long := between(random, 100, 260)
	return &diagram.Ellipse{
		CX: between(random, 200, 800), CY: between(random, 200, 550),
		RX: long, RY: long * between(random, 0.5, 1), Angle: between(random, 0, 180),
	}
}

// wobble follows an ellipse with the slow waves of an arm and the tremor of a hand.
func wobble(e *diagram.Ellipse, random *rand.Rand) []diagram.Point {
	var sizes, phases [10]float64
	for k := range sizes {
		sizes[k], phases[k] = between(random, 0, 0.3)/float64(k+3), between(random, 0, 2*math.Pi)
	}
	sinTilt, cosTilt := math.Sincos(e.Angle * math.Pi / 180)
	points := make([]diagram.Point, 40+random.IntN(40))
	for i := range points {
		angle, reach := 2*math.Pi*float64(i)/float64(len(points)), between(random, 0.99, 1.01)
		for k, size := range sizes {
			reach += size * math.Sin(float64(k+2)*angle+phases[k])
		}
		x, y := reach*e.RX*math.Cos(angle), reach*e.RY*math.Sin(angle)
		points[i] = diagram.Point{X: e.CX + x*cosTilt - y*sinTilt, Y: e.CY + x*sinTilt + y*cosTilt}
	}
	return points
}

// isRoomy rules out the slivers that nobody draws on purpose.
func isRoomy(d *diagram.Diagram) bool {
	for _, region := range d.Regions() {
		if region.Room < 6 {
			return false
		}
	}
	return true
}

func items(d *diagram.Diagram, random *rand.Rand) (items []diagram.Item) {
	for _, region := range d.Regions() {
		count := 1 + random.IntN(6)
		switch kind := random.Float64(); {
		case kind < 0.25:
			count = 0
		case kind < 0.45:
			count *= 6
		}
		for range count {
			sin, cos := math.Sincos(between(random, 0, 2*math.Pi))
			way := 0.8 * region.Room * math.Sqrt(random.Float64())
			items = append(items, diagram.Item{X: region.Roomiest.X + way*cos, Y: region.Roomiest.Y + way*sin, Tags: region.Labels})
		}
	}
	return items
}

// Counter returns how many of the items have exactly a zone's sorted labels.
func Counter(items []diagram.Item) func(zone []string) int {
	counts := map[string]int{}
	for _, item := range items {
		counts[fmt.Sprintf("%q", item.Tags)]++
	}
	return func(zone []string) int { return counts[fmt.Sprintf("%q", zone)] }
}
