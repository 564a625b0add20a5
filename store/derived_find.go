package store

import (
	"context"
	"slices"

	"github.com/eulermark/eulermark/store/internal/catalog"
)

// IslandMatches says on which islands a search's results are.
type IslandMatches struct {
	Count   int           // in the library; one that is on several islands counts once
	Islands []IslandCount // those that have any, in the map's order
	Hint    string        // why a malformed search found nothing
}

// IslandCount is a number of bookmarks on an island.
type IslandCount struct {
	ID    string
	Count int
}

// IslandMatches counts the results of a search by island.
func (l *Library) IslandMatches(ctx context.Context, text string) (IslandMatches, error) {
	return query(ctx, l, func(t *txn) (matches IslandMatches, err error) {
		parsed, hint, err := t.readSearch(text)
		if err != nil || hint != "" {
			return IslandMatches{Hint: hint}, err
		}
		found, _, err := t.matching(BookmarkFilter{}, parsed, catalog.Not(isArchived))
		if err != nil {
			return matches, err
		}
		islands, err := t.islands()
		matches.Count = len(found)
		for i, count := range countIslands(islands, found) {
			if count > 0 {
				matches.Islands = append(matches.Islands, IslandCount{islands[i].id, count})
			}
		}
		return matches, err
	})
}

// MapMatches is [Library.Matches] for a place on the map. Its outer zone is listed without tags.
func (l *Library) MapMatches(ctx context.Context, at MapPlace, text string) (Matches, error) {
	return query(ctx, l, func(t *txn) (Matches, error) { return t.onMap().matches(BookmarkFilter{Place: &at}, text) })
}

// MapLocation is a zone of a place on the map.
type MapLocation struct {
	MapPlace
	Zone   []string // none for the outer zone
	InTray bool     // the zone is not drawn, so its bookmarks have no dots
}

// Locate returns where a bookmark is on the map: one location for each island that holds it, and none if it is archived.
// Those with a dot come first, and among them the person's own diagrams, and then those that match most of its tags.
func (l *Library) Locate(ctx context.Context, bookmark int64) ([]MapLocation, error) {
	var tags []string
	islands, err := query(ctx, l, func(t *txn) ([]island, error) {
		rows, err := t.requireBookmarks(bookmark)
		if err != nil || rows[0].Archived {
			return nil, err
		}
		names, err := t.tagNames(rows[0].Tags)
		if err != nil {
			return nil, err
		}
		tags = names.sorted(rows[0].Tags)
		islands, err := t.islands()
		entry := &catalog.Entry{Tags: rows[0].Tags}
		return slices.DeleteFunc(islands, func(i island) bool { return !i.holds(entry) }), err
	})
	if err != nil {
		return nil, err
	}
	locations, ranks := make([]MapLocation, len(islands)), map[string][]int{}
	for i, island := range islands {
		if locations[i], err = l.locateIn(ctx, island.id, tags); err != nil {
			return nil, err
		}
		at := locations[i]
		ranks[island.id] = []int{lastIf(at.InTray), lastIf(island.diagram == 0), -len(island.scope) - len(slices.Concat(at.Open...)) - len(at.Zone)}
	}
	slices.SortStableFunc(locations, func(a, b MapLocation) int { return slices.Compare(ranks[a.Island], ranks[b.Island]) })
	return locations, nil
}

func lastIf(isLast bool) int {
	if isLast {
		return 1
	}
	return 0
}

// locateIn follows a bookmark's tags into an island. It opens a crowded zone if one of the curves inside holds the bookmark.
func (l *Library) locateIn(ctx context.Context, island string, tags []string) (best MapLocation, err error) {
	for at := (MapPlace{Island: island}); ; {
		view, err := l.MapView(ctx, at, MapViewOptions{Dots: new(0)})
		if err != nil {
			return best, err
		}
		labels := slices.DeleteFunc(slices.Sorted(slices.Values(view.Tags)), func(tag string) bool { return !slices.Contains(tags, tag) })
		var zone *Zone
		if i := slices.IndexFunc(view.Zones, func(z Zone) bool { return slices.Equal(z.Labels, labels) }); i >= 0 {
			zone = &view.Zones[i]
		}
		if zone == nil && len(at.Open) > 0 {
			return best, nil
		}
		if len(labels) == 0 {
			zone = view.Outer
		}
		best = MapLocation{MapPlace: at, Zone: labels, InTray: zone == nil}
		if zone == nil || zone.Count < crowded || !view.Opens(labels) {
			return best, nil
		}
		at.Open = append(slices.Clip(at.Open), labels)
	}
}
