package places

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/mattn/go-sqlite3"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/headroom"
)

const (
	// maxValueBytes bounds what SQLite holds of one row. Firefox's longest value is an address of 64 KiB.
	maxValueBytes = 16 << 20
	// maxDuration ends the reading of a file that was built to be slow.
	maxDuration = 5 * time.Minute
)

var (
	errDamaged = bookfile.Refuse("the SQLite database is damaged or cut off; close Firefox, and copy places.sqlite again")
	errSlow    = bookfile.Refuse("the SQLite database takes more than %v to read, which is the limit", maxDuration)
)

// database is a file from a stranger: nothing that its schema defines is ever run.
type database struct {
	conn      *sql.Conn
	allowance bookfile.Allowance
}

// withDatabase sets source aside in folder, since SQLite reads only named files, and opens it for use.
func withDatabase(source io.Reader, folder string, use func(context.Context, *database) error) error {
	copied, err := os.CreateTemp(folder, "import-*.tmp")
	if err != nil {
		return fmt.Errorf("cannot set the database aside: %w", err)
	}
	defer os.Remove(copied.Name())
	size, err := io.Copy(copied, source)
	if closing := copied.Close(); err == nil {
		err = closing
	}
	if err != nil {
		return err
	}
	path, err := filepath.Abs(copied.Name())
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(context.Background(), maxDuration)
	defer cancel()
	err = open(ctx, path, func(conn *sql.Conn) error {
		_ = os.Remove(path) // at once where the system allows it, so that a crash leaves no history behind
		return use(ctx, &database{conn, bookfile.AllowanceFor(size)})
	})
	if err != nil && ctx.Err() != nil {
		return errSlow
	}
	if failure, ok := errors.AsType[sqlite3.Error](err); ok && failure.Code != sqlite3.ErrCantOpen && failure.Code != sqlite3.ErrIoErr {
		return errDamaged
	}
	return err
}

func open(ctx context.Context, path string, use func(*sql.Conn) error) error {
	name := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"), RawQuery: "mode=ro&immutable=1"}
	db, err := sql.Open("sqlite3", name.String())
	if err != nil {
		return err
	}
	defer db.Close()
	conn, err := db.Conn(ctx)
	if err != nil {
		return err
	}
	defer conn.Close()
	err = conn.Raw(func(raw any) error {
		raw.(*sqlite3.SQLiteConn).SetLimit(sqlite3.SQLITE_LIMIT_LENGTH, maxValueBytes)
		return nil
	})
	if err != nil {
		return err
	}
	const distrust = "PRAGMA trusted_schema = OFF; PRAGMA cell_size_check = ON; PRAGMA query_only = ON; PRAGMA mmap_size = 0"
	if _, err := conn.ExecContext(ctx, distrust); err != nil {
		return err
	}
	return use(conn)
}

// storedColumns lists a table's columns. A view, a virtual table and a computed column would run the file's own SQL, and count as missing.
func (d *database) storedColumns(ctx context.Context, table string) ([]string, error) {
	// SQLite goes by the statement, whatever the schema's other columns claim.
	const query = `SELECT name FROM pragma_table_xinfo((SELECT name FROM sqlite_schema WHERE name = ? AND sql LIKE 'CREATE TABLE %')) WHERE hidden = 0`
	var columns []string
	err := d.eachRow(ctx, query, 1, func(row []string) error {
		columns = append(columns, row[0])
		return nil
	}, table)
	return columns, err
}

// scan gives the wanted columns of each row. A missing table has no rows, and a missing column is empty.
// Tables are joined in Go, so that no missing index can make the work grow faster than the file.
func (d *database) scan(ctx context.Context, table string, wanted []string, each func(row []string) error) error {
	stored, err := d.storedColumns(ctx, table)
	if err != nil || len(stored) == 0 {
		return err
	}
	texts := make([]string, len(wanted))
	for i, column := range wanted {
		if texts[i] = "''"; slices.Contains(stored, column) {
			texts[i] = "coalesce(CAST(" + column + " AS TEXT), '')"
		}
	}
	return d.eachRow(ctx, "SELECT "+strings.Join(texts, ", ")+" FROM "+table+" NOT INDEXED", len(wanted), each)
}

func (d *database) eachRow(ctx context.Context, query string, width int, each func(row []string) error, args ...any) error {
	const checkEvery = 1 << 20
	rows, err := d.conn.QueryContext(ctx, query, args...)
	if err != nil {
		return err
	}
	defer rows.Close()
	row, targets := make([]string, width), make([]any, width)
	for i := range row {
		targets[i] = &row[i]
	}
	for checked := d.allowance; rows.Next(); {
		if err := rows.Scan(targets...); err != nil {
			return err
		}
		for i, text := range row {
			row[i] = strings.ToValidUTF8(text, "\uFFFD")
		}
		if err := d.allowance.Spend(row...); err != nil {
			return err
		}
		if checked-d.allowance > checkEvery {
			if err := headroom.ToRead(0); err != nil {
				return err
			}
			checked = d.allowance
		}
		if err := each(row); err != nil {
			return err
		}
	}
	return rows.Err()
}
