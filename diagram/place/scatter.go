package place

import (
	"sort"

	"github.com/eulermark/eulermark/diagram"
)

// Crowd is the members of one zone. Where not all fit, the later ones are shown.
type Crowd struct {
	Zone    []string // sorted labels; none for the outer zone, where only pinned members are shown
	Members []int64
}

// Wishes says where dots would like to be. A spot counts only while it is in the member's zone.
type Wishes struct {
	Pinned   map[int64]diagram.Point // where people put them
	Previous map[int64]diagram.Point // where they last were
	Limit    int                     // the most dots in all; 0 for no limit
}

// Dot is a member's spot.
type Dot struct {
	Member int64
	At     diagram.Point
}

// Scatter returns the dots of each crowd: inside its zone, clear of curves and
// of each other. A zone that cannot show all its members keeps space for a
// count at its roomiest point. Given its own result as Previous, it returns the same spots.
func (f *Field) Scatter(crowds []Crowd, wishes Wishes) [][]Dot {
	seatings, wanted, wished := make([]seating, len(crowds)), make([]int, len(crowds)), wishes.sieve()
	for i, crowd := range crowds {
		if z := f.zones[zoneKey(crowd.Zone)]; z != nil {
			seatings[i] = seating{Field: f, Wishes: wishes, zone: z, members: crowd.Members}
			seatings[i].findClaims(wished)
			wanted[i] = min(len(crowd.Members), len(z.slots)+1+len(seatings[i].pinned))
		}
	}
	share := fairShare(wanted, wishes.Limit)

	dots := make([][]Dot, len(crowds))
	for i, s := range seatings {
		if s.quota = min(wanted[i], share); s.quota == 0 {
			continue
		}
		if s.quota == len(s.members) {
			dots[i] = s.seatAll(false)
		}
		if len(dots[i]) < len(s.members) {
			dots[i] = s.seatAll(true)
		}
	}
	return dots
}

// sieve rules out most of the members that have no wish, far faster than a map does.
type sieve [1 << 16]bool

func (s *sieve) mayHave(member int64) bool { return s[uint16(member)] }

func (w Wishes) sieve() *sieve {
	s := new(sieve)
	for _, spots := range []map[int64]diagram.Point{w.Pinned, w.Previous} {
		for member := range spots {
			s[uint16(member)] = true
		}
	}
	return s
}

// fairShare returns the most dots that any one zone may have, so that small zones are shown whole.
func fairShare(wanted []int, limit int) int {
	total := func(share int) (sum int) {
		for _, count := range wanted {
			sum += min(count, share)
		}
		return sum
	}
	most := 0
	for _, count := range wanted {
		most = max(most, count)
	}
	if limit == 0 {
		return most
	}
	return max(1, sort.Search(most, func(share int) bool { return total(share+1) > limit }))
}
