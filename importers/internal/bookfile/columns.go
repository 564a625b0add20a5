package bookfile

import (
	"fmt"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/fields"
)

const (
	// maxColumns bounds the report of a file whose keys are ids.
	maxColumns = 200
	// exampleRunes is enough to recognise a value.
	exampleRunes = 80
)

// A Column is a column, key or attribute that held data, and what became of it.
type Column struct {
	Name    string
	Field   fields.Field // None if it was always left out
	Count   int          // the entries in which it held data
	Example string

	leftOut        int
	leftOutExample string
}

type columnList struct {
	all        []Column
	byName     map[string]int
	isOverfull bool
}

// NoteColumn records that an entry held value under a name, and in which field it was read: None if it was left out.
func (f *File) NoteColumn(name string, field fields.Field, value string) {
	if value == "" {
		return
	}
	column := f.columns.named(name, value)
	if column == nil {
		return
	}
	if column.Count++; field != fields.None {
		column.Field = field
	} else if column.leftOut++; column.leftOut == 1 {
		column.leftOutExample = example(value)
	}
}

func (l *columnList) named(name, value string) *Column {
	at, known := l.byName[name]
	if !known {
		if l.isOverfull = len(l.all) == maxColumns; l.isOverfull {
			return nil
		}
		if l.byName == nil {
			l.byName = map[string]int{}
		}
		name, at = strings.Clone(name), len(l.all)
		l.byName[name], l.all = at, append(l.all, Column{Name: name, Example: example(value)})
	}
	return &l.all[at]
}

func example(value string) string { return fmt.Sprintf("%.*s", exampleRunes, value) }

func (l *columnList) join(part columnList) {
	for _, other := range part.all {
		if column := l.named(other.Name, other.Example); column != nil {
			if column.leftOut == 0 {
				column.leftOutExample = other.leftOutExample
			}
			column.Field = max(column.Field, other.Field)
			column.Count, column.leftOut = column.Count+other.Count, column.leftOut+other.leftOut
		}
	}
	l.isOverfull = l.isOverfull || part.isOverfull
}

// Columns lists what held data, in the order in which it was first noted.
func (f *File) Columns() []Column { return f.columns.all }

// ColumnWarnings has a sentence for each column that was read in some entries and left out in others.
func (f *File) ColumnWarnings() []string {
	var warnings []string
	for _, c := range f.columns.all {
		if c.Field != fields.None && c.leftOut > 0 {
			warnings = append(warnings, fmt.Sprintf("%.80q was left out in %d of %d entries, first where it is %q.",
				c.Name, c.leftOut, c.Count, c.leftOutExample))
		}
	}
	if f.columns.isOverfull {
		warnings = append(warnings, fmt.Sprintf("The file has more than %d columns or keys, and only the first are listed.", maxColumns))
	}
	return warnings
}
