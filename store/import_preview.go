package store

import (
	"slices"
	"strings"

	"github.com/eulermark/eulermark/store/internal/identity"
)

// PreviewedBookmark is a bookmark as an import would leave it, after all merging. It has no id.
type PreviewedBookmark struct {
	Bookmark
	Known bool // the library has its URL already
}

// previewChunk is how many entries are looked up at a time. As a rule one look is enough.
const previewChunk = 50

// preview reads back the bookmarks of the first entries, once the whole batch is stored.
func (r *importRun) preview(entries []Bookmark, most int) ([]PreviewedBookmark, error) {
	if most <= 0 {
		return nil, nil
	}
	rows, err := r.firstStored(entries, most)
	if err != nil {
		return nil, err
	}
	nextID, err := r.nextID(&bookmarkRow{})
	if err != nil {
		return nil, err
	}
	firstNewID := nextID - int64(r.report.Added)
	var previewed []PreviewedBookmark
	for _, row := range rows {
		names, err := r.tagNames(row.Tags)
		if err != nil {
			return nil, err
		}
		bookmark := row.public(names)
		bookmark.ID = 0
		previewed = append(previewed, PreviewedBookmark{Bookmark: bookmark, Known: row.ID < firstNewID})
	}
	return previewed, nil
}

// firstStored passes over the entries that were skipped, and those that repeat an earlier one.
func (r *importRun) firstStored(entries []Bookmark, most int) (rows []bookmarkRow, err error) {
	for chunk := range slices.Chunk(entries, previewChunk) {
		keys := mapped(chunk, func(entry Bookmark) string {
			key, _ := identity.URLKey(strings.TrimSpace(entry.URL)) // an address that is not allowed finds nothing
			return key
		})
		stored, err := r.bookmarksByKey(keys)
		if err != nil {
			return nil, err
		}
		for _, key := range keys {
			row, isStored := stored[key]
			if !isStored || slices.ContainsFunc(rows, func(earlier bookmarkRow) bool { return earlier.ID == row.ID }) {
				continue
			}
			if rows = append(rows, row); len(rows) == most {
				return rows, nil
			}
		}
	}
	return rows, nil
}
