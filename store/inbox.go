package store

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/eulermark/eulermark/store/internal/suggest"
)

const suggestedZones = 3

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

// Inbox lists the untagged bookmarks that are not archived, with the zones of a diagram
// that best match the tags suggested for each. A limit of 0 is no limit.
func (l *Library) Inbox(ctx context.Context, diagramID int64, limit, offset int) (Inbox, error) {
	var loaded *loadedDiagram
	var zones [][]int64
	page, err := query(ctx, l, func(t *txn) (page BookmarkPage, err error) {
		if loaded, err = t.requireDiagram(DiagramRef{ID: diagramID}); err != nil {
			return page, err
		}
		if zones, err = t.innerZones(loaded); err != nil {
			return page, err
		}
		return t.listBookmarks(BookmarkFilter{Limit: limit, Offset: offset}, untaggedQuery)
	})
	inbox := Inbox{Total: page.Total}
	if err != nil || len(page.Bookmarks) == 0 {
		return inbox, err
	}
	err = l.withModel(ctx, func(m *libraryModel) error {
		inbox.Entries = mapped(page.Bookmarks, func(b Bookmark) InboxEntry {
			return InboxEntry{Bookmark: b, Zones: mapped(likeliestZones(zones, m.Weigh(b.ID, loaded.drawnTags())), loaded.labels)}
		})
		return nil
	})
	return inbox, err
}

// innerZones returns the tags of each zone but the outer.
func (t *txn) innerZones(loaded *loadedDiagram) (zones [][]int64, err error) {
	geometry, err := t.geometry(loaded)
	if err != nil {
		return nil, err
	}
	for _, labels := range geometry.Tracker.Zones() {
		tags, err := loaded.zoneNamed(labels)
		if err != nil {
			return nil, err
		}
		if len(tags) > 0 {
			zones = append(zones, tags)
		}
	}
	return zones, nil
}

// likeliestZones takes the tags to be independent, so a zone's odds are the product of its tags' odds.
func likeliestZones(zones [][]int64, tags []suggest.Suggestion) [][]int64 {
	const never = 1e-6
	probabilities := map[int64]float64{}
	for _, s := range tags {
		probabilities[s.Tag] = float64(s.Probability)
	}
	logOdds := func(zone []int64) (sum float64) {
		for _, tag := range zone {
			sum += math.Log((probabilities[tag] + never) / (1 - probabilities[tag] + never))
		}
		return sum
	}
	ranked := slices.SortedStableFunc(slices.Values(zones), func(a, b []int64) int { return cmp.Compare(logOdds(b), logOdds(a)) })
	return ranked[:min(len(ranked), suggestedZones)]
}
