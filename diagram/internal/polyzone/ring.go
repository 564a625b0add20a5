package polyzone

import "github.com/eulermark/eulermark/diagram/internal/geom"

// leafEdges is the most edges that are compared one by one.
const leafEdges = 4

// Ring is a closed polygon with its inside on the left. It never changes.
type Ring struct {
	Points       []geom.Vec
	Area, Length float64

	swept, walked []float64  // area and length up to each vertex
	boxes         []geom.Box // a heap of boxes round runs of edges
}

// run is the edges from one index up to another, and the place of their box.
type run struct{ node, from, to int }

func (r run) edges() int { return r.to - r.from }

func (r run) halves() (first, second run) {
	middle := (r.from + r.to) / 2
	return run{2 * r.node, r.from, middle}, run{2*r.node + 1, middle, r.to}
}

// newRing returns the ring of the points, shifted by offset.
func newRing(points []geom.Vec, offset geom.Vec) *Ring {
	n, nodes := len(points), 2
	for nodes*leafEdges < 2*n {
		nodes *= 2
	}
	sums := make([]float64, 2*n+2)
	r := &Ring{Points: make([]geom.Vec, n), swept: sums[:n+1], walked: sums[n+1:], boxes: make([]geom.Box, nodes)}
	for i, p := range points {
		r.Points[i] = p.Add(offset)
	}
	for i := range n {
		a, b := r.Edge(i)
		r.swept[i+1], r.walked[i+1] = r.swept[i]+a.Cross(b)/2, r.walked[i]+a.Dist(b)
	}
	r.Area, r.Length = r.swept[n], r.walked[n]
	r.enclose(r.whole())
	return r
}

func (r *Ring) whole() run { return run{1, 0, len(r.Points)} }

func (r *Ring) enclose(edges run) geom.Box {
	if edges.edges() <= leafEdges {
		_, end := r.Edge(edges.to - 1)
		r.boxes[edges.node] = geom.BoxOf(r.Points[edges.from:edges.to]).Union(geom.Box{Min: end, Max: end})
	} else {
		first, second := edges.halves()
		r.boxes[edges.node] = r.enclose(first).Union(r.enclose(second))
	}
	return r.boxes[edges.node]
}

// Box returns the ring's bounds.
func (r *Ring) Box() geom.Box { return r.boxes[1] }

// Edge returns the ends of the edge that starts at vertex i.
func (r *Ring) Edge(i int) (a, b geom.Vec) {
	if i+1 == len(r.Points) {
		return r.Points[i], r.Points[0]
	}
	return r.Points[i], r.Points[i+1]
}

// Contains reports whether p is inside the ring.
func (r *Ring) Contains(p geom.Vec) bool {
	return r.Box().Contains(p) && geom.RingContains(r.Points, p)
}

// Simple reports whether no two of the ring's edges cross.
func (r *Ring) Simple() bool {
	return r.Area > 0 && len(appendCrossings(nil, r, r, r.whole(), r.whole())) == 0
}

// Spot is a place on an edge.
type Spot struct {
	Edge     int
	Share    float64 // of the way along the edge
	At       geom.Vec
	Distance float64 // from the point that was asked about
}

// Nearest returns the ring's closest spot to p, if one is closer than limit.
func (r *Ring) Nearest(p geom.Vec, limit float64) (Spot, bool) {
	best := Spot{Distance: limit}
	r.approach(p, r.whole(), &best)
	return best, best.Distance < limit
}

func (r *Ring) approach(p geom.Vec, edges run, best *Spot) {
	if !r.boxes[edges.node].Near(geom.Box{Min: p, Max: p}, best.Distance) {
		return
	}
	if edges.edges() > leafEdges {
		first, second := edges.halves()
		r.approach(p, first, best)
		r.approach(p, second, best)
		return
	}
	for i := edges.from; i < edges.to; i++ {
		a, b := r.Edge(i)
		along := b.Sub(a)
		share := min(1, max(0, p.Sub(a).Dot(along)/along.Dot(along)))
		if at := a.Lerp(b, share); at.Dist(p) < best.Distance {
			*best = Spot{i, share, at, at.Dist(p)}
		}
	}
}

// Crossing is a place where two rings cross. Its arrays hold the first ring's value, then the second's.
type Crossing struct {
	At    geom.Vec
	Edge  [2]int
	share [2]float64
	// leftward is whether the second ring heads to the left of the first.
	leftward bool
}

func appendCrossings(found []Crossing, a, b *Ring, onA, onB run) []Crossing {
	switch {
	case a == b && onA.from >= onB.to, len(found) > maxCrossings, !a.boxes[onA.node].Near(b.boxes[onB.node], 0):
		return found
	case onA.edges() > leafEdges && onA.edges() >= onB.edges():
		first, second := onA.halves()
		return appendCrossings(appendCrossings(found, a, b, first, onB), a, b, second, onB)
	case onB.edges() > leafEdges:
		first, second := onB.halves()
		return appendCrossings(appendCrossings(found, a, b, onA, first), a, b, onA, second)
	}
	for i := onA.from; i < onA.to; i++ {
		p, q := a.Edge(i)
		for j := onB.from; j < onB.to; j++ {
			if a == b && (j <= i+1 || j-i == len(a.Points)-1) {
				continue
			}
			u, v := b.Edge(j)
			sideU, sideV := q.Sub(p).Cross(u.Sub(p)), q.Sub(p).Cross(v.Sub(p))
			if (sideU > 0) == (sideV > 0) {
				continue
			}
			sideP, sideQ := v.Sub(u).Cross(p.Sub(u)), v.Sub(u).Cross(q.Sub(u))
			// Edges in one straight line have sides that are only rounding error.
			if (sideP > 0) == (sideQ > 0) || geom.Sine(q.Sub(p), v.Sub(u)) < parallelSine {
				continue
			}
			share := [2]float64{sideP / (sideP - sideQ), sideU / (sideU - sideV)}
			found = append(found, Crossing{p.Lerp(q, share[0]), [2]int{i, j}, share, sideV > 0})
		}
	}
	return found
}
