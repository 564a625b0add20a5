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
	zones := make([]*zone, len(crowds))
	wanted := make([]int, len(crowds))
	for i, crowd := range crowds {
		if zones[i] = f.zones[zoneKey(crowd.Zone)]; zones[i] == nil {
			continue
		}
		room := len(zones[i].slots) + 1
		for _, member := range crowd.Members {
			if _, pinned := wishes.Pinned[member]; pinned {
				room++
			}
		}
		wanted[i] = min(len(crowd.Members), room)
	}
	share := fairShare(wanted, wishes.Limit)

	dots := make([][]Dot, len(crowds))
	for i, crowd := range crowds {
		if wanted[i] == 0 {
			continue
		}
		s := seating{Field: f, Wishes: wishes, zone: zones[i], members: crowd.Members, quota: min(wanted[i], share)}
		if s.quota == len(crowd.Members) {
			dots[i] = s.seatAll(false)
		}
		if len(dots[i]) < len(crowd.Members) {
			dots[i] = s.seatAll(true)
		}
	}
	return dots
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
