package diagram

import (
	"iter"
	"sort"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// contour is a curve and its relationship with the other curves of a diagram.
// Clones of a diagram share contours, so only a pendingEdit's own copies may change.
type contour struct {
	curve     Curve
	shape     geom.Shape
	bounds    geom.Box
	tolerance geom.Tolerance
	crossings []crossing // in order along the curve
	within    zoneKey    // the curves that contain it whole
}

// crossing is a place where a contour crosses the one in slot other.
type crossing struct {
	at       geom.Vec
	position float64 // along this contour
	across   float64 // along the other
	other    int
	enters   bool
}

func newContour(c Curve) *contour {
	shape := c.shape()
	return &contour{curve: c.clone(), shape: shape, bounds: shape.Bounds(), tolerance: geom.ToleranceOf(shape)}
}

// arcCount returns the number of arcs. Arc i runs from crossing i to the next,
// and a contour that crosses nothing is a single arc.
func (c *contour) arcCount() int { return max(1, len(c.crossings)) }

// arc returns the positions between which arc i runs.
func (c *contour) arc(i int) (from, to float64) {
	switch {
	case len(c.crossings) == 0:
		return 0, c.shape.Period()
	case i+1 < len(c.crossings):
		return c.crossings[i].position, c.crossings[i+1].position
	}
	return c.crossings[i].position, c.crossings[0].position + c.shape.Period()
}

func (c *contour) arcMiddle(i int) geom.Vec {
	from, to := c.arc(i)
	return c.shape.At((from + to) / 2)
}

// arcZones yields each arc with the zone just outside it. The zones follow from
// the crossings alone, so no point is tested against a curve that it lies on.
// The set is overwritten for the next arc.
func (c *contour) arcZones() iter.Seq2[int, slotSet] {
	return func(yield func(int, slotSet) bool) {
		inside := append(make(slotSet, 0, usualSetBytes), c.within...)
		if len(c.crossings) == 0 {
			yield(0, inside)
			return
		}
		// One lap finds the curves inside which the next lap starts.
		for _, x := range c.crossings {
			inside = inside.set(x.other, x.enters)
		}
		for i, x := range c.crossings {
			if inside = inside.set(x.other, x.enters); !yield(i, inside) {
				return
			}
		}
	}
}

// crossingAt returns the index of the crossing at a position.
func (c *contour) crossingAt(position float64) int {
	return sort.Search(len(c.crossings), func(i int) bool { return c.crossings[i].position >= position })
}

func (c *contour) contains(p geom.Vec) bool { return c.bounds.Contains(p) && c.shape.Contains(p) }
