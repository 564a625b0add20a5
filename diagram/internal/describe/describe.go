// Package describe holds the description of an Euler diagram in the one
// canonical form that the layouts work on, so that no result depends on the
// order in which tags and zones were given.
package describe

import (
	"math"
	"slices"
)

// maxCount caps a zone's count, so that sums of counts cannot overflow.
const maxCount = math.MaxInt32

// Zone is a wanted zone and the number of its items, which may be 0.
type Zone struct {
	Set   Set
	Count int
}

// Description says which zones a diagram should have.
type Description struct {
	// Labels names the curves. A Set holds indices into it.
	Labels []string
	// Zones is sorted by [Set.Compare], has no repeats and leaves out the outer zone.
	Zones []Zone
}

// New returns the description of the given zones. It sums repeated zones and
// drops the outer one. There must be at most MaxLabels labels and no negative count.
func New(labels []string, zones []Zone) Description {
	sorted := slices.Clone(zones)
	slices.SortFunc(sorted, func(a, b Zone) int { return a.Set.Compare(b.Set) })
	d := Description{Labels: labels}
	for _, zone := range sorted {
		if zone.Set.Empty() {
			continue
		}
		if len(d.Zones) == 0 || d.Zones[len(d.Zones)-1].Set != zone.Set {
			d.Zones = append(d.Zones, Zone{Set: zone.Set})
		}
		last := &d.Zones[len(d.Zones)-1]
		last.Count += min(zone.Count, maxCount-last.Count)
	}
	return d
}

// Count returns the number of items in a zone, and whether the zone is wanted.
func (d Description) Count(set Set) (count int, wanted bool) {
	i, found := slices.BinarySearchFunc(d.Zones, set, func(z Zone, s Set) int { return z.Set.Compare(s) })
	if !found {
		return 0, false
	}
	return d.Zones[i].Count, true
}

// Within returns, for each label, the labels that all of its zones have, itself among them.
func (d Description) Within() []Set {
	within := make([]Set, len(d.Labels))
	for _, zone := range d.Zones {
		for label := range zone.Set.All() {
			if within[label].Empty() {
				within[label] = zone.Set
			}
			within[label] = within[label].Intersect(zone.Set)
		}
	}
	return within
}

// Tags returns the labels in a set, in the order of d.Labels.
func (d Description) Tags(set Set) []string {
	tags := make([]string, 0, set.Len())
	for label := range set.All() {
		tags = append(tags, d.Labels[label])
	}
	return tags
}

// SetOf returns the set of the given tags, leaving out any that d does not have.
func (d Description) SetOf(tags []string) Set {
	var set Set
	for _, tag := range tags {
		if label := slices.Index(d.Labels, tag); label >= 0 {
			set = set.With(label)
		}
	}
	return set
}

// Restrict returns the description of only the given labels, numbered afresh
// in the same order. Zones that differ only in other labels become one.
func (d Description) Restrict(keep Set) Description {
	var index [MaxLabels]int
	for i, label := range slices.Collect(keep.All()) {
		index[label] = i
	}
	zones := make([]Zone, len(d.Zones))
	for i, zone := range d.Zones {
		zones[i].Count = zone.Count
		for label := range zone.Set.Intersect(keep).All() {
			zones[i].Set = zones[i].Set.With(index[label])
		}
	}
	return New(d.Tags(keep), zones)
}
