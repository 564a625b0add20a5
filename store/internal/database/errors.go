package database

import (
	"errors"
	"fmt"
	"syscall"

	"github.com/mattn/go-sqlite3"
)

// Failures that changed nothing and pass once their cause is gone. Their messages are written for users.
var (
	ErrDiskFull = errors.New("the disk is full, so nothing was saved; free some space and try again")
	ErrLocked   = errors.New("another process is still writing to the library, so nothing was saved; try again when it is done")
)

// Explain adds ErrDiskFull or ErrLocked to a failure that has such a cause.
func Explain(err error) error {
	switch {
	case errors.Is(err, ErrDiskFull), errors.Is(err, ErrLocked):
		return err
	case isFull(err):
		return fmt.Errorf("%w (%w)", ErrDiskFull, err)
	case IsBusy(err):
		return fmt.Errorf("%w (%w)", ErrLocked, err)
	}
	return err
}

// isFull also counts a quota and a limit on the size of files, which SQLite reports as mere I/O errors.
func isFull(err error) bool {
	failure, _ := errors.AsType[sqlite3.Error](err)
	cause := errors.Join(err, failure.SystemErrno)
	return failure.Code == sqlite3.ErrFull ||
		errors.Is(cause, syscall.ENOSPC) || errors.Is(cause, syscall.EDQUOT) || errors.Is(cause, syscall.EFBIG)
}

// IsBusy reports whether err says that another connection has the lock.
func IsBusy(err error) bool {
	failure, _ := errors.AsType[sqlite3.Error](err)
	return failure.Code == sqlite3.ErrBusy || failure.Code == sqlite3.ErrLocked
}
