package diagram

import (
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// zone is a zone's descriptor and its marked point, which lies in its closure.
type zone struct {
	key  zoneKey
	mark geom.Vec
}

// splitZones returns the zones of the diagram without c through which c runs,
// the outer zone included. Each is marked with the middle of an arc of c, which
// lies in the closure of both of its halves.
func splitZones(c *contour) []zone {
	split := make([]zone, 0, c.arcCount())
	seen := make(map[zoneKey]bool, c.arcCount())
	for i, outside := range c.arcZones() {
		if key := outside.key(); !seen[key] {
			seen[key] = true
			split = append(split, zone{key, c.arcMiddle(i)})
		}
	}
	return split
}

// appendHalves appends the parts of each split zone that lie inside and outside
// the curve in slot.
func appendHalves(zones, split []zone, slot int) []zone {
	for _, z := range split {
		zones = append(zones, zone{z.key.with(slot, true), z.mark})
		if z.key != outerZone {
			zones = append(zones, z)
		}
	}
	return zones
}

// cutZones returns what becomes of zones when c, which splits those in split, is
// put in slot. A zone that c does not split is covered if its marked point is
// inside c; such a point cannot lie on c.
func cutZones(zones, split []zone, c *contour, slot int) (cut, covered []zone) {
	isSplit := keySet(split)
	cut = make([]zone, 0, len(zones)+len(split))
	for _, z := range zones {
		if isSplit[z.key] {
			continue
		}
		if c.contains(z.mark) {
			covered = append(covered, z)
			z.key = z.key.with(slot, true)
		}
		cut = append(cut, z)
	}
	return appendHalves(cut, split, slot), covered
}

// forgetSlot takes a curve out of every descriptor. It keeps all marked points,
// so that each piece has one even if a zone has fallen into several.
func forgetSlot(zones []zone, slot int) []zone {
	zones = slices.Clone(zones)
	for i := range zones {
		zones[i].key = zones[i].key.with(slot, false)
	}
	return zones
}

// coveredZones returns the zones that lie wholly inside the curve in slot, as
// they would be described without it.
func coveredZones(zones, split []zone, slot int) []zone {
	isSplit := keySet(split)
	var covered []zone
	for _, z := range zones {
		if z.key.has(slot) {
			if z.key = z.key.with(slot, false); !isSplit[z.key] {
				covered = append(covered, z)
			}
		}
	}
	return covered
}

// distinctZones merges, in place, zones with the same descriptor, and drops the
// outer zone.
func distinctZones(zones []zone) []zone {
	seen := make(map[zoneKey]bool, len(zones))
	return slices.DeleteFunc(zones, func(z zone) bool {
		repeated := seen[z.key]
		seen[z.key] = true
		return repeated || z.key == outerZone
	})
}

func keySet(zones []zone) map[zoneKey]bool {
	keys := make(map[zoneKey]bool, len(zones))
	for _, z := range zones {
		keys[z.key] = true
	}
	return keys
}
