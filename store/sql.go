package store

import (
	"context"
	"database/sql"
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"

	"gorm.io/gorm"
)

// inIDs ends a condition whose argument is an idList. One JSON argument holds any
// number of ids, where SQLite allows only 32,766 variables.
const inIDs = " IN (SELECT value FROM json_each(?))"

func idList(ids []int64) string {
	list := []byte{'['}
	for i, id := range ids {
		if i > 0 {
			list = append(list, ',')
		}
		list = strconv.AppendInt(list, id, 10)
	}
	return string(append(list, ']'))
}

// sortedIDs returns one integer column of a query. It comes over as a single
// string, because the driver's cost for each row is many times SQLite's.
func sortedIDs(rows *gorm.DB, column string) ([]int64, error) {
	var joined sql.NullString
	if err := rows.Select("group_concat(" + column + ")").Row().Scan(&joined); err != nil {
		return nil, err
	}
	return parseIDs(joined.String)
}

// joinIDs writes what parseIDs reads.
func joinIDs(ids []int64) string { return strings.Trim(idList(ids), "[]") }

func parseIDs(joined string) ([]int64, error) {
	if joined == "" {
		return nil, nil
	}
	ids := make([]int64, 0, strings.Count(joined, ",")+1)
	for text := range strings.SplitSeq(joined, ",") {
		id, err := strconv.ParseInt(text, 10, 64)
		if err != nil {
			return nil, err
		}
		ids = append(ids, id)
	}
	slices.Sort(ids)
	return ids, nil
}

// execEach prepares a statement once and runs it for each item. It bypasses GORM,
// which builds every statement anew, and is only for writes of thousands of rows.
func execEach[T any](t *txn, statement string, items []T, args func(T) []any) (err error) {
	if len(items) == 0 {
		return nil
	}
	// Cancelling still ends the transaction. A context that can be cancelled would cost a goroutine a row.
	ctx := context.WithoutCancel(t.db.Statement.Context)
	prepared, err := t.db.Statement.ConnPool.PrepareContext(ctx, statement)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, prepared.Close()) }()
	for _, item := range items {
		if _, err := prepared.ExecContext(ctx, args(item)...); err != nil {
			return err
		}
	}
	return nil
}

// insertAll inserts items with a prepared statement, many rows at a time. The text of insert ends in VALUES.
func insertAll[T any](t *txn, insert string, items []T, args func(T) []any) error {
	const rowsAtOnce = 64
	if len(items) == 0 {
		return nil
	}
	row := " (?" + strings.Repeat(", ?", len(args(items[0]))-1) + ")"
	whole := len(items) / rowsAtOnce * rowsAtOnce
	var joined []any
	err := execEach(t, insert+row+strings.Repeat(","+row, rowsAtOnce-1), slices.Collect(slices.Chunk(items[:whole], rowsAtOnce)),
		func(chunk []T) []any {
			joined = joined[:0]
			for _, item := range chunk {
				joined = append(joined, args(item)...)
			}
			return joined
		})
	if err != nil {
		return err
	}
	return execEach(t, insert+row, items[whole:], args)
}

// eachRow calls scan for each row of a query.
func eachRow(query *gorm.DB, scan func(*sql.Rows) error) (err error) {
	rows, err := query.Rows()
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, rows.Close()) }()
	for rows.Next() {
		if err := scan(rows); err != nil {
			return err
		}
	}
	return rows.Err()
}

// findOne returns the first row of a query, or nil.
func findOne[T any](query *gorm.DB) (*T, error) {
	var rows []T
	if err := query.Limit(1).Find(&rows).Error; err != nil || len(rows) == 0 {
		return nil, err
	}
	return &rows[0], nil
}

// exists reports whether a query finds any row.
func exists(query *gorm.DB) (bool, error) {
	var found []int
	err := query.Select("1").Limit(1).Find(&found).Error
	return len(found) > 0, err
}

// nextID returns the first id that a table has never used. The write lock keeps it free.
// It reads SQLite's own table of counters, which has no model.
func (t *txn) nextID(table model) (int64, error) {
	var last int64
	err := t.db.Raw("SELECT coalesce(max(seq), 0) FROM sqlite_sequence WHERE name = ?", table.TableName()).Scan(&last).Error
	return last + 1, err
}

func fromSeconds(seconds int64) time.Time { return time.Unix(seconds, 0).UTC() }

// secondsOr returns a time as stored, or the fallback for one that is unknown
// or that RFC 3339, and so an export, cannot spell.
func secondsOr(when time.Time, fallback int64) int64 {
	if year := when.UTC().Year(); when.IsZero() || year < 1 || year > 9999 {
		return fallback
	}
	return when.Unix()
}

// untilFailure runs the parts of a write in order, and none after one that has failed.
func untilFailure(parts ...func() error) error {
	for _, part := range parts {
		if err := part(); err != nil {
			return err
		}
	}
	return nil
}
