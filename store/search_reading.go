package store

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/eulermark/eulermark/store/internal/search"
)

// searchedLibrary answers the questions by which a search is read.
type searchedLibrary struct {
	*libraryCatalog
	txn *txn
	err error
}

func (s *searchedLibrary) HasTag(name string) bool { return s.tags.Has(name) }

func (s *searchedLibrary) Finds(query search.Query) bool {
	finds, err := s.txn.searchTest(s.libraryCatalog, query)
	if err != nil {
		s.err = err
		return false
	}
	return slices.ContainsFunc(s.entries, finds)
}

// readSearch reads a search forgivingly, or returns a hint of what is wrong with it. The reading depends on the
// whole library and on no filter, so that a list, the diagram, select-all and an export agree.
func (t *txn) readSearch(text string) (parsed search.Query, hint string, err error) {
	library, err := t.catalog()
	if err != nil {
		return parsed, "", err
	}
	searched := &searchedLibrary{libraryCatalog: library, txn: t}
	parsed, fault := search.Forgive(text, searched)
	if fault == nil {
		fault = checkFlags(parsed, false)
	}
	if fault != nil {
		parsed, hint = search.Query{Kind: search.Any}, fault.Error()
	}
	return parsed, hint, searched.err
}

// readFilter reads a filter's search together with its saved search.
func (t *txn) readFilter(filter BookmarkFilter) (search.Query, string, error) {
	typed, hint, err := t.readSearch(filter.Search)
	if err != nil || hint != "" || filter.SavedSearch == 0 {
		return typed, hint, err
	}
	rows, err := t.searchRows()
	row := searchWithID(rows, filter.SavedSearch)
	if row == nil {
		return search.Query{Kind: search.Any}, fmt.Sprintf("there is no saved search %d", filter.SavedSearch), err
	}
	saved, hint, err := t.readSearch(row.Query)
	return search.Query{Parts: []search.Query{saved, typed}}, hint, err
}

// readWhole refuses a malformed search, for those to whom finding nothing would be a wrong answer.
func (t *txn) readWhole(filter BookmarkFilter) (search.Query, error) {
	parsed, hint, err := t.readFilter(filter)
	if err == nil && hint != "" {
		err = invalid("q", "the search is malformed: %s", hint)
	}
	return parsed, err
}

// CorrectSpelling returns a search like the given one that finds something, if that finds nothing in the whole library. Otherwise it returns "".
func (l *Library) CorrectSpelling(ctx context.Context, text string) (string, error) {
	return query(ctx, l, func(t *txn) (string, error) {
		parsed, hint, err := t.readSearch(text)
		if err != nil || hint != "" {
			return "", err
		}
		library, err := t.catalog()
		if err != nil {
			return "", err
		}
		searched := &searchedLibrary{libraryCatalog: library, txn: t}
		if searched.Finds(parsed) {
			return "", searched.err
		}
		corrected := library.entries.Respelled(text, parsed, library.tags)
		if corrected == text {
			return "", searched.err
		}
		if parsed, _, err = t.readSearch(corrected); err != nil || !searched.Finds(parsed) {
			return "", cmp.Or(err, searched.err)
		}
		return corrected, nil
	})
}
