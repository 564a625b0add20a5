// Package markdown reads the links of a Markdown file: lists and tables, with headings as folders.
package markdown

import (
	"io"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	extended "github.com/yuin/goldmark/extension/ast"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/charset"
	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/headroom"
	"github.com/eulermark/eulermark/importers/internal/markup"
	"github.com/eulermark/eulermark/importers/internal/pseudo"
	"github.com/eulermark/eulermark/importers/internal/urllist"
)

// exportTitle heads our own export.
const exportTitle = "Bookmarks"

type reader struct {
	file   *bookfile.File
	prose  *bookfile.File // the links within sentences
	source []byte         // the piece being read
	entry  *entry

	title       string
	hasChapters bool // several headings are of the first level
	seenHeading bool
	underTitle  bool
	headings    [6]string
	labels      []string // for each open list item, its text if it has no link
	lastFolders []string
}

// Read reads UTF-8 text.
func Read(text io.Reader) (*bookfile.File, error) {
	all, err := charset.ReadAll(text)
	if err != nil {
		return nil, err
	}
	all = withoutFrontMatter(charset.WithLF(all))
	targets, err := findReferences(all)
	if err != nil {
		return nil, err
	}
	r := reader{file: new(bookfile.File), prose: new(bookfile.File), hasChapters: hasChapters(all)}
	p := newParser(inlineParsers()...)
	err = eachPiece(all, func(piece []byte) error {
		r.source = piece
		if err := r.readBlocks(targets.parse(p, piece), 0, 0); err != nil {
			return err
		}
		return headroom.ToRead(0)
	}, func(line string) {
		r.file.Skip(strings.TrimSpace(line), "the line is too long, or has too much markup, to be read")
	})
	if err != nil {
		return nil, err
	}
	r.flush()
	// Beside a list, the links in sentences are its credits and licence.
	if len(r.file.Bookmarks) == 0 {
		r.file.Join(r.prose)
	} else {
		for _, cited := range r.prose.Bookmarks {
			r.file.NoteColumn("links in paragraphs", fields.None, cited.URL)
		}
	}
	return r.file, r.prose.Overflow()
}

func hasChapters(all string) bool {
	later := strings.Count(all, "\n# ")
	return later > 1 || later == 1 && strings.HasPrefix(all, "# ")
}

// withoutFrontMatter drops the settings at the top of a note, which would pass for a heading.
func withoutFrontMatter(all string) string {
	if rest, found := strings.CutPrefix(strings.TrimLeft(all, "\n"), "---\n"); found {
		if settings, body, closed := strings.Cut(rest, "\n---\n"); closed && !strings.Contains(settings, "](") && strings.Contains(settings, ":") {
			return body
		}
	}
	return all
}

