package database

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"time"

	"gorm.io/gorm"
)

// SQLite overwrites a row that is deleted (secure_delete), but not the copies that it left behind
// when it moved the row between pages, nor those in the write-ahead log. Sweeping removes both.

const (
	// quickRebuild is the most data, in bytes, that is rebuilt while people may be waiting to write.
	quickRebuild = 32 << 20
	// quietTime is how long no library must have changed before more is rebuilt.
	quietTime = 10 * time.Minute
	// readerPatience is how long writes are held up for a reader of the log. An export may read for minutes.
	readerPatience = 200 * time.Millisecond
)

// MarkUnswept notes in the file's header that a sweep is due. The mark is random,
// so a sweep notices when more has been deleted while it ran.
func MarkUnswept(db *gorm.DB) error {
	return db.Exec(fmt.Sprintf("PRAGMA user_version = %d", 1+rand.Int32N(math.MaxInt32))).Error
}

func sweepMark(db *gorm.DB) (mark int64, err error) {
	err = db.Raw("PRAGMA user_version").Row().Scan(&mark)
	return mark, err
}

// logUnswept is the mark of a file that has been rebuilt, and whose log is still to be emptied.
const logUnswept = -1

// Sweep removes the copies of deleted text, if the file is marked with [MarkUnswept]. It does as much as it can without
// keeping writers waiting, and leaves the rest to a later call. A large file is rebuilt only if lastChange is long ago.
func Sweep(ctx context.Context, writer, readers *gorm.DB, lastChange time.Time) error {
	readers = readers.WithContext(ctx)
	mark, err := sweepMark(readers)
	if err != nil || mark == 0 {
		return err
	}
	var size int64
	err = readers.Raw(`SELECT (page_count - freelist_count) * page_size
		FROM pragma_page_count, pragma_freelist_count, pragma_page_size`).Row().Scan(&size)
	if err != nil {
		return err
	}
	var rebuildErr error
	if mark != logUnswept && (size <= quickRebuild || time.Since(lastChange) >= quietTime) {
		if rebuildErr = rebuild(ctx, writer, size); rebuildErr == nil {
			rebuildErr, mark = replaceMark(ctx, writer, mark, logUnswept), logUnswept
		}
	}
	isEmpty, err := emptyLog(ctx, writer)
	if err == nil && isEmpty && mark == logUnswept {
		err = replaceMark(ctx, writer, logUnswept, 0)
	}
	return Explain(errors.Join(rebuildErr, err))
}

// replaceMark does nothing if the mark is no longer old.
func replaceMark(ctx context.Context, writer *gorm.DB, old, mark int64) error {
	return Write(ctx, writer, func(db *gorm.DB) error {
		if current, err := sweepMark(db); err != nil || current != old {
			return err
		}
		return db.Exec(fmt.Sprintf("PRAGMA user_version = %d", mark)).Error
	})
}

// rebuild writes the database anew. SQLite first makes a copy, which for a large one goes in a temporary file.
func rebuild(ctx context.Context, writer *gorm.DB, size int64) error {
	if size <= quickRebuild {
		return writer.WithContext(ctx).Exec("VACUUM").Error
	}
	return withSetting(ctx, writer, "temp_store", 1, func(db *gorm.DB) error { return db.Exec("VACUUM").Error })
}

// emptyLog copies the write-ahead log into the database and cuts it to nothing, unless someone is reading it.
func emptyLog(ctx context.Context, writer *gorm.DB) (isEmpty bool, err error) {
	err = withSetting(ctx, writer, "busy_timeout", readerPatience.Milliseconds(), func(db *gorm.DB) error {
		var isBlocked bool
		var frames, copied int64
		err := db.Raw("PRAGMA wal_checkpoint(TRUNCATE)").Row().Scan(&isBlocked, &frames, &copied)
		isEmpty = !isBlocked
		return err
	})
	return isEmpty, err
}

// withSetting changes a pragma of the write connection for as long as work takes.
func withSetting(ctx context.Context, writer *gorm.DB, pragma string, value int64, work func(*gorm.DB) error) error {
	return writer.WithContext(ctx).Connection(func(db *gorm.DB) error {
		lasting := db.WithContext(context.WithoutCancel(ctx))
		set := func(value int64) error { return lasting.Exec(fmt.Sprintf("PRAGMA %s = %d", pragma, value)).Error }
		var usual int64
		if err := lasting.Raw("PRAGMA " + pragma).Row().Scan(&usual); err != nil {
			return err
		}
		if err := set(value); err != nil {
			return err
		}
		return errors.Join(work(db.WithContext(ctx)), set(usual))
	})
}
