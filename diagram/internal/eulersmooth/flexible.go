package eulersmooth

import "slices"

const (
	// A bend goes if its neighbours are within contractBelow, and an edge is halved above expandAbove.
	contractBelow, expandAbove = 1.45, 1.5
	// keptShare of a gap that is already narrow must be left when a bend goes.
	keptShare = 0.9
)

// contract removes the bends that are not needed, but never two in a row. It reports whether there were any.
func (s *system) contract() (changed bool) {
	s.nodeGrid.fill(s.at, s.box)
	for i, c := range s.chains {
		// One bend lets a chain arch between junctions, and a loop needs three to enclose something.
		spare := len(c) - 3
		if c[0] == c[len(c)-1] {
			spare -= 2
		}
		for k := 1; k < len(c)-1 && spare > 0 && !s.cancelled(k); k++ {
			if s.canRemove(c[k-1], c[k], c[k+1]) {
				s.nodes[c[k]].dead, s.free = true, append(s.free, c[k])
				changed, spare, k = true, spare-1, k+1
			}
		}
		s.chains[i] = slices.DeleteFunc(c, func(id int) bool { return s.nodes[id].dead })
	}
	return changed
}

// canRemove reports whether the shortcut past a bend is short, and neither passes a node nor comes too close to one.
func (s *system) canRemove(before, bend, after int) bool {
	a, b, c := s.at[before], s.at[bend], s.at[after]
	if a.Dist(c) >= contractBelow {
		return false
	}
	middle := a.Lerp(c, 0.5)
	for id := range s.nodeGrid.near(middle, max(middle.Dist(a)+2*itemGap, middle.Dist(b))) {
		n, p := &s.nodes[id], s.at[id]
		if n.dead || id == before || id == bend || id == after || !n.meets(s.nodes[bend].layer) {
			continue
		}
		if inTriangle(p, a, b, c) {
			return false
		}
		if gap := distanceTo(p, a, c); gap < 2*n.gap() && gap < keptShare*min(distanceTo(p, a, b), distanceTo(p, b, c)) {
			return false
		}
	}
	return true
}

func inTriangle(p, a, b, c vec) bool {
	ab, bc, ca := b.Sub(a).Cross(p.Sub(a)), c.Sub(b).Cross(p.Sub(b)), a.Sub(c).Cross(p.Sub(c))
	return ab*bc > 0 && bc*ca > 0
}

// expand halves the edges that are longer than limit or have no bend, and reports whether there were any.
func (s *system) expand(limit float64) (changed bool) {
	for i, c := range s.chains {
		grown := s.spareChain[:0]
		grown = append(grown, c[0])
		for k, to := range c[1:] {
			from := c[k]
			if (len(c) == 2 || s.at[from].Dist(s.at[to]) > limit) && len(s.nodes)-len(s.free) < maxGrownNodes {
				a, b := s.nodes[from], s.nodes[to]
				middle := node{layer: a.layer, pinned: a.pinned && b.pinned, pace: max(a.pace, b.pace), last: a.last.Lerp(b.last, 0.5)}
				grown, changed = append(grown, s.add(s.at[from].Lerp(s.at[to], 0.5), middle)), true
			}
			grown = append(grown, to)
		}
		s.chains[i], s.spareChain = grown, c
	}
	return changed
}
