package layout

import (
	"maps"
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/anneal"
	"github.com/eulermark/eulermark/diagram/internal/describe"
)

// The terms of a refit, in the annealer's points.
const (
	// Moving a curve by a twentieth of the drawing costs two points.
	refitMove = 1
	// All the items of new tags are worth this together, but a few items do not justify an upheaval.
	newItemsWorth, maxItemWorth = 60, 4
	// An empty new tag's own zone is worth a few moves.
	ownZoneWorth = 5
	// A zone that holds items is worth moving several curves far, and more by its
	// rank among the zones, and by its items, each of which counts for more than a new one.
	heldWorth, largestHeldWorth, maxHeldItemsWorth = 12, 30, 80
	// An empty overlap that is listed is worth moving a few curves, and more if it is large, but less than any zone with items.
	emptyWorth, largeEmptyWorth, largeShare = 4, 8, 0.03
	// The needed zone outweighs any one other, and is made a little roomier than it has to be.
	neededWorth, neededWidth = 150, 24
	refitFault               = 12
)

// refitGoal asks to keep the listed zones, and to add those of the new
// tags. The old tags are those of the anchors. No curve gains by moving for any other reason.
func refitGoal(d describe.Description, anchors anneal.State, old, needed describe.Set) anneal.Goal {
	goal := anneal.ReadableGoal(d)
	goal.Anchors, goal.Move, goal.Fault = anchors, refitMove, refitFault
	extents := anchors.Extents()
	drawn := slices.SortedFunc(maps.Keys(extents), describe.Set.Compare)

	var newItems, largest, oldShare, drawnShare float64
	for i, zone := range d.Zones {
		largest = max(largest, float64(zone.Count))
		if zone.Set.Within(old) {
			oldShare += goal.Wishes[i].Share
		} else {
			newItems += float64(zone.Count)
		}
	}
	for _, set := range drawn {
		drawnShare += extents[set].Share
	}
	// New zones get about as much room for an item as the old ones have.
	roominess := min(1.5, max(0.3, drawnShare/(oldShare+math.SmallestNonzeroFloat32)))
	itemWorth := 0.0
	if newItems > 0 {
		itemWorth = min(maxItemWorth, newItemsWorth/newItems)
	}

	for i, zone := range d.Zones {
		wish, count := &goal.Wishes[i], float64(zone.Count)
		extent, isDrawn := extents[zone.Set]
		delete(extents, zone.Set)
		switch {
		case !zone.Set.Within(old):
			wish.Worth, wish.Share = count*itemWorth, wish.Share*roominess
			if zone.Set.Len() == 1 && zone.Count == 0 {
				wish.Worth = ownZoneWorth
			}
		case isDrawn && zone.Count > 0:
			wish.Worth = heldWorth + largestHeldWorth*math.Sqrt(count/largest) + min(maxHeldItemsWorth, count*(1+2*itemWorth))
			wish.Share = extent.Share
			wish.Width = noWiderThan(extent)
		case isDrawn && zone.Set.Len() > 1:
			wish.Worth = emptyWorth + largeEmptyWorth*math.Sqrt(min(1, extent.Share/largeShare))
			wish.Share, wish.Width = extent.Share, noWiderThan(extent)
		default:
			wish.Worth, wish.Share = 0, extent.Share
		}
	}
	// Empty zones that are there already may stay.
	for _, set := range drawn {
		if extent, unwanted := extents[set]; unwanted {
			goal.Wishes = append(goal.Wishes, anneal.Wish{Set: set, Share: extent.Share})
		}
	}
	insistOn(&goal, needed)
	return goal
}

// noWiderThan returns the width to wish for a zone that is drawn: a thin one need not get wider.
func noWiderThan(extent anneal.Extent) float64 {
	if extent.Width < anneal.HitWidth {
		return extent.Width
	}
	return 0
}

// insistOn makes the wish for the needed zone outweigh the others.
func insistOn(goal *anneal.Goal, needed describe.Set) {
	for i := range goal.Wishes {
		if wish := &goal.Wishes[i]; wish.Set == needed {
			wish.Worth, wish.Width = neededWorth, neededWidth
		}
	}
}
