// Package table reads CSV, TSV and the sheets of a workbook: any table with a column of addresses.
package table

import (
	"io"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/charset"
	"github.com/eulermark/eulermark/importers/internal/fields"
)

// ErrNoAddresses refuses a table in which no column holds links.
var ErrNoAddresses = bookfile.Refuse("the table has no column of addresses; give that column the header URL")

// Detect reports whether a file that begins with head is in this format.
func Detect(head string) bool {
	_, found := findLayout(head)
	return found
}

// Reader gives the reader of UTF-8 text that obeys a person's choices.
func Reader(assigned fields.Assigned) func(io.Reader) (*bookfile.File, error) {
	return func(text io.Reader) (*bookfile.File, error) {
		all, err := charset.ReadAll(text)
		if err != nil {
			return nil, err
		}
		l, found := findLayout(all)
		if !found {
			return nil, ErrNoAddresses
		}
		if all, _ = cutSeparatorLine(all); l.dialect != own { // ours holds a note's line ends exactly
			all = charset.WithLF(all)
		}
		return l.read(rows(all, l.delimiter), assigned)
	}
}
