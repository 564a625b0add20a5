package store

import (
	"context"
	"slices"
	"sort"

	"github.com/eulermark/eulermark/store/internal/grouping"
	"github.com/eulermark/eulermark/store/internal/search"
	"github.com/eulermark/eulermark/store/internal/suggest"
)

const (
	suggestedZones = 3
	// maxExamples and maxTrayLessons bound the training, so that it is quick enough to repeat
	// for each page of the inbox and needs no cache that could go stale.
	maxExamples    = 4000
	maxTrayLessons = 64
)

// Inbox is part of the list of untagged bookmarks, newest first.
type Inbox struct {
	Total   int
	Entries []InboxEntry
}

// InboxEntry is an untagged bookmark with the zones where it may belong.
type InboxEntry struct {
	Bookmark Bookmark
	Zones    [][]string // at most three, the likeliest first
}

// Inbox lists the untagged bookmarks that are not archived, and suggests zones of a
// diagram for each, learnt from the bookmarks in it. A limit of 0 is no limit.
func (l *Library) Inbox(ctx context.Context, diagramID int64, limit, offset int) (Inbox, error) {
	return query(ctx, l, func(t *txn) (inbox Inbox, err error) {
		s, err := t.requireDiagram(DiagramRef{ID: diagramID})
		if err != nil {
			return inbox, err
		}
		page, err := t.listBookmarks(BookmarkFilter{Limit: limit, Offset: offset}, search.Query{Kind: search.Flag, Text: "untagged"})
		if err != nil || len(page.Bookmarks) == 0 {
			return Inbox{Total: page.Total}, err
		}
		likeliest, err := t.learnZones(s)
		if err != nil {
			return inbox, err
		}
		return Inbox{Total: page.Total, Entries: mapped(page.Bookmarks, func(b Bookmark) InboxEntry {
			return InboxEntry{Bookmark: b, Zones: likeliest(suggest.Link{URL: b.URL, Title: b.Title, Description: b.Description})}
		})}, nil
	})
}

// learnZones returns a function that names the likeliest zones for a link.
func (t *txn) learnZones(s *loadedDiagram) (func(suggest.Link) [][]string, error) {
	zones, tray, err := t.zoneGroups(s)
	if err != nil {
		return nil, err
	}
	// The tray has no place to mark, but its bookmarks say as much about their tags as any.
	groups := slices.Concat(zones, tray[:min(len(tray), maxTrayLessons)])
	quota := exampleQuota(groups)
	drawn := s.drawnTags()
	lessons := make([]suggest.Zone, len(groups))
	for i, g := range groups {
		lessons[i].Size = len(g.Bookmarks)
		lessons[i].Tags = mapped(g.Tags, func(tag int64) int { return slices.Index(drawn, tag) })
		latest := g.Bookmarks[max(len(g.Bookmarks)-quota, 0):]
		err := t.bookmarksAmong(latest).Select("url, title, description").Order("id").Find(&lessons[i].Examples).Error
		if err != nil {
			return nil, err
		}
	}
	model := suggest.Train(mapped(drawn, func(tag int64) string { return s.names[tag] }), lessons)
	return func(link suggest.Link) [][]string {
		ranked := slices.DeleteFunc(model.Rank(link), func(i int) bool { return i >= len(zones) })
		return mapped(ranked[:min(len(ranked), suggestedZones)], func(i int) []string { return s.labels(zones[i].Tags) })
	}, nil
}

// zoneGroups returns the bookmarks of each zone, and those of each tray entry, the fullest first.
func (t *txn) zoneGroups(s *loadedDiagram) (zones, tray []grouping.Group, err error) {
	geometry, err := t.geometry(s)
	if err != nil {
		return nil, nil, err
	}
	members, err := t.membership(s)
	if err != nil {
		return nil, nil, err
	}
	zoneAt := map[string]int{}
	for _, labels := range geometry.Tracker.Zones() {
		tags, err := s.zoneNamed(labels)
		if err != nil {
			return nil, nil, err
		}
		if len(tags) > 0 {
			zoneAt[idList(tags)] = len(zones)
			zones = append(zones, grouping.Group{Tags: tags})
		}
	}
	for _, g := range members.groups {
		if at, isZone := zoneAt[idList(distinct(g.Tags))]; isZone {
			zones[at].Bookmarks = g.Bookmarks
		} else if len(g.Tags) > 0 {
			tray = append(tray, g)
		}
	}
	slices.SortStableFunc(tray, func(a, b grouping.Group) int { return len(b.Bookmarks) - len(a.Bookmarks) })
	return zones, tray, nil
}

// exampleQuota returns how many bookmarks each group may give, so that small groups give all theirs.
func exampleQuota(groups []grouping.Group) int {
	return sort.Search(maxExamples, func(quota int) bool {
		total := 0
		for _, g := range groups {
			total += min(len(g.Bookmarks), quota+1)
		}
		return total > maxExamples
	})
}
