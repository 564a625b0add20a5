package tidy

import (
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/eulersmooth"
)

const (
	smoothingDistance = 18 // pixels
	// discShare is how much of a zone's area its largest disc takes, roughly.
	discShare = 0.55
	// mostReach keeps a crowded zone from bulging out of its curves.
	mostReach = 3
)

// standIns returns what the smoother wraps its curves around. One body for each
// zone, as wide as the zone deserves, costs the same for 500 items as for one.
func (j *judge) standIns() ([]diagram.Item, eulersmooth.Settings) {
	settings := eulersmooth.Settings{Distance: smoothingDistance * j.pixel, Separate: true}
	if len(j.Fixed) > 0 {
		return append(j.fixedItems(), j.props()...), settings
	}
	// Stand-ins as unequal as the counts would dent the curves, so they get areas by the counts' roots.
	var area, total float64
	weights := make([]float64, len(j.regions))
	for i, region := range j.regions {
		weights[i] = math.Sqrt(float64(j.counts[i].Count) + 1)
		area, total = area+region.Area, total+weights[i]
	}
	radiusOf := func(weight float64) float64 { return math.Sqrt(discShare * weight / total * area / math.Pi) }
	// Curves keep this distance from each other too. Were it small beside the zones, they would hug.
	settings.Distance, settings.Move = radiusOf(slices.Min(weights)), true
	items := make([]diagram.Item, len(j.regions))
	for i, region := range j.regions {
		items[i] = diagram.Item{X: region.Roomiest.X, Y: region.Roomiest.Y}
		settings.Reach = append(settings.Reach, min(mostReach, radiusOf(weights[i])/settings.Distance))
	}
	return items, settings
}

// props hold open the zones that have no fixed spot, which would otherwise shrink to a speck.
func (j *judge) props() (items []diagram.Item) {
	for _, region := range j.regions {
		if !slices.ContainsFunc(j.guarded, func(spot zonedSpot) bool { return slices.Equal(spot.zone, region.Labels) }) {
			for _, p := range ringAround(region.Roomiest, min(0.7*region.Room, easyRadius*j.pixel)) {
				items = append(items, diagram.Item{X: p.X, Y: p.Y})
			}
		}
	}
	return items
}

func ringAround(centre diagram.Point, radius float64) (ring [8]diagram.Point) {
	for i := range ring {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(ring)))
		ring[i] = diagram.Point{X: centre.X + radius*cos, Y: centre.Y + radius*sin}
	}
	return ring
}

// fixedItems returns the fixed spots that a curve could reach: not those with neighbours all round.
func (j *judge) fixedItems() (items []diagram.Item) {
	const sectors = 6
	near := 2 * smoothingDistance * j.pixel
	for _, spot := range j.Fixed {
		var taken [sectors]bool
		for _, other := range j.Fixed {
			dx, dy := other.X-spot.X, other.Y-spot.Y
			if squared := dx*dx + dy*dy; squared > 0 && squared < near*near {
				taken[int(math.Round(math.Atan2(dy, dx)/(2*math.Pi)*sectors)+sectors)%sectors] = true
			}
		}
		if taken != [sectors]bool{true, true, true, true, true, true} || j.isNearCurve(spot, near) {
			items = append(items, diagram.Item{X: spot.X, Y: spot.Y})
		}
	}
	return items
}

func (j *judge) isNearCurve(spot diagram.Point, distance float64) bool {
	for _, curve := range j.Curves {
		inside := curve.Contains(spot)
		for _, p := range ringAround(spot, distance) {
			if curve.Contains(p) != inside {
				return true
			}
		}
	}
	return false
}
