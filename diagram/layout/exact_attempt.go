package layout

import (
	"math"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
)

// What a drawing's flaws cost, in extra zones.
const (
	freeFormCost = 1.2
	ellipseCost  = 0.25
	crampedCost  = 2.0
	// unfairCost is for each zone that has none of the room due to it; half the room costs a quarter.
	unfairCost = 0.6
	// crampedRoom is the radius of a disc that is just easy to hit, as a share of the drawing's size.
	crampedRoom = 0.011
)

// An attempt is a drawing of an atom that has every wanted zone, with its flaws.
type attempt struct {
	curves                             []diagram.Curve
	extra, freeForm, ellipses, cramped int
	cost                               float64
}

func noAttempt() attempt { return attempt{cost: math.Inf(1), extra: math.MaxInt32} }

func (a attempt) flawless() bool { return a.extra+a.freeForm+a.ellipses+a.cramped == 0 }

// result returns the curves, unless the search for them ended in err or found none.
func (a attempt) result(err error) ([]diagram.Curve, error) {
	if err == nil && a.curves == nil {
		err = errTooFine
	}
	return a.curves, err
}

// bestAttempt returns the cheapest attempt, and the earliest of equals.
func bestAttempt(best attempt, others []attempt) attempt {
	for _, other := range others {
		if other.cost < best.cost {
			best = other
		}
	}
	return best
}

// rateAttempt returns noAttempt unless the curves are wellformed, visibly so, and have all the atom's zones.
func rateAttempt(a atom, curves []diagram.Curve) attempt {
	drawn, err := figure.Check(curves)
	if err != nil {
		return noAttempt()
	}
	for _, zone := range a.Zones {
		if _, found := drawn.MarkedPoint(a.Tags(zone.Set)...); !found {
			return noAttempt()
		}
	}
	regions := drawn.Regions()
	rated := attempt{curves: curves, extra: len(regions) - len(a.Zones)}
	for _, c := range curves {
		if c.Ellipse == nil {
			rated.freeForm++
		} else if c.Ellipse.RX != c.Ellipse.RY {
			rated.ellipses++
		}
	}
	var due, given float64
	for _, region := range regions {
		if room, wanted := a.rooms[a.SetOf(region.Labels)]; wanted {
			due, given = due+room, given+region.Room
		}
	}
	size := figure.LongerSide(drawn.Bounds())
	for _, region := range regions {
		room, wanted := a.rooms[a.SetOf(region.Labels)]
		if !wanted {
			continue
		}
		if region.Room < crampedRoom*size {
			rated.cramped++
		}
		lack := max(0, 1-region.Room/given*due/room)
		rated.cost += unfairCost * lack * lack
	}
	rated.cost += float64(rated.extra) + freeFormCost*float64(rated.freeForm) + ellipseCost*float64(rated.ellipses) + crampedCost*float64(rated.cramped)
	return rated
}
