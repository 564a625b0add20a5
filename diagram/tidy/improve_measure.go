package tidy

import (
	"cmp"
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/geom"
	"github.com/eulermark/eulermark/diagram/internal/polyzone"
	"github.com/eulermark/eulermark/diagram/metrics"
)

// ellipseSides keeps an ellipse's polygon within half a pixel of it.
const ellipseSides = 48

// measures are what a drawing is judged by. Lengths are in the judge's frame.
type measures struct {
	curves []curveMeasures
	zones  []zoneMeasures // in the order of the judge's regions
	gaps   []float64      // between the outlines of each pair that does not cross, by polyzone.PairIndex
	box    geom.Box
}

type curveMeasures struct {
	roundness           float64
	dent                float64 // the depth of the deepest, as a share of the radius
	width               float64 // of a circle of the same area
	centre              geom.Vec
	isEllipse, isCircle bool
}

type zoneMeasures struct{ area, room float64 }

// measure measures a wellformed drawing, whose polygons are the arrangement.
func (j *judge) measure(curves []diagram.Curve, arrangement *polyzone.Arrangement, regions []diagram.Region) measures {
	m := measures{box: arrangement.Box(), gaps: make([]float64, polyzone.PairIndex(len(curves), 0))}
	for i, curve := range curves {
		m.curves = append(m.curves, measureCurve(curve, arrangement.Rings[i]))
		for k := range i {
			m.gaps[polyzone.PairIndex(i, k)] = gapBetween(arrangement, i, k)
		}
	}
	for _, region := range regions {
		m.zones = append(m.zones, zoneMeasures{region.Area / j.frame.Size / j.frame.Size, region.Room / j.frame.Size})
	}
	return m
}

func measureCurve(curve diagram.Curve, ring *polyzone.Ring) curveMeasures {
	radius := math.Sqrt(ring.Area / math.Pi)
	m := curveMeasures{roundness: metrics.Quotient([]diagram.Curve{curve}), width: 2 * radius, centre: ring.Box().Center()}
	if e := curve.Ellipse; e != nil {
		m.isEllipse, m.isCircle = true, e.RX == e.RY
		return m
	}
	for i, p := range withoutDents(ring.Points) {
		m.dent = max(m.dent, p.Dist(ring.Points[i])/radius)
	}
	return m
}

// gapBetween returns how near two rings come, where i > k. It stops at a gap that is plainly wide enough, and gives that for rings that cross.
func gapBetween(arrangement *polyzone.Arrangement, i, k int) float64 {
	gap, a, b := 2.0*clearGap/screenSize, arrangement.Rings[i], arrangement.Rings[k]
	if len(arrangement.Pair(i, k).Crossings) > 0 || !a.Box().Near(b.Box(), gap) {
		return gap
	}
	for _, p := range a.Points {
		spot, _ := b.Nearest(p, gap)
		gap = spot.Distance
	}
	for _, p := range b.Points {
		spot, _ := a.Nearest(p, gap)
		gap = spot.Distance
	}
	return gap
}

// withoutDents returns a simple ring with each vertex moved out to the edge of the convex hull that spans it.
func withoutDents(ring []geom.Vec) []geom.Vec {
	corners, filled := hullCorners(ring), slices.Clone(ring)
	for k, from := range corners {
		to := corners[(k+1)%len(corners)]
		for i := (from + 1) % len(ring); i != to; i = (i + 1) % len(ring) {
			_, along := geom.FromEdge(ring[i], ring[from], ring[to])
			filled[i] = ring[from].Lerp(ring[to], along)
		}
	}
	return filled
}

// hullCorners returns the rising indices of the points on the convex hull, by Andrew's monotone chain.
func hullCorners(points []geom.Vec) (corners []int) {
	order := make([]int, len(points))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(points[a].X, points[b].X), cmp.Compare(points[a].Y, points[b].Y))
	})
	for range 2 {
		start := len(corners)
		for _, i := range order {
			for n := len(corners); n >= start+2; n-- {
				if a, b := points[corners[n-2]], points[corners[n-1]]; b.Sub(a).Cross(points[i].Sub(b)) > 0 {
					break
				}
				corners = corners[:n-1]
			}
			corners = append(corners, i)
		}
		slices.Reverse(order)
	}
	slices.Sort(corners)
	return slices.Compact(corners)
}

// pixel is the length of a pixel when the drawing fills the screen.
func (m measures) pixel() float64 { return m.box.Size() / screenSize }

func (m measures) roundness() (mean, worst float64) {
	worst = 1
	for _, curve := range m.curves {
		mean, worst = mean+curve.roundness/float64(len(m.curves)), min(worst, curve.roundness)
	}
	return mean, worst
}

func (m measures) area() (total float64) {
	for _, zone := range m.zones {
		total += zone.area
	}
	return total
}

// areaError is [metrics.AreaError] against the zones' shares, in the form that a search can afford at every step.
func (m measures) areaError(shares []float64) (wrong float64) {
	total := m.area()
	for i, share := range shares {
		wrong += max(0, share-m.zones[i].area/total)
	}
	return wrong
}

// placeOf returns where a curve lies in the drawing, whatever that one's place and size.
func (m measures) placeOf(curve int) geom.Vec {
	sides := m.box.Max.Sub(m.box.Min)
	return m.curves[curve].centre.Sub(m.box.Center()).Scale(1 / math.Sqrt(sides.X*sides.Y))
}
