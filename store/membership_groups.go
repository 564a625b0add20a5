package store

import "slices"

// group is the bookmarks of a diagram that have the same drawn tags.
type group struct {
	tags      []int64
	bookmarks []int64 // sorted
}

// groups sorts a scope's bookmarks by their drawn tags. The first group is the parked ones.
//
// It reads only the index of each drawn tag, and splits the groups by one tag
// at a time, which is many times faster than grouping in SQL.
func (t *txn) groups(drawn, scope, parked []int64) ([]group, error) {
	type member struct {
		bookmark int64
		group    int
	}
	groups := []group{{}}
	members := mapped(parked, func(id int64) member { return member{bookmark: id} })
	var merged []member
	for _, tag := range drawn {
		carriers, err := t.carriers(tag)
		if err != nil {
			return nil, err
		}
		withTag := make([]int, len(groups)) // each group's counterpart that also has this tag
		rest := members
		merged = merged[:0]
		for _, bookmark := range carriers {
			for len(rest) > 0 && rest[0].bookmark < bookmark {
				merged, rest = append(merged, rest[0]), rest[1:]
			}
			from := 0
			if len(rest) > 0 && rest[0].bookmark == bookmark {
				from, rest = rest[0].group, rest[1:]
			}
			if withTag[from] == 0 {
				withTag[from] = len(groups)
				groups = append(groups, group{tags: append(slices.Clip(groups[from].tags), tag)})
			}
			merged = append(merged, member{bookmark, withTag[from]})
		}
		merged = append(merged, rest...)
		members, merged = merged, members
	}

	belongs, err := t.belonging(scope)
	if err != nil {
		return nil, err
	}
	for _, m := range members {
		if belongs(m.bookmark) {
			groups[m.group].bookmarks = append(groups[m.group].bookmarks, m.bookmark)
		}
	}
	return groups, nil
}

// belonging returns the test of whether a bookmark is in scope and not archived.
func (t *txn) belonging(scope []int64) (func(bookmark int64) bool, error) {
	archived, err := sortedIDs(t.own("bookmarks").Where("archived = 1"), "id")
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
	return sortedIDs(t.db.Table("taggings").Where("tag_id = ?", tag), "bookmark_id")
}
