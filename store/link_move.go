package store

import "context"

// UpdateMovedLinks gives bookmarks the addresses that they were found to have moved to: all such bookmarks if ids is nil.
// Those that end at one address are merged as near duplicates are.
func (l *Library) UpdateMovedLinks(ctx context.Context, ids []int64) (Step, error) {
	return l.change(ctx, func(t *txn) error {
		moves, err := t.movedLinks(ids)
		if err != nil {
			return err
		}
		rows, err := t.bookmarkRows(mapped(moves, func(m linkResultRow) int64 { return m.BookmarkID }))
		if err != nil {
			return err
		}
		var updates []bookmarkUpdate
		var moved, absorbed []bookmarkRow
		var merges [][]bookmarkRow
		for _, place := range destinationsOf(moves) {
			arrivals := mapped(place.bookmarks, func(id int64) bookmarkRow { return rows[id] })
			kept, group, err := t.arriveAt(place.url, arrivals)
			if err != nil {
				return err
			}
			updates, moved = append(updates, bookmarkUpdate{group[0], kept}), append(moved, arrivals...)
			if len(group) > 1 {
				merges, absorbed = append(merges, group), append(absorbed, group[1:]...)
			}
			for _, row := range group[1:] {
				t.done.Absorbed = append(t.done.Absorbed, absorption{row.ID, kept.ID})
			}
		}
		if len(moved) == 0 {
			return nil
		}
		t.summary = "Update the address of " + t.mention(moved...)
		return untilFailure(
			func() error { return t.inheritPins(merges) },
			func() error { return t.inheritRefusals(merges) },
			func() error { return t.updateBookmarks(updates) },
			func() error { return t.eraseBookmarks(absorbed) },
		)
	})
}

func (t *txn) movedLinks(ids []int64) (moves []linkResultRow, err error) {
	found := t.currentResults().Where("verdict = ?", LinkMoved)
	if ids != nil {
		if _, err := t.requireBookmarks(ids...); err != nil {
			return nil, err
		}
		found = found.Where("bookmark_id"+inIDs, idList(ids))
	}
	if err := found.Order("bookmark_id").Find(&moves).Error; err != nil {
		return nil, err
	}
	if len(moves) < len(distinct(ids)) {
		return nil, refuse(Conflict, "One of these bookmarks is not known to have moved. It may have been edited since the check.")
	}
	return moves, nil
}

// A destination is a new address, and the bookmarks that move there.
type destination struct {
	url       string
	bookmarks []int64
}

// destinationsOf follows each move to its end, so that no bookmark takes an
// address that another is leaving. Moves that lead in a circle are left out.
func destinationsOf(moves []linkResultRow) (places []*destination) {
	next := make(map[string]string, len(moves))
	for _, move := range moves {
		next[URLKey(move.URL)] = move.MovedTo
	}
	byKey := map[string]*destination{}
	for _, move := range moves {
		url, key := move.MovedTo, URLKey(move.MovedTo)
		for seen := map[string]bool{}; next[key] != "" && !seen[key]; key = URLKey(url) {
			seen[key], url = true, next[key]
		}
		if next[key] != "" {
			continue
		}
		if byKey[key] == nil {
			byKey[key] = &destination{url: url}
			places = append(places, byKey[key])
		}
		byKey[key].bookmarks = append(byKey[key].bookmarks, move.BookmarkID)
	}
	return places
}

// arriveAt plans the one bookmark that will have the URL. It returns all that become that one, starting with itself.
func (t *txn) arriveAt(url string, arrivals []bookmarkRow) (kept bookmarkRow, group []bookmarkRow, err error) {
	saved, err := t.bookmarkRowByURL(url)
	if err != nil {
		return kept, nil, err
	}
	if group = arrivals; saved != nil {
		url, group = saved.URL, append([]bookmarkRow{*saved}, arrivals...)
	}
	if kept, err = mergedDuplicates(group); err != nil {
		return kept, nil, err
	}
	// Unlike near duplicates, these were saved as different pages, so each title is worth keeping.
	for _, other := range group[1:] {
		if !mentions(kept.Title, other.Title) {
			kept.appendNote(other.Title)
		}
	}
	kept.URL, kept.Modified = url, t.now
	err = kept.validate()
	return kept, group, err
}
