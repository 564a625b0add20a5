package table

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/urllist"
	"github.com/eulermark/eulermark/importers/internal/xlsx"
)

// maxPadding is the width up to which rows are made equally long. A stray cell can lie 16,000 columns out.
const maxPadding = 256

// A sheet is a table in which a link may lie behind any cell. If one does, its rows get two more
// columns: the words in front of the row's address, and the links that are not its address.
type sheet struct {
	rows     []xlsx.Row // those that are not empty
	width    int
	hasLinks bool
}

func newSheet(rows []xlsx.Row) sheet {
	s := sheet{rows: slices.DeleteFunc(rows, func(row xlsx.Row) bool { return len(row.Links) == 0 && !slices.ContainsFunc(row.Cells, isFilled) })}
	for _, row := range s.rows {
		s.width, s.hasLinks = max(s.width, len(row.Cells)), s.hasLinks || len(row.Links) > 0
		for _, link := range row.Links {
			s.width = max(s.width, link.Column+1)
		}
	}
	s.width = min(s.width, maxPadding)
	return s
}

func (s sheet) wordsColumn() int      { return s.width }
func (s sheet) otherLinksColumn() int { return s.width + 1 }

// cellsOf gives a copy of a row's cells, with the two columns empty.
func (s sheet) cellsOf(row xlsx.Row) []string {
	cells := slices.Concat(row.Cells, make([]string, max(0, s.width-len(row.Cells))))
	if s.hasLinks {
		return slices.Insert(cells, s.width, "", "")
	}
	return cells
}

// sample gives the first rows with each link in place of its words, so that a column of links is one of addresses.
func (s sheet) sample() (sample [][]string) {
	for _, row := range s.rows[:min(len(s.rows), sampleRows)] {
		cells := s.cellsOf(row)
		for _, link := range row.Links {
			if link.Column < s.width && leadsToPage(link) {
				cells[link.Column] = link.Address
			}
		}
		sample = append(sample, cells)
	}
	return sample
}

// leadsToPage is false for the link that a spreadsheet puts behind any e-mail address.
func leadsToPage(link xlsx.Link) bool { return !strings.HasPrefix(link.Address, "mailto:") }

func (s sheet) layout() (layout, bool) {
	l, found := layoutOf(s.sample())
	if !found && s.hasLinks { // they may begin far down, or be few
		linked := s
		linked.rows = slices.Concat(s.rows[:1], slices.DeleteFunc(slices.Clone(s.rows[1:]), func(row xlsx.Row) bool { return len(row.Links) == 0 }))
		l, found = layoutOf(linked.sample())
		l.skip = min(l.skip, 1)
	}
	if found && s.hasLinks {
		s.nameColumns(&l)
	}
	return l, found
}

// nameColumns names the two added columns. The words keep what their header says of them, or else are the title.
func (s sheet) nameColumns(l *layout) {
	column := l.columns[fields.URL]
	l.names = slices.Concat(l.names, make([]string, max(0, s.otherLinksColumn()+1-len(l.names))))
	l.names[s.otherLinksColumn()] = "Other links behind cells"
	hasWords := slices.ContainsFunc(s.rows[l.skip:], func(row xlsx.Row) bool { return s.resolve(row, column)[s.wordsColumn()] != "" })
	if !hasWords {
		return
	}
	header := strings.TrimSpace(l.names[column])
	field := fields.Lookup(header).Field
	if header == "" || field == fields.URL {
		l.names[s.wordsColumn()], field = "Words of "+cmp.Or(header, "the link"), fields.Title
	} else {
		l.names[s.wordsColumn()], l.names[column] = header, "Link behind "+header
	}
	if field = cmp.Or(field, fields.Title); l.columns[field] < 0 || l.guessed && field == fields.Title {
		l.columns[field] = s.wordsColumn()
	}
}

// resolve gives a row's cells with its address in column: the one typed there, else the link behind that cell, else the row's first link.
func (s sheet) resolve(row xlsx.Row, column int) []string {
	cells := s.cellsOf(row)
	if len(row.Links) == 0 {
		return cells
	}
	if column < s.width {
		typed := strings.TrimSpace(cells[column])
		behind := slices.IndexFunc(row.Links, func(link xlsx.Link) bool { return link.Column == column })
		if behind < 0 && !isLink(typed) {
			behind = slices.IndexFunc(row.Links, leadsToPage)
		}
		if behind >= 0 && !urllist.IsAddress(typed) {
			if cells[column] = row.Links[behind].Address; !spells(typed, cells[column]) {
				cells[s.wordsColumn()] = typed
			}
		}
	}
	var others []string
	for _, link := range row.Links {
		if !spells(cellAt(cells, column), link.Address) && !spells(cellAt(row.Cells, link.Column), link.Address) {
			others = append(others, link.Address)
		}
	}
	cells[s.otherLinksColumn()] = strings.Join(others, "\n")
	return cells
}

// spells reports whether text is the address, but for the scheme and last slash that a spreadsheet adds when it makes a link.
func spells(text, address string) bool {
	text, address = strings.TrimSuffix(strings.TrimSpace(text), "/"), strings.TrimSuffix(address, "/")
	_, rest, _ := strings.Cut(address, ":")
	return text == address || text != "" && text == strings.TrimPrefix(rest, "//")
}

func (s sheet) resolved(l layout) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		for _, row := range s.rows {
			if !yield(s.resolve(row, l.columns[fields.URL])) {
				return
			}
		}
	}
}

// headingWarnings names the links in and above the header, which are no bookmarks.
func (s sheet) headingWarnings(l layout) (warnings []string) {
	for _, row := range s.rows[:l.skip] {
		if len(row.Links) > 0 {
			warning := fmt.Sprintf("The link %.200q lies above the table's rows, and was left out.", row.Links[0].Address)
			if len(row.Links) > 1 {
				warning += fmt.Sprintf(" The same goes for %d more beside it.", len(row.Links)-1)
			}
			warnings = append(warnings, warning)
		}
	}
	return warnings
}
