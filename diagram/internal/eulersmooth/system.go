package eulersmooth

import "github.com/eulermark/eulermark/diagram/internal/geom"

// cancelEvery is how many nodes are worked on between looks at the context.
const cancelEvery = 256

// system is the graph in motion.
type system struct {
	*graph
	settings Settings
	err      func() error // the context's

	// refresh derives these from the graph.
	edges    []edge
	rings    [][]int
	visits   []float64 // how many times curves pass each node
	longest  float64   // edge
	box      geom.Box  // of the boundaries
	edgeGrid grid      // of the edges' middles

	// move holds each node's force, which the constraints then cut down to its move.
	move     []vec
	contacts []contact

	// Scratch space.
	itemGrid, nodeGrid grid
	points             []vec
	bends              []bend
	spareChain         chain
}

// cancelled reports, at every so many turns of a loop, whether the work is called off.
// A step that is cut short is unsafe, so its result is never used.
func (s *system) cancelled(turn int) bool { return turn%cancelEvery == 0 && s.err() != nil }

// refresh brings what is derived from the graph up to date, and clears the forces.
func (s *system) refresh() {
	s.edges, s.points, s.longest = s.edges[:0], s.points[:0], 0
	for _, c := range s.chains {
		for k, to := range c[1:] {
			a, b := s.at[c[k]], s.at[to]
			s.edges, s.points = append(s.edges, edge{c[k], to}), append(s.points, a.Lerp(b, 0.5))
			s.longest = max(s.longest, a.Dist(b))
		}
	}
	s.box = geom.BoxOf(s.points)
	s.edgeGrid.fill(s.points, s.box)
	s.move, s.visits = zeroed(s.move, len(s.nodes)), zeroed(s.visits, len(s.nodes))
	if s.rings == nil {
		s.rings = make([][]int, len(s.curves))
	}
	for i, legs := range s.curves {
		s.rings[i] = s.appendRing(s.rings[i][:0], legs)
		for _, id := range s.rings[i] {
			s.visits[id]++
		}
	}
}

// resample brings all edges to about the length that the forces expect.
func (s *system) resample() {
	s.refresh()
	for changed := true; changed && s.err() == nil; {
		changed = s.expand(expandAbove)
	}
	for changed := true; changed && s.err() == nil; {
		changed = s.contract()
	}
}

// iterate is one round of the paper's Algorithm 1, with moves up to step.
func (s *system) iterate(step float64) {
	s.refresh()
	s.findContacts(step)
	s.smoothCurves()
	s.attractEdges()
	s.inflateCurves()
	s.repelEdgesFromItems()
	if s.settings.Move {
		s.repelItems()
	}
	if s.settings.Separate {
		s.repelBoundaries(separateReach)
	} else {
		s.repelBoundaries(contactReach)
	}
	if s.settings.Separate && s.settings.Independent {
		s.partLayers()
	}
	s.coast()
	s.accelerate()
	s.advance(step)
	s.contract()
	s.expand(expandAbove)
}

// advance moves every node as far as its force and the constraints say.
func (s *system) advance(step float64) {
	s.limitMoves(step)
	s.surround()
	for id, move := range s.move {
		s.at[id], s.nodes[id].last = s.at[id].Add(move), move
	}
}
