package store

import (
	"cmp"
	"context"
)

// UpdateMovedLinks gives bookmarks the addresses that they were found to have moved to: all such bookmarks if ids is nil.
// Those that end at one address are merged, and all but one go to the trash.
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
		var moved, merged []bookmarkRow
		for _, place := range destinationsOf(moves) {
			arrivals := mapped(place.bookmarks, func(id int64) bookmarkRow { return rows[id] })
			update, absorbed, err := t.arriveAt(place.url, arrivals)
			if err != nil {
				return err
			}
			updates, moved, merged = append(updates, update), append(moved, arrivals...), append(merged, absorbed...)
		}
		if len(moved) == 0 {
			return nil
		}
		t.summary = "Update the address of " + describe(moved...)
		if err := t.deleteBookmarks(merged); err != nil {
			return err
		}
		return t.updateBookmarks(updates)
	})
}

func (t *txn) movedLinks(ids []int64) (moves []linkResultRow, err error) {
	found := t.standingResults().Where("verdict = ?", LinkMoved)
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

// arriveAt plans the one bookmark that will have the URL, and returns those that it absorbs.
func (t *txn) arriveAt(url string, arrivals []bookmarkRow) (update bookmarkUpdate, absorbed []bookmarkRow, err error) {
	saved, err := t.bookmarkRowByURL(url)
	if err != nil {
		return update, nil, err
	}
	if saved == nil {
		saved, arrivals = &arrivals[0], arrivals[1:]
	} else {
		url = saved.URL
	}
	kept := *saved
	kept.URL, kept.Modified = url, t.now
	for _, other := range arrivals {
		kept.absorbMoved(other)
	}
	err = kept.validate()
	if len(kept.Tags) > len(saved.Tags) {
		err = cmp.Or(err, checkTagCount("", len(kept.Tags)))
	}
	if err != nil {
		return update, nil, refuse(Invalid, "%s cannot hold what would be merged into it: %v", describe(*saved), err)
	}
	return bookmarkUpdate{*saved, kept}, arrivals, nil
}

// absorbMoved is merge for a bookmark that goes away, so it also keeps that one's title, date and marks.
func (b *bookmarkRow) absorbMoved(other bookmarkRow) {
	b.merge(other)
	if !mentions(b.Title, other.Title) {
		b.appendNote(other.Title)
	}
	b.Added, b.Unread, b.Archived = min(b.Added, other.Added), b.Unread || other.Unread, b.Archived && other.Archived
}
