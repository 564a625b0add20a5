package metrics

import (
	"fmt"
	"slices"

	"github.com/eulermark/eulermark/diagram"
)

// Zone is a combination of tags and the number of items that have exactly
// these. It is an alias, so that [AreaError] takes package layout's zones as they are.
type Zone = struct {
	Tags  []string `json:"tags"`
	Count int      `json:"count"`
}

// AreaError returns the share of a drawing's area, from 0 to 1, that would have
// to change zones for areas to follow counts. A zone that is not drawn has no
// area, one that is not listed has no items, and items without tags are left
// out. Without items the result is 0, and with items but no regions it is 1.
func AreaError[Z ~Zone](regions []diagram.Region, zones []Z) float64 {
	key := func(tags []string) string {
		return fmt.Sprintf("%q", slices.Compact(slices.Sorted(slices.Values(tags))))
	}
	var area, items, agreed float64
	counts := make(map[string]float64, len(zones))
	for _, z := range zones {
		if zone := Zone(z); len(zone.Tags) > 0 && zone.Count > 0 {
			counts[key(zone.Tags)] += float64(zone.Count)
			items += float64(zone.Count)
		}
	}
	if items == 0 {
		return 0
	}
	for _, region := range regions {
		area += region.Area
	}
	for _, region := range regions {
		agreed += min(region.Area/area, counts[key(region.Labels)]/items)
	}
	return max(0, 1-agreed)
}
