package geom

import "math"

const (
	// discPrecision is the share by which a larger disc than the one found may exist.
	discPrecision = 0.005
	// roughPrecision is that share when only the centre matters.
	roughPrecision = 0.25
	// maxCells ends the search in a long sliver, where chords do better.
	maxCells = 3000
	// discSeeds is how many edges send a ray across the region for a first guess.
	discSeeds = 6
)

// LargestDisc returns the largest disc inside the region that rings bound. Each
// ring must have the region on its left. The centre is inside the region however
// thin that is.
func LargestDisc(rings [][]Vec) (center Vec, radius float64) {
	return findDisc(rings, discPrecision)
}

// InnerPoint is a quicker LargestDisc, for when any point well inside will do.
func InnerPoint(rings [][]Vec) Vec {
	center, _ := findDisc(rings, roughPrecision)
	return center
}

func findDisc(rings [][]Vec, precision float64) (center Vec, radius float64) {
	s := discSearch{precision: precision}
	for _, ring := range rings {
		for i, p := range ring {
			if next := ring[(i+1)%len(ring)]; next != p {
				s.edges = append(s.edges, segment{p, next})
			}
		}
	}
	s.center = rings[0][0]
	if best := s.seed(); !s.refine(BoxOf(rings[0])) {
		s.climb(best)
	}
	return s.center, s.radius
}

type discSearch struct {
	edges     []segment
	precision float64
	center    Vec
	radius    float64

	// pool holds the cells' lists of edges, and squares is scratch space.
	pool    []int32
	squares []float64
}

// seed tries chords from a few edges, and returns the best of those edges.
func (s *discSearch) seed() (best int) {
	for i := 0; i < len(s.edges); i += len(s.edges)/discSeeds + 1 {
		if s.tryChord(i) {
			best = i
		}
	}
	return best
}

// climb moves along the outline from an edge to where the chords are longest.
func (s *discSearch) climb(edge int) {
	n := len(s.edges)
	for step := n/discSeeds + 1; step > 0; {
		if ahead, behind := (edge+step)%n, (edge+n-step)%n; s.tryChord(ahead) {
			edge = ahead
		} else if s.tryChord(behind) {
			edge = behind
		} else {
			step /= 2
		}
	}
}

// tryChord centres a disc on the chord that starts square to edge i, and reports
// whether it is the largest so far.
func (s *discSearch) tryChord(i int) bool {
	start, inward := s.edges[i].at(0.5), s.edges[i].direction().Left()
	reach := math.Inf(1)
	for j, e := range s.edges {
		sideA, sideB := inward.Cross(e.a.Sub(start)), inward.Cross(e.b.Sub(start))
		if j != i && (sideA < 0) != (sideB < 0) {
			if t := e.at(sideA/(sideA-sideB)).Sub(start).Dot(inward) / inward.Dot(inward); t > 0 {
				reach = min(reach, t)
			}
		}
	}
	if math.IsInf(reach, 1) || reach*inward.Len()/2 <= s.radius {
		return false
	}
	middle, clearance := start.Add(inward.Scale(reach/2)), math.Inf(1)
	for _, e := range s.edges {
		clearance = min(clearance, e.distance(middle))
	}
	better := clearance > s.radius && s.contains(middle)
	if better {
		s.center, s.radius = middle, clearance
	}
	return better
}

func (s *discSearch) contains(p Vec) bool {
	inside := false
	for _, e := range s.edges {
		inside = inside != e.passesRightOf(p)
	}
	return inside
}

// cell is a square in which the centre of a larger disc might lie.
type cell struct {
	center   Vec
	half     float64 // of its side
	depth    float64 // of its centre: the distance to the edge, negative outside
	bound    float64 // no point in it is deeper
	from, to int     // in the pool: the edges that can be nearest to a point in it
}

// refine is a branch and bound over ever smaller squares, one size at a time. It
// reports whether it came to an end within maxCells.
func (s *discSearch) refine(box Box) bool {
	s.pool = make([]int32, len(s.edges), 16*len(s.edges))
	for i := range s.pool {
		s.pool[i] = int32(i) //nolint:gosec // far fewer edges than that fit in memory
	}
	s.squares = make([]float64, len(s.edges))
	queue := make([]cell, 1, 64)
	queue[0] = cell{center: box.Center(), half: box.Size() / 2, bound: math.Inf(1), to: len(s.edges)}
	for next := range maxCells {
		if next == len(queue) {
			return true
		}
		parent := queue[next]
		if !s.promising(parent.bound) {
			continue
		}
		for _, corner := range parent.box().corners() {
			if child := s.measure(parent.center.Lerp(corner, 0.5), parent); s.promising(child.bound) {
				queue = append(queue, child)
			}
		}
	}
	return false
}

func (s *discSearch) promising(bound float64) bool { return bound > s.radius*(1+s.precision) }

func (c cell) box() Box {
	return Box{c.center.Sub(Vec{c.half, c.half}), c.center.Add(Vec{c.half, c.half})}
}

// measure returns the quarter of parent that has the given centre.
func (s *discSearch) measure(center Vec, parent cell) cell {
	c := cell{center: center, half: parent.half / 2}
	diagonal := c.half * math.Sqrt2 // to its corners, one of which is the parent's centre
	candidates := s.pool[parent.from:parent.to]
	nearest, least := segment{}, math.Inf(1)
	for k, i := range candidates {
		away := s.edges[i].nearest(center).Sub(center)
		if s.squares[k] = away.Dot(away); s.squares[k] < least {
			nearest, least = s.edges[i], s.squares[k]
		}
	}
	distance := math.Sqrt(least)
	if !s.promising(distance + diagonal) {
		return c
	}
	inside := parent.depth > 0
	if math.Abs(parent.depth)+distance <= diagonal*(1+discPrecision) {
		inside = s.contains(center) // the outline may pass between the two centres
	}
	if c.depth = distance; !inside {
		c.depth = -distance
	}
	if c.depth > s.radius {
		s.center, s.radius = center, c.depth
	}
	if c.bound = c.depth + diagonal; !s.promising(c.bound) {
		return c
	}

	c.from = len(s.pool)
	toNearest := nearest.nearest(center).Sub(center)
	facing, facingSquare := nearest, math.Inf(1)
	for k, i := range candidates {
		if s.squares[k] <= (distance+2*diagonal)*(distance+2*diagonal) {
			s.pool = append(s.pool, i)
			if s.squares[k] < facingSquare && s.edges[i].nearest(center).Sub(center).Dot(toNearest) < 0 {
				facing, facingSquare = s.edges[i], s.squares[k]
			}
		}
	}
	c.to = len(s.pool)
	c.bound = min(c.bound, ridgeBound(c.box(), nearest, facing))
	return c
}

// ridgeBound bounds the depth in a box by the mean distance to two edges, which
// is convex and so greatest at a corner. Between facing edges that is far
// tighter than the centre's depth plus the diagonal.
func ridgeBound(box Box, first, second segment) float64 {
	bound := 0.0
	for _, corner := range box.corners() {
		bound = max(bound, (first.distance(corner)+second.distance(corner))/2)
	}
	return bound
}
