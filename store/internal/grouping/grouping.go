// Package grouping sorts a diagram's bookmarks into groups by their drawn tags, and keeps such groups up to date.
// Every list of bookmarks is sorted by id.
package grouping

import (
	"slices"
)

// A Group is the bookmarks of a diagram that have the same drawn tags.
type Group struct {
	Tags      []int64 // in the order in which they are drawn
	Bookmarks []int64
}

// ByTags groups the bookmarks that have any of the drawn tags or are parked, as far as they belong to the diagram.
// It starts from one group without tags, and splits the groups by one tag at a time. Some may end up empty.
func ByTags(drawn, parked []int64, carriersOf func(tag int64) ([]int64, error), belongs func(bookmark int64) bool) ([]Group, error) {
	type member struct {
		bookmark int64
		group    int
	}
	groups := []Group{{}}
	members := make([]member, len(parked))
	for i, id := range parked {
		members[i].bookmark = id
	}
	var merged []member
	for _, tag := range drawn {
		carriers, err := carriersOf(tag)
		if err != nil {
			return nil, err
		}
		withTag := make([]int, len(groups)) // for each group, the index of the group with this tag added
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
				groups = append(groups, Group{Tags: append(slices.Clip(groups[from].Tags), tag)})
			}
			merged = append(merged, member{bookmark, withTag[from]})
		}
		merged = append(merged, rest...)
		members, merged = merged, members
	}

	for _, m := range members {
		if belongs(m.bookmark) {
			groups[m.group].Bookmarks = append(groups[m.group].Bookmarks, m.bookmark)
		}
	}
	return groups, nil
}

// Sorted drops the empty groups and sorts the rest by their tags, in place.
func Sorted(groups []Group) []Group {
	groups = slices.DeleteFunc(groups, func(g Group) bool { return len(g.Bookmarks) == 0 })
	slices.SortFunc(groups, func(a, b Group) int { return slices.Compare(a.Tags, b.Tags) })
	return groups
}

// Update returns sorted groups in which the changed bookmarks have the tags that tagsOf gives them.
// One that tagsOf lacks has left the diagram. The old groups are not changed.
func Update(old []Group, changed []int64, tagsOf map[int64][]int64) []Group {
	var joining []Group // sorted
	for _, id := range changed {
		if tags, isMember := tagsOf[id]; isMember {
			at, found := find(joining, tags)
			if !found {
				joining = slices.Insert(joining, at, Group{Tags: tags})
			}
			joining[at].Bookmarks = append(joining[at].Bookmarks, id)
		}
	}
	groups := make([]Group, 0, len(old)+len(joining))
	for _, g := range old {
		var fresh []int64
		if at, found := find(joining, g.Tags); found {
			fresh, joining[at].Bookmarks = joining[at].Bookmarks, nil
		}
		groups = append(groups, Group{Tags: g.Tags, Bookmarks: exchanged(g.Bookmarks, changed, fresh)})
	}
	return Sorted(append(groups, joining...))
}

func find(sorted []Group, tags []int64) (at int, found bool) {
	return slices.BinarySearchFunc(sorted, tags, func(g Group, tags []int64) int { return slices.Compare(g.Tags, tags) })
}

// exchanged returns members without the stale ones and with the fresh ones, which are
// among the stale. It returns members itself, not a copy, if that changes nothing.
func exchanged(members, stale, fresh []int64) []int64 {
	if len(fresh) == 0 && !slices.ContainsFunc(stale, func(id int64) bool { return hasSorted(members, id) }) {
		return members
	}
	result := make([]int64, 0, len(members)+len(fresh))
	for _, id := range stale {
		at, found := slices.BinarySearch(members, id)
		result, members = append(result, members[:at]...), members[at:]
		if found {
			members = members[1:]
		}
		if hasSorted(fresh, id) {
			result = append(result, id)
		}
	}
	return append(result, members...)
}

func hasSorted(ids []int64, id int64) bool {
	_, found := slices.BinarySearch(ids, id)
	return found
}
