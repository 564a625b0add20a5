// Package database opens and tunes connections to an SQLite file: one that writes and a pool that reads.
// It also removes deleted text from the file, and names failures of the disk. It knows no table.
package database

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"path/filepath"

	"gorm.io/driver/sqlite"
	"gorm.io/gorm"
	"gorm.io/gorm/logger"
)

const (
	// A command beside a running server may hold the write lock for a whole import.
	commonOptions = "_foreign_keys=on&_busy_timeout=60000&_stmt_cache_size=64"
	// A deferred transaction that turns into a write fails at once instead of waiting.
	lockAtOnce = "&_txlock=immediate"
	// In KiB. With the default of 2 MB, a large import writes each index page many times.
	writerCache = "&_cache_size=-32768"
)

// An Access is a way to open an SQLite file.
type Access struct{ driver, options string }

var (
	// Writer keeps transactions whole, even on a full disk, and overwrites what it deletes.
	Writer = Access{writerDriverName, commonOptions + "&_journal_mode=WAL&_synchronous=FULL&_secure_delete=on" + lockAtOnce + writerCache}
	// Reader cannot write.
	Reader = Access{sqlite.DriverName, commonOptions + "&_query_only=on"}
	// Waiting leaves the file's journal mode alone, and waits while another process has the lock.
	Waiting = WithOptions(commonOptions)
	// Locking is like Waiting, and takes the write lock as soon as a transaction begins.
	Locking = WithOptions(commonOptions + lockAtOnce)
)

// WithOptions returns an Access with the given options of the SQLite driver, and no others.
func WithOptions(options string) Access { return Access{sqlite.DriverName, options} }

// Connect opens a pool of connections, which [Close] closes.
func (a Access) Connect(path string, connections int) (*gorm.DB, error) {
	address := url.URL{Scheme: "file", Path: filepath.ToSlash(path), RawQuery: a.options}
	pool, err := sql.Open(a.driver, address.String())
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

// Close closes a pool of connections.
func Close(db *gorm.DB) error {
	pool, err := db.DB()
	if err != nil {
		return err
	}
	return pool.Close()
}

// Use runs work on a connection of its own.
func (a Access) Use(path string, work func(*gorm.DB) error) error {
	db, err := a.Connect(path, 1)
	if err != nil {
		return Explain(err)
	}
	return Explain(errors.Join(work(db), Close(db)))
}

// Write runs statements as one transaction.
func Write(ctx context.Context, writer *gorm.DB, statements func(*gorm.DB) error) error {
	return Explain(writer.WithContext(ctx).Transaction(statements))
}
