package xmlscan

import (
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/markup"
)

// NoteAttributes reports the element's attributes as left out, but for namespaces and those that were read.
func (e Element) NoteAttributes(file *bookfile.File, read ...string) {
	for name, value := range e.Attributes() {
		if !strings.HasPrefix(name, "xml:") && !strings.HasPrefix(name, "xmlns") &&
			!slices.ContainsFunc(read, func(known string) bool { return strings.EqualFold(known, name) }) {
			file.NoteColumn(name, fields.None, markup.Line(value))
		}
	}
}

// NoteLeftOut reports the element as left out, with its text or else its first attribute as the example.
func (e Element) NoteLeftOut(file *bookfile.File) {
	example := strings.TrimSpace(e.Text())
	for _, value := range e.Attributes() {
		if example == "" {
			example = markup.Line(value)
		}
	}
	file.NoteColumn(e.Name, fields.None, example)
}
