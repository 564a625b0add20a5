package importers

import (
	"fmt"
	"maps"
	"slices"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/store"
)

// A Column is a table's column, a JSON key or an attribute that held data, and what became of it.
type Column struct {
	Name       string
	Field      string // one of FieldNames, or empty if it was left out
	Count      int    // the entries in which it held data
	Example    string
	Assignable bool // whether ReadOptions.Columns can give it another field
}

// FieldNames lists what ReadOptions.Columns can make of a column. The first, "ignore", leaves it out.
func FieldNames() []string { return fields.Names() }

// Columns lists the file's columns or keys that held data.
func (f *File) Columns() []Column {
	var columns []Column
	for _, c := range f.content.Columns() {
		column := Column{Name: c.Name, Count: c.Count, Example: c.Example, Assignable: f.content.IsAssignable}
		if c.Field != fields.None {
			column.Field = c.Field.String()
		}
		columns = append(columns, column)
	}
	return columns
}

func refuseColumns(format string, args ...any) error {
	return &store.Error{Kind: store.Invalid, Field: "columns", Message: fmt.Sprintf(format, args...)}
}

// requireAssigned refuses a choice that had no effect, such as a misspelt column.
func requireAssigned(content *bookfile.File, choices map[string]string) error {
	for _, name := range slices.Sorted(maps.Keys(choices)) {
		if !content.IsAssignable {
			return refuseColumns("the file is %s, whose fields cannot be assigned", content.Format)
		}
		if !slices.ContainsFunc(content.Columns(), func(c bookfile.Column) bool { return fields.Spelling(c.Name) == fields.Spelling(name) }) {
			return refuseColumns("the file has no column or key %.80q that holds data", name)
		}
	}
	return nil
}
