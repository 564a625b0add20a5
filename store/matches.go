package store

import (
	"context"

	"github.com/eulermark/eulermark/store/internal/catalog"
)

// Matches says where on a diagram a search's results are.
type Matches struct {
	Count int         // in all zones and tray entries
	Zones []TrayEntry // the zones and tray entries that have any
	Dots  []int64     // the shown dots that match
	Hint  string      // why a malformed search found nothing
}

// Matches counts the results of a search by zone.
func (l *Library) Matches(ctx context.Context, diagramID int64, text string) (Matches, error) {
	if diagramID == 0 { // which a filter takes for none
		return Matches{}, noSuchDiagram(diagramID)
	}
	return query(ctx, l, func(t *txn) (Matches, error) { return t.matches(BookmarkFilter{Diagram: diagramID}, text) })
}

// matches takes a filter that names a diagram or a place on the map.
func (t *txn) matches(where BookmarkFilter, text string) (matches Matches, err error) {
	parsed, hint, err := t.readSearch(text)
	if err != nil {
		return matches, err
	}
	found, s, err := t.matching(where, parsed, catalog.Not(isArchived))
	if err != nil || hint != "" {
		return Matches{Hint: hint}, err // a half-typed search is no failure
	}
	shown, err := t.lastDots(s.ID)
	drawn, indexOf := distinct(s.drawnTags()), map[string]int{}
	var zone []int64
	for _, entry := range found {
		if _, isShown := shown[entry.ID]; isShown {
			matches.Dots = append(matches.Dots, entry.ID)
		}
		if zone = drawnTagsOf(entry, drawn, zone); len(zone) == 0 && !s.isFramed() {
			continue
		}
		key := idList(zone)
		if _, known := indexOf[key]; !known {
			indexOf[key], matches.Zones = len(matches.Zones), append(matches.Zones, TrayEntry{Tags: s.labels(zone)})
		}
		matches.Zones[indexOf[key]].Count++
		matches.Count++
	}
	return matches, err
}
