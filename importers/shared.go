package importers

import (
	"context"
	"io"

	"github.com/eulermark/eulermark/store"
)

// ExportShared writes what a share shows: its bookmarks and tags and, if the format holds one, its diagram.
func (e Exporter) ExportShared(shared *store.Shared, w io.Writer) error {
	_, err := e.export(batchLibrary{shared.Batch()}, w)
	return err
}

// CopyShared adds what a share shows to a library, as one undo step. Repeating it changes nothing.
func CopyShared(ctx context.Context, library *store.Library, shared *store.Shared) (store.ImportReport, error) {
	return library.Import(ctx, shared.Batch(), store.ImportOptions{Source: "the shared diagram “" + shared.Name + "”"})
}

// batchLibrary lets the formats' writers read a batch, whose bookmarks are filed in no zone.
type batchLibrary struct{ batch store.Batch }

func (l batchLibrary) Bookmarks(each func(store.Bookmark) error) error {
	for _, b := range l.batch.Bookmarks {
		if err := each(b); err != nil {
			return err
		}
	}
	return nil
}

func (l batchLibrary) BookmarksByZone(each func([]string, store.Bookmark) error) error {
	return l.Bookmarks(func(b store.Bookmark) error { return each(nil, b) })
}

func (l batchLibrary) BookmarksByFolder(each func([]store.Folder, store.Bookmark) error) error {
	return l.Bookmarks(func(b store.Bookmark) error { return each(nil, b) })
}

// Filings gives none, since folders never reach a share.
func (batchLibrary) Filings() ([]store.SavedFolder, []store.SavedFiling, error) { return nil, nil, nil }

func (l batchLibrary) Tags() ([]store.Tag, error) { return l.batch.Tags, nil }

func (l batchLibrary) Diagrams() ([]store.SavedDiagram, error) { return l.batch.Diagrams, nil }

func (l batchLibrary) Searches() ([]store.SavedSearch, error) { return l.batch.Searches, nil }

func (l batchLibrary) Removed() ([]store.RemovedTags, error) { return l.batch.Removed, nil }

func (l batchLibrary) Map() (store.SavedMap, error) { return l.batch.Map, nil }

func (l batchLibrary) Icons(each func(store.SavedIcon) error) error {
	for _, icon := range l.batch.Icons {
		if err := each(icon); err != nil {
			return err
		}
	}
	return nil
}
