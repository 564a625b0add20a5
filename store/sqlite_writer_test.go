package store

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

func TestNothingIsCommittedAfterSQLiteHasRolledBack(t *testing.T) {
	st, err := Open(t.Context(), t.TempDir(), nil)
	if err != nil {
		t.Fatal(err)
	}
	defer st.Close()
	err = st.write(t.Context(), func(db *gorm.DB) error {
		return cmp.Or(
			db.Exec("PRAGMA max_page_count = 1").Error, // that is, no more than now
			db.Exec("INSERT INTO tokens VALUES (1, 1, '', '', hex(zeroblob(100000)), 0)").Error,
			db.Exec("UPDATE accounts SET name = 'half done'").Error)
	})
	if !errors.Is(err, ErrDiskFull) {
		t.Errorf("the write ended with %v", err)
	}
	if owner, err := st.Owner(t.Context()); err != nil || owner.Name != "owner" {
		t.Errorf("the owner is now %q, error %v", owner.Name, err)
	}
}

func TestTheLogGivesBackTheRoomOfALargeWrite(t *testing.T) {
	const size = 20_000_000
	dir := t.TempDir()
	st, err := Open(t.Context(), dir, nil)
	if err != nil {
		t.Fatal(err)
	}
	defer st.Close()
	for i, bytes := range []int{size, 1} {
		insert := func(db *gorm.DB) error {
			return db.Exec("INSERT INTO tokens VALUES (NULL, 1, ?, '', hex(zeroblob(?)), 0)", i, bytes/2).Error
		}
		if err := st.write(t.Context(), insert); err != nil {
			t.Fatal(err)
		}
	}
	log, err := os.Stat(filepath.Join(dir, fileName+"-wal"))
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
		got := explained(cause)
		if !errors.Is(got, cause) || errors.Is(got, ErrDiskFull) != errors.Is(want, ErrDiskFull) || errors.Is(got, ErrLocked) != errors.Is(want, ErrLocked) {
			t.Errorf("%#v became %v", cause, got)
		}
	}
}
