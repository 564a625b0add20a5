package store

import (
	"cmp"
	"context"
	"database/sql"
	"encoding/json"
	"slices"
	"time"

	"gorm.io/gorm"
)

const trashLifetime = 30 * 24 * time.Hour

// Trashed is a deleted bookmark that can still be restored.
type Trashed struct {
	Bookmark
	Deleted time.Time
}

// trashRow is an entry of the trash as stored. Steps hold it as JSON.
type trashRow struct {
	BookmarkID int64
	Deleted    int64
	Bookmark   []byte // a trashedBookmark
}

// trashedBookmark is stored as JSON. Its tags are found by their ids, since they may be renamed or merged meanwhile.
type trashedBookmark struct {
	Row      bookmarkRow
	TagNames []string `json:",omitempty"` // as they were
	TagIDs   []int64  `json:",omitempty"` // in the same order; 0 or missing where an older release stored none
}

func (t *txn) trash() *gorm.DB {
	return t.ownRows(&trashRow{}).Where("deleted > ?", t.now-int64(trashLifetime.Seconds())).
		Where("NOT EXISTS (SELECT 1 FROM erasures WHERE erasures.bookmark_id = trash.bookmark_id AND NOT awaits_redo)")
}

func (t *txn) expiredTrash() *gorm.DB {
	return t.ownRows(&trashRow{}).Where("deleted <= ?", t.now-int64(trashLifetime.Seconds()))
}

// Trash returns a page of the trash, the latest first, and the size of all of it.
func (l *Library) Trash(ctx context.Context, limit, offset int) (page []Trashed, total int, err error) {
	page, err = query(ctx, l, func(t *txn) ([]Trashed, error) {
		var count int64
		if err := t.trash().Count(&count).Error; err != nil {
			return nil, err
		}
		total = int(count)
		return t.scanTrash(t.trash().Order("deleted DESC, bookmark_id DESC").Limit(cmp.Or(limit, -1)).Offset(offset))
	})
	return page, total, err
}

// RestoreBookmarks takes bookmarks out of the trash. One whose URL has been saved again is merged into that.
func (l *Library) RestoreBookmarks(ctx context.Context, ids ...int64) (Step, error) {
	return l.change(ctx, func(t *txn) error {
		if err := checkSelection(ids); err != nil {
			return err
		}
		found, err := t.scanTrash(t.trash().Where("bookmark_id"+inIDs, idList(ids)))
		if err != nil || len(found) < len(distinct(ids)) {
			return cmp.Or(err, refuse(NotFound, "some of these bookmarks are no longer in the trash"))
		}
		run := importRun{txn: t, keepsIDs: true, heirs: map[int64]bookmarkRow{}}
		if err := run.importBatch(Batch{Bookmarks: mapped(found, func(b Trashed) Bookmark { return b.Bookmark })}, nil); err != nil {
			return err
		}
		if skipped := run.report.Skipped; len(skipped) > 0 {
			return refuse(Conflict, "%s cannot be restored: %s", quoted(skipped[0].What), skipped[0].Reason)
		}
		t.summary = "Restore " + plural(len(found), "bookmark")
		if err := t.untrash(t.done.addedIDs()); err != nil {
			return err
		}
		if err := t.inheritFilings(run.heirs); err != nil {
			return err
		}
		var merged []trashRow
		if err := t.trashAmong(ids).Find(&merged).Error; err != nil {
			return err
		}
		return t.writeTrash(mapped(merged, func(row trashRow) edit[trashRow] { return edit[trashRow]{Before: &row} }))
	})
}

// EmptyTrash deletes the given bookmarks from the trash for good, or all for nil. It
// erases their text from the history, frozen shares, what sync remembers, and the file.
func (l *Library) EmptyTrash(ctx context.Context, ids []int64) error {
	err := l.write(ctx, func(t *txn) error {
		if err := checkSelection(ids); err != nil {
			return err
		}
		rows := t.ownRows(&trashRow{})
		if ids != nil {
			rows = t.trashAmong(ids)
		}
		return t.listForErasure(rows.Select("bookmark_id"))
	})
	if err != nil {
		return err
	}
	return l.store.finishErasure(ctx, l.eraseDue(ctx))
}

