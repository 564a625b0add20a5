package store

import (
	"cmp"
	"context"
	"slices"

	"github.com/eulermark/eulermark/store/internal/identity"
)

// DuplicateMerge names near duplicates, and the one that stays. That may be among the others too.
type DuplicateMerge struct {
	Bookmarks []int64
	Into      int64
}

// absorption says that a bookmark was merged into a near duplicate. Steps hold it as JSON.
type absorption struct{ ID, IntoID int64 }

// MergeDuplicates makes all of the merges as one step, or none. The bookmarks that
// are merged away do not go to the trash, from where they would come back as doubles.
func (l *Library) MergeDuplicates(ctx context.Context, merges []DuplicateMerge) (Step, error) {
	return l.change(ctx, func(t *txn) error {
		groups, err := t.mergeGroups(merges)
		if err != nil {
			return err
		}
		var updates []bookmarkUpdate
		var absorbed []bookmarkRow
		heirs := map[int64]bookmarkRow{}
		for _, group := range groups {
			merged, err := mergedDuplicates(group)
			if err != nil {
				return err
			}
			merged.Modified = t.now
			updates, absorbed = append(updates, bookmarkUpdate{group[0], merged}), append(absorbed, group[1:]...)
			for _, row := range group[1:] {
				t.done.Absorbed = append(t.done.Absorbed, absorption{row.ID, merged.ID})
				heirs[row.ID] = group[0]
			}
		}
		t.summary = "Merge " + plural(len(absorbed), "near duplicate")
		return untilFailure(
			func() error { return t.inheritPins(groups) },
			func() error { return t.inheritRefusals(groups) },
			func() error { return t.inheritFilings(heirs) },
			func() error { return t.updateBookmarks(updates) },
			func() error { return t.eraseBookmarks(absorbed) },
		)
	})
}

// mergeGroups returns the bookmarks of each merge, starting with the one that stays.
func (t *txn) mergeGroups(merges []DuplicateMerge) (groups [][]bookmarkRow, err error) {
	if len(merges) == 0 {
		return nil, invalid("merges", "name at least one merge")
	}
	named := mapped(merges, func(m DuplicateMerge) []int64 {
		return append([]int64{m.Into}, without(distinct(m.Bookmarks), []int64{m.Into})...)
	})
	ids := slices.Concat(named...)
	rows, err := t.requireBookmarks(ids...)
	if err != nil {
		return nil, err
	}
	if len(rows) < len(ids) {
		return nil, invalid("merges", "a bookmark can be in only one merge")
	}
	for _, ids := range named {
		group := rows[:len(ids)]
		if len(group) < 2 {
			return nil, invalid("merges", "a merge needs at least two bookmarks")
		}
		near := identity.NearKey(group[0].urlKey())
		for _, row := range group[1:] {
			if identity.NearKey(row.urlKey()) != near {
				return nil, refuse(Conflict, "%s is not a near duplicate of %s", describe(row), describe(group[0]))
			}
		}
		groups, rows = append(groups, group), rows[len(ids):]
	}
	return groups, nil
}

func mergedDuplicates(group []bookmarkRow) (bookmarkRow, error) {
	merged := group[0]
	for _, other := range group[1:] {
		merged.merge(other)
		merged.Added = min(merged.Added, other.Added)
		merged.Unread = merged.Unread || other.Unread
		merged.Archived = merged.Archived && other.Archived // or a dot would go
		if err := cmp.Or(checkTextSize("notes", merged.Notes), checkTagCount("", len(merged.Tags))); err != nil {
			return merged, refuse(Conflict, "%s cannot be merged: %v", describe(merged), err)
		}
	}
	return merged, nil
}

// inheritPins gives the bookmark that stays a spot in each diagram where one of its group was dropped.
// The spot of the one with the most tags is the likeliest to lie in the zone of all their tags.
func (t *txn) inheritPins(groups [][]bookmarkRow) error {
	pins, err := listPins(t.db.Where("bookmark_id"+inIDs, idList(bookmarkIDs(slices.Concat(groups...)))))
	if err != nil {
		return err
	}
	byBookmark, stored := map[int64][]pinRow{}, map[pinKey]*pinRow{}
	for _, pin := range pins {
		byBookmark[pin.BookmarkID], stored[pin.key()] = append(byBookmark[pin.BookmarkID], pin), &pin
	}
	var edits []edit[pinRow]
	settled := map[pinKey]bool{}
	mostTagsFirst := func(a, b bookmarkRow) int { return cmp.Compare(len(b.Tags), len(a.Tags)) }
	for _, group := range groups {
		for _, row := range slices.SortedStableFunc(slices.Values(group), mostTagsFirst) {
			for _, pin := range byBookmark[row.ID] {
				if pin.BookmarkID = group[0].ID; !settled[pin.key()] {
					settled[pin.key()] = true
					edits = append(edits, edit[pinRow]{Before: stored[pin.key()], After: &pin})
				}
			}
		}
	}
	return t.writePins(edits)
}

// inheritRefusals keeps suggestions and rules from offering the bookmark that stays what its duplicates were refused.
func (t *txn) inheritRefusals(groups [][]bookmarkRow) error {
	ids := bookmarkIDs(slices.Concat(groups...))
	rejected, err := rejectionsIn(t.rejectionsOf(ids))
	if err != nil {
		return err
	}
	unwanted, err := t.unwantedTags(ids)
	if err != nil {
		return err
	}
	var rejections []rejectionRow
	untaggings := map[int64][]int64{}
	for _, group := range groups {
		ofOthers := func(tags map[int64][]int64) []int64 {
			return distinct(slices.Concat(mapped(group[1:], func(b bookmarkRow) []int64 { return tags[b.ID] })...))
		}
		for _, tag := range ofOthers(rejected) {
			rejections = append(rejections, rejectionRow{group[0].ID, tag})
		}
		for _, tag := range ofOthers(unwanted) {
			untaggings[tag] = append(untaggings[tag], group[0].ID)
		}
	}
	if err := t.writeRejections(rejections, nil); err != nil {
		return err
	}
	return t.rememberUntaggings(untaggings)
}

// absorbedInto returns, by the id of each bookmark that the step merges away, the one that stays.
func (c *changes) absorbedInto() map[int64]int64 {
	heirs := make(map[int64]int64, len(c.Absorbed))
	for _, a := range c.Absorbed {
		heirs[a.ID] = a.IntoID
	}
	return heirs
}
