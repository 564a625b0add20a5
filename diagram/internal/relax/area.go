package relax

import (
	"math"

	"github.com/eulermark/eulermark/diagram/internal/icurves"
)

const (
	// areaWeight weighs the zones' distance from their areas, as shares of the whole, against the curves' roundness.
	areaWeight = 700
	// startArea is the mean area of a zone in the first, small figure.
	startArea = 14
)

// Size is what a zone should have.
type Size struct {
	// Area is aimed at from both sides. It is above 0.
	Area float64
	// Room is the radius of a disc that the zone should hold, whatever its area.
	Room float64
}

// totalArea returns the area that the zones of a dual should have together.
func totalArea(sizes []Size) float64 {
	total := 0.0
	for _, size := range sizes[icurves.Outer+1:] {
		total += size.Area
	}
	return total
}

// growTo scales the figure to a share of its full width. Steps are short, so a
// small figure finds its shape sooner. Its small zones keep their full rooms.
func (f *figure) growTo(scale float64) {
	for i, p := range f.points {
		f.points[i] = p.Scale(scale / f.scale)
	}
	f.scale = scale
	for z, size := range f.sizes {
		f.rooms[z], f.areas[z] = max(min(1, size.Room), scale*size.Room), scale*scale*size.Area
	}
	f.pressure = areaWeight / (scale * scale * totalArea(f.sizes))
}

// signedArea returns the area inside a ring, whose sign depends on the way round.
func (f *figure) signedArea(r *ring) float64 {
	twice, from := 0.0, f.points[r.points[len(r.points)-1]]
	for _, p := range r.points {
		twice, from = twice+from.Cross(f.points[p]), f.points[p]
	}
	return twice / 2
}

// sizing pulls each zone to its area. The cost is Kullback and Leibler's divergence, by which a
// zone pushes out in proportion to how crowded it is, and no zone pulls in harder than an empty one.
func (f *figure) sizing(gradient []vec) float64 {
	sum := 0.0
	for z := icurves.Outer + 1; z < len(f.zones); z++ {
		ring := f.zones[z].points
		area := f.signedArea(&f.zones[z])
		// The added unit bounds the push of a zone with next to no area, which its room opens anyway.
		has, due := math.Abs(area)+1, f.areas[z]+1
		sum += f.pressure * (due*math.Log(due/has) - due + has)
		slope := f.pressure * (1 - due/has) * math.Copysign(0.5, area)
		from := ring[len(ring)-1]
		for _, to := range ring {
			push := f.points[from].Sub(f.points[to]).Left().Scale(slope)
			gradient[from], gradient[to] = gradient[from].Add(push), gradient[to].Add(push)
			from = to
		}
	}
	return sum
}
