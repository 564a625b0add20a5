// Package store keeps accounts and their libraries in one SQLite file. Each
// use case is one method and one transaction, and all SQL lives here.
package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"

	"gorm.io/driver/sqlite"
	"gorm.io/gorm"
	"gorm.io/gorm/logger"

	"github.com/eulermark/eulermark/store/internal/turns"
)

const (
	fileName = "eulermark.db"

	// A command beside a running server may hold the write lock for a whole import.
	commonOptions = "_foreign_keys=on&_busy_timeout=60000&_stmt_cache_size=64"
	// In KiB. With the default of 2 MB, a large import writes each index page many times.
	writerCache = "&_cache_size=-32768"
	// A deferred transaction that turns into a write fails at once instead of waiting.
	writerOptions = commonOptions + "&_journal_mode=WAL&_synchronous=FULL&_txlock=immediate" + writerCache
	readerOptions = commonOptions + "&_query_only=on"
)

// Store is an open database. It is safe for concurrent use, and several
// processes may open the same folder.
type Store struct {
	writer   *gorm.DB // one connection, so that writers queue here and not in SQLite
	readers  *gorm.DB
	turns    turnsByAccount
	planes   planeCache
	watchers watchers
	catalogs catalogCache
	visits   visitCache
	layouts  *turns.Queue
	imports  *turns.Queue
}

// Open opens the database in dir, creating the folder and the file if need
// be, and brings its schema up to date.
func Open(ctx context.Context, dir string) (*Store, error) {
	path, err := createFile(dir)
	if err != nil {
		return nil, fmt.Errorf("cannot use %s as the data folder: %w", dir, err)
	}
	if err := migrate(ctx, path); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	writer, err := connect(path, writerOptions, 1)
	if err != nil {
		return nil, err
	}
	readers, err := connect(path, readerOptions, readConnections)
	if err != nil {
		return nil, errors.Join(err, disconnect(writer))
	}
	return &Store{
		writer: writer, readers: readers,
		layouts: turns.New(runningLayouts, waitingJobs), imports: turns.New(runningImports, waitingJobs),
	}, nil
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

func connect(path, options string, connections int) (*gorm.DB, error) {
	address := url.URL{Scheme: "file", Path: filepath.ToSlash(path), RawQuery: options}
	pool, err := sql.Open(driverFor(options), address.String())
	if err != nil {
		return nil, fmt.Errorf("open %s: %w", path, err)
	}
	pool.SetMaxOpenConns(connections)
	pool.SetMaxIdleConns(connections)
	db, err := gorm.Open(sqlite.New(sqlite.Config{Conn: pool}), &gorm.Config{
		Logger:                 logger.Discard,
		SkipDefaultTransaction: true,
		TranslateError:         true,
	})
	if err != nil {
		return nil, errors.Join(fmt.Errorf("open %s: %w", path, err), pool.Close())
	}
	return db, nil
}

func disconnect(db *gorm.DB) error {
	pool, err := db.DB()
	if err != nil {
		return err
	}
	return pool.Close()
}
