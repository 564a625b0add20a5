package store

import (
	"cmp"
	"maps"
	"slices"
	"strings"
)

// zoneMembers is a zone or tray entry with the ids of its bookmarks.
type zoneMembers struct {
	tags      []string
	bookmarks []int64
}

// BookmarksByZone streams the bookmarks zone by zone. Each zone's commonest tag
// comes first, so that an outer curve stands before those inside it, and zones
// that begin alike follow each other. Bookmarks without a zone come last; that
// is all of them if the snapshot is not of a diagram.
func (s *Snapshot) BookmarksByZone(each func(zone []string, b Bookmark) error) error {
	if s.loaded == nil {
		return s.Bookmarks(func(b Bookmark) error { return each(nil, b) })
	}
	zones, err := s.zones()
	if err != nil {
		return err
	}
	for _, zone := range zones {
		members := s.txn.db.Model(&bookmarkRow{}).Where("id"+inIDs, idList(zone.bookmarks)).Order("id")
		if err := eachBookmark(members, func(row bookmarkRow) error { return each(zone.tags, row.public(s.names)) }); err != nil {
			return err
		}
	}
	return nil
}

func (s *Snapshot) zones() ([]*zoneMembers, error) {
	byKey, counts := map[string]*zoneMembers{}, map[string]int{}
	err := eachBookmark(s.inOrder(), func(row bookmarkRow) error {
		tags := s.loaded.labels(s.loaded.zoneOf(row))
		key := zoneKey(tags)
		if byKey[key] == nil {
			byKey[key] = &zoneMembers{tags: tags}
		}
		byKey[key].bookmarks = append(byKey[key].bookmarks, row.ID)
		for _, tag := range tags {
			counts[tag]++
		}
		return nil
	})
	commonestFirst := func(a, b string) int { return cmp.Or(counts[b]-counts[a], strings.Compare(a, b)) }
	zones := slices.Collect(maps.Values(byKey))
	for _, zone := range zones {
		slices.SortFunc(zone.tags, commonestFirst)
	}
	slices.SortFunc(zones, func(a, b *zoneMembers) int {
		if len(a.tags) == 0 || len(b.tags) == 0 {
			return len(b.tags) - len(a.tags)
		}
		return slices.CompareFunc(a.tags, b.tags, commonestFirst)
	})
	return zones, err
}
