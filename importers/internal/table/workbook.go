package table

import (
	"archive/zip"
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strconv"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/urllist"
	"github.com/eulermark/eulermark/importers/internal/xlsx"
)

// maxPadding is the width up to which rows are made equally long. A stray cell can lie 16,000 columns out.
const maxPadding = 256

// ReadWorkbook reads every sheet of an xlsx file that has a column of addresses.
func ReadWorkbook(members []*zip.File, assigned fields.Assigned) (*bookfile.File, error) {
	workbook, err := xlsx.Open(members)
	if err != nil {
		return nil, err
	}
	whole := &bookfile.File{Format: "Excel workbook"}
	for _, sheet := range workbook.Sheets {
		all, err := workbook.Rows(sheet)
		if err != nil {
			return nil, err
		}
		rows := sheetRows(all)
		sample := sampleOf(rows)
		if namesPasswords(slices.Values(sample)) {
			return nil, bookfile.ErrPasswords
		}
		l, found := sheetLayout(sample)
		if !found {
			if len(sample) > 0 {
				whole.Warnings = append(whole.Warnings, fmt.Sprintf("The sheet %.80q was left out, since it has no column of addresses.", sheet.Name))
			}
			continue
		}
		l.from1904 = workbook.From1904
		part, err := l.read(rows, assigned)
		if err != nil {
			return nil, err
		}
		if err := part.Overflow(); err != nil {
			return nil, err
		}
		whole.Join(part)
	}
	if !whole.IsAssignable {
		return nil, ErrNoAddresses
	}
	return whole, nil
}

// sheetRows yields the rows that are not empty. Where people have put links
// behind words, the links make one more column.
func sheetRows(rows []xlsx.Row) iter.Seq[[]string] {
	width, hidesLinks := 0, false
	for _, row := range rows[:min(len(rows), sampleRows)] {
		width = max(width, len(row.Cells))
		hidesLinks = hidesLinks || row.Link != "" && !slices.ContainsFunc(row.Cells, urllist.IsAddress)
	}
	width = min(width, maxPadding)
	return func(yield func([]string) bool) {
		for _, row := range rows {
			if !slices.ContainsFunc(row.Cells, isFilled) && row.Link == "" {
				continue
			}
			cells := append(slices.Clip(row.Cells), make([]string, max(0, width-len(row.Cells)))...)
			if hidesLinks {
				typedAddress := cellAt(cells, slices.IndexFunc(cells, urllist.IsAddress))
				cells = slices.Insert(slices.Clip(cells), width, cmp.Or(typedAddress, row.Link))
			}
			if !yield(cells) {
				return
			}
		}
	}
}

func sheetLayout(sample [][]string) (layout, bool) {
	l, found := byHeader(sample)
	if !found {
		l, found = byContent(sample, '\t')
	}
	if column, hasAddresses := addressColumn(sample); hasAddresses {
		if !found { // nothing but addresses
			l.columns, found = columnsOf(nil), true
		}
		// The column of hidden links is fuller than the one whose header says Link.
		if countAddresses(sample, column) > countAddresses(sample, l.columns[fields.URL]) && cellAt(l.names, column) == "" {
			l.columns.claim(column)
		}
	}
	return l, found
}

// since1900 turns a day number that is counted from 1904 into the usual one.
func since1900(date string) string {
	const daysBetween, lastDay = 1462, 100_000
	if days, err := strconv.ParseFloat(date, 64); err == nil && 0 < days && days < lastDay {
		return strconv.FormatFloat(days+daysBetween, 'f', -1, 64)
	}
	return date
}
