package table

import (
	"io"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/charset"
	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/urllist"
)

// HasShape reports whether a file that begins with head is a table, whether or not addresses can be found in it.
func HasShape(head string) bool {
	_, found := layoutByShape(head)
	return found
}

// layoutByShape takes the delimiter that gives most rows the width of the first, which is the header unless it has an address.
func layoutByShape(text string) (best layout, found bool) {
	text = text[:min(len(text), sampleBytes)]
	if isOtherFormat(text) || strings.Contains(text, "\x00") {
		return best, false
	}
	text, _ = cutSeparatorLine(text)
	width := 1
	for _, delimiter := range []byte(delimiters) {
		sample := sampleOf(rows(text, delimiter))
		if len(sample) < 2 || len(sample[0]) <= width {
			continue
		}
		first, keys := sample[0], headerKeys(sample[0])
		alike := slices.DeleteFunc(slices.Clone(sample[1:]), func(row []string) bool { return len(row) != len(first) })
		if 2*len(alike) < len(sample) || hasAny(keys, passwordHeaders) {
			continue
		}
		best = layout{delimiter: delimiter, columns: columnsOf(keys), header: keys, names: first, skip: 1}
		if slices.ContainsFunc(first, urllist.IsAddress) {
			best = layout{delimiter: delimiter, columns: columnsOf(nil)}
		}
		width, found = len(first), true
	}
	return best, found
}

// ReadByShape reads a table in which only a person can find the addresses. Until
// they have assigned a column to them, the file has only its columns, and isPlaced is false.
func ReadByShape(text io.Reader, assigned fields.Assigned) (file *bookfile.File, isPlaced bool, err error) {
	all, err := charset.ReadAll(text)
	if err != nil {
		return nil, false, err
	}
	l, found := layoutByShape(all)
	if !found {
		return &bookfile.File{}, false, nil
	}
	all, _ = cutSeparatorLine(all)
	body := rows(charset.WithLF(all), l.delimiter)

	survey := l // assigning changes a layout
	r := reader{layout: &survey}
	r.file.IsAssignable = true
	r.widen(len(sampleOf(body)[0]))
	if r.assign(assigned); r.columns[fields.URL] >= 0 {
		file, err = l.read(body, assigned)
		return file, true, err
	}
	for row := range r.body(body) {
		r.widen(len(row))
		r.recordOf(row)
	}
	return &r.file, false, nil
}
