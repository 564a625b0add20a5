// Package polyzone finds the zones of any simple polygons, wellformed or not,
// quickly enough to be asked after every small move. Make an [Arrangement], and ask
// for its [Arrangement.Zones].
//
// It expects a drawing about one unit wide, near the origin. Each polygon is
// shifted by a tiny distance in its own direction. That turns shared edges and
// triple points into very thin zones, which are then left out.
package polyzone

import (
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

const (
	// hair is the distance by which a polygon is shifted: far above rounding error and far below anything visible.
	hair = 1e-8
	// Sliver is the width below which a piece of a zone does not count.
	Sliver = 20 * hair
	// parallelSine is the angle below which edges a hair apart cannot cross.
	parallelSine = 1e-12
	// maxCrossings bounds the time and memory that finding the zones takes.
	maxCrossings = 100_000
	goldenAngle  = 2.399963229728653
)

// Pair says where two rings cross and whether one starts inside the other.
// The one with the higher index is the first.
type Pair struct {
	Crossings []Crossing
	// StartsInside tells whether each ring's first vertex is inside the other.
	StartsInside [2]bool
}

// Arrangement is a set of rings with their crossings. It never changes.
type Arrangement struct {
	Rings []*Ring
	pairs []Pair
}

// NewArrangement relates polygons that have their insides on the left. If they cross
// too often, it stops looking and [Arrangement.Zones] reports that.
func NewArrangement(polygons [][]geom.Vec) *Arrangement {
	p := &Arrangement{make([]*Ring, len(polygons)), make([]Pair, PairIndex(len(polygons), 0))}
	crossings := 0
	for i, points := range polygons {
		p.Rings[i] = newRing(points, nudge(i))
		for j := 0; j < i && crossings <= maxCrossings; j++ {
			p.relate(i, j)
			crossings += len(p.Pair(i, j).Crossings)
		}
	}
	return p
}

// With returns the arrangement in which ring i has other points.
func (p *Arrangement) With(i int, points []geom.Vec) *Arrangement {
	next := &Arrangement{slices.Clone(p.Rings), slices.Clone(p.pairs)}
	next.Rings[i] = newRing(points, nudge(i))
	for j := range p.Rings {
		if j != i {
			next.relate(max(i, j), min(i, j))
		}
	}
	return next
}

// PairIndex numbers the pairs with i > j from 0.
func PairIndex(i, j int) int { return i*(i-1)/2 + j }

// Pair returns the relation of rings i and j, where i > j.
func (p *Arrangement) Pair(i, j int) *Pair { return &p.pairs[PairIndex(i, j)] }

// Box returns the bounds of all rings, of which there must be one.
func (p *Arrangement) Box() geom.Box {
	box := p.Rings[0].Box()
	for _, r := range p.Rings {
		box = box.Union(r.Box())
	}
	return box
}

// Vertices counts the points of all rings.
func (p *Arrangement) Vertices() int {
	total := 0
	for _, r := range p.Rings {
		total += len(r.Points)
	}
	return total
}

func (p *Arrangement) relate(i, j int) {
	a, b := p.Rings[i], p.Rings[j]
	*p.Pair(i, j) = Pair{
		appendCrossings(nil, a, b, a.whole(), b.whole()),
		[2]bool{b.Contains(a.Points[0]), a.Contains(b.Points[0])},
	}
}

func nudge(ring int) geom.Vec { return geom.Direction(goldenAngle * float64(ring+1)).Scale(hair) }

// Key names a zone: it is the exclusive or of the keys of the rings round it, and 0 outside.
type Key uint64

// KeyOf returns a ring's key. The first 64 rings get a bit each, and later ones a hash.
func KeyOf(ring int) Key {
	if ring < 64 {
		return 1 << ring
	}
	x := Key(ring) * 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
