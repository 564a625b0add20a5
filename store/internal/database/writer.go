package database

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"

	"github.com/mattn/go-sqlite3"
)

const writerDriverName = "eulermark-writer"

func init() { sql.Register(writerDriverName, writerDriver{}) }

// writerDriver sets up the write connection, which the pool replaces after a cancelled transaction.
type writerDriver struct{}

func (writerDriver) Open(address string) (driver.Conn, error) {
	opened, err := new(sqlite3.SQLiteDriver).Open(address)
	if err != nil {
		return nil, err
	}
	conn := &writerConn{SQLiteConn: opened.(*sqlite3.SQLiteConn)}
	// Each statement of many rows keeps a journal of its own, which would otherwise go through a file.
	// Without the limit, the write-ahead log would stay as large as the largest import.
	if _, err := conn.Exec("PRAGMA temp_store = MEMORY; PRAGMA journal_size_limit = 8388608", nil); err != nil {
		return nil, errors.Join(err, conn.Close())
	}
	conn.RegisterCommitHook(conn.vetoEarlyCommit)
	return conn, nil
}

// A writerConn keeps transactions whole. When the disk is full, SQLite rolls back
// by itself, and would then commit each later statement of the use case on its own.
type writerConn struct {
	*sqlite3.SQLiteConn
	isUnderWay bool // a transaction has begun, and its owner has not ended it
}

func (c *writerConn) vetoEarlyCommit() int {
	if c.isUnderWay {
		return 1
	}
	return 0
}

func (c *writerConn) BeginTx(ctx context.Context, options driver.TxOptions) (driver.Tx, error) {
	tx, err := c.SQLiteConn.BeginTx(ctx, options)
	if err != nil {
		return nil, err
	}
	c.isUnderWay = true
	return writerTx{tx, c}, nil
}

type writerTx struct {
	driver.Tx
	conn *writerConn
}

func (t writerTx) Commit() error {
	t.conn.isUnderWay = false
	return t.Tx.Commit()
}

func (t writerTx) Rollback() error {
	t.conn.isUnderWay = false
	return t.Tx.Rollback()
}
