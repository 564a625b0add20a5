package store

import (
	"context"
	"time"

	"github.com/eulermark/eulermark/store/internal/catalog"
	"github.com/eulermark/eulermark/store/internal/search"
)

// BookmarkFilter chooses and orders bookmarks. Its zero value takes all that are not archived, newest first.
type BookmarkFilter struct {
	Search        string
	SavedSearch   int64 // only those that this saved search finds too
	Archived      bool  // the archived ones instead of the others
	Unread        *bool
	Private       *bool
	AddedSince    time.Time
	ModifiedSince time.Time
	IDs           []int64 // if any, only these

	Diagram int64     // only those in this diagram's scope
	Place   *MapPlace // instead of Diagram: only those that this place on the map holds
	Zone    []string  // with either: only those whose drawn tags are exactly these
	Undrawn bool      // with either: only those that have none of its drawn tags

	Sort   string // relevance; or added, modified, title or site, then _asc or _desc
	Limit  int    // 0 for no limit
	Offset int
}

// BookmarkPage is part of a list of bookmarks.
type BookmarkPage struct {
	Total     int
	Bookmarks []Bookmark
	Zones     map[int64][]string // each bookmark's zone, if the filter names a diagram
	Hint      string             // why a malformed search found nothing
}

// Bookmarks lists the bookmarks that pass a filter.
func (l *Library) Bookmarks(ctx context.Context, filter BookmarkFilter) (BookmarkPage, error) {
	return query(ctx, l, func(t *txn) (BookmarkPage, error) {
		parsed, hint, err := t.readFilter(filter)
		if err != nil || hint != "" {
			return BookmarkPage{Hint: hint}, err // a half-typed search is no failure
		}
		return t.listBookmarks(filter, parsed)
	})
}

// BookmarkIDs returns the ids of all the bookmarks that pass a filter, whatever its limit and offset.
func (l *Library) BookmarkIDs(ctx context.Context, filter BookmarkFilter) ([]int64, error) {
	return query(ctx, l, func(t *txn) ([]int64, error) {
		parsed, err := t.readWhole(filter)
		if err != nil {
			return nil, err
		}
		filter.Limit = 0
		found, _, err := t.listed(filter, parsed)
		return entryIDs(found), err
	})
}

func (t *txn) listBookmarks(filter BookmarkFilter, parsed search.Query) (page BookmarkPage, err error) {
	found, loaded, err := t.listed(filter, parsed)
	if err != nil {
		return page, err
	}
	page.Total = len(found)
	found = found[min(max(filter.Offset, 0), len(found)):]
	if filter.Limit > 0 {
		found = found[:min(filter.Limit, len(found))]
	}
	stored, err := t.bookmarkRows(entryIDs(found))
	if err != nil {
		return page, err
	}
	var rows []bookmarkRow
	var tags []int64
	for _, entry := range found {
		if row, exists := stored[entry.ID]; exists { // the catalog may be a moment ahead
			rows, tags = append(rows, row), append(tags, row.Tags...)
		}
	}
	names, err := t.tagNames(tags)
	page.Bookmarks = mapped(rows, func(b bookmarkRow) Bookmark { return b.public(names) })
	if loaded != nil {
		page.Zones = make(map[int64][]string, len(rows))
		for _, row := range rows {
			page.Zones[row.ID] = loaded.labels(loaded.zoneOf(row))
		}
	}
	return page, err
}

func isArchived(e *catalog.Entry) bool { return e.Archived }

func (f BookmarkFilter) archiveTest(e *catalog.Entry) bool { return e.Archived == f.Archived }

// listed returns all that pass a filter. They are in its order as far as the end of its page.
func (t *txn) listed(filter BookmarkFilter, parsed search.Query) (catalog.Entries, *loadedDiagram, error) {
	library, err := t.catalog()
	if err != nil {
		return nil, nil, err
	}
	found, s, err := t.matchingIn(library, filter, parsed, filter.archiveTest)
	switch {
	case filter.Sort != "relevance":
		library.orders.Sort(found, filter.Sort)
	case filter.Limit > 0:
		library.tags.Rank(found, parsed, max(filter.Offset, 0)+filter.Limit)
	default:
		library.tags.Rank(found, parsed, 0)
	}
	return found, s, err
}

// matching returns what passes a filter and further tests, archived or not, and the filter's diagram if it names one.
func (t *txn) matching(filter BookmarkFilter, parsed search.Query, tests ...catalog.Test) (catalog.Entries, *loadedDiagram, error) {
	library, err := t.catalog()
	if err != nil {
		return nil, nil, err
	}
	return t.matchingIn(library, filter, parsed, tests...)
}

func (t *txn) matchingIn(library *libraryCatalog, filter BookmarkFilter, parsed search.Query, tests ...catalog.Test) (found catalog.Entries, s *loadedDiagram, err error) {
	if err := checkListLength("tags", len(filter.Zone), maxCurves); err != nil {
		return nil, nil, err
	}
	tests = append(tests, filter.fieldTests()...)
	if filter.Place != nil {
		if s, err = t.diagramAt(*filter.Place, nil); err != nil {
			return nil, nil, err
		}
		tests = append(tests, s.holds(), s.test(filter))
	} else if filter.Diagram != 0 {
		if s, err = t.requireDiagram(DiagramRef{ID: filter.Diagram}); err != nil {
			return nil, nil, err
		}
		tests = append(tests, s.test(filter))
	}
	finds, err := t.searchTest(library, parsed)
	if err != nil {
		return nil, nil, err
	}
	return library.entries.Select(catalog.All(append(tests, finds)...)), s, nil
}

func (f BookmarkFilter) fieldTests() (tests []catalog.Test) {
	if ids := distinct(f.IDs); len(ids) > 0 {
		tests = append(tests, func(e *catalog.Entry) bool { return hasSorted(ids, e.ID) })
	}
	if f.Unread != nil {
		tests = append(tests, func(e *catalog.Entry) bool { return e.Unread == *f.Unread })
	}
	if f.Private != nil {
		tests = append(tests, func(e *catalog.Entry) bool { return e.Private == *f.Private })
	}
	if since := lastSecondBefore(f.AddedSince); !f.AddedSince.IsZero() {
		tests = append(tests, func(e *catalog.Entry) bool { return e.Added > since })
	}
	if since := lastSecondBefore(f.ModifiedSince); !f.ModifiedSince.IsZero() {
		tests = append(tests, func(e *catalog.Entry) bool { return e.Changed > since })
	}
	return tests
}

// lastSecondBefore errs towards listing: what is stored as 10:00:00 may have happened after 10:00:00.5.
func lastSecondBefore(since time.Time) int64 {
	if since.Nanosecond() > 0 {
		return since.Unix() - 1
	}
	return since.Unix()
}

// test is the part of a filter that concerns this diagram.
func (s *loadedDiagram) test(filter BookmarkFilter) catalog.Test {
	if !filter.namesZone() {
		return catalog.HasEvery(s.Scope)
	}
	zone, err := s.zoneNamed(filter.Zone)
	if err != nil {
		return catalog.HasAny(nil) // the list of a zone that has just gone is empty
	}
	return catalog.All(catalog.HasEvery(append(zone, s.Scope...)), catalog.Not(catalog.HasAny(without(s.drawnTags(), zone))))
}
