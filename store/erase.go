package store

import (
	"context"
	"encoding/json"
	"errors"
	"maps"
	"slices"
	"time"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/store/internal/database"
)

// Deleting for good has two parts. One short transaction lists the bookmarks in the table erasures, after which
// nothing shows or restores them. Then their text is taken out of every table, a little at a time, and out of the
// file. The list is cleared last, so that whatever interrupts this leaves it for FinishErasures.

// erasureRow lists a bookmark whose text is to be erased.
type erasureRow struct {
	BookmarkID int64
	AccountID  int64
	AwaitsRedo bool // its adding was undone, and a redo may still bring it back
}

// erasureBatch is how many rows one transaction of an erasure writes.
const erasureBatch = 500

// FinishErasures erases what has outlived the trash, and completes the deletions for good and the removals
// of accounts that were interrupted. While there are none it only reads. A server calls it regularly.
func (s *Store) FinishErasures(ctx context.Context) error {
	return errors.Join(s.eraseDueRows(ctx), s.sweepFile(ctx))
}

// finishErasure clears the file of deleted text, or reports the failure to erase the rows. The deletion is
// committed by now, so the error must say so. FinishErasures tries both again, and reports what still fails.
func (s *Store) finishErasure(ctx context.Context, failure error) error {
	if failure != nil {
		return refuse(Busy, "The deletion is made, but erasing its text was interrupted, and the server will finish it. The cause: %v", failure)
	}
	_ = s.sweepFile(ctx)
	return nil
}

func (s *Store) eraseDueRows(ctx context.Context) error {
	var accounts []accountRow
	if err := s.readers.WithContext(ctx).Select("id, removed").Find(&accounts).Error; err != nil {
		return err
	}
	var failures []error
	for _, account := range accounts {
		if account.Removed {
			failures = append(failures, s.deleteAccountRows(ctx, account.ID))
		} else {
			failures = append(failures, s.Library(account.ID).eraseDue(ctx))
		}
	}
	return errors.Join(failures...)
}

// goneForGood selects the ids of the bookmarks that await erasure.
func (t *txn) goneForGood() *gorm.DB {
	return t.ownRows(&erasureRow{}).Where("NOT awaits_redo").Select("bookmark_id")
}

// beyondRedo selects the bookmarks whose adding was undone, once there is nothing left to redo.
func (t *txn) beyondRedo() *gorm.DB {
	return t.ownRows(&erasureRow{}).Where("awaits_redo AND NOT EXISTS (?)", t.redoableByAnyone().Select("1")).Select("bookmark_id")
}

// listForErasure lists the bookmarks whose ids a query selects. It is SQL because GORM has no INSERT from a SELECT.
func (t *txn) listForErasure(ids *gorm.DB) error {
	return t.db.Exec("REPLACE INTO erasures SELECT bookmark_id, ?, false FROM (?)", t.account, ids).Error
}

// eraseWhenRedoExpires lists bookmarks whose adding was undone. They are erased once no redo can bring them back.
func (t *txn) eraseWhenRedoExpires(ids []int64) error {
	// One statement for any number of ids, such as those of an undone import. GORM has no INSERT from a SELECT.
	return t.db.Exec("INSERT OR IGNORE INTO erasures SELECT value, ?, true FROM json_each(?)", t.account, idList(ids)).Error
}

func (t *txn) erasuresAmong(ids []int64) *gorm.DB {
	return t.ownRowsAmong(&erasureRow{}, "bookmark_id", ids)
}

// beyondRestoring returns, sorted, those of the bookmarks that no undo may bring back.
func (t *txn) beyondRestoring(ids []int64) ([]int64, error) {
	listed, err := sortedIDs(t.erasuresAmong(ids).Where("NOT awaits_redo"), "bookmark_id")
	if err != nil {
		return nil, err
	}
	expired, err := sortedIDs(t.expiredTrash().Where("bookmark_id"+inIDs, idList(ids)), "bookmark_id")
	return distinct(append(listed, expired...)), err
}

// An erasure is what is known of the bookmarks whose text is being erased.
type erasure struct {
	ids   map[int64]bool
	names map[string]bool  // what the summaries of steps call them
	urls  map[string]int64 // by the key of each URL that they have had: when they were deleted, or 0 if that is not known
}

func (e *erasure) learn(row bookmarkRow, deleted int64) {
	if key := row.urlKey(); key != "" {
		e.urls[key] = max(e.urls[key], deleted)
	}
	e.names[describe(row)], e.names[describe(bookmarkRow{URL: row.URL})] = true, true
}

func (e *erasure) sortedIDs() []int64 { return slices.Sorted(maps.Keys(e.ids)) }

func (e *erasure) hadURL(url string) bool {
	_, had := e.urls[URLKey(url)]
	return had
}

