package table

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"time"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/dates"
	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/pseudo"
	"github.com/eulermark/eulermark/importers/internal/urllist"
	"github.com/eulermark/eulermark/store"
)

// A column is one of a table's, with the field that it fills.
type column struct {
	name  string
	field fields.Field
	tags  fields.TagColumn
}

type reader struct {
	*layout
	file  bookfile.File
	all   []column
	dates dates.Column
}

// read goes through the rows twice: first to learn from whole columns, and then for the links.
func (l *layout) read(rows iter.Seq[[]string], assigned fields.Assigned) (*bookfile.File, error) {
	r := reader{layout: l}
	r.file.Format, r.file.IsAssignable = l.dialect, true
	width := len(l.names)
	for _, row := range sampleOf(rows) {
		width = max(width, len(row))
	}
	r.widen(width)
	if r.assign(assigned); r.columns[fields.URL] < 0 {
		return nil, bookfile.Refuse("no column is left for the addresses; assign one to the field url")
	}
	for row := range r.body(rows) {
		r.observe(row)
	}
	for row := range r.body(rows) {
		if err := r.readRow(row); err != nil {
			return nil, err
		}
	}
	if r.guessed && slices.ContainsFunc(r.file.Columns(), func(c bookfile.Column) bool { return c.Field == fields.None }) {
		r.file.Warnings = append(r.file.Warnings, "The table has no header that is known, so some columns were left out. "+
			"To keep them, assign them to fields, or add a first row with names such as url, title, notes, tags and folder.")
	}
	return &r.file, nil
}

// widen gives every column up to width a name of its own. One without a header goes by its number.
func (r *reader) widen(width int) {
	for i := len(r.all); i < width; i++ {
		c := column{name: strings.TrimSpace(cellAt(r.names, i)), field: fields.Field(max(0, slices.Index(r.columns[:], i)))}
		isTaken := func(other string) bool { return fields.Spelling(other) == fields.Spelling(c.name) }
		if c.name == "" || slices.ContainsFunc(r.names[max(0, i-sampleRows):i], isTaken) {
			c.name = fmt.Sprintf("Column %d", i+1)
		}
		r.all = append(r.all, c)
	}
}

// assign puts a person's choices in place of what the header suggests.
func (r *reader) assign(assigned fields.Assigned) {
	for i, c := range r.all {
		chosen := assigned.Lookup(c.name)
		if chosen.Rank != fields.ByPerson {
			continue
		}
		if r.columns[c.field] == i {
			r.columns[c.field] = -1
		}
		if ousted := r.columns[chosen.Field]; ousted >= 0 && !chosen.Field.Joins() {
			r.all[ousted].field = fields.None
		}
		r.all[i].field, r.columns[chosen.Field] = chosen.Field, i
	}
}

// body yields the rows below the header, without the copies of it that joining files leaves.
func (r *reader) body(rows iter.Seq[[]string]) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		seen := 0
		for row := range rows {
			if seen++; seen > r.skip && !r.isHeader(row) && !yield(row) {
				return
			}
		}
	}
}

func (r *reader) isHeader(row []string) bool {
	return len(row) == len(r.header) && !strings.Contains(r.cell(row, r.columns[fields.URL]), ":") && slices.Equal(headerKeys(row), r.header)
}

// observe learns the order of day and month, and what separates tags.
func (r *reader) observe(row []string) {
	r.widen(len(row))
	for i := range row {
		switch c := &r.all[i]; c.field {
		case fields.Added, fields.Modified:
			r.dates.Observe(r.cell(row, i))
		case fields.Tags:
			c.tags.Observe(r.cell(row, i))
		}
	}
}

func (r *reader) cell(row []string, column int) string {
	cell := cellAt(row, column)
	if r.dialect == own { // the apostrophe keeps a spreadsheet from running the cell
		return strings.TrimPrefix(cell, "'")
	}
	return strings.TrimSpace(cell)
}

func (r *reader) readRow(row []string) error {
	record, tags := r.recordOf(row)
	address := strings.TrimSpace(record.Text(fields.URL))
	if !strings.Contains(address, "://") {
		if whole, isLink := urllist.Address(address); isLink {
			address = whole
			record.Set(fields.URL, whole)
		}
	}
	if !strings.Contains(address, ":") && (address == "" || slices.ContainsFunc(row, urllist.IsAddress)) {
		what := strings.Join(slices.DeleteFunc(slices.Clone(row), func(cell string) bool { return !isFilled(cell) }), ", ")
		r.file.Skip(what, fmt.Sprintf("the row has no address in column %d", r.columns[fields.URL]+1))
		return nil
	}
	bookmark := record.Bookmark(r.date)
	bookmark.Tags = tags
	root, folders := r.splitFolders(record.Text(fields.Folder), &bookmark)
	if len(folders) > bookfile.MaxDepth {
		return bookfile.ErrTooDeep
	}
	at := len(r.file.Bookmarks)
	r.file.Add(bookmark, folders)
	r.file.PutInRoot(at, root)
	r.file.AddIcon(bookmark.URL, record.Text(fields.Icon))
	return nil
}

func (r *reader) date(text string) time.Time {
	if r.from1904 {
		text = since1900(text)
	}
	return r.file.Date(r.dates.Settle(text))
}

// recordOf sorts a row's cells into fields, and notes what became of each.
func (r *reader) recordOf(row []string) (record fields.Record, tags []string) {
	for i := range row {
		c, cell := &r.all[i], r.cell(row, i)
		if c.field == fields.Tags {
			tags = append(tags, r.splitTags(cell, c)...)
		} else {
			record.Set(c.field, cell)
		}
		switch {
		case !isFilled(cell):
		case c.field.Takes(cell):
			r.file.NoteColumn(c.name, c.field, cell)
		default:
			r.file.NoteColumn(c.name, fields.None, cell)
		}
	}
	return record, tags
}

func (r *reader) splitTags(cell string, c *column) (names []string) {
	switch {
	case cell == "":
		return nil
	case r.dialect == own:
		for name := range strings.SplitSeq(cell, ",") {
			if name = strings.TrimSpace(name); name != "" {
				names = append(names, name)
			}
		}
		return names
	case r.dialect == pocket:
		return fields.SplitTags(cell, "|")
	case r.dialect == diigo: // it quotes a tag of several words
		return fields.SplitTags(strings.ReplaceAll(cell, `"`, ""), ",")
	case r.dialect == raindrop:
		return fields.SplitTags(cell, ",")
	}
	return fields.SplitTags(cell, c.tags.Separator())
}

func (r *reader) splitFolders(cell string, bookmark *store.Bookmark) (pseudo.Root, []string) {
	switch {
	case cell == "":
		return pseudo.Root{}, nil
	case r.dialect != instapaper:
		return fields.SplitFolders(cell)
	case pseudo.ApplyState(cell, bookmark):
		return pseudo.Root{}, nil
	}
	return pseudo.Root{}, []string{cell} // Instapaper's folders do not nest
}
