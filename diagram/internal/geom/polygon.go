package geom

import "slices"

const (
	// selfTolerance is the distance, as a share of a polygon's size, below which
	// it touches itself. It is much finer than the tolerance between curves, so
	// that short edges and sharp corners are allowed.
	selfTolerance = 1e-10
	// repeatFactor times that distance makes a point a repeat of the one before.
	// The edges on both sides of the shortest edge left are then well apart.
	repeatFactor = 10
)

// Polygon is a closed polyline. A position on it is the length travelled from
// its first point.
type Polygon struct {
	points    []Vec     // the first is repeated at the end
	positions []float64 // of each point
	tree      []node
	selfGap   float64
}

// NewPolygon takes over points, which must not be empty. It drops repeated
// points and reverses the rest if the inside is on their right.
func NewPolygon(points []Vec) *Polygon {
	box := BoxOf(points)
	p := &Polygon{selfGap: selfTolerance*box.Size() + roundoff*box.Reach()}
	kept := points[:1]
	for _, point := range points[1:] {
		if point.Dist(kept[len(kept)-1]) > repeatFactor*p.selfGap {
			kept = append(kept, point)
		}
	}
	for len(kept) > 1 && kept[0].Dist(kept[len(kept)-1]) <= repeatFactor*p.selfGap {
		kept = kept[:len(kept)-1]
	}
	if RingArea(kept) < 0 {
		slices.Reverse(kept)
	}
	p.points = slices.Concat(kept, kept[:1])
	p.positions = make([]float64, len(p.points))
	for i := range p.edges() {
		p.positions[i+1] = p.positions[i] + p.edge(i).direction().Len()
	}
	p.tree = make([]node, 0, 4*p.edges()/leafEdges+1)
	p.buildTree(0, p.edges())
	return p
}

func (p *Polygon) edges() int { return len(p.points) - 1 }

func (p *Polygon) edge(i int) segment { return segment{p.points[i], p.points[i+1]} }

// positionOn returns the position a fraction t along edge i.
func (p *Polygon) positionOn(i int, t float64) float64 {
	return p.positions[i] + t*(p.positions[i+1]-p.positions[i])
}

// locate is the inverse of positionOn.
func (p *Polygon) locate(position float64) (i int, t float64) {
	position = wrap(position, p.Period())
	i, exact := slices.BinarySearch(p.positions, position)
	if exact {
		return i, 0
	}
	return i - 1, (position - p.positions[i-1]) / (p.positions[i] - p.positions[i-1])
}

// Bounds implements Shape.
func (p *Polygon) Bounds() Box { return p.tree[0].box }

// Period implements Shape.
func (p *Polygon) Period() float64 { return p.positions[p.edges()] }

// At implements Shape.
func (p *Polygon) At(position float64) Vec {
	i, t := p.locate(position)
	return p.edge(i).at(t)
}

// Contains implements Shape.
func (p *Polygon) Contains(point Vec) bool {
	inside := false
	onRay := func(b Box) bool { return b.Min.Y <= point.Y && point.Y < b.Max.Y && point.X <= b.Max.X }
	p.eachEdge(onRay, func(i int) { inside = inside != p.edge(i).passesRightOf(point) })
	return inside
}

// AppendArc implements Shape. The points are exact.
func (p *Polygon) AppendArc(points []Vec, from, to, _ float64) []Vec {
	i, t := p.locate(from)
	points = append(points, p.edge(i).at(t))
	for lap := from - p.positionOn(i, t); ; {
		if i++; i == p.edges() {
			i, lap = 0, lap+p.Period()
		}
		// A corner at either end of the arc would be a repeated point.
		position := lap + p.positions[i]
		if position >= to-p.selfGap {
			return points
		}
		if position > from+p.selfGap {
			points = append(points, p.points[i])
		}
	}
}

// Bulge implements Shape.
func (p *Polygon) Bulge(from, to float64) float64 {
	var few [64]Vec
	return RingArea(append(p.AppendArc(few[:0], from, to, 0), p.At(to)))
}

// SelfCrossing returns a place where the polygon crosses, touches or retraces
// itself, if there is one.
func (p *Polygon) SelfCrossing() (at Vec, found bool) {
	n := p.edges()
	if n < 3 {
		return p.points[0], true
	}
	eachEdgePair(p, p, p.selfGap, func(i, j int) bool {
		first, second := p.edge(i), p.edge(j)
		if i == 0 && j == n-1 {
			first, second = second, first
		} else if j > i+1 {
			t, distance := first.approach(second)
			at, found = first.at(t), distance <= p.selfGap
			return !found
		}
		// Neighbours always share a corner, and are at fault if they fold there.
		at = first.b
		found = first.distance(second.b) <= p.selfGap || second.distance(first.a) <= p.selfGap
		return !found
	})
	return at, found
}

func (p *Polygon) passesNear(point Vec, distance float64) bool {
	near := false
	p.eachEdge(
		func(b Box) bool { return !near && b.Near(Box{point, point}, distance) },
		func(i int) { near = near || p.edge(i).distance(point) <= distance })
	return near
}

func (p *Polygon) polygon() *Polygon { return p }
