package icurves

import (
	"math"

	"github.com/eulermark/eulermark/diagram/internal/describe"
)

// What a dual's flaws cost. An extra zone outweighs a curve that cannot be a circle.
const (
	zoneCost       = 10
	recrossingCost = 1
	bentCurveCost  = 1
	// burialCost is for a curve round every item, times the wanted zones: a busy drawing can better afford extra ones.
	burialCost = 5
)

// Cost ranks the duals of one description; less is better.
func (d *Dual) Cost(wanted describe.Description) int {
	var labels describe.Set
	for _, zone := range d.Zones {
		labels = labels.Union(zone)
	}
	return zoneCost*len(d.Zones) + recrossingCost*d.recrossings() + bentCurveCost*labels.Minus(d.Piercings).Len() + d.burial(wanted)
}

// burial is the cost of zones that will be hard to size by their counts. A zone
// of n curves can be n arcs from the outside. If it lies deeper, other curves
// pass round it, and it cannot grow without stretching them and their zones.
func (d *Dual) burial(wanted describe.Description) int {
	depths := d.depths()
	buried, total := 0, 0
	for z, zone := range d.Zones {
		count, _ := wanted.Count(zone)
		buried, total = buried+count*(depths[z]-zone.Len())/2, total+count
	}
	return int(math.Round(burialCost * float64(len(wanted.Zones)) * float64(buried) / float64(max(1, total))))
}

// depths returns the fewest arcs that part each zone from the outer one.
func (d *Dual) depths() []int {
	depths := make([]int, len(d.Zones))
	queue := append(make([]int, 0, len(d.Zones)), Outer)
	for head := 0; head < len(queue); head++ {
		z := queue[head]
		for _, f := range d.around[z] {
			corners := &d.Crossings[f].Zones
			for i, next := range corners {
				if next != Outer && depths[next] == 0 && (corners[(i+1)%4] == z || corners[(i+3)%4] == z) {
					depths[next], queue = depths[z]+1, append(queue, next)
				}
			}
		}
	}
	return depths
}
