package store

import (
	"context"
	"database/sql"
	"maps"
	"slices"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/store/internal/identity"
)

// proposedTag stands, in a rejection, for every tag that a pile proposes to make.
const proposedTag int64 = 0

// rejectionRow says that a tag is not to be suggested for a bookmark. Steps store it as JSON.
type rejectionRow struct{ BookmarkID, TagID int64 }

// Reject remembers that the tags are not to be suggested for the bookmarks. No tags, or
// a name that is no tag, keeps them out of piles with a proposed name instead.
func (l *Library) Reject(ctx context.Context, bookmarks []int64, tags []string) (Step, error) {
	return l.change(ctx, func(t *txn) error {
		if len(bookmarks) == 0 {
			return invalid("bookmarks", "a rejection needs at least one bookmark")
		}
		rows, err := t.requireBookmarks(bookmarks...)
		if err != nil {
			return err
		}
		rejected, err := t.rejectedTags("tags", tags)
		if err != nil {
			return err
		}
		t.summary = "Keep " + t.mention(rows...) + " out of " + rejectedName(rejected)
		return t.reject(bookmarkIDs(rows), tagIDs(rejected))
	})
}

// rejectedTags finds the named tags, and makes none: proposedTag stands for those that do not exist.
func (t *txn) rejectedTags(field string, typed []string) (rows []tagRow, err error) {
	names := identity.SplitTags(typed)
	if len(names) == 0 {
		return []tagRow{{ID: proposedTag}}, nil
	}
	if err := checkTagCount(field, len(names)); err != nil {
		return nil, err
	}
	for _, name := range names {
		row, err := t.tagRowByName(name)
		if err != nil {
			return nil, err
		}
		if row == nil {
			row = &tagRow{ID: proposedTag}
		}
		if !slices.Contains(rows, *row) {
			rows = append(rows, *row)
		}
	}
	return rows, nil
}

func rejectedName(tags []tagRow) string {
	tags = slices.DeleteFunc(slices.Clone(tags), func(tag tagRow) bool { return tag.ID == proposedTag })
	switch len(tags) {
	case 0:
		return "new piles"
	case 1:
		return quoted(tags[0].Name)
	}
	return plural(len(tags), "tag")
}

// reject rejects each of the tags for each of the bookmarks.
func (t *txn) reject(bookmarks, tags []int64) error {
	if err := checkTaggings(len(bookmarks), len(tags)); err != nil {
		return err
	}
	var rows []rejectionRow
	for _, bookmark := range bookmarks {
		for _, tag := range tags {
			rows = append(rows, rejectionRow{bookmark, tag})
		}
	}
	return t.writeRejections(rows, nil)
}

// rejections returns the ids of the tags that each bookmark has been rejected from. Either may have been deleted since.
func (t *txn) rejections() (map[int64][]int64, error) {
	return rejectionsIn(t.ownRows(&rejectionRow{}))
}

func (t *txn) rejectionsOf(bookmarks []int64) *gorm.DB {
	return t.ownRows(&rejectionRow{}).Where("bookmark_id"+inIDs, idList(bookmarks))
}

func rejectionsIn(query *gorm.DB) (map[int64][]int64, error) {
	found := map[int64][]int64{}
	err := eachRow(query.Select("bookmark_id, tag_id").Order("bookmark_id, tag_id"), func(rows *sql.Rows) error {
		var row rejectionRow
		err := rows.Scan(&row.BookmarkID, &row.TagID)
		found[row.BookmarkID] = append(found[row.BookmarkID], row.TagID)
		return err
	})
	return found, err
}

// writeRejections adds those that are missing, and removes those that exist.
func (t *txn) writeRejections(add, remove []rejectionRow) error {
	if len(add)+len(remove) == 0 {
		return nil
	}
	stored, err := rejectionsIn(t.rejectionsOf(mapped(slices.Concat(add, remove), func(r rejectionRow) int64 { return r.BookmarkID })))
	if err != nil {
		return err
	}
	isStored := func(r rejectionRow) bool { return hasSorted(stored[r.BookmarkID], r.TagID) }
	add = slices.DeleteFunc(add, isStored)
	remove = slices.DeleteFunc(remove, func(r rejectionRow) bool { return !isStored(r) })
	for _, row := range add {
		t.done.Rejections = append(t.done.Rejections, edit[rejectionRow]{After: &row})
	}
	for _, row := range remove {
		t.done.Rejections = append(t.done.Rejections, edit[rejectionRow]{Before: &row})
	}
	// A pile can hold a whole library, so these are prepared statements, like those of taggings.
	key := func(r rejectionRow) []any { return []any{t.account, r.BookmarkID, r.TagID} }
	if err := insertAll(t, "INSERT INTO rejections (account_id, bookmark_id, tag_id) VALUES", add, key); err != nil {
		return err
	}
	return execEach(t, "DELETE FROM rejections WHERE account_id = ? AND bookmark_id = ? AND tag_id = ?", remove, key)
}

// passRejections gives the heirs of merged tags their rejections. Their own stay, for an undo of the merge.
func (t *txn) passRejections(heirs tagHeirs) error {
	stored, err := rejectionsIn(t.ownRows(&rejectionRow{}).Where("tag_id"+inIDs, idList(heirs.retired())))
	if err != nil {
		return err
	}
	var passed []rejectionRow
	for _, bookmark := range slices.Sorted(maps.Keys(stored)) {
		for _, heir := range heirs.replace(stored[bookmark]) {
			passed = append(passed, rejectionRow{bookmark, heir})
		}
	}
	return t.writeRejections(passed, nil)
}

func (r *reversal) revertRejections() error {
	added, removed := outcomes(r.step.Rejections)
	return r.writeRejections(removed, added)
}
