// Package pack sets shapes side by side, closely and without overlap, in a box or in a circle.
package pack

import (
	"cmp"
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

const (
	// directions is how many rays from the middle are searched for each shape's place: enough to find the holes among a hundred discs.
	directions = 240
	// centringSteps finds the smallest circle round some discs to about 1%.
	centringSteps = 200
	// snugness is how much being near the middle counts beside keeping the whole small.
	snugness = 0.03
)

// Disc is a filled circle.
type Disc struct {
	Centre geom.Vec
	Radius float64
}

// Shape is the discs that cover something. There must be at least one.
type Shape []Disc

// InBox returns the shift of each shape that packs them, a gap apart, into a
// small box with the given ratio of width to height. There must be a shape.
func InBox(shapes []Shape, gap, aspect float64) []geom.Vec {
	shifts, _ := arrange(shapes, gap, frame{
		middle: func(s Shape) geom.Vec { return s.Box().Center() },
		size: func(placed Shape) func(Shape) float64 {
			box := placed.Box()
			return func(s Shape) float64 {
				both := box.Union(s.Box())
				return max((both.Max.X-both.Min.X)/aspect, both.Max.Y-both.Min.Y)
			}
		},
	})
	return shifts
}

// InCircle returns the shift of each shape that packs them, a gap apart, into
// a small circle about the origin, and the radius of that circle.
func InCircle(shapes []Shape, gap float64) (shifts []geom.Vec, radius float64) {
	shifts, all := arrange(shapes, gap, frame{
		middle: func(s Shape) geom.Vec { return s.Enclosure().Centre },
		size: func(placed Shape) func(Shape) float64 {
			centre := placed.Enclosure().Centre
			return func(s Shape) float64 { _, reach := s.farthest(centre); return reach }
		},
	})
	enclosure := all.Enclosure()
	for i := range shifts {
		shifts[i] = shifts[i].Sub(enclosure.Centre)
	}
	return shifts, enclosure.Radius
}

// A frame finds the middle of what is placed, and rates how big one more shape makes it.
type frame struct {
	middle func(Shape) geom.Vec
	size   func(placed Shape) func(Shape) float64
}

// arrange places the shapes from the largest down, each at the best of the first free places on rays from the middle.
func arrange(shapes []Shape, gap float64, f frame) (shifts []geom.Vec, placed Shape) {
	order, own := make([]int, len(shapes)), make([]Disc, len(shapes))
	for i, s := range shapes {
		order[i], own[i] = i, s.Enclosure()
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(own[b].Radius, own[a].Radius) })
	shifts = make([]geom.Vec, len(shapes))
	placed = slices.Clone(shapes[order[0]])
	for _, i := range order[1:] {
		start, size, least := f.middle(placed).Sub(own[i].Centre), f.size(placed), math.Inf(1)
		for ray := range directions {
			way := geom.Direction(2 * math.Pi * float64(ray) / directions)
			distance := firstFree(placed, shapes[i].shifted(start), way, gap)
			shift := start.Add(way.Scale(distance))
			// The margin lets the first of equal places win, whatever the rounding.
			if cost := size(shapes[i].shifted(shift)) + snugness*distance; cost < least*(1-1e-9) {
				least, shifts[i] = cost, shift
			}
		}
		placed = append(placed, shapes[i].shifted(shifts[i])...)
	}
	return shifts, placed
}

// firstFree returns how far s must go in a direction to be a gap away from all that is placed.
func firstFree(placed, s Shape, way geom.Vec, gap float64) float64 {
	var blocked [][2]float64
	for _, a := range placed {
		for _, b := range s {
			to, apart := a.Centre.Sub(b.Centre), a.Radius+b.Radius+gap
			if aside := to.Cross(way); math.Abs(aside) < apart {
				half := math.Sqrt(apart*apart - aside*aside)
				blocked = append(blocked, [2]float64{to.Dot(way) - half, to.Dot(way) + half})
			}
		}
	}
	slices.SortFunc(blocked, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
	distance := 0.0
	for _, span := range blocked {
		if span[0] < distance {
			distance = max(distance, span[1])
		}
	}
	return distance
}

// Enclosure returns nearly the smallest disc that holds the shape, by Bădoiu and
// Clarkson's ever shorter steps towards the farthest point.
func (s Shape) Enclosure() Disc {
	centre := s.Box().Center()
	best := Disc{Radius: math.Inf(1)}
	for step := range centringSteps {
		far, reach := s.farthest(centre)
		if reach < best.Radius {
			best = Disc{centre, reach}
		}
		way := far.Centre.Sub(centre)
		if way.Len() == 0 {
			break
		}
		centre = centre.Add(way.Scale(reach / way.Len() / float64(step+4)))
	}
	return best
}

func (s Shape) farthest(from geom.Vec) (far Disc, reach float64) {
	for _, d := range s {
		if r := d.Centre.Dist(from) + d.Radius; r > reach {
			far, reach = d, r
		}
	}
	return far, reach
}

func (s Shape) shifted(by geom.Vec) Shape {
	moved := make(Shape, len(s))
	for i, d := range s {
		moved[i] = Disc{d.Centre.Add(by), d.Radius}
	}
	return moved
}

// Box returns the bounds of the shape.
func (s Shape) Box() geom.Box {
	box := geom.Box{Min: s[0].Centre, Max: s[0].Centre}
	for _, d := range s {
		corner := geom.Vec{X: d.Radius, Y: d.Radius}
		box = box.Union(geom.Box{Min: d.Centre.Sub(corner), Max: d.Centre.Add(corner)})
	}
	return box
}
