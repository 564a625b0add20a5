package store

import (
	"encoding/json"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/layout"
)

// A zone that a person drew is an intention, which layouts keep even while it is empty. One that a layout
// made is not, or each layout would inherit the last one's extra zones. To tell them apart, the zones that
// a layout made are numbered, and each curve lists the numbers of those inside it. As these lists name no
// curve or tag, they stay true when a curve is relabelled, copied or removed.

// zoneNumbers is a curve's list as it is stored: a JSON array, or nothing.
type zoneNumbers string

func zoneNumbersOf(numbers []int) zoneNumbers {
	if len(numbers) == 0 {
		return ""
	}
	encoded, _ := json.Marshal(numbers) // numbers cannot fail
	return zoneNumbers(encoded)
}

func (z zoneNumbers) list() (numbers []int) {
	_ = json.Unmarshal([]byte(z), &numbers) // nothing is an empty list
	return numbers
}

// zoneSet holds zones by their zoneKey.
type zoneSet map[string]bool

func zoneSetOf(zones [][]string) zoneSet {
	set := zoneSet{}
	for _, zone := range zones {
		set[zoneKey(zone)] = true
	}
	return set
}

func (z zoneSet) has(zone []string) bool { return z[zoneKey(zone)] }

// laidOutZones returns the labels of the zones that a layout made, by number. Some may have gone since.
func (s *loadedDiagram) laidOutZones() map[int][]string {
	zones := map[int][]string{}
	for _, row := range s.curves {
		for _, number := range row.LaidOut.list() {
			zones[number] = append(zones[number], s.names[row.TagID])
		}
	}
	for _, labels := range zones {
		slices.Sort(labels)
	}
	return zones
}

// handDrawn returns those of a diagram's zones that no layout made.
func (s *loadedDiagram) handDrawn(zones [][]string) [][]string {
	laidOut := zoneSet{}
	for _, zone := range s.laidOutZones() {
		laidOut[zoneKey(zone)] = true
	}
	return slices.DeleteFunc(zones, laidOut.has)
}

func (t *txn) handDrawnZones(s *loadedDiagram) ([][]string, error) {
	geometry, err := t.geometry(s)
	if err != nil {
		return nil, err
	}
	return s.handDrawn(geometry.Tracker.Zones()), nil
}

// countEmptyOverlaps counts the zones of several curves that a person drew and that hold no bookmark.
func (s *loadedDiagram) countEmptyOverlaps(zones []Zone) int {
	var empty [][]string
	for _, zone := range zones {
		if zone.Count == 0 && len(zone.Labels) > 1 {
			empty = append(empty, zone.Labels)
		}
	}
	if len(empty) == 0 || s.derived != nil {
		return 0
	}
	return len(s.handDrawn(empty))
}

// numberLaidOut returns each curve's list, by label, if a layout made all the zones but the hand-drawn ones.
func numberLaidOut(tracker *diagram.Diagram, isHandDrawn func(zone []string) bool) map[string]zoneNumbers {
	numbers := map[string][]int{}
	for i, zone := range slices.DeleteFunc(tracker.Zones(), isHandDrawn) {
		for _, label := range zone {
			numbers[label] = append(numbers[label], i+1)
		}
	}
	lists := map[string]zoneNumbers{}
	for label, list := range numbers {
		lists[label] = zoneNumbersOf(list)
	}
	return lists
}

// curvesForEditing returns the curves without the numbers of zones that have gone: whoever draws one again means it.
func (s *loadedDiagram) curvesForEditing(tracker *diagram.Diagram) []curveRow {
	curves, laidOut := slices.Clone(s.curves), s.laidOutZones()
	if len(laidOut) == 0 {
		return curves
	}
	present := zoneSetOf(tracker.Zones())
	for i, row := range curves {
		curves[i].LaidOut = zoneNumbersOf(slices.DeleteFunc(row.LaidOut.list(), func(n int) bool { return !present.has(laidOut[n]) }))
	}
	return curves
}

// withoutLabel returns what becomes of zones when a curve is removed.
func withoutLabel(zones [][]string, label string) (left [][]string) {
	for _, zone := range zones {
		if zone = slices.DeleteFunc(slices.Clone(zone), func(l string) bool { return l == label }); len(zone) > 0 {
			left = append(left, zone)
		}
	}
	return left
}

// withEmptyZones adds those of the drawn zones that are not listed, with a count of 0.
// A tag that is in one of them needs no empty zone of its own as well.
func withEmptyZones(zones []layout.Zone, drawn [][]string) []layout.Zone {
	isDrawn := map[string]bool{}
	for _, zone := range drawn {
		for _, label := range zone {
			isDrawn[label] = true
		}
	}
	zones = slices.DeleteFunc(slices.Clone(zones), func(z layout.Zone) bool { return z.Count == 0 && isDrawn[z.Tags[0]] })
	listed := filledZones(zones)
	for _, zone := range drawn {
		if !listed.has(zone) {
			zones, listed[zoneKey(zone)] = append(zones, layout.Zone{Tags: zone}), true
		}
	}
	return zones
}

// filledZones returns the zones that hold bookmarks.
func filledZones(zones []layout.Zone) zoneSet {
	filled := zoneSet{}
	for _, zone := range zones {
		if zone.Count > 0 {
			filled[zoneKey(slices.Sorted(slices.Values(zone.Tags)))] = true
		}
	}
	return filled
}
