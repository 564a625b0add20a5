package geom

import "math"

const (
	// maxBrushes stops two long zigzags from filling memory with their crossings.
	// Two equal polygons of MaxPoints stay below it.
	maxBrushes = 10 * MaxPoints
	// alongTolerances is how far, in tolerances, parallel edges must stay together
	// to share a stretch. Edges that only meet end to end do for one or two.
	alongTolerances = 4
)

// brush is a part of one edge of polygon A that is within tolerance of outline B.
type brush struct {
	from, to float64  // positions on A
	closest  Crossing // where it is nearest to B; Enters is not yet known
	miss     float64  // the distance from B there
	along    bool     // it runs parallel to an edge of B
}

// brushPolygon returns a's brushes with b, giving up after maxBrushes.
func brushPolygon(a, b *Polygon, tolerance float64) []brush {
	var brushes []brush
	eachEdgePair(a, b, tolerance, func(i, j int) bool {
		edge, other := a.edge(i), b.edge(j)
		near := edge.spanNear(other, tolerance)
		if near.empty() {
			return true
		}
		t, miss := edge.approach(other)
		at, sine := edge.at(t), Sine(edge.direction(), other.direction())
		from, to := a.positionOn(i, near.from), a.positionOn(i, near.to)
		brushes = append(brushes, brush{
			from: from, to: to, miss: miss,
			closest: Crossing{At: at, OnA: a.positionOn(i, t), OnB: b.positionOn(j, other.project(at)), Sine: sine},
			along:   sine < tangentSine && to-from > alongTolerances*tolerance,
		})
		return len(brushes) <= maxBrushes
	})
	return brushes
}

// brushEllipse returns a's brushes with b: the parts of its edges that are
// inside b grown by tolerance and outside b shrunk by it.
func brushEllipse(a *Polygon, b *Ellipse, tolerance float64) []brush {
	hasCore := min(b.rx, b.ry) > tolerance
	mayBrush := func(box Box) bool {
		if !box.Near(b.bounds, tolerance) {
			return false
		}
		for _, corner := range box.corners() {
			if u := b.toUnit(corner.Sub(b.center), -tolerance); !hasCore || u.Dot(u) >= 1 {
				return true
			}
		}
		return false
	}
	var brushes []brush
	a.eachEdge(mayBrush, func(i int) {
		outer := b.chord(a.edge(i), tolerance).clip(wholeSpan)
		if outer.empty() {
			return
		}
		parts := [2]span{outer, emptySpan}
		if hasCore {
			if core := b.chord(a.edge(i), -tolerance); !core.empty() {
				parts = [2]span{outer.clip(span{0, core.from}), outer.clip(span{core.to, 1})}
			}
		}
		for _, part := range parts {
			if !part.empty() {
				brushes = append(brushes, ellipseBrush(a, i, part, b))
			}
		}
	})
	return brushes
}

// ellipseBrush describes a part of a's edge i that is close to b.
func ellipseBrush(a *Polygon, i int, part span, b *Ellipse) brush {
	edge := a.edge(i)
	result := brush{from: a.positionOn(i, part.from), to: a.positionOn(i, part.to), miss: math.Inf(1)}
	exact := b.chord(edge, 0)
	if exact.empty() {
		exact = part
	}
	for _, t := range [...]float64{exact.from, exact.to, (exact.from + exact.to) / 2} {
		t = min(max(t, part.from), part.to)
		if miss := b.offset(edge.at(t)); miss < result.miss {
			result.miss, result.closest = miss, Crossing{At: edge.at(t), OnA: a.positionOn(i, t)}
		}
	}
	result.closest.OnB = b.positionOf(result.closest.At)
	result.closest.Sine = Sine(edge.direction(), b.heading(result.closest.OnB))
	return result
}

// chord returns the part of the line through s that is inside the ellipse with
// both semi-axes lengthened by grow.
func (e *Ellipse) chord(s segment, grow float64) span {
	return discSpan(e.toUnit(s.a.Sub(e.center), grow), e.toUnit(s.direction(), grow))
}
