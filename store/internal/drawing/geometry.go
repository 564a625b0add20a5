package drawing

import (
	"sync"
	"sync/atomic"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/place"
)

// Geometry is the zones and outlines that a diagram's curves make. It never changes, so requests share it.
type Geometry struct {
	Shapes  Shapes
	Curves  []diagram.Curve // in the order of Shapes
	Tracker *diagram.Diagram

	field    func() *place.Field
	hasField atomic.Bool
}

// A TrackFunc finds the zones of curves, or says why a diagram cannot have them. It is [diagram.New], or
// a quicker update of an earlier tracker. It may run after the transaction has ended, so it must not use that.
type TrackFunc func(curves ...diagram.Curve) (*diagram.Diagram, error)

func newGeometry(shapes Shapes, track TrackFunc) (*Geometry, error) {
	curves, err := shapes.Curves()
	if err != nil {
		return nil, err
	}
	tracker, err := track(curves...)
	if err != nil {
		return nil, err
	}
	g := &Geometry{Shapes: shapes, Curves: curves, Tracker: tracker}
	g.field = sync.OnceValue(func() *place.Field {
		defer g.hasField.Store(true)
		return place.NewField(tracker)
	})
	return g, nil
}

// Field returns the places for dots and labels. The first call computes them, which is slow.
func (g *Geometry) Field() *place.Field { return g.field() }
