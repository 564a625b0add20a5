package store

import (
	"cmp"
	"encoding/binary"
	"hash/fnv"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/store/internal/identity"
	"github.com/eulermark/eulermark/store/internal/search"
)

// validate tidies a bookmark's texts, or says why it cannot be stored.
func (b *bookmarkRow) validate() error {
	b.URL = strings.TrimSpace(b.URL)
	if _, err := identity.URLKey(b.URL); err != nil {
		return invalid("url", "%v", err)
	}
	return cmp.Or(tidyText("title", &b.Title), tidyText("description", &b.Description), tidyText("notes", &b.Notes))
}

func tidyText(field string, text *string) error {
	*text = strings.ToValidUTF8(strings.ReplaceAll(*text, "\x00", ""), "\uFFFD")
	return checkTextSize(field, *text)
}

// urlKey returns the URL in the form in which URLs are compared, or "" if it is not valid.
func (b bookmarkRow) urlKey() string {
	key, _ := identity.URLKey(b.URL)
	return key
}

// searchText returns the texts in the form in which they are searched.
func (b bookmarkRow) searchText() string {
	return search.Fold(b.Title + "\n" + b.Description + "\n" + b.Notes + "\n" + b.URL)
}

// columns returns the arguments of insertBookmark and updateBookmark, except the last, which is the account.
func (b bookmarkRow) columns() []any {
	return []any{
		b.urlKey(), b.searchText(), b.URL, b.Title, b.Description, b.Notes,
		b.Added, b.Modified, b.Private, b.Unread, b.Archived, b.ID,
	}
}

// Bookmarks and taggings are written with prepared SQL, because one step can write a whole library, and GORM is
// slower at both inserts (BenchmarkImport10000) and updates ("retag 10000" and "mark all" in BenchmarkLibraryOf100000).
const (
	insertBookmark = `INSERT INTO bookmarks (url_key, search_text, url, title, description, notes,
		added, modified, private, unread, archived, id, account_id) VALUES`
	updateBookmark = `UPDATE bookmarks SET url_key = ?, search_text = ?, url = ?, title = ?, description = ?, notes = ?,
		added = ?, modified = ?, private = ?, unread = ?, archived = ? WHERE id = ? AND account_id = ?`
	flagBookmark  = `UPDATE bookmarks SET modified = ?, private = ?, unread = ?, archived = ? WHERE id = ? AND account_id = ?`
	touchBookmark = `UPDATE bookmarks SET modified = ? WHERE id = ? AND account_id = ?`
	insertTagging = `INSERT INTO taggings (tag_id, bookmark_id) VALUES`
	deleteTagging = `DELETE FROM taggings WHERE tag_id = ? AND bookmark_id = ?`
)

// taggingRow says that a bookmark has a tag.
type taggingRow struct{ TagID, BookmarkID int64 }

func (t taggingRow) columns() []any { return []any{t.TagID, t.BookmarkID} }

func taggings(bookmark int64, tags []int64) []taggingRow {
	return mapped(tags, func(tag int64) taggingRow { return taggingRow{tag, bookmark} })
}

// addBookmarks stores bookmarks whose ids are already chosen.
func (t *txn) addBookmarks(rows []bookmarkRow) error {
	var tagged []taggingRow
	for _, row := range rows {
		tagged = append(tagged, taggings(row.ID, row.Tags)...)
		t.done.Added = append(t.done.Added, addedBookmark{ID: row.ID, Digest: row.digest()})
	}
	err := insertAll(t, insertBookmark, rows, func(b bookmarkRow) []any { return append(b.columns(), t.account) })
	if err != nil {
		return err
	}
	return insertAll(t, insertTagging, tagged, taggingRow.columns)
}

// bookmarkUpdate is a stored bookmark and what it is to become.
type bookmarkUpdate struct{ before, after bookmarkRow }

func (u bookmarkUpdate) changesAnything() bool {
	return !u.before.sameFields(u.after) || !slices.Equal(u.before.Tags, u.after.Tags)
}

