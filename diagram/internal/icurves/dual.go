// Package icurves builds a wellformed Euler diagram curve by curve, after
// Baimagambetov, Howse, Stapleton and Delaney, "Generating Effective Euler
// Diagrams". It works on the diagram's dual graph alone, with no geometry, so
// that no zone is too thin to be found and many orders of curves can be tried.
package icurves

import (
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/describe"
)

// Outer is the index of the outer zone in every Dual.
const Outer = 0

// Dual is the dual graph of an atomic wellformed diagram of two curves or more.
// Its vertices are the zones, its edges the arcs between them, and its faces the
// crossings, each with four corners. It never changes. In this package z is the
// index of a zone, a that of an arc, and f or g that of a crossing, as a face.
//
// The paper's modified dual turns the outer zone into a ring, so that a cycle
// can go round the diagram either way. Here a cycle is given by the faces
// inside it, which says the same and needs no ring.
type Dual struct {
	Zones     []describe.Set
	Arcs      []Arc
	Crossings []Crossing
	// Piercings holds the curves that were added as single or double
	// piercings, and so could be drawn as circles.
	Piercings describe.Set

	around [][]int // the crossings at each zone
}

// Arc is a piece of a curve from one crossing to the next.
type Arc struct {
	Label int
	Zones [2]int // on either side
	Ends  [2]int // crossings
}

// otherEnd returns the crossing at the far end from the given one.
func (a Arc) otherEnd(crossing int) int { return a.Ends[0] + a.Ends[1] - crossing }

// Crossing lists what lies round it in order: Arcs[i] parts Zones[i] from the next zone.
type Crossing struct {
	Zones [4]int
	Arcs  [4]int

	next [4]int // the crossing at the far end of each arc
}

// Step is an arc as it is walked, from Ends[0] unless Backward.
type Step struct {
	Arc      int
	Backward bool
}

// twoCircles returns the dual of two curves that cross twice.
func twoCircles(a, b int) *Dual {
	crossing := Crossing{Zones: [4]int{0, 1, 2, 3}, Arcs: [4]int{0, 1, 2, 3}}
	d := &Dual{
		Zones:     []describe.Set{{}, describe.SetOf(a), describe.SetOf(a, b), describe.SetOf(b)},
		Crossings: []Crossing{crossing, crossing},
		Piercings: describe.SetOf(a, b),
	}
	return d.link()
}

// link works out everything else from the zones and the crossings.
func (d *Dual) link() *Dual {
	d.Arcs = make([]Arc, 2*len(d.Crossings))
	seen := make([]bool, len(d.Arcs))
	degree := make([]int, len(d.Zones))
	for f, crossing := range d.Crossings {
		for i, a := range crossing.Arcs {
			degree[crossing.Zones[i]]++
			if seen[a] {
				d.Arcs[a].Ends[1] = f
				continue
			}
			seen[a] = true
			u, v := crossing.Zones[i], crossing.Zones[(i+1)%4]
			d.Arcs[a] = Arc{Label: d.Zones[u].Xor(d.Zones[v]).First(), Zones: [2]int{u, v}, Ends: [2]int{f}}
		}
	}
	d.around = make([][]int, len(d.Zones))
	store := make([]int, 4*len(d.Crossings))
	for z, n := range degree {
		d.around[z], store = store[:0:n], store[n:]
	}
	for f := range d.Crossings {
		crossing := &d.Crossings[f]
		for i, a := range crossing.Arcs {
			crossing.next[i] = d.Arcs[a].otherEnd(f)
			d.around[crossing.Zones[i]] = append(d.around[crossing.Zones[i]], f)
		}
	}
	return d
}

// Curve returns the arcs of a curve in order.
func (d *Dual) Curve(label int) []Step {
	first := slices.IndexFunc(d.Arcs, func(a Arc) bool { return a.Label == label })
	return d.walk(first, func(_ Crossing, side int) int { return side + 2 })
}

// Boundary returns the arcs round a zone in order.
func (d *Dual) Boundary(zone int) []Step {
	first := slices.IndexFunc(d.Arcs, func(a Arc) bool { return a.Zones[0] == zone || a.Zones[1] == zone })
	return d.walk(first, func(c Crossing, side int) int {
		if c.Zones[side] == zone {
			return side + 3
		}
		return side + 1
	})
}

// walk follows arcs until it is back at the first. At each crossing, turn picks the side to leave by.
func (d *Dual) walk(first int, turn func(c Crossing, side int) int) []Step {
	var steps []Step
	for arc, at := first, d.Arcs[first].Ends[0]; len(steps) == 0 || arc != first; {
		steps = append(steps, Step{Arc: arc, Backward: d.Arcs[arc].Ends[0] != at})
		at = d.Arcs[arc].otherEnd(at)
		crossing := d.Crossings[at]
		arc = crossing.Arcs[turn(crossing, slices.Index(crossing.Arcs[:], arc))%4]
	}
	return steps
}

// recrossings counts the crossings beyond the two that a pair of circles can have.
func (d *Dual) recrossings() int {
	pairs := map[describe.Set]bool{}
	for _, c := range d.Crossings {
		pairs[d.Zones[c.Zones[0]].Xor(d.Zones[c.Zones[2]])] = true
	}
	return len(d.Crossings) - 2*len(pairs)
}
