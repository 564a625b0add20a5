// Package panics keeps a bug in one goroutine from ending the whole program. It
// stands here because every other part of Eulermark may import diagram.
package panics

import (
	"fmt"
	"log/slog"
	"runtime/debug"
)

// Error is a panic that was caught. Its message has the stack, so it is for logs and not for users.
type Error struct {
	cause, stack string
}

func (e *Error) Error() string { return "panic: " + e.cause + "\n" + e.stack }

// Catch returns work's error, or its panic as an *Error.
func Catch(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = &Error{cause: fmt.Sprint(cause), stack: string(debug.Stack())}
		}
	}()
	return work()
}

// Log ends a panic and logs it. Defer it in a goroutine that has nobody to return an error to.
func Log(log *slog.Logger, task string) {
	if cause := recover(); cause != nil {
		log.Error("panic", "task", task, "cause", fmt.Sprint(cause), "stack", string(debug.Stack()))
	}
}
