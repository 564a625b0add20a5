// Package pinboardjson reads the JSON that Pinboard exports.
package pinboardjson

import (
	"io"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/lenient"
	"github.com/eulermark/eulermark/store"
)

// Read reads an export, or an answer of Pinboard's API.
func Read(text io.Reader) (*bookfile.File, error) {
	return lenient.Read(text, func(s *lenient.Stream) error {
		return s.Listed("posts", func(entry lenient.Object) { s.Add(bookmarkOf(entry, s.File), nil) })
	})
}

func bookmarkOf(entry lenient.Object, file *bookfile.File) store.Bookmark {
	return store.Bookmark{
		URL:         entry.Text("href"),
		Title:       entry.Text("description"),
		Description: entry.Text("extended"),
		Tags:        append(entry.Names("tags", " "), entry.Names("tag", " ")...),
		Added:       file.Date(entry.Text("time")),
		Private:     entry.No("shared") || entry.Yes("private"),
		Unread:      entry.Yes("toread"),
	}
}
