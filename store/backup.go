package store

import (
	"context"
	"errors"

	"github.com/eulermark/eulermark/store/internal/datafolder"
)

// Backup writes a consistent copy of the database in dir to a new file. A server may be running meanwhile.
func Backup(ctx context.Context, dir, file string) error {
	return datafolder.Backup(ctx, dir, file, func() {
		// What is due for erasure must stay out of the backup, also where no server has erased it.
		// A failure is ignored, since a database that cannot be written needs its backup all the more.
		if s, err := Open(ctx, dir, nil); err == nil {
			_ = errors.Join(s.eraseDueRows(ctx), s.Close())
		}
	})
}

// Restore checks a backup and makes it the database in dir. It refuses while
// another process has that open, and returns where it put the database that was there, if any.
func Restore(ctx context.Context, dir, file string) (setAside string, err error) {
	return datafolder.Restore(ctx, dir, file)
}
