package store

import (
	"database/sql"
	"errors"
	"slices"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/store/internal/filing"
)

// Root says which of a browser's own folders one is. It is empty for a person's folder.
// A browser's menu is no folder: it is the top level, as in the files that browsers exchange.
type Root string

// The roots.
const (
	RootToolbar     Root = "toolbar"
	RootOther       Root = "other"
	RootReadingList Root = "reading-list"
	RootOwn         Root = filing.OwnRoot // any other that a program made, such as "Mobile bookmarks"
)

// IsKnown reports whether r is one of the roots.
func (r Root) IsKnown() bool {
	return r == RootToolbar || r == RootOther || r == RootReadingList || r == RootOwn
}

// SavedFolder is a folder as a file holds it. Folders are numbered from 1 in the order of their list, and 0 is the top level.
type SavedFolder struct {
	Parent int // an earlier folder
	Name   string
	Root   Root   // only at the top level
	Tag    string // the tag that stands for it, if any
}

// SavedFiling says that a file holds a bookmark in a folder. Filings are listed in the file's order.
type SavedFiling struct {
	Bookmark int // its index in the batch
	Folder   int
	Tags     []string // those that the bookmark had when it was filed; nil if it has just these now
}

// folderRow is a folder as stored. A root's name is its kind, a colon, and its name in the file.
type folderRow struct {
	ID       int64
	ParentID int64
	Name     string
	TagID    int64
	TagName  string
}

// topLevel names the row of the root that is no folder.
const topLevel = "menu:"

// filingRow says that a bookmark came from a folder. Steps hold it as JSON.
type filingRow struct {
	BookmarkID, FolderID, Position int64
	Tags                           string `json:",omitempty"`
}

func (t *txn) folderRows() (found []folderRow, err error) {
	err = eachRow(t.ownRows(&folderRow{}).Select("id, parent_id, name, tag_id, tag_name"), func(rows *sql.Rows) error {
		var row folderRow
		err := rows.Scan(&row.ID, &row.ParentID, &row.Name, &row.TagID, &row.TagName)
		found = append(found, row)
		return err
	})
	return found, err
}

func (t *txn) filingsOf(bookmarks []int64) *gorm.DB {
	return t.ownRows(&filingRow{}).Where("bookmark_id"+inIDs, idList(bookmarks))
}

func scanFilings(query *gorm.DB) (found []filingRow, err error) {
	err = eachRow(query.Select("bookmark_id, folder_id, position, tags"), func(rows *sql.Rows) error {
		var row filingRow
		err := rows.Scan(&row.BookmarkID, &row.FolderID, &row.Position, &row.Tags)
		found = append(found, row)
		return err
	})
	return found, err
}

type filingKey struct{ bookmark, folder int64 }

func (f filingRow) key() filingKey { return filingKey{f.BookmarkID, f.FolderID} }

// insertFilings notes nothing. That is right for bookmarks that the step adds, whose filings count only while they exist.
func (t *txn) insertFilings(rows []filingRow) error {
	return insertAll(t, "INSERT OR IGNORE INTO filings (account_id, bookmark_id, folder_id, position, tags) VALUES", rows,
		func(f filingRow) []any { return []any{t.account, f.BookmarkID, f.FolderID, f.Position, f.Tags} })
}

// writeFilings adds those that are missing, and removes those that exist.
func (t *txn) writeFilings(add, remove []filingRow) error {
	if len(add)+len(remove) == 0 {
		return nil
	}
	stored, err := scanFilings(t.filingsOf(mapped(slices.Concat(add, remove), func(f filingRow) int64 { return f.BookmarkID })))
	if err != nil {
		return err
	}
	isStored := make(map[filingKey]bool, len(stored))
	for _, row := range stored {
		isStored[row.key()] = true
	}
	var added, removed []filingRow
	for _, row := range add {
		if !isStored[row.key()] {
			isStored[row.key()], added = true, append(added, row)
			t.done.Filings = append(t.done.Filings, edit[filingRow]{After: &row})
		}
	}
	for _, row := range remove {
		if isStored[row.key()] {
			removed, t.done.Filings = append(removed, row), append(t.done.Filings, edit[filingRow]{Before: &row})
		}
	}
	if err := t.insertFilings(added); err != nil {
		return err
	}
	return execEach(t, "DELETE FROM filings WHERE account_id = ? AND bookmark_id = ? AND folder_id = ?", removed,
		func(f filingRow) []any { return []any{t.account, f.BookmarkID, f.FolderID} })
}

func (r *reversal) revertFilings() error {
	added, removed := outcomes(r.step.Filings)
	return r.writeFilings(removed, added)
}

// inheritFilings gives the folders of merged bookmarks to those that stay, which heirs has by the ids of the former.
func (t *txn) inheritFilings(heirs map[int64]bookmarkRow) error {
	var ids []int64
	for id, heir := range heirs {
		ids = append(ids, id, heir.ID)
	}
	stored, err := scanFilings(t.filingsOf(ids).Order("position"))
	if err != nil {
		return err
	}
	isFiled := map[int64]bool{}
	for _, row := range stored {
		isFiled[row.BookmarkID] = true
	}
	var inherited []filingRow
	for _, row := range stored {
		heir, isMerged := heirs[row.BookmarkID]
		if !isMerged {
			continue
		}
		if row.BookmarkID = heir.ID; !isFiled[heir.ID] { // or its own tags would look like a reason to move it
			tags, err := parseIDs(row.Tags)
			if err != nil {
				return err
			}
			row.Tags = joinIDs(distinct(append(tags, heir.Tags...)))
		}
		inherited = append(inherited, row)
	}
	return t.writeFilings(inherited, nil)
}

// eraseFilings forgets where bookmarks came from, and the folders that this leaves empty.
func (t *txn) eraseFilings(bookmarks []int64) error {
	left, err := sortedIDs(t.filingsOf(bookmarks), "DISTINCT folder_id")
	if err != nil || len(left) == 0 {
		return err
	}
	if err := t.filingsOf(bookmarks).Delete(nil).Error; err != nil {
		return err
	}
	folders, listErr := t.folderRows()
	filed, filedErr := sortedIDs(t.ownRows(&filingRow{}), "DISTINCT folder_id")
	mayRedo, redoErr := exists(t.redoableByAnyone())
	if err := errors.Join(listErr, filedErr, redoErr); err != nil {
		return err
	}
	inUse, wasUsed := foldersAbove(folders, filed), foldersAbove(folders, left)
	var empty []int64
	for _, folder := range folders {
		if !inUse[folder.ID] && (wasUsed[folder.ID] || !mayRedo) { // a redo may fill the others again
			empty = append(empty, folder.ID)
		}
	}
	return t.ownRowsAmong(&folderRow{}, "id", empty).Delete(nil).Error
}

// foldersAbove returns some folders with all that they lie in.
func foldersAbove(all []folderRow, ids []int64) map[int64]bool {
	parents, found := make(map[int64]int64, len(all)), map[int64]bool{}
	for _, folder := range all {
		parents[folder.ID] = folder.ParentID
	}
	for _, id := range ids {
		for ; id != 0 && !found[id]; id = parents[id] {
			found[id] = true
		}
	}
	return found
}
