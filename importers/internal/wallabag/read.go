// Package wallabag reads the JSON of wallabag 1 and 2.
package wallabag

import (
	"io"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/lenient"
	"github.com/eulermark/eulermark/store"
)

// Read reads the entries without their articles.
func Read(text io.Reader) (*bookfile.File, error) {
	return lenient.Read(text, func(s *lenient.Stream) error {
		return s.Entries(func(entry lenient.Object) { s.Add(bookmarkOf(entry, s.File), nil) })
	})
}

func bookmarkOf(entry lenient.Object, file *bookfile.File) store.Bookmark {
	// To wallabag, read and archived are one state.
	read := entry.Yes("is_archived") || entry.Yes("is_read")
	return store.Bookmark{
		URL:      entry.Text("url", "given_url"),
		Title:    entry.Text("title"),
		Notes:    lenient.Highlights(entry.Objects("annotations")),
		Tags:     entry.Names("tags", ","),
		Added:    file.Date(entry.Text("created_at")),
		Modified: file.Date(entry.Text("updated_at")),
		Unread:   !read,
		Archived: read,
	}
}
