package store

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

// ErrorKind says in what way a request was refused.
type ErrorKind int

// The kinds of refusal. An ill-formed diagram is a *diagram.FaultError instead.
const (
	Invalid  ErrorKind = iota + 1 // the input breaks a rule
	NotFound                      // there is no such thing, or it is another account's
	Conflict                      // the input is fine, but the stored state does not allow it
	Stale                         // the request names an old revision
	Denied                        // the credentials are wrong
	Busy                          // the account has too much work waiting
)

// Error is a refusal that changed nothing. Its message is written for users.
type Error struct {
	Kind    ErrorKind
	Field   string // the input at fault, where there is a single one
	Message string
}

func (e *Error) Error() string { return e.Message }

func refuse(kind ErrorKind, format string, args ...any) error {
	return &Error{Kind: kind, Message: fmt.Sprintf(format, args...)}
}

func invalid(field, format string, args ...any) error {
	return &Error{Kind: Invalid, Field: field, Message: fmt.Sprintf(format, args...)}
}

// explained adds ErrDiskFull or ErrLocked to a failure that has such a cause.
func explained(err error) error {
	switch {
	case errors.Is(err, ErrDiskFull), errors.Is(err, ErrLocked):
		return err
	case isFull(err):
		return fmt.Errorf("%w (%w)", ErrDiskFull, err)
	case isBusy(err):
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

func isBusy(err error) bool {
	failure, _ := errors.AsType[sqlite3.Error](err)
	return failure.Code == sqlite3.ErrBusy || failure.Code == sqlite3.ErrLocked
}
