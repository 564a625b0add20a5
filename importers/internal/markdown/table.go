package markdown

import (
	"cmp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"

	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/urllist"
)

// readTable makes an entry of each row that has a link.
func (r *reader) readTable(table ast.Node) {
	var names []string
	for row := table.FirstChild(); row != nil; row = row.NextSibling() {
		var cells []spans
		for cell := row.FirstChild(); cell != nil; cell = cell.NextSibling() {
			cells = append(cells, spansOf(cell, r.source))
		}
		if row == table.FirstChild() {
			for _, cell := range cells {
				names = append(names, cmp.Or(cell.text(), "column without a name"))
			}
		}
		r.readRow(names, cells[:min(len(cells), len(names))])
		r.flush()
	}
}

func (r *reader) readRow(names []string, cells []spans) {
	main := slices.IndexFunc(cells, spans.startsWithLink)
	for i, cell := range cells {
		if main >= 0 || fields.Lookup(names[i]).Field != fields.URL {
			continue
		}
		if address, ok := urllist.Address(cell.text()); ok {
			main, cells[i] = i, spans{{kind: link, target: address}}
		}
	}
	if main < 0 {
		main = slices.IndexFunc(cells, func(cell spans) bool { return cell.firstLink() >= 0 })
	}
	if main < 0 {
		return
	}
	if r.readEntry(cells[main], 0); r.entry == nil {
		return
	}
	for i, cell := range cells {
		if text := cell.text(); i != main && text != "" {
			r.readCell(names[i], text, cell, i == 0)
		}
	}
}

func (r *reader) readCell(name, text string, cell spans, isFirst bool) {
	switch e, field := r.entry, fields.Lookup(name).Field; {
	case field == fields.Title, field == fields.None && isFirst && e.Title == "":
		e.Title = text
	case field == fields.Description:
		r.describe(text, cell)
	case field == fields.Notes:
		e.Notes = strings.TrimSpace(e.Notes + "\n" + text)
	case field == fields.Tags:
		e.Tags = append(e.Tags, fields.SplitTags(text, ",")...)
	case field == fields.Folder:
		e.folders = append(slices.Clip(e.folders), text)
	case field == fields.Added:
		e.Added = r.file.Date(text)
	default:
		r.file.NoteColumn(name, fields.None, text)
	}
}
