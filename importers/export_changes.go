package importers

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/writers"
	"github.com/eulermark/eulermark/store"
)

// fittedLibrary is a library on its way into a format. It respells the
// bookmarks' tags, and counts what the format will lose.
type fittedLibrary struct {
	bookfile.Library
	losses   []writers.Loss
	newNames map[string]string

	count    int
	affected []int           // for each loss
	renamed  map[string]bool // the tags that were met and respelt
	leftOut  []string
	unfiled  int // the bookmarks with a tag that none of their folders stands for
}

// errHasIcon ends the reading of icons at the first.
var errHasIcon = errors.New("the library has an icon")

func (e Exporter) fit(library bookfile.Library) (*fittedLibrary, error) {
	fitted := &fittedLibrary{Library: library, losses: e.losses, affected: make([]int, len(e.losses)), renamed: map[string]bool{}}
	if e.holdsDiagrams {
		return fitted, nil
	}
	tags, err := library.Tags()
	if err != nil {
		return nil, err
	}
	if e.spellTag != nil {
		fitted.newNames = writers.Respell(writers.Names(tags), e.spellTag)
	}
	if !e.isTree {
		if folders, _, err := library.Filings(); err != nil {
			return nil, err
		} else if len(folders) > 0 {
			fitted.leftOut = append(fitted.leftOut, "The folders that links came from are left out; the HTML for browsers can hold them as a tree.")
		}
	}
	searches, err := library.Searches()
	if err != nil {
		return nil, err
	}
	if len(searches) > 0 {
		fitted.leftOut = append(fitted.leftOut, "Rules and saved searches are left out.")
	}
	chosen, err := library.Map()
	if err != nil {
		return nil, err
	}
	if len(chosen.Hidden)+len(chosen.Topics) > 0 {
		fitted.leftOut = append(fitted.leftOut, "The map’s hidden tags and its renamed and dismissed topics are left out.")
	}
	if !e.holdsIcons {
		if err := library.Icons(func(store.SavedIcon) error { return errHasIcon }); errors.Is(err, errHasIcon) {
			fitted.leftOut = append(fitted.leftOut, "The sites’ icons are left out.")
		} else if err != nil {
			return nil, err
		}
	}
	diagrams, err := library.Diagrams()
	if len(diagrams) > 0 {
		fitted.leftOut = append(fitted.leftOut, "Curves and the places of dots are left out; only Eulermark’s JSON holds diagrams.")
	}
	if slices.ContainsFunc(tags, func(tag store.Tag) bool { return tag.Colour != "" }) {
		fitted.leftOut = append(fitted.leftOut, "The colours of tags are left out.")
	}
	return fitted, err
}

func (f *fittedLibrary) Bookmarks(each func(store.Bookmark) error) error {
	return f.Library.Bookmarks(func(b store.Bookmark) error { return each(f.pass(b)) })
}

func (f *fittedLibrary) BookmarksByZone(each func([]string, store.Bookmark) error) error {
	return f.Library.BookmarksByZone(func(zone []string, b store.Bookmark) error { return each(zone, f.pass(b)) })
}

// BookmarksByFolder counts a bookmark once, though it may be in several folders.
func (f *fittedLibrary) BookmarksByFolder(each func([]store.Folder, store.Bookmark) error) error {
	unfiled := map[int64][]string{}
	err := f.Library.BookmarksByFolder(func(path []store.Folder, b store.Bookmark) error {
		tags, isCounted := unfiled[b.ID]
		if !isCounted {
			tags = slices.Clone(f.pass(b).Tags)
		}
		unfiled[b.ID] = slices.DeleteFunc(tags, func(tag string) bool {
			return slices.ContainsFunc(path, func(folder store.Folder) bool { return folder.Tag == tag })
		})
		return each(path, b)
	})
	for _, tags := range unfiled {
		f.unfiled += min(1, len(tags))
	}
	return err
}

func (f *fittedLibrary) pass(b store.Bookmark) store.Bookmark {
	f.count++
	for i, loss := range f.losses {
		if loss.Affects(b) {
			f.affected[i]++
		}
	}
	if len(f.newNames) > 0 {
		b.Tags = slices.Clone(b.Tags)
		for i, tag := range b.Tags {
			if name, changes := f.newNames[tag]; changes {
				b.Tags[i], f.renamed[tag] = name, true
			}
		}
	}
	return b
}

func (f *fittedLibrary) report() ExportReport {
	changes := append([]string{}, f.leftOut...)
	if f.unfiled > 0 {
		changes = append(changes, fmt.Sprintf("Of the browsers only Firefox keeps tags, so the others drop those that are not a link’s folders (%d of %d).", f.unfiled, f.count))
	}
	for i, loss := range f.losses {
		if f.affected[i] > 0 {
			changes = append(changes, fmt.Sprintf("%s (%d of %d).", loss.What, f.affected[i], f.count))
		}
	}
	for _, tag := range slices.Sorted(maps.Keys(f.renamed)) {
		changes = append(changes, fmt.Sprintf("The tag %q is written as %q.", tag, f.newNames[tag]))
	}
	return ExportReport{Count: f.count, Changes: changes}
}

// PinboardWords returns a word, by name, for each of the tags that Pinboard's formats cannot hold as
// it is. Underscores replace spaces, and a word that another of the tags has gets a number.
func PinboardWords(names []string) map[string]string { return writers.Respell(names, writers.OneWord) }
