package table

import (
	"iter"
	"slices"
	"strings"
)

// maxCells is the width of a spreadsheet. Any further cells of a row are dropped.
const maxCells = 1 << 14

// rows yields the rows that are not empty. Where encoding/csv lets a quote
// that is never closed swallow the rows after it, here it is only a character.
func rows(text string, delimiter byte) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		ends := string(delimiter) + "\r\n"
		for rest, width := text, 0; rest != ""; {
			row := make([]string, 0, width)
			for more := true; more; {
				var cell string
				cell, rest = cutCell(rest, ends)
				if len(row) < maxCells {
					row = append(row, cell)
				}
				more = rest != "" && rest[0] == delimiter
				rest = rest[min(1, len(rest)):]
			}
			if width = len(row); slices.ContainsFunc(row, isFilled) && !yield(row) {
				return
			}
		}
	}
}

func isFilled(cell string) bool { return strings.Trim(cell, " \t\r\n\u00a0\x1a") != "" }

// cutCell gives the first cell of s, and s from the byte of ends that follows it.
func cutCell(s, ends string) (cell, rest string) {
	if quoted, ok := strings.CutPrefix(strings.TrimLeft(s, " "), `"`); ok {
		if end := closingQuote(quoted, ends); end >= 0 {
			return strings.ReplaceAll(quoted[:end], `""`, `"`), strings.TrimLeft(quoted[end+1:], " ")
		}
	}
	end := strings.IndexAny(s, ends)
	if end < 0 {
		end = len(s)
	}
	return strings.TrimSpace(s[:end]), s[end:]
}

// closingQuote finds the quote that ends a cell, or gives -1. Quotes that the
// writer did not double pass if they come in pairs.
func closingQuote(s, ends string) int {
	strays := 0
	for at := 0; ; at++ {
		next := strings.IndexByte(s[at:], '"')
		if next < 0 {
			return -1
		}
		at += next
		after := strings.TrimLeft(s[at+1:], " ")
		before := strings.TrimRight(s[:at], " ")
		switch {
		case strays%2 == 0 && strings.HasPrefix(s[at+1:], `"`):
			at++
		case strays%2 == 0 && (after == "" || strings.IndexByte(ends, after[0]) >= 0):
			return at
		case before != "" && strings.IndexByte(ends, before[len(before)-1]) >= 0:
			return -1 // it opens another cell
		default:
			strays++
		}
	}
}

func cellAt(row []string, column int) string {
	if column < 0 || column >= len(row) {
		return ""
	}
	return row[column]
}