// updateBookmarks writes the updates that change anything, with their modified times as given.
func (t *txn) updateBookmarks(updates []bookmarkUpdate) error {
	var rewritten, flagged, touched []bookmarkRow
	var tagged, untagged []taggingRow
	for _, u := range updates {
		if !u.changesAnything() {
			continue
		}
		noted := editedBookmark{
			ID: u.before.ID, Modified: [2]int64{u.before.Modified, u.after.Modified},
			Gained: without(u.after.Tags, u.before.Tags), Lost: without(u.before.Tags, u.after.Tags),
		}
		switch {
		case u.before.sameFields(u.after):
			touched = append(touched, u.after)
		case u.before.sameContent(u.after):
			flagged = append(flagged, u.after)
		default:
			rewritten = append(rewritten, u.after)
		}
		if !u.before.sameFields(u.after) {
			noted.Fields = &edit[bookmarkRow]{Before: &u.before, After: &u.after}
		}
		tagged = append(tagged, taggings(noted.ID, noted.Gained)...)
		untagged = append(untagged, taggings(noted.ID, noted.Lost)...)
		t.done.Edited = append(t.done.Edited, noted)
	}
	whole := func(b bookmarkRow) []any { return append(b.columns(), t.account) }
	flags := func(b bookmarkRow) []any { return []any{b.Modified, b.Private, b.Unread, b.Archived, b.ID, t.account} }
	modified := func(b bookmarkRow) []any { return []any{b.Modified, b.ID, t.account} }
	return untilFailure(
		func() error { return execEach(t, updateBookmark, rewritten, whole) },
		func() error { return execEach(t, flagBookmark, flagged, flags) },
		func() error { return execEach(t, touchBookmark, touched, modified) },
		func() error { return insertAll(t, insertTagging, tagged, taggingRow.columns) },
		func() error { return execEach(t, deleteTagging, untagged, taggingRow.columns) },
	)
}

// retag takes tags from bookmarks and gives them others. A tag in both lists stays.
func (t *txn) retag(rows []bookmarkRow, take, give []int64) error {
	updates, err := t.retagging(rows, take, give)
	if err != nil {
		return err
	}
	return t.updateBookmarks(updates)
}

// retagging returns the updates that retag would write.
func (t *txn) retagging(rows []bookmarkRow, take, give []int64) ([]bookmarkUpdate, error) {
	if err := checkTaggings(len(rows), len(give)); err != nil {
		return nil, err
	}
	updates := make([]bookmarkUpdate, len(rows))
	for i, before := range rows {
		after := before
		after.Tags, after.Modified = distinct(append(without(before.Tags, take), give...)), t.now
		if err := checkTagCount("", len(after.Tags)); err != nil && len(after.Tags) > len(before.Tags) {
			return nil, refuse(Invalid, "%s is full: %v", describe(before), err)
		}
		updates[i] = bookmarkUpdate{before, after}
	}
	return updates, nil
}

// eraseBookmarks deletes bookmarks without putting them in the trash.
func (t *txn) eraseBookmarks(rows []bookmarkRow) error {
	if len(rows) == 0 {
		return nil
	}
	ids := bookmarkIDs(rows)
	if err := t.deletePins(t.db.Where("bookmark_id"+inIDs, idList(ids))); err != nil {
		return err
	}
	t.done.Deleted = append(t.done.Deleted, rows...)
	return t.bookmarksAmong(ids).Delete(nil).Error
}

func bookmarkIDs(rows []bookmarkRow) []int64 {
	return mapped(rows, func(b bookmarkRow) int64 { return b.ID })
}

// sameFields compares all but the tags and the time of the last change.
func (b bookmarkRow) sameFields(other bookmarkRow) bool {
	return b.sameContent(other) && b.Private == other.Private && b.Unread == other.Unread && b.Archived == other.Archived
}

// sameContent compares the URL, the texts and the time of adding.
func (b bookmarkRow) sameContent(other bookmarkRow) bool {
	return b.URL == other.URL && b.Title == other.Title && b.Description == other.Description && b.Notes == other.Notes &&
		b.Added == other.Added
}

// digest lets a step tell whether a bookmark that it added has changed, without
// holding a copy of a whole import. Steps store it, so its recipe is part of the format.
func (b bookmarkRow) digest() uint64 {
	data := []byte(b.URL + "\x00" + b.Title + "\x00" + b.Description + "\x00" + b.Notes + "\x00")
	data, _ = binary.Append(data, binary.LittleEndian, []bool{b.Private, b.Unread, b.Archived})
	data, _ = binary.Append(data, binary.LittleEndian, append([]int64{b.Added}, b.Tags...))
	hash := fnv.New64a()
	_, _ = hash.Write(data)
	return hash.Sum64()
}

// markReverted stamps the bookmarks that the transaction changed with the present time. An undo sets
// their modified time back, so without this, clients that ask for recent changes would miss them.
func (t *txn) markReverted() error {
	return t.bookmarksAmong(t.done.bookmarkIDs()).Update("reverted", t.now).Error
}
