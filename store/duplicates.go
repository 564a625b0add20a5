package store

import (
	"cmp"
	"context"
	"database/sql"
	"slices"
	"strings"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/store/internal/catalog"
	"github.com/eulermark/eulermark/store/internal/identity"
)

// duplicateGroups is the near duplicates in one version of a library. It holds only their ids.
type duplicateGroups struct {
	version int64
	groups  [][]int64
}

// Duplicates returns a page of the groups of near duplicates, archived or not, and the number of all groups.
// Each group starts with the bookmark whose URL is best kept. A limit of 0 is none.
func (l *Library) Duplicates(ctx context.Context, limit, offset int) (page [][]Bookmark, total int, err error) {
	page, err = query(ctx, l, func(t *txn) ([][]Bookmark, error) {
		groups, err := t.duplicates()
		if err != nil {
			return nil, err
		}
		total, groups = len(groups), groups[min(max(offset, 0), len(groups)):]
		if limit > 0 {
			groups = groups[:min(limit, len(groups))]
		}
		found, err := t.bookmarksByID(slices.Concat(groups...))
		return mapped(groups, func(ids []int64) []Bookmark {
			return mapped(ids, func(id int64) Bookmark { return found[id] })
		}), err
	})
	return page, total, err
}

// DuplicatesOf returns the near duplicates of a URL, the earliest first, without the bookmark that is the same as it.
func (l *Library) DuplicatesOf(ctx context.Context, url string) ([]Bookmark, error) {
	key, err := identity.URLKey(strings.TrimSpace(url))
	if err != nil {
		return nil, nil //nolint:nilerr // no bookmark is near a URL that is not allowed
	}
	near := identity.NearKey(key)
	return query(ctx, l, func(t *txn) ([]Bookmark, error) {
		var ids []int64
		for _, prefix := range identity.NearPrefixes(key) {
			// A range, unlike LIKE, is read from the index of URLs.
			sameStart := t.ownRows(&bookmarkRow{}).Where("url_key >= ? AND url_key < ?", prefix, prefix+"\U0010FFFF")
			err := eachURLKey(sameStart, func(id int64, other string) {
				if other != key && identity.NearKey(other) == near {
					ids = append(ids, id)
				}
			})
			if err != nil {
				return nil, err
			}
		}
		byID, err := t.bookmarksByID(ids)
		found := mapped(distinct(ids), func(id int64) Bookmark { return byID[id] })
		slices.SortStableFunc(found, func(a, b Bookmark) int { return a.Added.Compare(b.Added) })
		return found, err
	})
}

func (t *txn) bookmarksByID(ids []int64) (map[int64]Bookmark, error) {
	rows, err := scanBookmarks(t.bookmarksAmong(ids))
	if err != nil {
		return nil, err
	}
	names, err := t.tagNames(distinct(slices.Concat(mapped(rows, func(b bookmarkRow) []int64 { return b.Tags })...)))
	found := make(map[int64]Bookmark, len(rows))
	for _, row := range rows {
		found[row.ID] = row.public(names)
	}
	return found, err
}

// duplicateTest is the flag !duplicate.
func (t *txn) duplicateTest(*libraryCatalog) (catalog.Test, error) {
	groups, err := t.duplicates()
	ids := distinct(slices.Concat(groups...))
	return func(e *catalog.Entry) bool { return hasSorted(ids, e.ID) }, err
}

// duplicates returns groups that requests share. It is for transactions that have written nothing.
func (t *txn) duplicates() (groups [][]int64, err error) {
	version, err := t.version()
	if err != nil {
		return nil, err
	}
	t.caches.duplicates.With(t.account, func(known **duplicateGroups) {
		if *known != nil && (*known).version == version.Number {
			groups = (*known).groups
		} else if groups, err = t.findDuplicates(); err == nil {
			*known = &duplicateGroups{version.Number, groups}
		}
	})
	return groups, err
}

// findDuplicates orders the groups by their lowest id, so that merging one leaves the others in place.
func (t *txn) findDuplicates() ([][]int64, error) {
	type member struct {
		id      int64
		clutter int
	}
	firsts, others := map[string]member{}, map[string][]member{}
	err := eachURLKey(t.ownRows(&bookmarkRow{}), func(id int64, key string) {
		near, found := identity.NearKey(key), member{id, identity.Clutter(key)}
		if _, seen := firsts[near]; seen {
			others[near] = append(others[near], found)
		} else {
			firsts[near] = found
		}
	})
	groups := make([][]int64, 0, len(others))
	for near, members := range others {
		members = append(members, firsts[near])
		slices.SortFunc(members, func(a, b member) int { return cmp.Or(cmp.Compare(a.clutter, b.clutter), cmp.Compare(a.id, b.id)) })
		groups = append(groups, mapped(members, func(m member) int64 { return m.id }))
	}
	slices.SortFunc(groups, func(a, b []int64) int { return cmp.Compare(slices.Min(a), slices.Min(b)) })
	return groups, err
}

func eachURLKey(bookmarks *gorm.DB, visit func(id int64, key string)) error {
	var id int64
	var key string
	return eachRow(bookmarks.Select("id, url_key"), func(rows *sql.Rows) error {
		err := rows.Scan(&id, &key)
		if err == nil {
			visit(id, key)
		}
		return err
	})
}
