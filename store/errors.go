package store

import (
	"fmt"

	"github.com/eulermark/eulermark/store/internal/database"
)

// Failures that changed nothing and pass once their cause is gone. Their messages are written for users.
var (
	ErrDiskFull = database.ErrDiskFull
	ErrLocked   = database.ErrLocked
)

// ErrorKind says in what way a request was refused.
type ErrorKind int

// The kinds of refusal. An ill-formed diagram is a *diagram.FaultError instead.
const (
	Invalid   ErrorKind = iota + 1 // the input breaks a rule
	NotFound                       // there is no such thing, or it is another account's
	Conflict                       // the input is fine, but the stored state does not allow it
	Stale                          // the request names an old revision
	Denied                         // the credentials are wrong
	Busy                           // the account has too much work waiting
	Forbidden                      // the account's role does not allow it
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
