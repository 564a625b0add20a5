package store

import (
	"context"
	"database/sql"
	"slices"
	"strings"
	"time"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/store/internal/identity"
)

// Bookmark is a saved link. Its times are kept in whole seconds.
type Bookmark struct {
	ID          int64
	URL         string
	Title       string
	Description string
	Notes       string
	Tags        []string
	Added       time.Time
	Modified    time.Time
	Private     bool
	Unread      bool
	Archived    bool
}

// bookmarkRow is a bookmark as stored. Steps hold it as JSON, so its field names are part of the format.
type bookmarkRow struct {
	ID          int64
	URL         string
	Title       string  `json:",omitempty"`
	Description string  `json:",omitempty"`
	Notes       string  `json:",omitempty"`
	Tags        []int64 `json:",omitempty" gorm:"-"` // sorted
	Added       int64
	Modified    int64
	Private     bool `json:",omitempty"`
	Unread      bool `json:",omitempty"`
	Archived    bool `json:",omitempty"`
}

const (
	bookmarkTagsColumn = "(SELECT group_concat(tag_id) FROM taggings WHERE bookmark_id = bookmarks.id)"
	bookmarkColumns    = "id, url, title, description, notes, added, modified, private, unread, archived, " + bookmarkTagsColumn
)

// Bookmark returns one bookmark.
func (l *Library) Bookmark(ctx context.Context, id int64) (Bookmark, error) {
	return query(ctx, l, func(t *txn) (Bookmark, error) { return t.bookmark(id) })
}

// BookmarkByURL returns the bookmark that is the same as a URL, or nil.
func (l *Library) BookmarkByURL(ctx context.Context, url string) (*Bookmark, error) {
	return query(ctx, l, func(t *txn) (*Bookmark, error) {
		row, err := t.bookmarkRowByURL(url)
		if row == nil {
			return nil, err
		}
		found, err := t.bookmark(row.ID)
		return &found, err
	})
}

func (t *txn) bookmark(id int64) (Bookmark, error) {
	rows, err := t.requireBookmarks(id)
	if err != nil {
		return Bookmark{}, err
	}
	names, err := t.tagNames(rows[0].Tags)
	return rows[0].public(names), err
}

func (t *txn) bookmarkRowByURL(url string) (*bookmarkRow, error) {
	key, err := identity.URLKey(strings.TrimSpace(url))
	if err != nil {
		return nil, nil //nolint:nilerr // no bookmark has a URL that is not allowed
	}
	rows, err := scanBookmarks(t.ownRows(&bookmarkRow{}).Where("url_key = ?", key))
	if err != nil || len(rows) == 0 {
		return nil, err
	}
	return &rows[0], nil
}

// bookmarksAmong starts a query on the account's bookmarks with the given ids.
func (t *txn) bookmarksAmong(ids []int64) *gorm.DB {
	return t.ownRowsAmong(&bookmarkRow{}, "id", ids)
}

// bookmarkRows returns those of the bookmarks that exist, by id.
func (t *txn) bookmarkRows(ids []int64) (map[int64]bookmarkRow, error) {
	rows := make(map[int64]bookmarkRow, len(ids))
	if len(ids) == 0 {
		return rows, nil
	}
	return rows, eachBookmark(t.bookmarksAmong(ids), func(row bookmarkRow) error {
		rows[row.ID] = row
		return nil
	})
}

// requireBookmarks returns each of the bookmarks once, in the order given.
func (t *txn) requireBookmarks(ids ...int64) ([]bookmarkRow, error) {
	if err := checkSelection(ids); err != nil {
		return nil, err
	}
	found, err := t.bookmarkRows(ids)
	if err != nil {
		return nil, err
	}
	rows := make([]bookmarkRow, 0, len(found))
	seen := make(map[int64]bool, len(found))
	for _, id := range ids {
		row, exists := found[id]
		if !exists {
			return nil, refuse(NotFound, "there is no bookmark %d", id)
		}
		if !seen[id] {
			seen[id], rows = true, append(rows, row)
		}
	}
	return rows, nil
}

func scanBookmarks(query *gorm.DB) (rows []bookmarkRow, err error) {
	err = eachBookmark(query, func(row bookmarkRow) error {
		rows = append(rows, row)
		return nil
	})
	return rows, err
}

// eachBookmark visits the bookmarks that a query finds, with their tags. It scans
// by hand and keeps no row, so that an export streams (BenchmarkLibrary, export).
func eachBookmark(query *gorm.DB, visit func(bookmarkRow) error) error {
	return eachRow(query.Select(bookmarkColumns), func(rows *sql.Rows) error {
		var b bookmarkRow
		var tags sql.NullString
		err := rows.Scan(&b.ID, &b.URL, &b.Title, &b.Description, &b.Notes,
			&b.Added, &b.Modified, &b.Private, &b.Unread, &b.Archived, &tags)
		if err != nil {
			return err
		}
		if b.Tags, err = parseIDs(tags.String); err != nil {
			return err
		}
		return visit(b)
	})
}

func (b bookmarkRow) public(names tagNames) Bookmark {
	return Bookmark{
		ID: b.ID, URL: b.URL, Title: b.Title, Description: b.Description, Notes: b.Notes,
		Tags: names.sorted(b.Tags), Added: fromSeconds(b.Added), Modified: fromSeconds(b.Modified),
		Private: b.Private, Unread: b.Unread, Archived: b.Archived,
	}
}

func (b bookmarkRow) has(tag int64) bool { return slices.Contains(b.Tags, tag) }
