package eulersmooth

import (
	"math"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

const (
	// maxMove is the longest step, in ideal distances.
	maxMove = 0.7
	// mobility is the move for a unit of force, small enough for edges not to oscillate.
	mobility = 0.1
	// inertia is the share of its last move that a node carries on.
	inertia = 0.93
	// minPace lets a node that has long been at rest get going again in a few steps.
	minPace = 0.005
	// minGap is what boundaries keep between them, so that crossings stay apart and clearly transversal.
	minGap = 0.06
	// itemGap is what they keep from an item, as a share of its reach up to one ideal distance.
	itemGap = 0.35
	// creep is the share of a gap below those that a step may use up. It keeps rounding from stopping a slide.
	creep = 1e-4
)

// A contact is a node and an edge that may not cross, and are close enough to do so in one step.
type contact struct {
	node int
	edge
	normal      vec // from the edge to the node
	t, distance float64
}

// findContacts lists the contacts for steps up to the given length.
func (s *system) findContacts(step float64) {
	s.contacts = s.contacts[:0]
	for id := range s.nodes {
		n, p := &s.nodes[id], s.at[id]
		if s.cancelled(id) {
			return
		}
		if n.dead {
			continue
		}
		radius := max(2*step+n.gap(), horizon*separateReach)
		for i := range s.edgeGrid.near(p, radius+s.longest/2) {
			e := s.edges[i]
			if e.from == id || e.to == id || !n.meets(s.nodes[e.from].layer) {
				continue
			}
			away, t := geom.FromEdge(p, s.at[e.from], s.at[e.to])
			if square := away.Dot(away); square > 0 && square < radius*radius {
				distance := math.Sqrt(square)
				s.contacts = append(s.contacts, contact{id, e, away.Scale(1 / distance), t, distance})
			}
		}
	}
}

func (n *node) meets(layer int) bool { return n.layer == layer || n.layer == everyLayer }

func (n *node) gap() float64 {
	if n.layer == everyLayer {
		return itemGap * min(1, n.reach)
	}
	return minGap
}

// coast turns each force into a move that carries on most of the last one. The
// paper's moves are the forces themselves, which overshoot and spend the steps on jitter.
func (s *system) coast() {
	for id, force := range s.move {
		s.move[id] = force.Scale(mobility).Add(s.nodes[id].last.Scale(inertia))
	}
}

// accelerate is the paper's MovementAcceleration. It lets a node go up to three
// times faster while its force keeps its direction, and up to five times slower when that turns back.
func (s *system) accelerate() {
	for id, force := range s.move {
		n, strength := &s.nodes[id], force.Len()
		if strength == 0 {
			continue
		}
		heading := force.Scale(1 / strength)
		if n.heading != (vec{}) {
			n.pace = max(minPace, min(maxMove, n.pace*paceFactor(heading.Dot(n.heading))))
		}
		n.heading = heading
		if strength > n.pace {
			s.move[id] = heading.Scale(n.pace)
		}
	}
}

func paceFactor(cosine float64) float64 {
	degrees := math.Acos(max(-1, min(1, cosine))) * 180 / math.Pi
	switch {
	case degrees < 60:
		return 1 + 2*(1-degrees/60)
	case degrees < 90:
		return 1
	}
	return 1 / (1 + 4*(degrees/90-1))
}

// limitMoves stops the pinned nodes, and shortens the other moves to step.
func (s *system) limitMoves(step float64) {
	for id, move := range s.move {
		if s.nodes[id].pinned {
			s.move[id] = vec{}
		} else if length := move.Len(); length > step {
			s.move[id] = move.Scale(step / length)
		}
	}
}

// surround is the paper's SurroundingEdges: the node and the edge of each
// contact stay on their own sides of a strip between them. A move first slides
// along the strips in its way, so that nodes do not jam. That could take it into
// another strip, so then it is shortened, which cannot.
func (s *system) surround() {
	for _, slide := range [...]bool{true, false} {
		for i := range s.contacts {
			c := &s.contacts[i]
			room := (c.distance - s.nodes[c.node].gap()) / 2
			if least := creep * c.distance; room < least {
				room = least
			}
			s.holdBack(c.node, c.normal.Scale(-1), room, slide)
			for _, end := range [...]int{c.from, c.to} {
				behind := s.at[c.node].Sub(s.at[end]).Dot(c.normal) - c.distance
				s.holdBack(end, c.normal, room+max(0, behind), slide)
			}
		}
	}
}

// holdBack keeps a node from going further than room along a unit vector.
func (s *system) holdBack(id int, toward vec, room float64, slide bool) {
	switch advance := s.move[id].Dot(toward); {
	case advance <= room:
	case slide:
		s.move[id] = s.move[id].Sub(toward.Scale(advance - room))
	default:
		s.move[id] = s.move[id].Scale(room / advance)
	}
}
