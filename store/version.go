package store

import (
	"context"
	"time"

	"gorm.io/gorm"
)

// Version tells one state of a library from another.
type Version struct {
	Number  int64 // rises by one with each step, undo and redo
	Changed time.Time
}

// Version returns the library's version.
func (l *Library) Version(ctx context.Context) (Version, error) {
	return l.begin(l.store.readers.WithContext(ctx)).version()
}

// Watch sends the library's version number now and whenever it changes, until
// ctx ends or the library is gone; then it closes the channel. A slow reader gets only the latest.
func (l *Library) Watch(ctx context.Context) <-chan int64 {
	return l.store.watchers.Watch(ctx, l.account, func() (int64, error) {
		version, err := l.Version(context.Background()) // other watchers share this, and may outlast ctx
		return version.Number, err
	})
}

func (t *txn) version() (Version, error) {
	var number, changed int64
	err := t.ownAccount().Where("NOT removed").Select("version, max(changed, added)").Row().Scan(&number, &changed)
	return Version{Number: number, Changed: fromSeconds(changed)}, err
}

// raiseVersion counts a change of the library. The time of the change rises by at least
// a second, because clients poll it to learn of changes.
func (t *txn) raiseVersion() error {
	raised := map[string]any{"version": gorm.Expr("version + 1"), "changed": gorm.Expr("max(?, changed + 1)", t.now)}
	if err := t.ownAccount().Updates(raised).Error; err != nil {
		return err
	}
	return t.noteVersion()
}

// versionRow records what one version of a library changed.
type versionRow struct {
	AccountID   int64
	Version     int64
	Bookmarks   string // ids, with commas between
	TagsChanged bool
}

// notedVersions is how far behind a cache can be and still catch up without reading everything.
const notedVersions = 200

// noteVersion records what the transaction has changed, under the version that it has just made.
// From these notes every process brings its catalogs and memberships up to date.
func (t *txn) noteVersion() error {
	// GORM has no INSERT from a SELECT.
	err := t.db.Exec("INSERT INTO versions SELECT id, version, ?, ? FROM accounts WHERE id = ?",
		joinIDs(t.done.touched()), len(t.done.Tags) > 0, t.account).Error
	if err != nil {
		return err
	}
	return t.ownRows(&versionRow{}).Where("version <= (?) - ?", t.ownAccount().Select("version"), notedVersions).Delete(nil).Error
}

// difference is what lies between two versions of a library.
type difference struct {
	isKnown   bool    // false if the notes do not reach from the one to the other
	bookmarks []int64 // sorted
	hasTags   bool
}

func (t *txn) changedSince(old, current int64) (d difference, err error) {
	if old >= current {
		return difference{isKnown: old == current}, nil
	}
	var notes []versionRow
	if err := t.ownRows(&versionRow{}).Where("version > ?", old).Find(&notes).Error; err != nil || int64(len(notes)) != current-old {
		return d, err
	}
	for _, note := range notes {
		ids, err := parseIDs(note.Bookmarks)
		if err != nil {
			return difference{}, err
		}
		d.bookmarks, d.hasTags = append(d.bookmarks, ids...), d.hasTags || note.TagsChanged
	}
	d.isKnown, d.bookmarks = true, distinct(d.bookmarks)
	return d, nil
}
