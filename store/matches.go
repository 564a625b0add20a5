package store

import (
	"cmp"
	"context"
	"slices"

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
	return query(ctx, l, func(t *txn) (matches Matches, err error) {
		parsed, hint, err := t.readSearch(text)
		if err != nil {
			return matches, err
		}
		found, s, err := t.matching(BookmarkFilter{Diagram: diagramID}, parsed, catalog.Not(isArchived))
		if err != nil || s == nil {
			return matches, cmp.Or(err, noSuchDiagram(diagramID))
		}
		if hint != "" {
			return Matches{Hint: hint}, nil // a half-typed search is no failure
		}
		shown, err := t.lastDots(s.ID)
		drawn, indexOf := distinct(s.drawnTags()), map[string]int{}
		var zone []int64
		for _, entry := range found {
			if _, isShown := shown[entry.ID]; isShown {
				matches.Dots = append(matches.Dots, entry.ID)
			}
			zone = slices.DeleteFunc(append(zone[:0], entry.Tags...), func(tag int64) bool { return !slices.Contains(drawn, tag) })
			if len(zone) == 0 {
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
	})
}
