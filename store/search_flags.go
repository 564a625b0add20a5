package store

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/store/internal/catalog"
	"github.com/eulermark/eulermark/store/internal/search"
)

// searchFlag is a !word of the search language. It has one of the two fields.
type searchFlag struct {
	// ofEntry looks at nothing but the bookmark.
	ofEntry catalog.Test
	// ofLibrary reads what else it needs, once for each search. A rule, which runs while a bookmark arrives, cannot use such a flag.
	ofLibrary func(*txn, *libraryCatalog) (catalog.Test, error)
}

var searchFlags = map[string]searchFlag{
	"duplicate": {ofLibrary: (*txn).duplicateTest},

	"private": {ofEntry: func(e *catalog.Entry) bool { return e.Private }},

	"unread": {ofEntry: func(e *catalog.Entry) bool { return e.Unread }},

	"untagged": {ofEntry: func(e *catalog.Entry) bool { return len(e.Tags) == 0 }},

	"broken": {ofLibrary: (*txn).brokenTest},
}

// maxFolderTerms bounds a search's memory, since each folder's bookmarks are listed for it.
const maxFolderTerms = 20

// checkFlags refuses a flag that is unknown, too many folders, and what a rule cannot use.
func checkFlags(query search.Query, isRule bool) error {
	if isRule && len(query.Folders()) > 0 {
		return errors.New("a rule cannot use folder:, since a bookmark's folder follows from its tags")
	}
	if len(query.Folders()) > maxFolderTerms {
		return fmt.Errorf("a search can name at most %d folders", maxFolderTerms)
	}
	for _, name := range query.Flags() {
		flag, known := searchFlags[name]
		if !known {
			return fmt.Errorf("there is no flag !%.40s, only !%s", name, strings.Join(slices.Sorted(maps.Keys(searchFlags)), ", !"))
		}
		if isRule && flag.ofEntry == nil {
			return fmt.Errorf("a rule cannot use !%s, which is not known yet when a bookmark arrives", name)
		}
	}
	return nil
}

// entryFlags returns the tests of the flags that a rule can use.
func entryFlags() map[string]catalog.Test {
	tests := map[string]catalog.Test{}
	for name, flag := range searchFlags {
		if flag.ofEntry != nil {
			tests[name] = flag.ofEntry
		}
	}
	return tests
}

// searchTest returns the test of a search in a library.
func (t *txn) searchTest(library *libraryCatalog, query search.Query) (_ catalog.Test, err error) {
	flags := entryFlags()
	for _, name := range query.Flags() {
		if read := searchFlags[name].ofLibrary; read != nil && flags[name] == nil {
			if flags[name], err = read(t, library); err != nil {
				return nil, err
			}
		}
	}
	for _, path := range query.Folders() {
		if flags[search.FolderFlag(path)], err = t.folderTest(library, path); err != nil {
			return nil, err
		}
	}
	return library.tags.Matching(query, flags), nil
}
