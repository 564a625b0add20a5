package layout

import (
	"fmt"
	"maps"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/describe"
)

// describeZones validates zones and puts them in canonical form, with sorted
// labels. More than maxTags tags, which must not exceed describe.MaxLabels, are too complex.
func describeZones(zones []Zone, maxTags int) (describe.Description, error) {
	index := map[string]int{}
	for _, zone := range zones {
		if zone.Count < 0 {
			return describe.Description{}, fmt.Errorf("%w: the zone %q has the negative count %d", ErrInvalidDescription, zone.Tags, zone.Count)
		}
		for _, tag := range zone.Tags {
			if err := (diagram.Curve{Label: tag, Ellipse: &diagram.Ellipse{RX: 1, RY: 1}}).Validate(); err != nil {
				return describe.Description{}, fmt.Errorf("%w: the zone %q has a tag that is empty or cannot be a label", ErrInvalidDescription, zone.Tags)
			}
			index[tag] = 0
		}
	}
	if len(index) == 0 {
		return describe.Description{}, fmt.Errorf("%w: it has no tags", ErrInvalidDescription)
	}
	if len(index) > maxTags {
		return describe.Description{}, fmt.Errorf("%w: %d tags, and the limit is %d", ErrTooComplex, len(index), maxTags)
	}
	labels := slices.Sorted(maps.Keys(index))
	for i, label := range labels {
		index[label] = i
	}
	sets := make([]describe.Zone, len(zones))
	for i, zone := range zones {
		sets[i].Count = zone.Count
		for _, tag := range zone.Tags {
			sets[i].Set = sets[i].Set.With(index[tag])
		}
	}
	return describe.New(labels, sets), nil
}

// withOwnZones adds a zone for each tag that has no items, so that there is somewhere to drop the first.
// A tag that is listed as a part of another listed zone has such a place already.
func withOwnZones(d describe.Description) describe.Description {
	isListed := map[describe.Set]bool{}
	for _, zone := range d.Zones {
		isListed[zone.Set] = true
	}
	var used describe.Set
	for _, zone := range d.Zones {
		if zone.Count > 0 {
			used = used.Union(zone.Set)
			continue
		}
		for label := range d.Labels {
			if zone.Set.Has(label) && isListed[zone.Set.Without(label)] {
				used = used.With(label)
			}
		}
	}
	zones := slices.Clone(d.Zones)
	for label := range d.Labels {
		if !used.Has(label) {
			zones = append(zones, describe.Zone{Set: describe.SetOf(label)})
		}
	}
	return describe.New(d.Labels, zones)
}
