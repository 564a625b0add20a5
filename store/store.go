package store

import (
	"context"
	"errors"
	"log/slog"

	"golang.org/x/sync/singleflight"
	"gorm.io/gorm"

	"github.com/eulermark/eulermark/store/internal/database"
	"github.com/eulermark/eulermark/store/internal/datafolder"
	"github.com/eulermark/eulermark/store/internal/turns"
	"github.com/eulermark/eulermark/store/internal/watch"
)

// Store is an open database. It is safe for concurrent use, and several
// processes may open the same folder.
type Store struct {
	writer  *gorm.DB // one connection, so that writers queue here and not in SQLite
	readers *gorm.DB
	queues  queues

	layingOut, writing turns.Precedence   // what the map's sketches give way to
	sketching          singleflight.Group // by account and key

	caches       *caches
	watchers     watch.Hub // of libraries' versions
	roleWatchers watch.Hub // of members' roles
}

// Open opens the database in dir, creating the folder and the file if need
// be, and brings its schema up to date. It tells log, which may be nil, of an upgrade.
func Open(ctx context.Context, dir string, log *slog.Logger) (*Store, error) {
	path, err := datafolder.Prepare(ctx, dir, log)
	if err != nil {
		return nil, err
	}
	writer, err := database.Writer.Connect(path, 1)
	if err != nil {
		return nil, err
	}
	readers, err := database.Reader.Connect(path, readConnections)
	if err != nil {
		return nil, errors.Join(err, database.Close(writer))
	}
	return &Store{writer: writer, readers: readers, queues: newQueues(), caches: newCaches()}, nil
}

// Close closes the database.
func (s *Store) Close() error {
	return errors.Join(database.Close(s.readers), database.Close(s.writer))
}

// write runs statements as one transaction.
func (s *Store) write(ctx context.Context, statements func(*gorm.DB) error) error {
	defer s.watchers.WakeAll()
	defer s.writing.Begin()()
	return database.Write(ctx, s.writer, statements)
}

// ReleaseMemory empties SQLite's page caches, and returns what they held to the system.
func (s *Store) ReleaseMemory(ctx context.Context) { database.ReleaseMemory(ctx, s.writer, s.readers) }

// sweepFile removes the copies of deleted text from the file, as far as that keeps no writer waiting.
func (s *Store) sweepFile(ctx context.Context) error {
	var lastChange int64
	if err := s.readers.WithContext(ctx).Model(&accountRow{}).Select("max(changed)").Scan(&lastChange).Error; err != nil {
		return err
	}
	return database.Sweep(ctx, s.writer, s.readers, fromSeconds(lastChange))
}
