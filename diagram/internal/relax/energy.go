package relax

import (
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/geom"
	"github.com/eulermark/eulermark/diagram/internal/icurves"
)

const (
	// gap is how far apart curves keep where they do not cross.
	gap = 0.8
	// gapPerLength narrows that gap between points that are close along a
	// zone's outline. It lets curves cross at 50 degrees or more.
	gapPerLength = 0.42
	// shortestArc keeps crossings apart.
	shortestArc = 1.0
	// skin is how much farther than their gap things are listed as near. The
	// list holds until a point has moved half as far.
	skin = 1.6
)

// The weights of the energy's terms.
const (
	gapWeight     = 6.0
	roomWeight    = 60.0
	tensionWeight = 0.15
	evenWeight    = 6.0
)

// A pair is a point that is to keep some distance from the edge ab.
type pair struct {
	point, a, b  int32
	keep, weight float64
}

// listNear lists the pairs that could come to repel. A point can only hit an edge of a zone that it borders.
func (f *figure) listNear() {
	f.near = f.near[:0]
	f.listedAt = append(f.listedAt[:0], f.points...)
	for z, zone := range f.zones {
		n, around := len(zone.points), zone.length()
		outline := f.outline(zone)
		for j, a := range zone.points {
			next := (j + 1) % n
			b := zone.points[next]
			from, to := outline[j], outline[next]
			if z != icurves.Outer {
				if offset, _ := geom.FromEdge(f.points[f.centre(z)], from, to); offset.Len() < f.rooms[z]+skin {
					f.near = append(f.near, pair{narrow(f.centre(z)), narrow(a), narrow(b), f.rooms[z], roomWeight})
				}
			}
			middle, reach := from.Lerp(to, 0.5), to.Dist(from)/2+gap+skin
			for i, p := range outline {
				if way := p.Sub(middle); way.Dot(way) > reach*reach || i == j || i == next {
					continue
				}
				toStart, toEnd := math.Abs(zone.along[i]-zone.along[j]), math.Abs(zone.along[i]-zone.along[j+1])
				keep := min(gap, gapPerLength*min(toStart, toEnd, around-toStart, around-toEnd))
				if offset, _ := geom.FromEdge(p, from, to); offset.Len() < keep+skin {
					f.near = append(f.near, pair{narrow(zone.points[i]), narrow(a), narrow(b), keep, gapWeight})
				}
			}
		}
	}
}

// clearances returns how far each point, and each edge at it, is from anything that it could hit.
func (f *figure) clearances() []float64 {
	clearance := slices.Repeat([]float64{longestStep * 2}, len(f.points))
	for _, p := range f.near {
		offset, _ := geom.FromEdge(f.points[p.point], f.points[p.a], f.points[p.b])
		for _, i := range [...]int32{p.point, p.a, p.b} {
			clearance[i] = min(clearance[i], offset.Len())
		}
	}
	return clearance
}

func narrow(point int) int32 { return int32(point) } //nolint:gosec // A figure has some thousands of points.

// energy returns how bad the figure is. It sets the gradient.
func (f *figure) energy(gradient []vec) float64 {
	clear(gradient)
	sum := f.repulsion(gradient) + f.tension(gradient) + f.sizing(gradient)
	for i := range f.curves {
		sum += f.bending(&f.curves[i], gradient) + f.attraction(&f.curves[i], gradient)
	}
	return sum
}

// barrier is the cost of a length that is short of what it should be, and its
// derivative. It depends only on their ratio, so that a crushed zone opens as fast as any.
func barrier(length, want float64) (cost, slope float64) {
	short := math.Log(want / length)
	return short * short, -2 * short / length
}

func (f *figure) repulsion(gradient []vec) float64 {
	points, sum := f.points, 0.0
	for _, p := range f.near {
		offset, t := geom.FromEdge(points[p.point], points[p.a], points[p.b])
		square := offset.Dot(offset)
		if square >= p.keep*p.keep {
			continue
		}
		distance := math.Sqrt(square)
		cost, slope := barrier(distance, p.keep)
		sum += p.weight * cost
		push := offset.Scale(p.weight * slope / distance)
		gradient[p.point] = gradient[p.point].Add(push)
		gradient[p.a] = gradient[p.a].Sub(push.Scale(1 - t))
		gradient[p.b] = gradient[p.b].Sub(push.Scale(t))
	}
	return sum
}

