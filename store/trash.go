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

// trashedBookmark is stored as JSON. It names its tags, which may be deleted before it is restored.
type trashedBookmark struct {
	Row      bookmarkRow
	TagNames []string `json:",omitempty"`
}

func (t *txn) trash() *gorm.DB {
	return t.own("trash").Where("deleted > ?", t.now-int64(trashLifetime.Seconds()))
}

// Trash returns a page of the trash, the latest first, and the size of all of it.
func (l *Library) Trash(ctx context.Context, limit, offset int) (page []Trashed, total int, err error) {
	page, err = query(ctx, l, func(t *txn) ([]Trashed, error) {
		var count int64
		if err := t.trash().Count(&count).Error; err != nil {
			return nil, err
		}
		total = int(count)
		return scanTrash(t.trash().Order("deleted DESC, bookmark_id DESC").Limit(cmp.Or(limit, -1)).Offset(offset))
	})
	return page, total, err
}

// RestoreBookmarks takes bookmarks out of the trash. One whose URL has been saved again is merged into that.
func (l *Library) RestoreBookmarks(ctx context.Context, ids ...int64) (Step, error) {
	return l.change(ctx, func(t *txn) error {
		if err := checkSelection(ids); err != nil {
			return err
		}
		found, err := scanTrash(t.trash().Where("bookmark_id"+inIDs, idList(ids)))
		if err != nil || len(found) < len(distinct(ids)) {
			return cmp.Or(err, refuse(NotFound, "some of these bookmarks are no longer in the trash"))
		}
		run := importRun{txn: t, keepsIDs: true}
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
		var merged []trashRow
		if err := t.trashAmong(ids).Find(&merged).Error; err != nil {
			return err
		}
		return t.writeTrash(mapped(merged, func(row trashRow) edit[trashRow] { return edit[trashRow]{Before: &row} }))
	})
}

// EmptyTrash deletes the given bookmarks from the trash for good, or all for nil.
func (l *Library) EmptyTrash(ctx context.Context, ids []int64) error {
	return l.write(ctx, func(t *txn) error {
		if err := checkSelection(ids); err != nil {
			return err
		}
		rows := t.own("trash")
		if ids != nil {
			rows = t.trashAmong(ids)
		}
		return rows.Delete(nil).Error
	})
}

// deleteBookmarks moves bookmarks to the trash.
func (t *txn) deleteBookmarks(rows []bookmarkRow) error {
	if len(rows) == 0 {
		return nil
	}
	if err := t.own("trash").Where("deleted <= ?", t.now-int64(trashLifetime.Seconds())).Delete(nil).Error; err != nil {
		return err
	}
	names, err := t.tagNames(slices.Concat(mapped(rows, func(b bookmarkRow) []int64 { return b.Tags })...))
	if err != nil {
		return err
	}
	entries := make([]trashRow, len(rows))
	for i, row := range rows {
		stored := trashedBookmark{Row: row, TagNames: names.sorted(row.Tags)}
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

// untrash forgets bookmarks that are back in the library, and notes them, so that reversing that returns them to the trash.
func (t *txn) untrash(ids []int64) error {
	found, err := sortedIDs(t.trashAmong(ids), "bookmark_id")
	if err != nil || len(found) == 0 {
		return err
	}
	t.done.Untrashed = distinct(append(t.done.Untrashed, found...))
	return t.trashAmong(ids).Delete(nil).Error
}

// trashAmong includes what has outlived the trash's lifetime but is still stored.
func (t *txn) trashAmong(ids []int64) *gorm.DB {
	return t.own("trash").Where("bookmark_id"+inIDs, idList(ids))
}

func (t *txn) insertTrash(rows []trashRow) error {
	return insertAll(t, "REPLACE INTO trash (bookmark_id, account_id, deleted, bookmark) VALUES", rows,
		func(row trashRow) []any { return []any{row.BookmarkID, t.account, row.Deleted, row.Bookmark} })
}

// writeTrash adds and removes entries that the step could not make again from a bookmark.
func (t *txn) writeTrash(edits []edit[trashRow]) error {
	t.done.Trash = append(t.done.Trash, edits...)
	written, deleted := outcomes(edits)
	if err := t.insertTrash(written); err != nil {
		return err
	}
	return execEach(t, "DELETE FROM trash WHERE bookmark_id = ? AND account_id = ?", deleted,
		func(row trashRow) []any { return []any{row.BookmarkID, t.account} })
}

func scanTrash(query *gorm.DB) (found []Trashed, err error) {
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
		found = append(found, Trashed{Bookmark: bookmark, Deleted: fromSeconds(deleted)})
		return err
	})
	return found, err
}
