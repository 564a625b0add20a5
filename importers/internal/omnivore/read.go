// Package omnivore reads the metadata files of an Omnivore export.
package omnivore

import (
	"io"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/lenient"
	"github.com/eulermark/eulermark/store"
)

// Read reads one part of an export.
func Read(text io.Reader) (*bookfile.File, error) {
	return lenient.Read(text, func(s *lenient.Stream) error {
		return s.Entries(func(entry lenient.Object) { s.Add(bookmarkOf(entry, s.File), nil) })
	})
}

// finished is the reading progress, in per cent, from which only a page's footer is left.
const finished = 98

func bookmarkOf(entry lenient.Object, file *bookfile.File) store.Bookmark {
	archived := strings.EqualFold(entry.Text("state"), "archived")
	return store.Bookmark{
		URL:         entry.Text("url"),
		Title:       entry.Text("title"),
		Description: entry.Text("description"),
		Notes:       lenient.Highlights(entry.Objects("highlights")),
		Tags:        entry.Names("labels", ","),
		Added:       file.Date(entry.Text("savedAt")),
		Modified:    file.Date(entry.Text("updatedAt")),
		Unread:      !archived && entry.Number("readingProgress") < finished,
		Archived:    archived,
	}
}
