package store

import (
	"maps"
	"slices"
)

func (r *reversal) restoreBookmarks() error {
	if len(r.step.Deleted) == 0 {
		return nil
	}
	forGood, err := r.beyondRestoring(bookmarkIDs(r.step.Deleted))
	if err != nil {
		return err
	}
	if len(forGood) > 0 {
		r.leave("Passed over %s deleted for good.", plural(len(forGood), "bookmark"))
	}
	tags, err := r.successors(slices.Concat(mapped(r.step.Deleted, func(b bookmarkRow) []int64 { return b.Tags })...))
	if err != nil {
		return err
	}
	taken, err := r.bookmarksByKey(mapped(r.step.Deleted, bookmarkRow.urlKey))
	if err != nil {
		return err
	}
	present, err := sortedIDs(r.bookmarksAmong(bookmarkIDs(r.step.Deleted)), "id")
	if err != nil {
		return err
	}
	var restored, back, savedAgain, lacking []bookmarkRow
	for _, row := range r.step.Deleted {
		if hasSorted(forGood, row.ID) {
			continue
		}
		if hasSorted(present, row.ID) {
			back = append(back, row)
			continue
		}
		if _, isTaken := taken[row.urlKey()]; isTaken {
			savedAgain = append(savedAgain, row)
			continue
		}
		row.Tags = distinct(mapped(row.Tags, func(id int64) int64 { return tags[id].ID }))
		if slices.Contains(row.Tags, 0) {
			row.Tags = without(row.Tags, []int64{0})
			lacking = append(lacking, row)
		}
		restored = append(restored, row)
	}
	r.leaveBookmarks("Left %s, restored from the trash since.", back)
	r.leaveBookmarks("Did not restore %s: the URL has been saved again since.", savedAgain)
	r.leaveBookmarks("Restored %s without the tags that have been deleted since.", lacking)
	if err := r.addBookmarks(restored); err != nil {
		return err
	}
	return r.untrash(bookmarkIDs(restored))
}

func (r *reversal) leaveBookmarks(format string, rows []bookmarkRow) {
	if len(rows) > 0 {
		r.leave(format, describe(rows...))
	}
}

func (r *reversal) revertBookmarks() error {
	stored, err := r.bookmarkRows(mapped(r.step.Edited, func(e editedBookmark) int64 { return e.ID }))
	if err != nil {
		return err
	}
	_, lost := r.step.retagged()
	tags, err := r.tagNames(lost)
	if err != nil {
		return err
	}
	reverted := maps.Clone(stored)
	var changed []bookmarkRow
	gone := 0
	for _, e := range slices.Backward(r.step.Edited) {
		row, exists := reverted[e.ID]
		if !exists {
			gone++
			continue
		}
		whole, err := r.revertBookmark(&row, e, tags)
		if err != nil {
			return err
		}
		if reverted[e.ID] = row; !whole {
			changed = append(changed, row)
		}
	}
	r.leaveBookmarks("Left the later changes to %s as they are.", changed)
	if gone > 0 {
		r.leave("Passed over %s deleted since.", plural(gone, "bookmark"))
	}
	return r.updateBookmarks(mapped(slices.Sorted(maps.Keys(stored)), func(id int64) bookmarkUpdate {
		return bookmarkUpdate{stored[id], reverted[id]}
	}))
}

// revertBookmark takes one edit back from a row, and tells whether all of it could be.
func (r *reversal) revertBookmark(row *bookmarkRow, e editedBookmark, existing tagNames) (whole bool, err error) {
	// The tags go back together or not at all: half a move would land in a zone that nobody chose.
	whole = len(without(e.Gained, row.Tags)) == 0 && len(row.Tags)-len(e.Gained)+len(e.Lost) <= maxTags &&
		!slices.ContainsFunc(e.Lost, func(tag int64) bool { return row.has(tag) || !existing.has(tag) })
	if whole {
		row.Tags = distinct(append(without(row.Tags, e.Gained), e.Lost...))
	}
	if e.Fields != nil {
		before, after := e.Fields.Before, e.Fields.After
		var duplicate *bookmarkRow
		if before.URL != after.URL {
			if duplicate, err = r.bookmarkRowByURL(before.URL); err != nil {
				return false, err
			}
		}
		urlIsFree := duplicate == nil || duplicate.ID == row.ID
		whole = !slices.Contains([]bool{
			whole,
			before.URL == after.URL || urlIsFree && revertField(&row.URL, before.URL, after.URL),
			revertField(&row.Title, before.Title, after.Title),
			revertField(&row.Description, before.Description, after.Description),
			revertField(&row.Notes, before.Notes, after.Notes),
			revertField(&row.Added, before.Added, after.Added),
			revertField(&row.Private, before.Private, after.Private),
			revertField(&row.Unread, before.Unread, after.Unread),
			revertField(&row.Archived, before.Archived, after.Archived),
		}, false)
	}
	if whole && row.Modified == e.Modified[1] {
		row.Modified = e.Modified[0]
	} else {
		row.Modified = r.now
	}
	return whole, nil
}

func (r *reversal) deleteAddedBookmarks() error {
	stored, err := r.bookmarkRows(r.step.addedIDs())
	if err != nil {
		return err
	}
	var unchanged, fromTrash, changed []bookmarkRow
	for _, added := range r.step.Added {
		row, exists := stored[added.ID]
		switch {
		case !exists:
		case row.digest() != added.Digest:
			changed = append(changed, row)
		case hasSorted(r.step.Untrashed, added.ID):
			fromTrash = append(fromTrash, row)
		default:
			unchanged = append(unchanged, row)
		}
	}
	r.leaveBookmarks("Kept %s, changed since.", changed)
	if err := r.eraseBookmarks(unchanged); err != nil {
		return err
	}
	// A duplicate that a redo merges away again was never added by this step, and waits for the next undo.
	r.done.Absorbed = r.step.Absorbed
	heirs := r.step.absorbedInto()
	if err := r.eraseWhenRedoExpires(slices.DeleteFunc(bookmarkIDs(unchanged), func(id int64) bool { return heirs[id] != 0 })); err != nil {
		return err
	}
	return r.deleteBookmarks(fromTrash)
}

func (r *reversal) revertTrash() error {
	if len(r.step.Trash) == 0 {
		return nil
	}
	ids := mapped(r.step.Trash, func(e edit[trashRow]) int64 { return e.row().BookmarkID })
	inLibrary, err := sortedIDs(r.bookmarksAmong(ids), "id")
	if err != nil {
		return err
	}
	inTrash, err := sortedIDs(r.trashAmong(ids), "bookmark_id")
	if err != nil {
		return err
	}
	forGood, err := r.beyondRestoring(ids)
	if err != nil {
		return err
	}
	var edits []edit[trashRow]
	for _, e := range r.step.Trash {
		if id := e.row().BookmarkID; !hasSorted(inLibrary, id) && !hasSorted(forGood, id) && hasSorted(inTrash, id) == (e.After != nil) {
			edits = append(edits, edit[trashRow]{Before: e.After, After: e.Before})
		}
	}
	return r.writeTrash(edits)
}
