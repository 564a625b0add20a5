package table

import (
	"archive/zip"
	"fmt"
	"slices"
	"strconv"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/xlsx"
)

// ReadWorkbook reads every sheet of an xlsx file that has a column of addresses.
func ReadWorkbook(members []*zip.File, assigned fields.Assigned) (*bookfile.File, error) {
	workbook, err := xlsx.Open(members)
	if err != nil {
		return nil, err
	}
	whole := &bookfile.File{Format: "Excel workbook"}
	for _, tab := range workbook.Sheets {
		all, err := workbook.Rows(tab)
		if err != nil {
			return nil, err
		}
		s := newSheet(all)
		sample := s.sample()
		if namesPasswords(slices.Values(sample)) {
			return nil, bookfile.ErrPasswords
		}
		l, found := s.layout()
		if !found {
			if len(sample) > 0 {
				whole.Warnings = append(whole.Warnings, fmt.Sprintf("The sheet %.80q was left out, since it has no column of addresses.", tab.Name))
			}
			continue
		}
		l.from1904 = workbook.From1904
		part, err := l.read(s.resolved(l), assigned)
		if err != nil {
			return nil, err
		}
		if err := part.Overflow(); err != nil {
			return nil, err
		}
		part.Warnings = append(part.Warnings, s.headingWarnings(l)...)
		whole.Join(part)
	}
	if !whole.IsAssignable {
		return nil, ErrNoAddresses
	}
	return whole, nil
}

// since1900 turns a day number that is counted from 1904 into the usual one.
func since1900(date string) string {
	const daysBetween, lastDay = 1462, 100_000
	if days, err := strconv.ParseFloat(date, 64); err == nil && 0 < days && days < lastDay {
		return strconv.FormatFloat(days+daysBetween, 'f', -1, 64)
	}
	return date
}
