package store

import (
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

// An access is a way to open an SQLite file.
type access struct{ driver, options string }

var (
	asWriter = access{writerDriverName, commonOptions + "&_journal_mode=WAL&_synchronous=FULL&_secure_delete=on" + lockAtOnce + writerCache}
	asReader = access{sqlite.DriverName, commonOptions + "&_query_only=on"}
)

func withOptions(options string) access { return access{sqlite.DriverName, options} }

func (a access) connect(path string, connections int) (*gorm.DB, error) {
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

func disconnect(db *gorm.DB) error {
	pool, err := db.DB()
	if err != nil {
		return err
	}
	return pool.Close()
}

// use runs work on a connection of its own.
func (a access) use(path string, work func(*gorm.DB) error) error {
	db, err := a.connect(path, 1)
	if err != nil {
		return explained(err)
	}
	return explained(errors.Join(work(db), disconnect(db)))
}
