package table

import (
	"slices"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/fields"
)

// ReadCells reads a table that another format has already cut into cells. It gives ErrNoAddresses if no column has them.
func ReadCells(rows [][]string, assigned fields.Assigned) (*bookfile.File, error) {
	sample := sampleOf(slices.Values(rows))
	if namesPasswords(slices.Values(sample)) {
		return nil, bookfile.ErrPasswords
	}
	l, found := layoutOf(sample)
	if !found {
		return nil, ErrNoAddresses
	}
	file, err := l.read(slices.Values(rows), assigned)
	if err != nil {
		return nil, err
	}
	return file, file.Overflow()
}

// layoutOf lays out rows whose cells are certain, so that even a lone column of addresses is a table.
func layoutOf(sample [][]string) (layout, bool) {
	if l, found := byHeader(sample); found {
		return l, true
	}
	l, found := byContent(sample, '\t')
	if column, hasAddresses := addressColumn(sample); hasAddresses && !found {
		l.columns, found = columnsOf(nil), true
		l.columns.claim(column)
	}
	return l, found
}
