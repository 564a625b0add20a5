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

// likelyExtra returns the paper's n + m: the label's zones that have no
// neighbour outside it, and the zones that a cycle through them must take in.
// The least m is a travelling salesman's problem, so cheapest insertion stands in for it.
func (z zoneSet) likelyExtra(label int) int {
	var round []describe.Set
	alone, length := 0, 0
	for _, zone := range z.inside(label) {
		if !z.has[zone] {
			alone++
		}
		at, least := 0, 0
		for i, a := range round {
			b := round[(i+1)%len(round)]
			if detour := a.Xor(zone).Len() + zone.Xor(b).Len() - a.Xor(b).Len(); i == 0 || detour < least {
				at, least = i+1, detour
			}
		}
		round, length = slices.Insert(round, at, zone), length+least
	}
	return alone + length - len(round)
}
