package eulersmooth

import (
	"fmt"
	"math"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
)

// The limits keep a run within memory, and its numbers far from overflow.
const (
	maxIterations = 10_000
	maxItems      = 20_000
	maxPoints     = 200_000
	maxCrossings  = 10_000
	// maxNodes and maxCurveNodes bound the curves' length in ideal distances. A curve needs
	// room to be halved and still have no more points than a curve may.
	maxNodes, maxCurveNodes = 40_000, 4_000
	// maxGrownNodes is where boundaries that have grown get no more bends.
	maxGrownNodes = 8 * maxNodes
	// maxDistanceShare is the greatest ideal distance, as a multiple of the drawing's size.
	maxDistanceShare   = 10
	minReach, maxReach = 0.01, 100
	// maxItemCoordinate is the same as for curves.
	maxItemCoordinate = 1e12
)

// Settings are the paper's parameters, and two for finishing a layout.
type Settings struct {
	// Distance and Iterations are chosen from the drawing if they are 0.
	Distance                    float64
	Iterations                  int
	Move, Independent, Separate bool
	// Reach is empty, or has for each item the multiple of Distance over which it repels.
	Reach []float64
	// PinEllipses returns the ellipses as they are. The caller must check the result's zones.
	PinEllipses bool
	// KeepRoom has each dummy claim the room that its zone has at the start.
	KeepRoom bool
}

func (s Settings) validate(d diagram.Drawing) error {
	switch {
	case !(s.Distance >= 0) || math.IsInf(s.Distance, 0):
		return fmt.Errorf("the distance is %g, and must be a finite number that is not negative", s.Distance)
	case s.Iterations < 0 || s.Iterations > maxIterations:
		return fmt.Errorf("%d iterations, and the limit is from 0 to %d", s.Iterations, maxIterations)
	case len(d.Items) > maxItems:
		return fmt.Errorf("%d items, and the limit is %d", len(d.Items), maxItems)
	case len(s.Reach) > 0 && len(s.Reach) != len(d.Items):
		return fmt.Errorf("%d reaches for %d items", len(s.Reach), len(d.Items))
	}
	for i, reach := range s.Reach {
		if !(reach >= minReach && reach <= maxReach) {
			return fmt.Errorf("item %d has the reach %g, and the limit is from %g to %d", i+1, reach, minReach, maxReach)
		}
	}
	for i, item := range d.Items {
		if !(max(math.Abs(item.X), math.Abs(item.Y)) <= maxItemCoordinate) {
			return fmt.Errorf("item %d is at (%g, %g), and the limit is ±%g", i+1, item.X, item.Y, maxItemCoordinate)
		}
	}
	return figure.Validate(d.Curves)
}
