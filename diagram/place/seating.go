package place

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
)

// Lengths in dot spacings.
const (
	dotRadius     = 0.25 // also the least that a pinned dot keeps from a curve
	slotClearance = 0.5  // what a new dot keeps from a curve
	keptClearance = 0.35 // what a dot needs in order to stay: less, so that a small move displaces few
	pinnedGap     = 0.6  // between two dots that people placed
	keptGap       = 0.7  // between a dot that stays and its neighbours; it survives one step of pixelSize
	newGap        = 0.95 // between a new dot and its neighbours
	looseSpacing  = 7    // dots with room to spare spread this far, which leaves room for their titles
)

// The box of a count, in pixels, with room for a dot's radius around it.
const (
	countHeight  = 34
	countPadding = 28
	digitWidth   = 8
)

func (f *Field) countBox(z *zone, count int) diagram.Rect {
	digits := float64(len(strconv.Itoa(count)))
	return figure.BoxAround(z.Roomiest, (countPadding+digits*digitWidth)*f.pixel, countHeight*f.pixel)
}

// seating places the members of one zone.
type seating struct {
	*Field
	Wishes
	crowd   int // its index
	zone    *zone
	members []int64
	quota   int

	pinned, returning []int64 // the members that have a pin, or had a dot; the latest first

	count  *diagram.Rect // kept free for the count, if the zone is crowded
	dots   []Dot
	taken  grid[diagram.Point]
	seated map[int64]bool
}

func (s *seating) findClaims(wished *sieve) {
	for _, member := range slices.Backward(s.members) {
		if !wished.mayHave(member) {
			continue
		}
		if _, isPinned := s.Pinned[member]; isPinned {
			s.pinned = append(s.pinned, member)
		}
		if _, wasShown := s.Previous[member]; wasShown {
			s.returning = append(s.returning, member)
		}
	}
}

// seatAll serves the strongest claims first.
func (s seating) seatAll(crowded bool) []Dot {
	s.taken, s.seated = newGrid[diagram.Point](s.Spacing()), map[int64]bool{}
	if crowded && len(s.zone.Labels) > 0 {
		s.count = new(s.countBox(s.zone, len(s.members)))
	}
	pinned, returning := s.pinned, s.returning
	s.offer(pinned, s.stayOnPin)
	s.offer(pinned, s.takePin)
	s.offer(pinned, s.stay)
	s.offer(pinned, s.nearPin())
	s.offer(returning, s.stay)
	if len(s.dots) < s.quota && len(s.zone.Labels) > 0 {
		latest := slices.Clone(s.members[max(0, len(s.members)-2*s.quota):])
		slices.Reverse(latest)
		standing := slices.Concat(pinned, returning, latest)
		if len(s.dots) <= s.quota/2 {
			s.offer(standing, s.roomiestSlot(s.evenSlots()))
		}
		if len(s.dots) < s.quota {
			s.offer(standing, s.roomiestSlot(s.zone.slots, looseSpacing))
		}
	}
	if len(s.dots) == 0 && !crowded && len(s.members) == 1 && len(s.zone.Labels) > 0 {
		return []Dot{{s.members[0], s.zone.Roomiest}} // one dot fits better than a count
	}
	return s.dots
}

// offer gives each member that is still standing the spot that find has for it, if any.
func (s *seating) offer(members []int64, find func(member int64) (diagram.Point, bool)) {
	for _, member := range members {
		if len(s.dots) == s.quota {
			return
		}
		if s.seated[member] {
			continue
		}
		if at, found := find(member); found {
			s.dots = append(s.dots, Dot{member, at})
			s.seated[member] = true
			s.taken.add(at, at)
		}
	}
}

// isFree tells whether a spot is in the zone, at the given distances from other dots and from curves.
func (s *seating) isFree(at diagram.Point, gap, clearance float64) bool {
	gap, clearance = gap*s.Spacing(), clearance*s.Spacing()
	for other := range s.taken.near(figure.BoxAround(at, 2*gap, 2*gap)) {
		if squaredDistance(at, other) < gap*gap {
			return false
		}
	}
	return s.outlines.distanceUpTo(at, clearance) >= clearance && s.zoneAt(at) == s.zone
}