// deleteBookmarks moves bookmarks to the trash.
func (t *txn) deleteBookmarks(rows []bookmarkRow) error {
	if len(rows) == 0 {
		return nil
	}
	names, err := t.tagNames(slices.Concat(mapped(rows, func(b bookmarkRow) []int64 { return b.Tags })...))
	if err != nil {
		return err
	}
	entries := make([]trashRow, len(rows))
	for i, row := range rows {
		stored := trashedBookmark{Row: row, TagIDs: row.Tags, TagNames: mapped(row.Tags, func(id int64) string { return names[id] })}
		stored.Row.Tags = nil
		encoded, err := json.Marshal(stored)
		if err != nil {
			return err
		}
		entries[i] = trashRow{BookmarkID: row.ID, Deleted: t.now, Bookmark: encoded}
	}
	if err := t.insertTrash(entries); err != nil {
		return err
	}
	return t.eraseBookmarks(rows)
}

// untrash deletes the trash's entries for bookmarks that are back in the library. The step records
// their ids, so that an undo puts them in the trash again.
func (t *txn) untrash(ids []int64) error {
	if err := t.erasuresAmong(ids).Delete(nil).Error; err != nil { // they awaited a redo
		return err
	}
	found, err := sortedIDs(t.trashAmong(ids), "bookmark_id")
	if err != nil || len(found) == 0 {
		return err
	}
	t.done.Untrashed = distinct(append(t.done.Untrashed, found...))
	return t.trashAmong(ids).Delete(nil).Error
}

// trashAmong starts a query on entries of the trash, including those that have expired or await erasure.
func (t *txn) trashAmong(ids []int64) *gorm.DB {
	return t.ownRowsAmong(&trashRow{}, "bookmark_id", ids)
}

func (t *txn) insertTrash(rows []trashRow) error {
	owned := mapped(rows, func(row trashRow) withAccount[trashRow] { return withAccount[trashRow]{row, t.account} })
	return t.db.Clauses(orReplace).CreateInBatches(owned, createBatch).Error
}

// writeTrash adds and removes entries of the trash, and records them whole in the step. It is for
// bookmarks restored by merging, whose entries an undo could not rebuild from the library.
func (t *txn) writeTrash(edits []edit[trashRow]) error {
	t.done.Trash = append(t.done.Trash, edits...)
	written, deleted := outcomes(edits)
	if err := t.insertTrash(written); err != nil || len(deleted) == 0 {
		return err
	}
	return t.trashAmong(mapped(deleted, func(row trashRow) int64 { return row.BookmarkID })).Delete(nil).Error
}

// scanTrash gives each bookmark its tags as they are called now. One that has been deleted keeps its last name.
func (t *txn) scanTrash(query *gorm.DB) (found []Trashed, err error) {
	var tagIDs [][]int64
	err = eachRow(query.Select("deleted, bookmark"), func(rows *sql.Rows) error {
		var deleted int64
		var encoded []byte
		var stored trashedBookmark
		if err := rows.Scan(&deleted, &encoded); err != nil {
			return err
		}
		err := json.Unmarshal(encoded, &stored)
		bookmark := stored.Row.public(nil)
		bookmark.Tags = append(bookmark.Tags, stored.TagNames...)
		found, tagIDs = append(found, Trashed{Bookmark: bookmark, Deleted: fromSeconds(deleted)}), append(tagIDs, stored.TagIDs)
		return err
	})
	if err != nil {
		return nil, err
	}
	successors, err := t.successors(slices.Concat(tagIDs...))
	for i, ids := range tagIDs {
		tags := found[i].Tags
		for j, id := range ids {
			tags[j] = cmp.Or(successors[id].Name, tags[j])
		}
		slices.SortFunc(tags, compareTagNames)
		found[i].Tags = slices.Compact(tags)
	}
	return found, err
}
