package layout

import (
	"math"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/metrics"
)

// What a drawing's flaws cost, in extra zones.
const (
	freeFormCost = 1.4
	ellipseCost  = 0.45
	crampedCost  = 2.0
	// narrowCost is for each zone that has none of the room due to it; half the room costs a quarter.
	narrowCost = 2.0
	// bentCost is for each curve, times what its isoperimetric quotient lacks of 1.
	bentCost = 2.0
	// An area error of 1 costs areaCost, and zoneAreaCost more for each listed zone.
	areaCost, zoneAreaCost = 6.0, 0.6
	// crushedCost is for each zone with under half its area, times the root of its share and the logarithm of the shortfall.
	crushedCost = 8.0
	// evenWeight is how much of these is paid where the counts are all alike, so that areas have little to tell.
	evenWeight = 0.15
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

// plain reports whether it has only circles, and zones that can be hit.
func (a attempt) plain() bool { return a.freeForm+a.ellipses+a.cramped == 0 }

// flawless reports whether ellipses have nothing to mend. They would not size circles better than relaxing did.
func (a attempt) flawless() bool { return a.plain() && a.extra == 0 }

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
	rated.rateSizes(a, regions, figure.LongerSide(drawn.Bounds()))
	rated.cost += bentCost * float64(len(curves)) * (1 - metrics.Quotient(curves))
	rated.cost += float64(rated.extra) + freeFormCost*float64(rated.freeForm) + ellipseCost*float64(rated.ellipses) + crampedCost*float64(rated.cramped)
	return rated
}

// rateSizes counts the cramped zones, and adds what wrong sizes cost.
func (a *attempt) rateSizes(of atom, regions []diagram.Region, span float64) {
	drawnArea, dueArea := 0.0, of.area()
	for _, region := range regions {
		drawnArea += region.Area
	}
	areaError, crushed, smallest, largest := 0.0, 0.0, 1.0, 0.0
	for _, region := range regions {
		size, wanted := of.sizes[of.SetOf(region.Labels)]
		share, due := region.Area/drawnArea, size.Area/dueArea
		areaError += math.Abs(share-due) / 2
		if !wanted {
			continue
		}
		if region.Room < crampedRoom*span {
			a.cramped++
		}
		lack := max(0, 1-region.Room*math.Sqrt(dueArea/drawnArea)/size.Room)
		a.cost += narrowCost * lack * lack
		crushed += math.Sqrt(due) * max(0, math.Log(due/2/share))
		smallest, largest = min(smallest, due), max(largest, due)
	}
	weight := max(evenWeight, 1-smallest/largest)
	a.cost += weight * ((areaCost+zoneAreaCost*float64(len(of.Zones)))*areaError + crushedCost*crushed)
}