func (s *seating) isCovered(at diagram.Point) bool {
	return s.count != nil && s.count.Contains(at) || s.underLabel(at)
}

func (s *seating) takePin(member int64) (diagram.Point, bool) {
	return s.Pinned[member], s.isFree(s.Pinned[member], pinnedGap, dotRadius)
}

func (s *seating) stayOnPin(member int64) (diagram.Point, bool) {
	if previous, wasShown := s.Previous[member]; !wasShown || previous != s.Pinned[member] {
		return diagram.Point{}, false
	}
	return s.takePin(member)
}

func (s *seating) stay(member int64) (diagram.Point, bool) {
	at, wasShown := s.Previous[member]
	return at, wasShown && !s.isCovered(at) && s.isFree(at, keptGap, keptClearance)
}

// nearPin returns a finder of the nearest free spot to a pin that is taken or too near a curve.
func (s *seating) nearPin() func(int64) (diagram.Point, bool) {
	tried := map[diagram.Point]int{} // a drop of many has one pin for all
	isFull := false                  // one search in vain is enough: each costs thousands of tries
	return func(member int64) (diagram.Point, bool) {
		pin, offsets := s.Pinned[member], nearOffsets()
		next, seen := tried[pin]
		if isFull || !seen && len(s.zone.Labels) > 0 && s.zoneAt(pin) != s.zone {
			return pin, false // if the zone has moved away, the dot follows it like any other
		}
		defer func() { tried[pin] = next }()
		for ; next < len(offsets); next++ {
			at := diagram.Point{X: pin.X + offsets[next].X*s.Spacing(), Y: pin.Y + offsets[next].Y*s.Spacing()}
			isNear := len(s.zone.Labels) == 0 || s.zone.bounds.Contains(at)
			if isNear && s.isFree(at, newGap, slotClearance) && !s.isCovered(at) {
				return at, true
			}
		}
		isFull = len(s.zone.Labels) > 0
		return pin, false
	}
}

// evenSlots returns the widest lattice that holds all the zone's dots, and its
// step, so that a half-full zone is evenly filled and not patchy.
func (s *seating) evenSlots() ([]slot, float64) {
	const narrowing = 0.96
	step := min(looseSpacing, math.Sqrt(float64(len(s.zone.slots))/float64(s.quota)))
	for ; step > 1; step *= narrowing {
		if slots := s.lattice(s.zone, step); len(slots) >= s.quota+len(s.dots) {
			return slots, step
		}
	}
	return s.zone.slots, 1
}

// roomiestSlot returns a finder that takes the slot furthest from curves and
// dots, up to step. Among equals it takes the most central, so that a few dots stay together.
func (s *seating) roomiestSlot(slots []slot, step float64) func(int64) (diagram.Point, bool) {
	type candidate struct {
		at                diagram.Point
		toDot, toBoundary float64 // squared
	}
	loose, least := math.Pow(step*s.Spacing(), 2), math.Pow(newGap*s.Spacing(), 2)
	var free []candidate
	for _, slot := range slots {
		if s.count == nil || !s.count.Contains(slot.at) {
			free = append(free, candidate{slot.at, loose, 4 * slot.depth * slot.depth})
		}
	}
	centre := s.zone.Roomiest
	slices.SortStableFunc(free, func(a, b candidate) int {
		return cmp.Compare(squaredDistance(a.at, centre), squaredDistance(b.at, centre))
	})
	known := 0
	return func(int64) (diagram.Point, bool) {
		for ; known < len(s.dots); known++ {
			kept := free[:0]
			for _, c := range free {
				if c.toDot = min(c.toDot, squaredDistance(c.at, s.dots[known].At)); c.toDot >= least {
					kept = append(kept, c)
				}
			}
			free = kept
		}
		var best diagram.Point
		most := 0.0
		for _, c := range free {
			// Rounding must not decide between slots that are equally roomy.
			if room := min(c.toDot, c.toBoundary); room > most*(1+1e-6) {
				best, most = c.at, room
			}
		}
		return best, len(free) > 0
	}
}
