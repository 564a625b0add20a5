package eulerforce

import (
	"context"
	"math"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

const (
	// stiffness of an edge is as high as it can be without neighbours overshooting each other.
	stiffness = 0.28
	// growth is the share of the way to its goal that a polygon's size is set in each step.
	growth = 0.01
)

// field gathers the forces that polygons feel from each other, as shares of their own radius.
// That way a small polygon is as hard to dent as a large one.
type field struct {
	*system
	onVertex  [][]geom.Vec
	onPolygon []geom.Vec
	centroids []geom.Vec
}

func (sys *system) newField() *field {
	f := &field{system: sys, onPolygon: make([]geom.Vec, len(sys.polygons))}
	for _, points := range sys.polygons {
		f.onVertex, f.centroids = append(f.onVertex, make([]geom.Vec, len(points))), append(f.centroids, geom.RingCentroid(points))
	}
	return f
}

// advance returns the polygons after one time step, in which no vertex moves farther than limit.
func (sys *system) advance(ctx context.Context, limit float64) [][]geom.Vec {
	f := sys.newField()
	for i := range sys.polygons {
		for j := 0; j < i && ctx.Err() == nil; j++ {
			f.betweenPolygons(i, j)
		}
	}
	f.mendSplitZones()
	f.centreNested()
	f.sizeZones()
	f.regainZones()

	moved := make([][]geom.Vec, len(sys.polygons))
	for i, points := range sys.polygons {
		if ctx.Err() != nil {
			return sys.polygons
		}
		sys.radii[i] += growth * (sys.goal.radii[i] - sys.radii[i])
		sys.work += len(points) * (len(points)/2 + vertexWork)
		moves, size, n := shapeForces(points, sys.radii[i]), radius(sys.arrangement.Rings[i].Area), len(points)
		for k, p := range points {
			// Spreading a push over the neighbours keeps a single vertex from being driven into a spike.
			push := f.onVertex[i][k].Lerp(f.onVertex[i][(k+1)%n].Lerp(f.onVertex[i][(k+n-1)%n], 0.5), 0.5)
			if !sys.sketch.Held(i) {
				push = push.Add(f.onPolygon[i])
			}
			move := moves[k].Add(push.Scale(size))
			if sys.sketch.Pinned(p) {
				move = geom.Vec{}
			}
			moves[k] = p.Add(move.Scale(min(1, limit/move.Len())))
		}
		moved[i] = moves
	}
	return moved
}

// shapeForces returns F1, the repulsion between a polygon's vertices, plus F2, the
// springs along its edges. They balance on a regular polygon of the given radius.
func shapeForces(points []geom.Vec, size float64) []geom.Vec {
	n := len(points)
	half := math.Pi / float64(n)
	edge := 2 * size * math.Sin(half)
	outward := 0.0
	for k := 1; k < n; k++ {
		outward += 1 / (4 * size * size * math.Sin(half*float64(k)))
	}
	charge := stiffness * edge * edge / size / outward
	// Vertices much closer than an edge would otherwise fling each other away.
	closest := edge * edge * 0.64
	forces := make([]geom.Vec, n)
	for i, p := range points {
		sum := points[(i+1)%n].Add(points[(i+n-1)%n]).Sub(p.Scale(2)).Scale(stiffness)
		for j, q := range points[:i] {
			away := p.Sub(q)
			square := away.Dot(away)
			if square < closest {
				square = closest
			}
			push := away.Scale(charge / (square * math.Sqrt(square)))
			sum, forces[j] = sum.Add(push), forces[j].Sub(push)
		}
		forces[i] = sum
	}
	return forces
}
