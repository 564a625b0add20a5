// Package table reads CSV and TSV: the exports of Pocket, Raindrop,
// Instapaper and Diigo, and any other table with a column of addresses.
package table

import (
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/charset"
	"github.com/eulermark/eulermark/importers/internal/dates"
	"github.com/eulermark/eulermark/importers/internal/pseudo"
	"github.com/eulermark/eulermark/importers/internal/urllist"
	"github.com/eulermark/eulermark/store"
)

// Detect reports whether a file that begins with head is in this format.
func Detect(head string) bool {
	_, found := findLayout(head)
	return found
}

type reader struct {
	layout
	file         bookfile.File
	dates        dates.Column
	tagSeparator string
}

// Read reads UTF-8 text.
func Read(text io.Reader) (*bookfile.File, error) {
	all, err := charset.ReadAll(text)
	if err != nil {
		return nil, err
	}
	l, found := findLayout(all)
	if !found {
		return nil, bookfile.Refuse("the table has no column of addresses; give that column the header URL")
	}
	if all, _ = cutSeparatorLine(all); l.dialect != own { // ours holds a note's line ends exactly
		all = charset.WithLF(all)
	}
	r := reader{layout: l}
	r.file.Format = l.dialect
	r.survey(all)
	for row := range r.body(all) {
		if err := r.readRow(row); err != nil {
			return nil, err
		}
	}
	return &r.file, nil
}

// body yields the rows below the header, without the copies of it that joining files leaves.
func (r *reader) body(text string) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		seen := 0
		for row := range rows(text, r.delimiter) {
			if seen++; seen <= r.skip || r.isHeader(row) {
				continue
			}
			if !yield(row) {
				return
			}
		}
	}
}

func (r *reader) isHeader(row []string) bool {
	return len(row) == len(r.header) && !strings.Contains(r.cell(row, url), ":") && slices.Equal(headerKeys(row), r.header)
}

// survey learns what only whole columns tell: the order of day and month, and what separates tags.
func (r *reader) survey(text string) {
	separators := []string{",", "|", ";"}
	first, unused := len(separators)-1, false
	for row := range r.body(text) {
		r.dates.Observe(r.cell(row, added))
		r.dates.Observe(r.cell(row, modified))
		if at := slices.IndexFunc(separators, func(s string) bool { return strings.Contains(r.cell(row, tags), s) }); at >= 0 {
			first = min(first, at)
		}
		for i := 0; r.guessed && !unused && i < len(row); i++ {
			unused = isFilled(row[i]) && !slices.Contains(r.columns[:], i)
		}
	}
	switch r.dialect {
	case "":
		r.tagSeparator = separators[first]
	case pocket:
		r.tagSeparator = "|"
	default:
		r.tagSeparator = ","
	}
	if unused {
		r.file.Warnings = append(r.file.Warnings, "The table has no header that is known, so some columns were left out. "+
			"To keep them, add a first row with names such as url, title, description, notes, tags, folder and date.")
	}
}

func (r *reader) cell(row []string, f field) string {
	cell := cellAt(row, r.columns[f])
	if r.dialect == own { // the apostrophe keeps a spreadsheet from running the cell
		return strings.TrimPrefix(cell, "'")
	}
	return strings.TrimSpace(cell)
}

func (r *reader) readRow(row []string) error {
	bookmark := store.Bookmark{URL: strings.TrimSpace(r.cell(row, url))}
	if !strings.Contains(bookmark.URL, ":") && (bookmark.URL == "" || slices.ContainsFunc(row, urllist.IsAddress)) {
		what := strings.Join(slices.DeleteFunc(row, func(cell string) bool { return !isFilled(cell) }), ", ")
		r.file.Skip(what, fmt.Sprintf("the row has no address in column %d", r.columns[url]+1))
		return nil
	}
	bookmark.Title, bookmark.Description, bookmark.Notes = r.cell(row, title), r.cell(row, description), r.cell(row, notes)
	if marked := r.cell(row, highlights); marked != "" {
		bookmark.Notes = strings.TrimSpace(bookmark.Notes + "\n\n" + marked)
	}
	bookmark.Tags = r.splitTags(r.cell(row, tags))
	bookmark.Added = r.file.Date(r.dates.Settle(r.cell(row, added)))
	bookmark.Modified = r.file.Date(r.dates.Settle(r.cell(row, modified)))
	bookmark.Private = pseudo.Yes(r.cell(row, private)) || pseudo.No(r.cell(row, public))
	bookmark.Unread = pseudo.Yes(r.cell(row, unread)) || pseudo.No(r.cell(row, read))
	bookmark.Archived = pseudo.Yes(r.cell(row, archived))
	pseudo.ApplyState(r.cell(row, status), &bookmark)
	folders := r.splitFolders(r.cell(row, folder), &bookmark)
	if len(folders) > bookfile.MaxDepth {
		return bookfile.ErrTooDeep
	}
	r.file.Add(bookmark, folders)
	return nil
}

func (r *reader) splitTags(cell string) []string {
	if r.dialect == own {
		return splitTrimmed(cell, ",")
	}
	var names []string
	if strings.HasPrefix(cell, "[") && json.Unmarshal([]byte(cell), &names) == nil {
		return pseudo.Tags(names)
	}
	names = splitTrimmed(cell, r.tagSeparator)
	if r.dialect == diigo { // it quotes a tag of several words
		for i, name := range names {
			names[i] = strings.Trim(name, `"`)
		}
	}
	return pseudo.Tags(names)
}

func (r *reader) splitFolders(cell string, bookmark *store.Bookmark) []string {
	if r.dialect == instapaper { // its folders do not nest
		if cell == "" || pseudo.ApplyState(cell, bookmark) {
			return nil
		}
		return []string{cell}
	}
	if r.dialect == "" {
		cell = pathSeparators.Replace(cell)
	}
	folders := splitTrimmed(cell, "/")
	if len(folders) > 0 && (pseudo.IsRoot(folders[0]) || strings.EqualFold(folders[0], "unsorted")) {
		return folders[1:]
	}
	return folders
}

var pathSeparators = strings.NewReplacer(`\`, "/", " > ", "/")

func splitTrimmed(cell, separator string) []string {
	var parts []string
	for part := range strings.SplitSeq(cell, separator) {
		if part = strings.TrimSpace(part); part != "" {
			parts = append(parts, part)
		}
	}
	return parts
}