// tension keeps the figure compact and each arc's points evenly spaced, but no arc too short.
func (f *figure) tension(gradient []vec) float64 {
	sum := 0.0
	for _, arc := range f.arcs {
		edges := float64(len(arc) - 1)
		length, inverses := 0.0, 0.0
		for i := 1; i < len(arc); i++ {
			l := f.points[arc[i]].Sub(f.points[arc[i-1]]).Len()
			length, inverses = length+l, inverses+1/l
		}
		// This is 0 for equal edges, and has no bound as one shrinks, which would let the curve kink.
		sum += tensionWeight*length + evenWeight*(length*inverses/edges-edges)
		slope := tensionWeight + evenWeight*inverses/edges
		if length < shortestArc {
			cost, push := barrier(length, shortestArc)
			sum, slope = sum+roomWeight*cost, slope+roomWeight*push
		}
		for i := 1; i < len(arc); i++ {
			edge := f.points[arc[i]].Sub(f.points[arc[i-1]])
			l := edge.Len()
			pull := edge.Scale((slope - evenWeight*length/(edges*l*l)) / l)
			gradient[arc[i]], gradient[arc[i-1]] = gradient[arc[i]].Add(pull), gradient[arc[i-1]].Sub(pull)
		}
	}
	return sum
}

// bending is a curve's length times the integral of its squared curvature,
// which is least for circles of any size.
func (f *figure) bending(c *curve, gradient []vec) float64 {
	n := len(c.points)
	f.edges = f.edges[:0]
	length := 0.0
	for i, from := 0, f.points[c.points[n-1]]; i < n; i++ {
		to := f.points[c.points[i]]
		l := to.Dist(from)
		f.edges = append(f.edges, edge{way: to.Sub(from).Scale(1 / l), length: l})
		from, length = to, length+l
	}
	bend := 0.0
	for i, in := 0, &f.edges[n-1]; i < n; i++ {
		out := &f.edges[i]
		turn, perSpan := out.way.Sub(in.way), 2/(in.length+out.length)
		sharp := sharpness(turn)
		here, byTurn := turn.Dot(turn)*sharp*perSpan, turn.Scale(2*sharp*sharp*perSpan)
		bend += here
		in.byWay, out.byWay = in.byWay.Sub(byTurn), out.byWay.Add(byTurn)
		in.byLength, out.byLength = in.byLength-here*perSpan/2, out.byLength-here*perSpan/2
		in = out
	}
	for i, from := 0, c.points[n-1]; i < n; i++ {
		e, to := &f.edges[i], c.points[i]
		across := e.byWay.Sub(e.way.Scale(e.byWay.Dot(e.way))).Scale(length / e.length)
		pull := across.Add(e.way.Scale(length*e.byLength + bend)).Scale(f.stiffness)
		gradient[to], gradient[from] = gradient[to].Add(pull), gradient[from].Sub(pull)
		from = to
	}
	return f.stiffness * length * bend
}

// sharpness is 1 for a slight change of direction and 25 for a hairpin, which nothing would open otherwise.
func sharpness(turn vec) float64 { return 1 / (1 - 0.24*turn.Dot(turn)) }

// An edge is bending's scratch: a direction and a length, and the derivatives by each.
type edge struct {
	way, byWay       vec
	length, byLength float64
}

// attraction draws a curve to the circle or ellipse that it is meant to become.
func (f *figure) attraction(c *curve, gradient []vec) float64 {
	if c.form == free {
		return 0
	}
	sum := 0.0
	for _, p := range c.points {
		distance, slope := c.goal.distance(f.points[p])
		sum += c.pull * distance * distance
		gradient[p] = gradient[p].Add(slope.Scale(2 * c.pull * distance))
	}
	return sum
}
