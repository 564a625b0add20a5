package anneal

import (
	"math"
	"math/bits"

	"github.com/eulermark/eulermark/diagram/internal/describe"
)

// zoneMeasure is the area and perimeter of one zone.
type zoneMeasure struct {
	set          describe.Set
	area, length float64
	round        uint32 // the last count in which the zone was seen; 0 marks a free slot
	wish         int32  // index into Goal.Wishes, or -1
}

// zoneTable measures the zones of an arrangement. It is an open-addressing hash table whose
// entries are kept between counts, because a move changes few of the zones.
type zoneTable struct {
	slots   []zoneMeasure
	shift   int
	filled  int
	round   uint32
	present []*zoneMeasure
	wishes  map[describe.Set]int32

	stations int     // twice the number of crossings
	shortest float64 // the length of the shortest arc
}

// find returns a zone's entry, and adds the zone to present if this count has not met it yet.
func (c *zoneTable) find(set describe.Set) *zoneMeasure {
	for i := int(set.Hash() >> (c.shift & 63)); ; i = (i + 1) & (len(c.slots) - 1) { //nolint:gosec // Shifted to fit.
		t := &c.slots[i]
		if t.round == 0 {
			c.filled++
			t.set, t.wish = set, -1
			if wish, ok := c.wishes[set]; ok {
				t.wish = wish
			}
		} else if t.set != set {
			continue
		}
		if t.round != c.round {
			t.round, t.area, t.length = c.round, 0, 0
			c.present = append(c.present, t)
		}
		return t
	}
}

// reserve starts a count of up to the given number of arcs, each of which may bring two zones.
func (c *zoneTable) reserve(arcs int) {
	const slotsPerZone = 4 // keeps collisions rare
	if needed := slotsPerZone * 2 * arcs; needed > len(c.slots) {
		size := bits.Len(uint(needed)) //nolint:gosec // A count.
		c.slots, c.shift, c.filled = make([]zoneMeasure, 1<<size), 64-size, 0
	} else if c.filled*slotsPerZone > len(c.slots) {
		clear(c.slots)
		c.filled = 0
	}
	c.round++
	c.present = c.present[:0]
}

// count walks every arc, and credits its area and length to the zones on both sides.
func (c *zoneTable) count(p *arrangement) {
	c.stations = 0
	for i := range p.tracks {
		c.stations += len(p.tracks[i].stations)
	}
	c.reserve(c.stations + len(p.tracks))
	p.work += arcWork*c.stations + 2*curveWork*len(p.tracks)
	shortest := math.Inf(1)
	for i := range p.tracks {
		t := &p.tracks[i]
		outer, self := t.within, describe.Set{}.With(i)
		stations := t.stations
		if len(stations) == 0 {
			stations = wholeCurve
		}
		last := &stations[len(stations)-1]
		swept, travelled := last.swept-t.area, last.length-t.length
		for k := range stations {
			s := &stations[k]
			area, length := s.swept-swept, s.length-travelled
			in := c.find(outer.Union(self))
			in.area += area
			in.length += length
			out := c.find(outer)
			out.area -= area
			out.length += length
			if length < shortest {
				shortest = length
			}
			outer, swept, travelled = outer.Toggle(int(s.other)), s.swept, s.length
		}
	}
	c.shortest = shortest
}

// wholeCurve stands in for the stations of a curve that crosses nothing, to make it one arc.
var wholeCurve = []station{{}}

// width estimates the diameter of the largest disc in a zone. That is 4 areas
// per perimeter for a disc or a triangle, 3 for a thin lens and 2 for a strip.
func (t *zoneMeasure) width() float64 {
	const thin, perRoundness = 2.3, 1.7
	ratio := t.area / t.length
	return ratio * (thin + perRoundness*4*math.Pi*math.Abs(ratio)/t.length)
}
