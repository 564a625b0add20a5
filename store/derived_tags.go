package store

import (
	"slices"

	"github.com/eulermark/eulermark/store/internal/catalog"
)

// packedTags is the most that are drawn if they never meet, like the subfolders of a folder.
const packedTags = 16

// tagsInside chooses what a framed diagram draws: the commonest tags that divide its bookmarks.
func (t *txn) tagsInside(s *loadedDiagram) ([]int64, error) {
	held, err := t.heldEntries(s)
	if err != nil {
		return nil, err
	}
	tags, err := t.relatedTags(held, nil, s.derived.barred)
	if err != nil {
		return nil, err
	}
	tags = slices.DeleteFunc(tags, func(tag RelatedTag) bool { return tag.Count == len(held) })
	return outermostFirst(held, mapped(worthDrawing(tags, len(tags)), func(tag RelatedTag) int64 { return tag.ID })), nil
}

// outermostFirst chooses among tags, which come commonest first. One that adds no bookmark to those
// before it, as a subfolder's own subfolder does, is drawn only if there is room left.
func outermostFirst(held catalog.Entries, tags []int64) (chosen []int64) {
	carriers := make(map[int64][]int, len(tags))
	for i, entry := range held {
		for _, tag := range entry.Tags {
			carriers[tag] = append(carriers[tag], i)
		}
	}
	var nested []int64
	isCovered, areApart := make([]bool, len(held)), true
	for _, tag := range tags {
		covered := 0
		for _, i := range carriers[tag] {
			if isCovered[i] {
				covered++
			}
		}
		if covered == len(carriers[tag]) {
			nested = append(nested, tag)
			continue
		}
		if areApart = areApart && covered == 0; len(chosen) == packedTags || len(chosen) >= drilledTags && !areApart {
			break
		}
		chosen = append(chosen, tag)
		for _, i := range carriers[tag] {
			isCovered[i] = true
		}
	}
	return append(chosen, nested[:min(len(nested), max(drilledTags-len(chosen), 0))]...)
}

// zonesThatOpen returns the keys of the zones in which some tag is on several bookmarks but not on all. Hidden is sorted.
func (t *txn) zonesThatOpen(s *loadedDiagram, hidden []int64) (map[string]bool, error) {
	held, err := t.heldEntries(s)
	if err != nil {
		return nil, err
	}
	type tally struct {
		zone  []int64
		size  int
		count map[int64]int
		opens bool
	}
	drawn := distinct(s.drawnTags())
	tallies := map[string]*tally{}
	var zone []int64
	for _, entry := range held {
		zone = drawnTagsOf(entry, drawn, zone)
		key := idList(zone)
		z := tallies[key]
		if z == nil {
			z = &tally{zone: slices.Clone(zone), count: map[int64]int{}}
			tallies[key] = z
		}
		if z.opens {
			continue
		}
		z.size++
		for _, tag := range entry.Tags {
			if !hasSorted(hidden, tag) {
				z.count[tag]++
				z.opens = z.opens || z.count[tag] >= 2 && z.count[tag] < z.size
			}
		}
	}
	opens := map[string]bool{}
	for _, z := range tallies {
		for _, count := range z.count { // a tag that only the first bookmarks have shows no sooner
			z.opens = z.opens || count >= 2 && count < z.size
		}
		opens[zoneKey(s.labels(z.zone))] = z.opens
	}
	return opens, nil
}

// drawnTagsOf returns an entry's zone among sorted tags, in the memory of reused.
func drawnTagsOf(entry *catalog.Entry, drawn, reused []int64) []int64 {
	return slices.DeleteFunc(append(reused[:0], entry.Tags...), func(tag int64) bool { return !hasSorted(drawn, tag) })
}
