package bookfile

import "github.com/eulermark/eulermark/store"

// Library is what the writer of every format reads. *store.Snapshot is one.
type Library interface {
	Bookmarks(each func(store.Bookmark) error) error
	Tags() ([]store.Tag, error)
	Diagrams() ([]store.SavedDiagram, error)
}
