package eulersmooth

import (
	"math"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// Lengths are in ideal distances.
const (
	// restLength is where the attraction along an edge starts to become weak.
	restLength = 0.7
	// horizon is where a repulsion has faded to nothing, as a multiple of its reach.
	horizon = 4.0
	// separateReach is how far boundaries repel each other with the option Separate.
	separateReach = 0.12
	// contactReach does so without it, just enough for boundaries that touch to push each other along.
	contactReach = 0.05
	// inflation is the share of a curve's urge to shrink that the pressure inside it takes away.
	inflation = 0.7
	// smoothingWeight lets the smoothing hold its own against the attraction, which is several times stiffer.
	smoothingWeight = 3
	// nearest, as a multiple of the reach, is where a repulsion stops growing.
	nearest = 0.05
	// crossingSine is the angle from which independent boundaries are taken to cross, not to run together.
	crossingSine = 0.3
)

// repulsion is the strength of both repulsions at a distance. It is the paper's
// reach/distance, but fades towards the horizon so that nodes do not jitter
// there, and is steeper within the reach so that no zone is squeezed flat.
func repulsion(distance, reach float64) float64 {
	x := distance / reach
	if x >= horizon {
		return 0
	}
	if x < nearest {
		x = nearest
	}
	strength := (1 - x*x/(horizon*horizon)) / x
	if x < 1 {
		strength /= x * x
	}
	return strength
}

func (s *system) push(id int, force vec) { s.move[id] = s.move[id].Add(force) }

// smoothCurves draws each node to the centroid of itself and its neighbours. A
// node on several curves gets the mean.
func (s *system) smoothCurves() {
	for _, ring := range s.rings {
		for i, id := range ring {
			before, after := around(ring, i)
			s.push(id, s.at[before].Lerp(s.at[after], 0.5).Sub(s.at[id]).Scale(smoothingWeight*2.0/3/s.visits[id]))
		}
	}
}

// attractEdges draws the ends of each edge together.
func (s *system) attractEdges() {
	for _, e := range s.edges {
		side := s.at[e.to].Sub(s.at[e.from])
		force := side.Scale(side.Len() / restLength)
		s.push(e.from, force)
		s.push(e.to, force.Scale(-1))
	}
}

// inflateCurves presses each curve outwards, evenly. Without this addition to
// the paper's forces, a curve with few items ends as a polygon with an item in each corner.
func (s *system) inflateCurves() {
	for _, ring := range s.rings {
		var length, area, tension float64
		for i, id := range ring {
			_, after := around(ring, i)
			side := s.at[id].Dist(s.at[after])
			length, area, tension = length+side, area+s.at[id].Cross(s.at[after]), tension+side*side/restLength
		}
		// This pressure would hold a circle of the same length in balance.
		pressure := math.Copysign(tension/float64(len(ring))*2*math.Pi/length, area)
		for i, id := range ring {
			before, after := around(ring, i)
			s.push(id, s.at[before].Sub(s.at[after]).Left().Scale(inflation*pressure/2/s.visits[id]))
		}
	}
}

// repelItems pushes items apart.
func (s *system) repelItems() {
	s.points = s.points[:0]
	for _, id := range s.items {
		s.points = append(s.points, s.at[id])
	}
	s.itemGrid.fill(s.points, s.box)
	for i, id := range s.items {
		if s.cancelled(i) {
			return
		}
		reach := s.nodes[id].reach
		// Each pair is left to the item with the longer reach, which is sure to find the other.
		for j := range s.itemGrid.near(s.at[id], horizon*reach) {
			other := s.items[j]
			otherReach := s.nodes[other].reach
			if otherReach > reach || otherReach == reach && j >= i {
				continue
			}
			away := s.at[id].Sub(s.at[other])
			if away == (vec{}) {
				away = spreadDirection(i).Scale(nearest * reach)
			}
			distance := away.Len()
			force := away.Scale(repulsion(distance, (reach+otherReach)/2) / distance)
			s.push(id, force)
			s.push(other, force.Scale(-1))
		}
	}
}

// spreadDirection returns the i-th of a series of unit vectors that spreads evenly.
func spreadDirection(i int) vec { return geom.Direction(2 * math.Pi * math.Phi * float64(i)) }

// repelEdgesFromItems pushes items and boundaries apart.
func (s *system) repelEdgesFromItems() {
	for i, id := range s.items {
		if s.cancelled(i) {
			return
		}
		p, reach := s.at[id], s.nodes[id].reach
		for j := range s.edgeGrid.near(p, horizon*reach+s.longest/2) {
			e := s.edges[j]
			away, t := geom.FromEdge(p, s.at[e.from], s.at[e.to])
			if square := away.Dot(away); square > 0 && square < horizon*horizon*reach*reach {
				distance := math.Sqrt(square)
				s.pushApart(id, e, t, away.Scale(repulsion(distance, reach)/distance))
			}
		}
	}
}

// pushApart gives a node a force, and shares the reaction between an edge's ends by how near they are to the fraction t.
func (s *system) pushApart(id int, e edge, t float64, force vec) {
	s.push(id, force)
	s.push(e.from, force.Scale(t-1))
	s.push(e.to, force.Scale(-t))
}

// repelBoundaries pushes boundaries that may not cross away from each other.
func (s *system) repelBoundaries(reach float64) {
	for _, c := range s.contacts {
		if c.distance < horizon*reach && s.nodes[c.node].layer != everyLayer {
			s.pushApart(c.node, c.edge, c.t, c.normal.Scale(repulsion(c.distance, reach)))
		}
	}
}

// partLayers pushes independent boundaries apart where they run together.
func (s *system) partLayers() {
	for _, ring := range s.rings {
		for i, id := range ring {
			before, after := around(ring, i)
			course := s.at[after].Sub(s.at[before])
			for j := range s.edgeGrid.near(s.at[id], horizon*separateReach+s.longest/2) {
				if e := s.edges[j]; s.nodes[e.from].layer != s.nodes[id].layer {
					s.part(id, course, e)
				}
			}
		}
	}
}

func (s *system) part(id int, course vec, e edge) {
	side := s.at[e.to].Sub(s.at[e.from])
	away, t := geom.FromEdge(s.at[id], s.at[e.from], s.at[e.to])
	distance := away.Len()
	if distance >= horizon*separateReach || math.Abs(course.Cross(side)) >= crossingSine*course.Len()*side.Len() {
		return
	}
	if distance < nearest*separateReach {
		// Boundaries that coincide have no sides yet, so the later curve takes the left of the earlier.
		away = side.Left()
		if s.nodes[id].layer < s.nodes[e.from].layer {
			away = course.Left().Scale(-1)
		}
	}
	// They may cross, so the force need not grow without bound.
	s.pushApart(id, e, t, away.Scale(repulsion(max(distance, separateReach), separateReach)/away.Len()))
}
