package store

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"

	"gorm.io/gorm"
)

const fileName = "eulermark.db"

// Store is an open database. It is safe for concurrent use, and several
// processes may open the same folder.
type Store struct {
	writer  *gorm.DB // one connection, so that writers queue here and not in SQLite
	readers *gorm.DB
	queues  queues

	watchers watchers
	views    viewCache
	catalogs catalogCache
	visits   visitCache
}

// Open opens the database in dir, creating the folder and the file if need
// be, and brings its schema up to date. It tells log, which may be nil, of an upgrade.
func Open(ctx context.Context, dir string, log *slog.Logger) (*Store, error) {
	path, err := createFile(dir)
	if err != nil {
		return nil, fmt.Errorf("cannot use %s as the data folder: %w", dir, err)
	}
	if err := migrate(ctx, path, cmp.Or(log, slog.New(slog.DiscardHandler))); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	writer, err := asWriter.connect(path, 1)
	if err != nil {
		return nil, err
	}
	readers, err := asReader.connect(path, readConnections)
	if err != nil {
		return nil, errors.Join(err, disconnect(writer))
	}
	return &Store{writer: writer, readers: readers, queues: newQueues()}, nil
}

// Close closes the database.
func (s *Store) Close() error {
	return errors.Join(disconnect(s.readers), disconnect(s.writer))
}

// write runs statements as one transaction.
func (s *Store) write(ctx context.Context, statements func(*gorm.DB) error) error {
	defer s.watchers.wakeAll()
	return explained(s.writer.WithContext(ctx).Transaction(statements))
}

// createFile makes the file before SQLite does, so that only its owner can read it.
func createFile(dir string) (string, error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return "", err
	}
	path, err := filepath.Abs(filepath.Join(dir, fileName))
	if err != nil {
		return "", err
	}
	file, err := os.OpenFile(path, os.O_CREATE|os.O_EXCL|os.O_WRONLY, 0o600)
	if errors.Is(err, os.ErrExist) {
		return path, nil
	}
	if err != nil {
		return "", err
	}
	return path, file.Close()
}
