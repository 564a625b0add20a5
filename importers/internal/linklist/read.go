// Package linklist reads JSON lists of links whose fields have their plain
// names: those of Delicious, of linkding's API, and of people's own scripts.
package linklist

import (
	"io"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/lenient"
	"github.com/eulermark/eulermark/store"
)

// Read reads a list, or a page of linkding's API.
func Read(text io.Reader) (*bookfile.File, error) {
	return lenient.Read(text, func(s *lenient.Stream) error {
		return s.Listed("results", func(entry lenient.Object) { s.Add(bookmarkOf(entry, s.File), nil) })
	})
}

func bookmarkOf(entry lenient.Object, file *bookfile.File) store.Bookmark {
	// linkding's "shared" is off by default and is no wish for privacy, so it is not read.
	return store.Bookmark{
		URL:         entry.Text("url"),
		Title:       entry.Text("title", "name", "website_title"),
		Description: entry.Text("description", "website_description"),
		Notes:       entry.Text("notes", "note"),
		Tags:        append(entry.Names("tags", ","), entry.Names("tag_names", ",")...),
		Added:       file.Date(entry.Text("created", "date_added", "added", "created_at", "createdAt")),
		Modified:    file.Date(entry.Text("date_modified", "modified", "updated_at", "updatedAt")),
		Private:     entry.Yes("private"),
		Unread:      entry.Yes("unread"),
		Archived:    entry.Yes("is_archived") || entry.Yes("archived"),
	}
}
