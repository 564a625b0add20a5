package store

import (
	"maps"
	"slices"

	"gorm.io/gorm"
)

// untaggingRow remembers that a person took a tag off a bookmark, so that no rule puts it back.
type untaggingRow struct{ BookmarkID, TagID int64 }

// untagged is the untaggings of one tag that a step stored or deleted. Steps hold it as JSON.
type untagged struct {
	Tag       int64
	Bookmarks []int64
	Forgotten bool `json:",omitempty"`
}

func (t *txn) untaggingsOf(bookmarks []int64) *gorm.DB {
	return t.ownRows(&untaggingRow{}).Where("bookmark_id"+inIDs, idList(bookmarks))
}

// unwantedTags returns, by bookmark, the tags that no rule may add.
func (t *txn) unwantedTags(bookmarks []int64) (map[int64][]int64, error) {
	var rows []untaggingRow
	err := t.untaggingsOf(bookmarks).Find(&rows).Error
	unwanted := map[int64][]int64{}
	for _, row := range rows {
		unwanted[row.BookmarkID] = append(unwanted[row.BookmarkID], row.TagID)
	}
	return unwanted, err
}

// noteUntaggings remembers the tags that the transaction took off bookmarks, except tags that it deleted.
// It does so whether or not there is a rule, since one may be written later.
func (t *txn) noteUntaggings() error {
	lost := t.done.bookmarksByTag(func(e editedBookmark) []int64 { return e.Lost })
	for _, e := range t.done.Tags {
		if e.After == nil {
			delete(lost, e.Before.ID)
		}
	}
	return t.rememberUntaggings(lost)
}

// bookmarksByTag lists the edited bookmarks under each of the tags that pick returns for them.
func (c *changes) bookmarksByTag(pick func(editedBookmark) []int64) map[int64][]int64 {
	byTag := map[int64][]int64{}
	for _, e := range c.Edited {
		for _, tag := range pick(e) {
			byTag[tag] = append(byTag[tag], e.ID)
		}
	}
	return byTag
}

// rememberUntaggings stores those of the untaggings, given by tag, that are new.
func (t *txn) rememberUntaggings(byTag map[int64][]int64) error {
	for _, tag := range slices.Sorted(maps.Keys(byTag)) {
		known, err := sortedIDs(t.untaggingsOf(byTag[tag]).Where("tag_id = ?", tag), "bookmark_id")
		if err != nil {
			return err
		}
		fresh := withoutSorted(distinct(byTag[tag]), known)
		if len(fresh) == 0 {
			continue
		}
		t.done.Untagged = append(t.done.Untagged, untagged{Tag: tag, Bookmarks: fresh})
		// One statement for any number of ids. GORM has no INSERT from a SELECT.
		if err := t.db.Exec("INSERT INTO untaggings SELECT ?, value, ? FROM json_each(?)", t.account, tag, idList(fresh)).Error; err != nil {
			return err
		}
	}
	return nil
}

func (t *txn) forgetUntaggings(tag int64, bookmarks []int64) error {
	if len(bookmarks) == 0 {
		return nil
	}
	t.done.Untagged = append(t.done.Untagged, untagged{Tag: tag, Bookmarks: bookmarks, Forgotten: true})
	return t.untaggingsOf(bookmarks).Where("tag_id = ?", tag).Delete(nil).Error
}

// inheritUntaggings copies the remembered removals of merged tags to the tags that they were merged into.
func (t *txn) inheritUntaggings(heirs tagHeirs) error {
	var rows []untaggingRow
	if err := t.ownRows(&untaggingRow{}).Where("tag_id"+inIDs, idList(heirs.retired())).Find(&rows).Error; err != nil {
		return err
	}
	byHeir := map[int64][]int64{}
	for _, row := range rows {
		if heir := heirs[row.TagID]; heir != 0 {
			byHeir[heir] = append(byHeir[heir], row.BookmarkID)
		}
	}
	return t.rememberUntaggings(byHeir)
}

func withoutSorted(ids, unwanted []int64) []int64 {
	return slices.DeleteFunc(slices.Clone(ids), func(id int64) bool { return hasSorted(unwanted, id) })
}
