package database

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/mattn/go-sqlite3"
	"gorm.io/gorm"
)

// open returns the connections to a new file with a table of notes, which holds one called first.
func open(t *testing.T) (path string, writer, readers *gorm.DB) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "notes.db")
	writer, err := Writer.Connect(path, 1)
	ok(t, err)
	ok(t, writer.Exec("CREATE TABLE notes (id INTEGER PRIMARY KEY, text); INSERT INTO notes (text) VALUES ('first')").Error)
	readers, err = Reader.Connect(path, 2)
	ok(t, err)
	t.Cleanup(func() { ok(t, errors.Join(Close(readers), Close(writer))) })
	return path, writer, readers
}

func ok(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestNothingIsCommittedAfterSQLiteHasRolledBack(t *testing.T) {
	_, writer, readers := open(t)
	err := Write(t.Context(), writer, func(db *gorm.DB) error {
		return cmp.Or(
			db.Exec("PRAGMA max_page_count = 1").Error, // that is, no more than now
			db.Exec("INSERT INTO notes (text) VALUES (hex(zeroblob(100000)))").Error,
			db.Exec("UPDATE notes SET text = 'half done'").Error)
	})
	if !errors.Is(err, ErrDiskFull) {
		t.Errorf("the write ended with %v", err)
	}
	var text string
	if err := readers.Raw("SELECT text FROM notes").Row().Scan(&text); err != nil || text != "first" {
		t.Errorf("the note is now %q, error %v", text, err)
	}
}

func TestTheLogGivesBackTheRoomOfALargeWrite(t *testing.T) {
	const size = 20_000_000
	path, writer, _ := open(t)
	for _, bytes := range []int{size, 1} {
		insert := func(db *gorm.DB) error {
			return db.Exec("INSERT INTO notes (text) VALUES (hex(zeroblob(?)))", bytes/2).Error
		}
		if err := Write(t.Context(), writer, insert); err != nil {
			t.Fatal(err)
		}
	}
	log, err := os.Stat(path + "-wal")
	if err != nil {
		t.Fatal(err)
	}
	if log.Size() > size/2 {
		t.Errorf("the log still takes %d bytes", log.Size())
	}
}

func TestFailuresOfTheDiskAreNamed(t *testing.T) {
	for cause, want := range map[error]error{
		sqlite3.Error{Code: sqlite3.ErrFull}:                                  ErrDiskFull,
		sqlite3.Error{Code: sqlite3.ErrIoErr, SystemErrno: syscall.EDQUOT}:    ErrDiskFull,
		sqlite3.Error{Code: sqlite3.ErrCantOpen, SystemErrno: syscall.ENOSPC}: ErrDiskFull,
		&os.PathError{Op: "sync", Err: syscall.ENOSPC}:                        ErrDiskFull,
		sqlite3.Error{Code: sqlite3.ErrBusy}:                                  ErrLocked,
		sqlite3.Error{Code: sqlite3.ErrIoErr, SystemErrno: syscall.EIO}:       nil,
	} {
		got := Explain(cause)
		if !errors.Is(got, cause) || errors.Is(got, ErrDiskFull) != errors.Is(want, ErrDiskFull) || errors.Is(got, ErrLocked) != errors.Is(want, ErrLocked) {
			t.Errorf("%#v became %v", cause, got)
		}
	}
}
