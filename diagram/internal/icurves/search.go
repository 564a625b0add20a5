package icurves

import (
	"math/bits"
	"math/rand/v2"
	"slices"
)

// A need says on which sides of a new curve a zone must still be found.
type need uint8

const (
	needInside need = 1 << iota
	needOutside
	needSplit = needInside | needOutside
)

const (
	// roundsPerStart is how often a cycle is shaken up before a fresh one is grown.
	roundsPerStart = 3
	// repairsPerNeed bounds the repairs of one round, as one repair can undo another.
	repairsPerNeed = 3
	// idlePasses is how many passes may fail to shorten a cycle before it counts as tight.
	idlePasses = 3
)

// A search looks for a shortest cycle that meets the zones' needs. It keeps one
// simple cycle, and changes it by flipping one crossing at a time to the other
// side: towards zones in need, and then to shorten it.
type search struct {
	dual  *Dual
	needs []need

	inside []bool
	within []int // for each zone, how many of its crossings are inside
	length int

	// Only pass, repair and reach use the rest.
	random             *rand.Rand
	work               *int // counts the crossings looked at
	queue, from, unmet []int
}

// newSearch returns a search that has no cycle yet.
func newSearch(d *Dual, needs []need) search {
	return search{dual: d, needs: needs, inside: make([]bool, len(d.Crossings)), within: make([]int, len(d.Zones))}
}

func (s *search) cycle() cycle { return cycle{inside: slices.Clone(s.inside), length: s.length} }

// shortestCycle returns the shortest cycle for the needs that it finds in the given number of rounds.
func shortestCycle(d *Dual, needs []need, rounds int, random *rand.Rand, work *int) (best cycle, found bool) {
	var wanted []int
	var splitByParity [2]int
	for z, n := range needs {
		if n&needInside != 0 {
			wanted = append(wanted, z)
		}
		if n == needSplit {
			splitByParity[d.Zones[z].Len()%2]++
		}
	}
	if piercing, ok := singlePiercing(d, wanted, random); ok {
		return piercing, true
	}
	// A cycle alternates between zones of even and odd depth.
	least := 2 * max(1, splitByParity[0], splitByParity[1])
	s := newSearch(d, needs)
	s.random, s.work, s.from = random, work, make([]int, len(d.Crossings))
	for round := 0; round < rounds && (!found || best.length > least); round++ {
		if round%roundsPerStart == 0 {
			s.start(pick(random, d.around[pick(random, wanted)]))
		} else {
			s.pass(true)
		}
		if !s.repair(repairsPerNeed * (len(wanted) + 1)) {
			continue
		}
		s.tighten(least)
		if !found || s.length < best.length {
			best, found = s.cycle(), true
		}
	}
	return best, found
}

// singlePiercing returns a cycle over one arc and back that meets all the wanted zones, if there is one.
func singlePiercing(d *Dual, wanted []int, random *rand.Rand) (cycle, bool) {
	if len(wanted) > 2 {
		return cycle{}, false
	}
	var arcs []int
	for a, arc := range d.Arcs {
		if slices.Contains(arc.Zones[:], wanted[0]) && slices.Contains(arc.Zones[:], wanted[len(wanted)-1]) {
			arcs = append(arcs, a)
		}
	}
	if len(arcs) == 0 {
		return cycle{}, false
	}
	return cycle{pierced: pick(random, arcs), length: 2}, true
}

func pick(random *rand.Rand, from []int) int { return from[random.IntN(len(from))] }

// start makes the cycle the double piercing round one crossing.
func (s *search) start(crossing int) {
	clear(s.inside)
	clear(s.within)
	s.length = 0
	s.flip(crossing, 4)
}

func (s *search) onCycle(zone int) bool {
	return s.within[zone] > 0 && s.within[zone] < len(s.dual.around[zone])
}

