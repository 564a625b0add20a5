package eulersmooth

import (
	"cmp"
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// face is one piece of a zone.
type face struct {
	rings [][]vec // the outer edge and then the holes, each with the face on its left
	box   geom.Box
	area  float64 // within the outer edge
	nodes []int   // on the outer edge
	held  bool    // has an item
}

// faces returns the bounded faces of a graph of one layer, the smallest first.
func (g *graph) faces() []*face {
	var faces, holes []*face
	for _, legs := range g.cycles() {
		ring := g.outline(legs)
		f := &face{rings: [][]vec{ring}, box: geom.BoxOf(ring), area: geom.RingArea(ring), nodes: g.appendRing(nil, legs)}
		if f.area > 0 {
			faces = append(faces, f)
		} else {
			holes = append(holes, f)
		}
	}
	slices.SortStableFunc(faces, func(a, b *face) int { return cmp.Compare(a.area, b.area) })
	for _, hole := range holes {
		// A face of the hole's own component has the node on its edge, or not inside.
		id := hole.nodes[0]
		if i := slices.IndexFunc(faces, func(f *face) bool { return f.surrounds(g.at[id]) && !slices.Contains(f.nodes, id) }); i >= 0 {
			faces[i].rings = append(faces[i].rings, hole.rings[0])
		}
	}
	return faces
}

func (f *face) surrounds(p vec) bool { return f.box.Contains(p) && geom.RingContains(f.rings[0], p) }

// cycles walks along both sides of every chain, always taking the leftmost turn.
func (g *graph) cycles() [][]leg {
	var legs []leg
	for c := range g.chains {
		legs = append(legs, leg{c, false}, leg{c, true})
	}
	leaving := map[int][]leg{}
	for _, l := range legs {
		from := g.firstStep(l).from
		leaving[from] = append(leaving[from], l)
	}
	next := map[leg]leg{}
	for _, fan := range leaving {
		slices.SortStableFunc(fan, func(a, b leg) int { return cmp.Compare(g.bearing(a), g.bearing(b)) })
		for i, l := range fan {
			next[leg{l.chain, !l.backward}], _ = around(fan, i)
		}
	}
	var cycles [][]leg
	walked := map[leg]bool{}
	for _, l := range legs {
		var cycle []leg
		for ; !walked[l]; l = next[l] {
			cycle, walked[l] = append(cycle, l), true
		}
		if cycle != nil {
			cycles = append(cycles, cycle)
		}
	}
	return cycles
}

func (g *graph) firstStep(l leg) edge {
	c := g.chains[l.chain]
	if l.backward {
		return edge{c[len(c)-1], c[len(c)-2]}
	}
	return edge{c[0], c[1]}
}

func (g *graph) bearing(l leg) float64 {
	step := g.firstStep(l)
	way := g.at[step.to].Sub(g.at[step.from])
	return math.Atan2(way.Y, way.X)
}

// outerArea returns the area that the curves cover together.
func outerArea(faces []*face) (area float64) {
	for _, f := range faces {
		for _, ring := range f.rings {
			area += geom.RingArea(ring)
		}
	}
	return area
}
