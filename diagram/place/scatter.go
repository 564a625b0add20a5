package place

import (
	"slices"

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
	var seatings []seating
	wished := wishes.sieve()
	for i, crowd := range crowds {
		if z := f.zones[zoneKey(crowd.Zone)]; z != nil && len(crowd.Members) > 0 {
			s := seating{Field: f, Wishes: wishes, crowd: i, zone: z, members: crowd.Members}
			s.findClaims(wished)
			s.quota = min(len(s.members), len(z.slots)+1+len(s.pinned))
			seatings = append(seatings, s)
		}
	}
	// Small zones go first, so that they are shown whole and the large ones share what is left.
	slices.SortStableFunc(seatings, func(a, b seating) int { return a.quota - b.quota })

	dots, left := make([][]Dot, len(crowds)), wishes.Limit
	for i, s := range seatings {
		if wishes.Limit > 0 {
			s.quota = min(s.quota, max(1, left/(len(seatings)-i)))
		}
		if s.quota == len(s.members) {
			dots[s.crowd] = s.seatAll(false)
		}
		if len(dots[s.crowd]) < len(s.members) {
			dots[s.crowd] = s.seatAll(true)
		}
		left -= len(dots[s.crowd])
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
