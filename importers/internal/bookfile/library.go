package bookfile

import "github.com/eulermark/eulermark/store"

// Library is what the writer of every format reads. *store.Snapshot is one.
type Library interface {
	Bookmarks(each func(store.Bookmark) error) error
	// BookmarksByZone gives the same bookmarks, those of a zone together and those without one last.
	BookmarksByZone(each func(zone []string, b store.Bookmark) error) error
	// BookmarksByFolder gives them in the order of the library's tree, once for each folder that they are in.
	BookmarksByFolder(each func(path []store.Folder, b store.Bookmark) error) error
	// Filings has the folders that the bookmarks came from.
	Filings() ([]store.SavedFolder, []store.SavedFiling, error)
	// Tags has at least the tags of the bookmarks and diagrams.
	Tags() ([]store.Tag, error)
	Diagrams() ([]store.SavedDiagram, error)
	Searches() ([]store.SavedSearch, error)
	// Removed has the tags that rules must not put back.
	Removed() ([]store.RemovedTags, error)
	// Map has what a person chose about the map.
	Map() (store.SavedMap, error)
	// Icons gives those of the bookmarks' sites, as PNG files.
	Icons(each func(store.SavedIcon) error) error
}