// try tells whether the cycle stays simple if the crossing changes sides, by
// how much it grows, and whether it leaves a zone that needs it.
func (s *search) try(f int) (growth int, harmful, ok bool) {
	crossing := &s.dual.Crossings[f]
	// Bit i says that the cycle crosses arc i. The flip swaps the crossed arcs for the others.
	var crossed uint8
	for i, g := range crossing.next {
		if s.inside[g] != s.inside[f] {
			crossed |= 1 << i
		}
	}
	// Unless they are one run of one to three, it would add a second cycle, or erase or part this one.
	if crossed == 0 || crossed == 0b1111 || crossed == 0b0101 || crossed == 0b1010 {
		return 0, false, false
	}
	lost := needOutside
	if s.inside[f] {
		lost = needInside
	}
	// Zone i lies between arcs i-1 and i. It joins the cycle if neither is crossed, and leaves it if both are.
	previous := crossed<<1 | crossed>>3
	joins, leaves := ^(crossed | previous), crossed&previous
	for i, z := range crossing.Zones {
		if joins>>i&1 == 1 && s.onCycle(z) {
			return 0, false, false
		}
		harmful = harmful || leaves>>i&1 == 1 && s.needs[z]&lost != 0
	}
	return 4 - 2*bits.OnesCount8(crossed), harmful, true
}

// flip moves a crossing to the other side of the cycle. Growth is what try says of that.
func (s *search) flip(f, growth int) {
	change := 1
	if s.inside[f] {
		change = -1
	}
	s.inside[f] = !s.inside[f]
	for _, z := range s.dual.Crossings[f].Zones {
		s.within[z] += change
	}
	s.length += growth
}

// pass offers every crossing a flip. It takes those that shorten the cycle and
// half of those that keep its length. A rough pass also takes some that do harm or lengthen it.
func (s *search) pass(rough bool) {
	n := len(s.inside)
	*s.work += n
	for i, f := 0, s.random.IntN(n); i < n; i, f = i+1, f+1 {
		if f == n {
			f = 0
		}
		growth, harmful, ok := s.try(f)
		if !ok || !rough && (harmful || growth > 0) {
			continue
		}
		odds := 1
		if harmful || growth > 0 {
			odds = 4
		} else if growth == 0 {
			odds = 2
		}
		if s.random.IntN(odds) == 0 {
			s.flip(f, growth)
		}
	}
}

// tighten shortens the cycle until it has the least length, or passes stop helping.
func (s *search) tighten(least int) {
	for idle := 0; idle < idlePasses && s.length > least; {
		before := s.length
		s.pass(false)
		if s.length < before {
			idle = 0
		} else {
			idle++
		}
	}
}

// repair draws the cycle to zones whose needs are unmet, and reports whether none is left.
func (s *search) repair(attempts int) bool {
	for ; ; attempts-- {
		s.unmet = s.unmet[:0]
		for z, n := range s.needs {
			if n&needInside != 0 && s.within[z] == 0 || n&needOutside != 0 && s.within[z] == len(s.dual.around[z]) {
				s.unmet = append(s.unmet, z)
			}
		}
		*s.work += len(s.needs) / 4
		if len(s.unmet) == 0 || attempts == 0 {
			return len(s.unmet) == 0
		}
		if !s.reach(pick(s.random, s.unmet)) {
			s.pass(s.random.IntN(4) == 0)
		}
	}
}

// reach pulls the cycle to a zone along a shortest chain of crossings, and reports whether it got there.
func (s *search) reach(zone int) bool {
	const unseen, source = 0, -1 // other entries of from are a crossing plus one
	clear(s.from)
	s.queue = append(s.queue[:0], s.dual.around[zone]...)
	s.random.Shuffle(len(s.queue), func(i, j int) { s.queue[i], s.queue[j] = s.queue[j], s.queue[i] })
	for _, f := range s.queue {
		s.from[f] = source
	}
	for head := 0; head < len(s.queue); head++ {
		f := s.queue[head]
		*s.work += 2
		if _, harmful, ok := s.try(f); ok && (!harmful || s.random.IntN(4) == 0) {
			for ; f >= 0; f = s.from[f] - 1 {
				growth, _, ok := s.try(f)
				if !ok {
					return false
				}
				s.flip(f, growth)
			}
			return true
		}
		for _, g := range s.dual.Crossings[f].next {
			if s.from[g] == unseen && s.inside[g] == s.inside[f] {
				s.from[g] = f + 1
				s.queue = append(s.queue, g)
			}
		}
	}
	return false
}
