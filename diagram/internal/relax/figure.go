// Package relax gives shape to a diagram that is known only by its dual graph.
// It embeds the graph, and then moves the curves towards round shapes and
// zones of given areas by steps that cannot change which zones there are. [Draw]
// starts from Tutte's spring embedding, and descends an energy by L-BFGS.
//
// Lengths are in units of the radius of the smallest disc that a wanted zone should hold.
package relax

import (
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/geom"
	"github.com/eulermark/eulermark/diagram/internal/icurves"
)

type vec = geom.Vec

// A figure is a drawing of a dual by polylines that share a point at each crossing.
type figure struct {
	dual *icurves.Dual
	// points holds the crossings, then the centre of a disc in each zone, then the arcs' inner points.
	points []vec
	// arcs lists each arc's points, from one crossing to the other.
	arcs [][]int
	// sizes is what each zone should have in the end. The figure has reached scale of that
	// width, for which rooms holds the radius of each zone's disc, and areas its area.
	sizes        []Size
	scale        float64
	rooms, areas []float64
	// pressure weighs the areas against everything else.
	pressure float64

	curves []curve
	zones  []ring
	// near lists what is close enough to repel, as of the points in listedAt.
	near     []pair
	listedAt []vec
	// stiffness weighs the curves' roundness against everything else.
	stiffness float64
	edges     []edge
}

// A ring is a closed walk along arcs.
type ring struct {
	steps  []icurves.Step
	points []int
	// along is the distance to each point and then back to the first, as of the last trace.
	along []float64
}

// A curve is a ring that may be drawn towards an ellipse.
type curve struct {
	ring
	form form
	goal oval
	pull float64
}

func newFigure(dual *icurves.Dual, labels int, sizes []Size) *figure {
	f := &figure{dual: dual, sizes: sizes, scale: 1, points: make([]vec, len(dual.Crossings)+len(dual.Zones))}
	f.rooms, f.areas = make([]float64, len(sizes)), make([]float64, len(sizes))
	f.growTo(min(1, math.Sqrt(startArea*float64(len(sizes))/totalArea(sizes))))
	for _, arc := range dual.Arcs {
		n := len(f.points)
		f.points = append(f.points, vec{}, vec{})
		f.arcs = append(f.arcs, []int{arc.Ends[0], n, n + 1, arc.Ends[1]})
	}
	for label := range labels {
		f.curves = append(f.curves, curve{ring: ring{steps: dual.Curve(label)}})
	}
	for zone := range dual.Zones {
		f.zones = append(f.zones, ring{steps: dual.Boundary(zone)})
	}
	f.trace()
	return f
}

// centre returns the index of the point in the middle of a zone's disc.
func (f *figure) centre(zone int) int { return len(f.dual.Crossings) + zone }

// trace lists the points of every curve and zone.
func (f *figure) trace() {
	for i := range f.curves {
		f.traceRing(&f.curves[i].ring)
	}
	for i := range f.zones {
		f.traceRing(&f.zones[i])
	}
}

func (f *figure) traceRing(r *ring) {
	r.points = r.points[:0]
	for _, step := range r.steps {
		arc := f.arcs[step.Arc]
		if start := len(r.points); step.Backward {
			r.points = append(r.points, arc[1:]...)
			slices.Reverse(r.points[start:])
		} else {
			r.points = append(r.points, arc[:len(arc)-1]...)
		}
	}
	r.along = append(r.along[:0], 0)
	for i, p := range r.points {
		r.along = append(r.along, r.along[i]+f.points[p].Sub(f.points[r.points[(i+1)%len(r.points)]]).Len())
	}
}

func (r *ring) length() float64 { return r.along[len(r.points)] }

// outline returns the places of a ring's points.
func (f *figure) outline(r ring) []vec {
	outline := make([]vec, len(r.points))
	for i, p := range r.points {
		outline[i] = f.points[p]
	}
	return outline
}

// resample splits edges much longer than spacing, and drops points between
// short ones if that moves the curve too little to hit anything.
func (f *figure) resample(spacing float64) {
	const (
		splitAbove = 1.5 // of spacing; the halves must be too long to be joined again
		joinBelow  = 1.2
		dropShare  = 0.3 // of the clearance, as what lies opposite may move too
	)
	clearance := f.clearances()
	points := slices.Clone(f.points[:f.centre(len(f.zones))])
	for a, arc := range f.arcs {
		kept := []int{arc[0]}
		keep := func(p vec) { kept, points = append(kept, len(points)), append(points, p) }
		spare, dropped := len(arc)-4, false
		for i := 1; i < len(arc); i++ {
			before, p := f.points[arc[i-1]], f.points[arc[i]]
			if !dropped && p.Dist(before) > splitAbove*spacing {
				keep(before.Lerp(p, 0.5))
			}
			if i == len(arc)-1 {
				break
			}
			after := f.points[arc[i+1]]
			offset, _ := geom.FromEdge(p, before, after)
			safe := dropShare * min(clearance[arc[i-1]], clearance[arc[i]], clearance[arc[i+1]])
			if dropped = !dropped && spare > 0 && after.Dist(before) < joinBelow*spacing && offset.Len() < safe; dropped {
				spare--
			} else {
				keep(p)
			}
		}
		f.arcs[a] = append(kept, arc[len(arc)-1])
	}
	f.points = points
}

// reseat moves each disc that is short of room to its zone's roomiest place,
// which it may not be able to slide to.
func (f *figure) reseat() {
	for z := icurves.Outer + 1; z < len(f.zones); z++ {
		outline := f.outline(f.zones[z])
		room := math.Inf(1)
		for i, p := range outline {
			offset, _ := geom.FromEdge(f.points[f.centre(z)], p, outline[(i+1)%len(outline)])
			room = min(room, offset.Len())
		}
		if room > 0.8*f.rooms[z] {
			continue
		}
		if geom.RingArea(outline) < 0 {
			slices.Reverse(outline)
		}
		if centre, radius := geom.LargestDisc([][]vec{outline}); radius > 1.1*room {
			f.points[f.centre(z)] = centre
		}
	}
}
