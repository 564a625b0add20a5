package icurves

import (
	"math/rand/v2"
	"slices"
)

// A tour is a Hamiltonian cycle of a Dual, as a mark on each of its arcs. A
// diagram that has one is H-extendible: a curve along the tour splits every
// zone, which serves any needs, and the result has a tour again.
type tour []bool

// twoCirclesTour returns the tour of twoCircles, which takes all four arcs.
func twoCirclesTour() tour { return tour{true, true, true, true} }

// findTour looks for a tour, as the cycle of a curve that must split every zone.
func findTour(d *Dual, random *rand.Rand, work *int) (tour, bool) {
	c, found := shortestCycle(d, slices.Repeat([]need{needSplit}, len(d.Zones)), roundsPerStart, random, work)
	if !found {
		return nil, false
	}
	t := make(tour, len(d.Arcs))
	for _, a := range c.arcs(d) {
		t[a] = true
	}
	return t, true
}

// admits reports whether a cycle is valid by this tour: they share an arc, and
// no arc of the tour, and so no zone, lies within the cycle.
func (t tour) admits(d *Dual, c cycle) bool {
	for a, arc := range d.Arcs {
		if t[a] && c.inside != nil && c.inside[arc.Ends[0]] && c.inside[arc.Ends[1]] {
			return false
		}
	}
	return slices.ContainsFunc(c.arcs(d), func(a int) bool { return t[a] })
}

// extend returns the tour of grown, which a cycle that t admits has made. At
// the shared arc it turns into the new curve, visits the new zones and comes back.
func (t tour) extend(grown *Dual, cuts []cut) tour {
	longer := make(tour, len(grown.Arcs))
	copy(longer, t)
	for _, c := range cuts {
		longer[c.inner] = true
	}
	shared := cuts[slices.IndexFunc(cuts, func(c cut) bool { return t[c.arc] })]
	longer[shared.arc], longer[shared.inner] = false, len(cuts) == 1
	longer[shared.rungs[0]], longer[shared.rungs[1]] = true, true
	return longer
}

// validCycle returns a cycle for the needs that t admits, and cannot fail. It
// cuts the tour short, on whichever side gains more, where no zone needs it.
func (t tour) validCycle(d *Dual, needs []need) cycle {
	side := t.sides(d)
	best := cycle{inside: side, length: len(d.Zones)}
	for _, chosen := range []bool{true, false} {
		s := newSearch(d, needs)
		for f := range side {
			if side[f] == chosen {
				s.flip(f, 0)
			}
		}
		s.length = len(d.Zones) // the cycle is now the tour
		for before := 0; before != s.length; {
			before = s.length
			for f, inside := range s.inside {
				if growth, harmful, ok := s.try(f); inside && ok && !harmful && growth < 0 {
					s.flip(f, growth)
				}
			}
		}
		if c := s.cycle(); c.length < best.length && t.admits(d, c) {
			best = c
		}
	}
	return best
}

// sides marks the crossings on one side of the tour.
func (t tour) sides(d *Dual) []bool {
	side := make([]bool, len(d.Crossings))
	side[0] = true
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		crossing := d.Crossings[queue[0]]
		for i, g := range crossing.next {
			if !t[crossing.Arcs[i]] && !side[g] {
				side[g] = true
				queue = append(queue, g)
			}
		}
	}
	return side
}
