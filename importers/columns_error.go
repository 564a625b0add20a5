package importers

import (
	"io"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/table"
)

var errUnknownTable = bookfile.Refuse("the file is not in a known format: it looks like a table, " +
	"but no column of addresses was found; assign one to the field url")

// A ColumnsError refuses a file that yields no link, but may if another of its
// columns is assigned to "url". It wraps a *store.Error.
type ColumnsError struct {
	Columns []Column
	refusal error
}

func (e *ColumnsError) Error() string { return e.refusal.Error() }
func (e *ColumnsError) Unwrap() error { return e.refusal }

// withColumns adds the file's columns to a refusal, if they can be assigned.
func (f *File) withColumns(refusal error) error {
	if columns := f.Columns(); f.content.IsAssignable && len(columns) > 0 {
		return &ColumnsError{Columns: columns, refusal: refusal}
	}
	return refusal
}

// readUnknownTable is the last resort, for a table that no reader has recognised.
func readUnknownTable(text io.Reader, assigned fields.Assigned) (*bookfile.File, error) {
	content, isPlaced, err := table.ReadByShape(text, assigned)
	if err != nil {
		return nil, err
	}
	if !isPlaced {
		return nil, (&File{content: content}).withColumns(errUnknownTable)
	}
	content.Format = "CSV"
	return content, content.Overflow()
}
