package icurves

import (
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/describe"
)

// A cycle is a simple cycle of a Dual, along which a curve can be added. The
// curve splits each zone on the cycle and covers each zone within it.
type cycle struct {
	// inside marks the crossings within the cycle. It is nil for a single
	// piercing, which goes over the arc pierced and back.
	inside  []bool
	pierced int
	length  int // the zones on it, and so the zones that the curve adds
}

// arcs returns the arcs that the cycle crosses.
func (c cycle) arcs(d *Dual) []int {
	if c.inside == nil {
		return []int{c.pierced}
	}
	arcs := make([]int, 0, c.length)
	for a, arc := range d.Arcs {
		if c.inside[arc.Ends[0]] != c.inside[arc.Ends[1]] {
			arcs = append(arcs, a)
		}
	}
	return arcs
}

// isPiercing reports whether the cycle goes round one crossing or none, as a small circle can.
func (c cycle) isPiercing() bool {
	first := slices.Index(c.inside, true)
	return first < 0 || !slices.Contains(c.inside[first+1:], true)
}

// A cut is an arc that a new curve crosses. The outer part keeps the arc's index.
type cut struct {
	arc, inner int
	rungs      [2]int // the new curve's arcs in the zones on either side
}

// add returns the dual with one more curve, and the arcs that it cuts.
func (d *Dual) add(label int, c cycle) (*Dual, []cut) {
	grown := &Dual{
		Zones:     append(make([]describe.Set, 0, len(d.Zones)+c.length), d.Zones...),
		Crossings: append(make([]Crossing, 0, len(d.Crossings)+c.length), d.Crossings...),
		Piercings: d.Piercings,
	}
	if c.isPiercing() {
		grown.Piercings = d.Piercings.With(label)
	}
	// half is the inner half of each split zone, and rung the arc between the halves.
	// The outer half keeps the zone's index, so a half of 0 means that the zone is not split.
	half, rung := make([]int, len(d.Zones)), make([]int, len(d.Zones))
	arcCount := len(d.Arcs)
	newArc := func() int { arcCount++; return arcCount - 1 }
	var cuts []cut
	for _, a := range c.arcs(d) {
		for _, z := range d.Arcs[a].Zones {
			if half[z] == 0 {
				half[z], rung[z] = len(grown.Zones), newArc()
				grown.Zones = append(grown.Zones, d.Zones[z].With(label))
			}
		}
		u, v := d.Arcs[a].Zones[0], d.Arcs[a].Zones[1]
		inner := newArc()
		cuts = append(cuts, cut{arc: a, inner: inner, rungs: [2]int{rung[u], rung[v]}})
		crossing := Crossing{Zones: [4]int{u, v, half[v], half[u]}, Arcs: [4]int{a, rung[v], inner, rung[u]}}
		grown.Crossings = append(grown.Crossings, crossing)
		// One end of the old arc now meets a new piece of it: the inner one, or for a
		// single piercing, which crosses the arc twice, a third piece beyond that.
		end, piece := d.Arcs[a].Ends[0], inner
		if c.inside == nil {
			piece = newArc()
			crossing.Arcs[0] = piece
			grown.Crossings = append(grown.Crossings, crossing)
		} else if !c.inside[end] {
			end = d.Arcs[a].Ends[1]
		}
		grown.Crossings[end].Arcs[slices.Index(d.Crossings[end].Arcs[:], a)] = piece
	}
	// A zone at a crossing within the cycle is either split or covered.
	for f, inside := range c.inside {
		if !inside {
			continue
		}
		for i, z := range d.Crossings[f].Zones {
			if half[z] != 0 {
				grown.Crossings[f].Zones[i] = half[z]
			} else {
				grown.Zones[z] = d.Zones[z].With(label)
			}
		}
	}
	return grown.link(), cuts
}
