package polyzone

import (
	"cmp"
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// stop is a crossing as one of its two rings meets it.
type stop struct {
	at          geom.Vec
	share       float64
	edge, other int
	// id is twice the crossing's number, plus one on its second ring.
	id int
	// leftward is whether the other ring heads to the left of this one.
	leftward bool
}

// arc is the stretch of a ring from one stop to the next.
type arc struct {
	stop
	ring           int
	next, previous int // along the ring
	across         int // the other ring's arc that starts at the same crossing, or -1
	outside        Key // the zone on its right
	area, length   float64
	vertices       int
}

// cut divides the rings at their crossings. It fails if there are too many, or if two rings cross an odd number of times.
func (p *Arrangement) cut() ([]arc, bool) {
	starts, keys, crossings := make([]int, len(p.Rings)+1), make([]Key, len(p.Rings)), 0
	for i := range p.Rings {
		for j := range i {
			pair := p.Pair(i, j)
			n := len(pair.Crossings)
			if crossings += n; n%2 == 1 || crossings > maxCrossings {
				return nil, false
			}
			starts[i+1] += n
			starts[j+1] += n
			if pair.StartsInside[0] {
				keys[i] ^= KeyOf(j)
			}
			if pair.StartsInside[1] {
				keys[j] ^= KeyOf(i)
			}
		}
	}
	for i := range p.Rings {
		starts[i+1] = starts[i] + max(1, starts[i+1])
	}
	stops := p.stops(starts)
	arcs, arcOf := make([]arc, len(stops)), make([]int, 2*crossings)
	for i, r := range p.Rings {
		from, to := starts[i], starts[i+1]
		if to-from == 1 {
			arcs[from] = arc{stop{at: r.Points[0]}, i, from, from, -1, keys[i], r.Area, r.Length, len(r.Points)}
			continue
		}
		slices.SortFunc(stops[from:to], func(a, b stop) int {
			if a.edge != b.edge {
				return a.edge - b.edge
			}
			return cmp.Compare(a.share, b.share)
		})
		for k := from; k < to; k++ {
			keys[i] ^= KeyOf(stops[k].other)
			arcs[k], arcOf[stops[k].id] = arc{stop: stops[k], ring: i, next: k + 1, previous: k - 1, outside: keys[i]}, k
		}
		arcs[from].previous, arcs[to-1].next = to-1, from
		for k := from; k < to; k++ {
			arcs[k].measure(r, &arcs[arcs[k].next].stop, k == to-1)
		}
	}
	for k := range arcs {
		if arcs[k].across == 0 {
			arcs[k].across = arcOf[arcs[k].id^1]
		}
	}
	return arcs, true
}

// stops lists each ring's crossings, from the index that starts gives for it.
func (p *Arrangement) stops(starts []int) []stop {
	stops, free, id := make([]stop, starts[len(p.Rings)]), slices.Clone(starts), 0
	for i := range p.Rings {
		for j := range i {
			for _, x := range p.Pair(i, j).Crossings {
				stops[free[i]] = stop{x.At, x.share[0], x.Edge[0], j, id, x.leftward}
				stops[free[j]] = stop{x.At, x.share[1], x.Edge[1], i, id + 1, !x.leftward}
				free[i]++
				free[j]++
				id += 2
			}
		}
	}
	return stops
}

func (a *arc) measure(r *Ring, end *stop, wraps bool) {
	upTo := func(sums []float64, s *stop) float64 { return sums[s.edge] + s.share*(sums[s.edge+1]-sums[s.edge]) }
	a.area = upTo(r.swept, end) - upTo(r.swept, &a.stop)
	a.length = upTo(r.walked, end) - upTo(r.walked, &a.stop)
	a.vertices = end.edge - a.edge
	if wraps {
		a.area, a.length, a.vertices = a.area+r.Area, a.length+r.Length, a.vertices+len(r.Points)
	}
}

// turnLeft returns the side that follows one round the zone on its left. Side 2k
// is arc k walked forwards, and 2k+1 is the same arc walked backwards.
func turnLeft(arcs []arc, side int) int {
	corner, forwards := &arcs[side/2], side%2 == 0
	if corner.across < 0 {
		return side
	}
	if forwards {
		corner = &arcs[corner.next]
	}
	if corner.leftward == forwards {
		return 2 * corner.across
	}
	return 2*arcs[corner.across].previous + 1
}
