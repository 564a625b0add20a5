package eulerforce

import (
	"cmp"
	"math"

	"github.com/eulermark/eulermark/diagram/internal/polyzone"
)

// MaxCurves is the most curves whose zones' keys spell out their members.
const MaxCurves = 64

// gapShare of a middling zone's side is the distance at which edges begin to repel.
const gapShare = 0.3

// relation is how one polygon lies to another.
type relation int

const (
	disjoint relation = iota
	crossing
	containing
	contained
)

// relationOf returns how polygon i lies to polygon j.
func relationOf(arrangement *polyzone.Arrangement, i, j int) relation {
	pair, mine := arrangement.Pair(max(i, j), min(i, j)), 0
	if i < j {
		mine = 1
	}
	switch {
	case len(pair.Crossings) > 0:
		return crossing
	case pair.StartsInside[mine]:
		return contained
	case pair.StartsInside[1-mine]:
		return containing
	}
	return disjoint
}

// goal is what the forces work towards, read from the initial layout.
type goal struct {
	arrangement *polyzone.Arrangement
	zones       []wantedZone // as in the input, without the outer zone
	byKey       map[polyzone.Key]*wantedZone
	radii       []float64 // of circles that hold each polygon's zones
	area        float64   // of all zones
	gap         float64
}

type wantedZone struct {
	key    polyzone.Key
	curves []int
	area   float64
}

// newGoal shares the area out. A zone in k curves that has no share gets a part in proportion to 1/k.
func newGoal(arrangement *polyzone.Arrangement, zones *polyzone.Map, shares map[polyzone.Key]float64) *goal {
	g := &goal{arrangement: arrangement, byKey: map[polyzone.Key]*wantedZone{}, radii: make([]float64, len(arrangement.Rings))}
	weightOf := func(key polyzone.Key) float64 { return cmp.Or(shares[key], 1/float64(len(members(key)))) }
	weights := 0.0
	for _, z := range zones.Zones[1:] {
		curves := members(z.Key)
		g.zones = append(g.zones, wantedZone{key: z.Key, curves: curves})
		g.area, weights = g.area+z.Area, weights+weightOf(z.Key)
	}
	for k := range g.zones {
		z := &g.zones[k]
		z.area, g.byKey[z.key] = g.area/weights*weightOf(z.key), z
		for _, i := range z.curves {
			g.radii[i] = math.Hypot(g.radii[i], radius(z.area))
		}
	}
	g.gap = gapShare * math.Sqrt(g.area/float64(len(g.zones)))
	return g
}

func members(key polyzone.Key) []int {
	var curves []int
	for i := range MaxCurves {
		if key&polyzone.KeyOf(i) != 0 {
			curves = append(curves, i)
		}
	}
	return curves
}
