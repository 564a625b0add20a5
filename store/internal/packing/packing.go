// Package packing lays out the islands of a map: discs that are packed closely, with related ones near each other,
// and that stay where they are while others come, go and grow.
package packing

import (
	"math"
	"slices"
)

// Disc is a filled circle.
type Disc struct{ X, Y, Radius float64 }

// gapTo returns the distance between the outlines, which is negative if the discs overlap.
func (d Disc) gapTo(other Disc) float64 {
	dx, dy := d.X-other.X, d.Y-other.Y
	return math.Sqrt(dx*dx+dy*dy) - d.Radius - other.Radius
}

// Overlaps reports whether two discs have a point in common. The zero Disc has none.
func (d Disc) Overlaps(other Disc) bool {
	return d.Radius > 0 && other.Radius > 0 && d.gapTo(other) <= 0
}

// Island is a disc to lay out.
type Island struct {
	Count  int
	Place  Disc // where it is now; zero if it has no place
	IsAway bool // it is not shown, and only keeps its place free
	AtEdge bool // it says little about the library, so it leaves the middle to others
}

func (i Island) isPlaced() bool { return i.Place.Radius > 0 }

// Scale gives discs an area by their counts.
type Scale struct {
	Unit  float64 // the radius for a count of 1
	Floor float64 // smaller counts are drawn as this one, so that there is room for a name
}

const (
	// floorShare of all the area is a disc of about 75 pixels when the map fills a laptop's screen.
	floorShare = 0.01
	leastFloor = 8
	// floorRadius is the radius of the smallest disc of a fresh map.
	floorRadius = 100
	// gapShare is the gap between discs, against the radius of the smallest.
	gapShare = 0.1
)

// ScaleFor returns a scale for the islands, by which those that have a place keep their size as far as they can.
func ScaleFor(islands []Island) Scale {
	total := 0
	for _, island := range islands {
		total += island.Count
	}
	scale := Scale{Unit: 1, Floor: max(leastFloor, floorShare*float64(total))}
	var units []float64
	for _, island := range islands {
		if island.isPlaced() {
			units = append(units, island.Place.Radius/scale.radius(island.Count))
		}
	}
	if scale.Unit = floorRadius / scale.radius(0); len(units) > 0 {
		slices.Sort(units)
		scale.Unit = units[len(units)/2]
	}
	return scale
}

func (s Scale) radius(count int) float64 { return s.Unit * math.Sqrt(max(float64(count), s.Floor)) }

func (s Scale) gap() float64 { return gapShare * s.radius(0) }

const (
	// drift is the factor by which a radius may be off before it is corrected, so that a few bookmarks change no disc.
	drift = 1.12
	// cramped is the factor by which a radius may be too small before its island moves to find room.
	cramped = 1.5
)

// Fits reports whether an island's place has about the size for its count.
func (s Scale) Fits(island Island) bool {
	wanted := s.radius(island.Count)
	return island.IsAway || island.Place.Radius <= wanted*drift && wanted <= island.Place.Radius*drift
}

// Resize corrects the islands' places for their counts, without moving any. It takes away the place of
// an island that overlaps an earlier one, or has far too little room, and reports whether all still have one.
func (s Scale) Resize(islands []Island) (areAllPlaced bool) {
	for i := range islands {
		island := &islands[i]
		if slices.ContainsFunc(islands[:i], func(earlier Island) bool { return earlier.Place.Overlaps(island.Place) }) {
			island.Place = Disc{}
		}
		if !s.Fits(*island) {
			island.Place.Radius = min(island.Place.Radius, s.radius(island.Count))
		}
	}
	for i := range islands {
		island := &islands[i]
		if !island.isPlaced() || s.Fits(*island) {
			continue
		}
		wanted := s.radius(island.Count)
		radius := wanted
		for j, other := range islands {
			if j != i && other.isPlaced() {
				radius = min(radius, island.Place.Radius+island.Place.gapTo(other.Place)-s.gap())
			}
		}
		if radius > island.Place.Radius*(1+rounding) {
			island.Place.Radius = radius
		}
		if wanted > island.Place.Radius*cramped {
			island.Place = Disc{}
		}
	}
	return !slices.ContainsFunc(islands, func(island Island) bool { return !island.isPlaced() })
}

// Density returns the share of the box round the islands that they fill.
func Density(islands []Island) float64 {
	var discs []Disc
	area := 0.0
	for _, island := range islands {
		discs, area = append(discs, island.Place), area+math.Pi*island.Place.Radius*island.Place.Radius
	}
	if area == 0 {
		return 1
	}
	frame := boxRound(discs)
	return area / (4 * frame.halfWidth * frame.halfHeight)
}
