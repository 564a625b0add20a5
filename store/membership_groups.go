package store

import (
	"slices"

	"github.com/eulermark/eulermark/store/internal/grouping"
)

// groups sorts a scope's bookmarks by their drawn tags. Those without any are left out, unless they are parked.
//
// It reads only the index of each drawn tag, which is many times faster than grouping in SQL.
func (t *txn) groups(drawn, scope, parked []int64) ([]grouping.Group, error) {
	belongs, err := t.belonging(scope)
	if err != nil {
		return nil, err
	}
	return grouping.ByTags(drawn, parked, t.carriers, belongs)
}

// framedGroups is groups for a framed diagram, in which those without a drawn tag are a group too.
func (t *txn) framedGroups(s *loadedDiagram) ([]grouping.Group, error) {
	held, err := t.heldEntries(s)
	if err != nil {
		return nil, err
	}
	ids := distinct(entryIDs(held))
	return grouping.ByTags(s.drawnTags(), ids, t.carriers, func(bookmark int64) bool { return hasSorted(ids, bookmark) })
}

// belonging returns the test of whether a bookmark is in scope and not archived.
func (t *txn) belonging(scope []int64) (func(bookmark int64) bool, error) {
	archived, err := sortedIDs(t.ownRows(&bookmarkRow{}).Where("archived = 1"), "id")
	if err != nil {
		return nil, err
	}
	required := make([][]int64, len(scope))
	for i, tag := range scope {
		if required[i], err = t.carriers(tag); err != nil {
			return nil, err
		}
	}
	return func(bookmark int64) bool {
		lacks := func(sorted []int64) bool { return !hasSorted(sorted, bookmark) }
		return lacks(archived) && !slices.ContainsFunc(required, lacks)
	}, nil
}

// carriers returns the bookmarks that have one of the account's tags.
func (t *txn) carriers(tag int64) ([]int64, error) {
	return sortedIDs(t.db.Model(&taggingRow{}).Where("tag_id = ?", tag), "bookmark_id")
}
