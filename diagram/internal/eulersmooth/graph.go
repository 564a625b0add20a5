package eulersmooth

import (
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

type vec = geom.Vec

// everyLayer is the layer of the items, which no boundary may cross.
const everyLayer = -1

// node is an item, a junction or a bend.
type node struct {
	// layer groups boundaries that may not cross: all when they are dependent, and else each curve by itself.
	layer  int
	reach  float64 // of an item
	pinned bool
	dead   bool // a bend that was removed, whose place is free
	// heading is the direction of the last force, and pace the movement that it has earned.
	heading vec
	pace    float64
	last    vec // move
}

// A chain is the paper's polyline edge: a junction, bends, and a junction.
// Curves that share a stretch share its chain.
type chain []int

// A leg is a chain as one curve runs along it.
type leg struct {
	chain    int
	backward bool
}

// edge is a segment of a chain.
type edge struct{ from, to int }

// graph is the boundary graph with its items. Lengths are in ideal distances.
type graph struct {
	at     []vec
	nodes  []node
	chains []chain
	curves [][]leg
	items  []int
	free   []int // dead nodes
}

func (g *graph) add(at vec, n node) int {
	if last := len(g.free) - 1; last >= 0 {
		id := g.free[last]
		g.free, g.at[id], g.nodes[id] = g.free[:last], at, n
		return id
	}
	g.at, g.nodes = append(g.at, at), append(g.nodes, n)
	return len(g.at) - 1
}

func (g *graph) addItem(at vec, reach float64, pinned bool) {
	g.items = append(g.items, g.add(at, node{layer: everyLayer, reach: reach, pinned: pinned, pace: maxMove}))
}

// appendRing appends the nodes along some legs, each junction once.
func (g *graph) appendRing(ring []int, legs []leg) []int {
	for _, l := range legs {
		c := g.chains[l.chain]
		if l.backward {
			ring = append(ring, c[1:]...)
			slices.Reverse(ring[len(ring)-len(c)+1:])
		} else {
			ring = append(ring, c[:len(c)-1]...)
		}
	}
	return ring
}

func (g *graph) outline(legs []leg) []vec {
	ring := g.appendRing(nil, legs)
	points := make([]vec, len(ring))
	for i, id := range ring {
		points[i] = g.at[id]
	}
	return points
}

// addRings adds closed walks over existing nodes as curves, and cuts them into chains at their junctions.
func (g *graph) addRings(rings [][]int) {
	junction := junctionsOf(rings, len(g.nodes))
	known := map[edge]leg{} // by the first step along it
	for _, ring := range rings {
		start := slices.IndexFunc(ring, func(id int) bool { return junction[id] })
		if start < 0 {
			start, junction[ring[0]] = 0, true
		}
		walk := slices.Concat(ring[start:], ring[:start+1])
		var legs []leg
		for from, to := 0, 1; to < len(walk); to++ {
			if !junction[walk[to]] {
				continue
			}
			first := edge{walk[from], walk[from+1]}
			if _, found := known[first]; !found {
				known[edge{walk[to], walk[to-1]}] = leg{len(g.chains), true}
				known[first] = leg{len(g.chains), false}
				g.chains = append(g.chains, slices.Clone(walk[from:to+1]))
			}
			legs, from = append(legs, known[first]), to
		}
		g.curves = append(g.curves, legs)
	}
}

// junctionsOf marks the nodes at which walks cross, part or turn back.
func junctionsOf(rings [][]int, nodes int) []bool {
	junction := make([]bool, nodes)
	neighbours := make([]edge, nodes)
	for _, ring := range rings {
		for i, id := range ring {
			before, after := around(ring, i)
			pair := edge{min(before, after), max(before, after)}
			if before == after || neighbours[id] != (edge{}) && neighbours[id] != pair {
				junction[id] = true
			}
			neighbours[id] = pair
		}
	}
	return junction
}

// around returns the neighbours of a ring's i-th member.
func around[T any](ring []T, i int) (before, after T) {
	switch last := len(ring) - 1; i {
	case 0:
		return ring[last], ring[min(1, last)]
	case last:
		return ring[i-1], ring[0]
	}
	return ring[i-1], ring[i+1]
}

func distanceTo(p, a, b vec) float64 {
	away, _ := geom.FromEdge(p, a, b)
	return away.Len()
}