// eraseDue takes the text of the bookmarks that are gone for good out of the account's rows.
func (l *Library) eraseDue(ctx context.Context) error {
	ids, err := l.dueErasures(ctx)
	if err != nil || len(ids) == 0 {
		return err
	}
	e := &erasure{ids: make(map[int64]bool, len(ids)), names: map[string]bool{}, urls: map[string]int64{}}
	for _, id := range ids {
		e.ids[id] = true
	}
	var isSyncing bool
	var shares []string
	err = untilFailure(
		func() (err error) { isSyncing, err = l.isSyncing(ctx); return err },
		func() error {
			return l.begin(l.store.readers.WithContext(ctx)).ownRows(&shareRow{}).Pluck("link_key", &shares).Error
		},
		func() error { return l.learnFromTrash(ctx, e, ids) },
		func() error { return l.learnFromSteps(ctx, e) },
		func() error { return l.learnFromActivity(ctx, e) },
		func() error { return l.erasing(ctx, (*txn).eraseLinkResults) },
		func() error { return l.eraseIcons(ctx, e) },
		func() error { return l.eraseFromSync(ctx, e) },
		func() error { return l.eraseFromShares(ctx, e) },
		func() error { return l.eraseFromSteps(ctx, e) },
		func() error { return l.eraseFromActivity(ctx, e) }, // after the steps, since an undo copies its step's summary
	)
	l.store.caches.forgetDeleted(l.account, shares, func(shared *Shared) bool {
		return slices.ContainsFunc(shared.Bookmarks, func(b Bookmark) bool { return e.hadURL(b.URL) })
	})
	if err != nil || isSyncing { // a running sync may still store the text, so the list stays and the erasure is repeated
		return err
	}
	for batch := range slices.Chunk(e.sortedIDs(), erasureBatch) {
		err := l.erasing(ctx, func(t *txn) error {
			return errors.Join(
				t.trashAmong(batch).Delete(nil).Error, t.rejectionsOf(batch).Delete(nil).Error, t.untaggingsOf(batch).Delete(nil).Error,
				t.erasuresAmong(batch).Delete(nil).Error, t.eraseFilings(batch), t.forgetFormerTags(),
			)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// dueErasures adds expired trash and what can no longer be redone to the erasures, and returns the ids of all that are due.
func (l *Library) dueErasures(ctx context.Context) ([]int64, error) {
	t := l.begin(l.store.readers.WithContext(ctx))
	isDue, err := exists(t.expiredTrash())
	if err == nil && !isDue {
		isDue, err = exists(t.beyondRedo())
	}
	if err == nil && isDue {
		err = l.write(ctx, func(t *txn) error {
			return errors.Join(t.listForErasure(t.expiredTrash().Select("bookmark_id")), t.listForErasure(t.beyondRedo()))
		})
	}
	if err != nil {
		return nil, err
	}
	return sortedIDs(t.goneForGood(), "bookmark_id")
}

func (l *Library) learnFromTrash(ctx context.Context, e *erasure, ids []int64) error {
	for batch := range slices.Chunk(ids, erasureBatch) {
		rows, err := query(ctx, l, func(t *txn) (rows []trashRow, err error) {
			err = t.trashAmong(batch).Find(&rows).Error
			return rows, err
		})
		if err != nil {
			return err
		}
		for _, row := range rows {
			var stored trashedBookmark
			if err := json.Unmarshal(row.Bookmark, &stored); err != nil {
				return err
			}
			e.learn(stored.Row, row.Deleted)
		}
	}
	return nil
}

// erasing runs one of an erasure's transactions.
func (l *Library) erasing(ctx context.Context, action func(*txn) error) error {
	return l.store.erasing(ctx, func(db *gorm.DB) error { return action(l.begin(db)) })
}

// erasing runs a transaction that deletes text. It then rests for a while,
// since a writer in another process only looks now and then whether the lock is free.
func (s *Store) erasing(ctx context.Context, statements func(*gorm.DB) error) error {
	var began time.Time
	err := s.write(ctx, func(db *gorm.DB) error {
		began = time.Now()
		return untilFailure(func() error { return statements(db) }, func() error { return database.MarkUnswept(db) })
	})
	if err == nil {
		time.Sleep(time.Since(began) / 2)
	}
	return err
}

// rewriteEach reads each row that rows selects and passes it to rewrite, outside the write lock. If rewrite returns
// an update, that runs under the lock, and must match the row only if it is unchanged. If it matches none, the row is read again.
func rewriteEach[Row any](ctx context.Context, l *Library, rows func(*txn) *gorm.DB, rewrite func(Row) (func(*txn) *gorm.DB, error)) error {
	ids, err := query(ctx, l, func(t *txn) ([]int64, error) { return sortedIDs(rows(t), "id") })
	for err == nil && len(ids) > 0 {
		var row *Row
		var write func(*txn) *gorm.DB
		row, err = query(ctx, l, func(t *txn) (*Row, error) { return findOne[Row](rows(t).Where("id = ?", ids[0])) })
		if row != nil {
			write, err = rewrite(*row)
		}
		isDone := write == nil
		if err == nil && !isDone {
			err = l.erasing(ctx, func(t *txn) error {
				result := write(t)
				isDone = result.RowsAffected > 0
				return result.Error
			})
		}
		if isDone {
			ids = ids[1:]
		}
	}
	return err
}
