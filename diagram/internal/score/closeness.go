package score

import (
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/geom"
	"github.com/eulermark/eulermark/diagram/internal/polyzone"
)

const (
	// crossingShare of the shorter outline is how near to a crossing a vertex is left out.
	crossingShare = 1.0 / 16
	// leastSquare is one pixel in a thousand, squared. It keeps one near miss from outweighing all else.
	leastSquare = 1e-6
	// maxCrossingsSkipped bounds the work of leaving vertices out.
	maxCrossingsSkipped = 64
)

// distances sums squared distances and their inverses.
type distances struct {
	count, squares, inverses float64
	shared                   float64 // the inverses, each divided by both curves' numbers of vertices
}

func (d *distances) add(square float64) {
	if square < leastSquare {
		if square < polyzone.Sliver*polyzone.Sliver {
			return // the curves meet here, as at a crossing
		}
		square = leastSquare
	}
	d.count, d.squares, d.inverses = d.count+1, d.squares+square, d.inverses+1/square
}

func (d *distances) merge(e distances, times float64) {
	d.count += times * e.count
	d.squares += times * e.squares
	d.inverses += times * e.inverses
	d.shared += times * e.shared
}

// metric is the paper's product of two sums.
func (d *distances) metric() float64 { return d.shared * d.squares }

// normal is the product of the two means, which does not grow with the number of vertices.
func (d *distances) normal() float64 { return ratio(d.inverses*d.squares, d.count*d.count) }

// closeness is one pair's part in the two closeness metrics.
type closeness struct{ points, edges distances }

// closenessOf looks at every stride-th vertex and edge of rings i > j.
func closenessOf(arrangement *polyzone.Arrangement, i, j, stride int) closeness {
	a, b, crossings := arrangement.Rings[i], arrangement.Rings[j], arrangement.Pair(i, j).Crossings
	crossings = crossings[:min(len(crossings), maxCrossingsSkipped)]
	reach := crossingShare * min(a.Length, b.Length)
	var roomA, roomB [2 * EllipseSides]geom.Vec
	onA := appendClear(roomA[:0], a, 0, crossings, reach, stride)
	onB := appendClear(roomB[:0], b, 1, crossings, reach, stride)
	var c closeness
	for _, p := range onA {
		for _, q := range onB {
			c.points.add(p.SquaredDist(q))
		}
	}
	c.edges.addEdges(onA, b, stride)
	c.edges.addEdges(onB, a, stride)
	both := float64(len(a.Points) * len(b.Points))
	c.points.shared, c.edges.shared = c.points.inverses/both, c.edges.inverses/both
	return c
}

// appendClear appends the vertices that neither end a crossed edge nor lie within reach of a crossing.
func appendClear(kept []geom.Vec, r *polyzone.Ring, which int, crossings []polyzone.Crossing, reach float64, stride int) []geom.Vec {
	for k := 0; k < len(r.Points); k += stride {
		p, before := r.Points[k], (k+len(r.Points)-1)%len(r.Points)
		if !slices.ContainsFunc(crossings, func(x polyzone.Crossing) bool {
			return x.Edge[which] == k || x.Edge[which] == before || x.At.SquaredDist(p) < reach*reach
		}) {
			kept = append(kept, p)
		}
	}
	return kept
}

// addEdges adds the distance from each point to each edge on which it has a foot.
func (d *distances) addEdges(points []geom.Vec, r *polyzone.Ring, stride int) {
	for k := 0; k < len(r.Points); k += stride {
		a, b := r.Edge(k)
		along := b.Sub(a)
		half, middle := along.Dot(along)/2, along.Dot(a.Lerp(b, 0.5))
		for _, p := range points {
			if off := along.Dot(p) - middle; off*off < half*half {
				height := along.Cross(p.Sub(a))
				d.add(height * height / (2 * half))
			}
		}
	}
}