// readBlocks reads what is in parent, which lies within depth list items, and within nesting items and quotes.
func (r *reader) readBlocks(parent ast.Node, depth, nesting int) error {
	if nesting > bookfile.MaxDepth+1 {
		return bookfile.ErrTooDeep
	}
	for block := parent.FirstChild(); block != nil; block = block.NextSibling() {
		var err error
		switch block := block.(type) {
		case *ast.Heading:
			r.readHeading(block)
		case *ast.List:
			err = r.readBlocks(block, depth, nesting)
		case *ast.ListItem:
			err = r.readBlocks(block, depth+1, nesting+1)
		case *ast.Blockquote:
			err = r.readBlocks(block, depth, nesting+1)
		case *extended.Table:
			r.readTable(block)
		case *ast.HTMLBlock:
			r.noteHTML(string(block.Lines().Value(r.source)))
		case *ast.Paragraph, *ast.TextBlock:
			if line := spansOf(block, r.source); parent.Kind() == ast.KindListItem && block == parent.FirstChild() {
				r.readItem(line, depth, parent.LastChild().Kind() == ast.KindList)
			} else {
				r.readParagraph(line, depth)
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) readHeading(heading *ast.Heading) {
	r.flush()
	line := spansOf(heading, r.source)
	r.underTitle, r.seenHeading, r.labels = heading.Level == 1 && !r.seenHeading, true, nil
	clear(r.headings[heading.Level-1:])
	switch {
	case r.underTitle:
		r.title = line.text()
	case line.startsWithLink() && urllist.IsAddress(line[line.firstLink()].target):
		r.readEntry(line, 0)
	case slices.Contains([]string{"contents", "table of contents", "index"}, strings.ToLower(line.text())): // no folder, even if sections lie under it
	default:
		// A link in a heading leads back to the top, or to more of the kind.
		name := slices.DeleteFunc(slices.Clone(line), func(s span) bool { return s.kind == link }).text()
		if !hasWords(name) {
			name = line.text()
		}
		r.headings[heading.Level-1] = name
	}
}

func (r *reader) readItem(line spans, depth int, hasList bool) {
	text := line.text()
	if text == continued {
		return
	}
	r.labels = append(r.labels[:min(len(r.labels), depth-1)], make([]string, max(1, depth-len(r.labels)))...)
	if address, ok := urllist.Address(text); ok && line.firstLink() < 0 && !hasList {
		line = append(line, span{kind: link, target: address})
		line = slices.DeleteFunc(line, func(s span) bool { return s.kind == words })
	}
	switch {
	case line.firstLink() >= 0:
		r.readEntry(line, depth)
	case r.entry != nil && r.entry.depth < depth && !hasList:
		r.describe(text, line)
	default:
		r.flush()
		r.labels[depth-1] = urllist.TrimSeparators(text)
	}
}

func (r *reader) readParagraph(paragraph spans, depth int) {
	if r.entry != nil && depth > 0 && r.entry.depth == depth {
		r.describe(paragraph.text(), paragraph)
		return
	}
	lines := paragraph.entries()
	for _, line := range lines {
		switch at := line.firstLink(); {
		case line.startsWithLink() && !isSentence(line[at+1:]), at >= 0 && at == len(line)-1 && line[at].text == line[at].target:
			r.readEntry(line, depth)
		case r.entry != nil && r.entry.depth == 0 && len(r.entry.lines) == 0:
			r.describe(line.text(), line)
		default:
			r.flush()
			r.cite(line, depth)
		}
	}
}

// isSentence reports whether what follows a link goes on with its sentence, as in "[Go](…) is a language".
func isSentence(after spans) bool {
	if len(after) == 0 || after[0].kind != words {
		return false
	}
	text := after.text()
	return text != "" && 'a' <= text[0] && text[0] <= 'z'
}

func (r *reader) cite(line spans, depth int) {
	for _, part := range line {
		if part.kind == link && urllist.IsAddress(part.target) && r.open(part, depth) {
			r.prose.Add(r.entry.Bookmark, r.entry.folders)
			r.entry = nil
		}
	}
}

func (r *reader) noteHTML(html string) {
	for _, rest, found := strings.Cut(html, `href="`); found; _, rest, found = strings.Cut(rest, `href="`) {
		if address, _, _ := strings.Cut(rest, `"`); urllist.IsAddress(address) {
			r.file.NoteColumn("links in HTML", fields.None, markup.Address(address))
		}
	}
}

// folders gives the headings and the items without links that an entry at depth is under.
func (r *reader) folders(depth int) []string {
	var names []string
	if r.underTitle && r.hasChapters { // then the first heading is a chapter like the others
		names = append(names, r.title)
	}
	names = append(append(names, r.headings[:]...), r.labels[:max(0, min(len(r.labels), depth-1))]...)
	if names = slices.DeleteFunc(names, func(name string) bool { return name == "" }); len(names) > 0 && pseudo.IsRoot(names[0]) {
		names = names[1:]
	}
	if !slices.Equal(names, r.lastFolders) {
		r.lastFolders = slices.Clone(names)
	}
	return r.lastFolders
}
