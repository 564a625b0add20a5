package layout

import (
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/describe"
	"github.com/eulermark/eulermark/diagram/internal/icurves"
)

// Lengths are in units of the radius of the least disc that a listed zone should hold.
const (
	// fullSpan is the longer side of the whole drawing, which makes that disc about 30 pixels across in a thousand.
	fullSpan = 65
	// extraRoom is for a zone that nobody wants: enough to see its shading.
	extraRoom = 0.5
	// A listed zone without items was drawn to be filled. It gets the area of emptyItems, and emptyRoom at least.
	emptyItems, emptyRoom = 0.5, 1.5
	// loneRoom is for a curve that crosses nothing and holds no other, so that it can be seen beside its label.
	loneRoom = 1.8
	// areaPerRoom is the least area of a zone with corners, over the square of its disc's radius.
	areaPerRoom = 4.5
)

// ownSize returns the area and the room for the items of one zone of d, at the given area for an item.
func ownSize(d describe.Description, zone describe.Set, perItem float64) (area, room float64) {
	switch count, wanted := d.Count(zone); {
	case !wanted:
		return 0, 0
	case count == 0:
		return max(perItem*emptyItems, areaPerRoom*emptyRoom*emptyRoom), emptyRoom
	default:
		return max(perItem*float64(count), areaPerRoom), 1
	}
}

// areaPerItem returns the area for an item at which the drawing will be about
// fullSpan long. Where the least sizes alone take most of that, it may be longer.
func areaPerItem(d describe.Description, components []icurves.Component, atoms []atom) float64 {
	const leastGrowth, halvings = 1.3, 24
	span := max(fullSpan, leastGrowth*likelySpan(d, components, atoms, 0))
	// The bisection is of logarithms, as counts may be of any size.
	low, high := 1e-18, 2*span*span
	for range halvings {
		if middle := math.Sqrt(low * high); likelySpan(d, components, atoms, middle) < span {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

// likelySpan estimates the drawing's longer side without drawing it, by taking every component for a disc.
func likelySpan(d describe.Description, components []icurves.Component, atoms []atom, perItem float64) float64 {
	// atomSpread is how much longer curves that cross are than a disc of their zones' areas.
	const atomSpread = 1.3
	guests := map[describe.Set][]float64{}
	for i, component := range slices.Backward(components) {
		total := 0.0
		for _, whole := range atoms[i].wholes {
			area, room := ownSize(d, whole, perItem)
			if radii := guests[whole]; radii != nil {
				for _, radius := range radii {
					area += math.Pi * radius * radius
				}
				room = likelyRadius(append(radii, room)) + nestGap
			}
			total += max(area, math.Pi*room*room)
		}
		radius := max(loneRoom, math.Sqrt(total/math.Pi))
		if len(atoms[i].Labels) > 1 {
			radius *= atomSpread
		}
		guests[component.Host] = append(guests[component.Host], radius)
	}
	return 2 * likelyRadius(guests[describe.Set{}])
}

// likelyRadius estimates the radius of the circle into which discs can be packed.
func likelyRadius(radii []float64) float64 {
	const density = 0.8
	var first, second, squares float64
	for _, radius := range radii {
		radius += siblingGap / 2
		first, second, squares = max(first, radius), max(second, min(first, radius)), squares+radius*radius
	}
	if len(radii) == 1 {
		return radii[0]
	}
	return max(first+second, math.Sqrt((squares-first*first)/density+first*first)) - siblingGap/2
}
