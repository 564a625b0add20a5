package icurves

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/describe"
)

// zoneSet is the wanted zones of some of a description's labels, the outer zone included.
type zoneSet struct {
	list []describe.Set
	has  map[describe.Set]bool
}

func zonesOf(d describe.Description, labels describe.Set) zoneSet {
	zones := zoneSet{list: []describe.Set{{}}, has: map[describe.Set]bool{{}: true}}
	for _, zone := range d.Zones {
		if set := zone.Set.Intersect(labels); !zones.has[set] {
			zones.has[set] = true
			zones.list = append(zones.list, set)
		}
	}
	return zones
}

// recomposition returns an order in which to add the curves of an atomic
// description: the reverse of the paper's decomposition, with its random choices.
func recomposition(d describe.Description, random *rand.Rand) []int {
	r := relate(d)
	order := make([]int, len(d.Labels))
	for left := allLabels(d); !left.Empty(); {
		label := pick(random, removable(r, zonesOf(d, left), left))
		left = left.Without(label)
		order[left.Len()] = label
	}
	return order
}

// removable returns the labels among which the paper's four steps choose the next to remove.
func removable(r relations, zones zoneSet, labels describe.Set) []int {
	var keepAtomic []int
	for label := range labels.All() {
		if rest := labels.Without(label); rest.Empty() || r.connected(rest.First(), rest) == rest {
			keepAtomic = append(keepAtomic, label)
		}
	}
	if len(keepAtomic) == 1 {
		return keepAtomic
	}
	for pierced := 1; pierced <= 2; pierced++ {
		circles := slices.DeleteFunc(slices.Clone(keepAtomic), func(label int) bool { return zones.cutAcross(label) > pierced })
		if len(circles) > 0 {
			return circles
		}
	}
	var cheapest []int
	least := math.MaxInt
	for _, label := range keepAtomic {
		extra := zones.likelyExtra(label)
		if extra < least {
			least, cheapest = extra, nil
		}
		if extra == least {
			cheapest = append(cheapest, label)
		}
	}
	return cheapest
}

// cutAcross returns the number of labels in which a label's zones differ.
func (z zoneSet) cutAcross(label int) int {
	inside := z.inside(label)
	var differ describe.Set
	for _, zone := range inside {
		differ = differ.Union(zone.Xor(inside[0]))
	}
	return differ.Len()
}

// inside returns the zones that have the label, with the label taken out.
func (z zoneSet) inside(label int) []describe.Set {
	var inside []describe.Set
	for _, zone := range z.list {
		if zone.Has(label) {
			inside = append(inside, zone.Without(label))
		}
	}
	return inside
}

// likelyExtra estimates the paper's n + m: the label's zones that have no
// neighbour outside it, and the zones that a cycle through them must take in.
func (z zoneSet) likelyExtra(label int) int {
	inside, alone := z.inside(label), 0
	for _, zone := range inside {
		if !z.has[zone] {
			alone++
		}
	}
	return alone + roundTrip(inside) - len(inside)
}

// roundTrip returns the number of steps between neighbours in a short round of
// the zones. The shortest is a travelling salesman's problem, so it only
// reverses stretches of the round, in place, for as long as that helps.
func roundTrip(round []describe.Set) int {
	steps := func(i, j int) int { return round[i].Xor(round[j%len(round)]).Len() }
	for shorter := true; shorter; {
		shorter = false
		for i := range round {
			for j := i + 2; j < len(round); j++ {
				if steps(i, j)+steps(i+1, j+1) < steps(i, i+1)+steps(j, j+1) {
					slices.Reverse(round[i+1 : j+1])
					shorter = true
				}
			}
		}
	}
	length := 0
	for i := range round {
		length += steps(i, i+1)
	}
	return length
}
