package store

import (
	"context"
	"time"
)

// BookmarkEdit holds the fields to set on a bookmark. A nil field stays as it is.
type BookmarkEdit struct {
	URL         *string
	Title       *string
	Description *string
	Notes       *string
	Tags        *[]string // replaces all tags; a comma in a name separates two
	Private     *bool
	Unread      *bool
	Archived    *bool
	Added       time.Time // for a new bookmark only; zero means now
	Modified    time.Time // likewise
}

// SaveBookmark adds a bookmark, or edits the one that has the same URL, with the fields that revise returns.
// That runs within the transaction, gets the known bookmark or nil, and must not call the store.
func (l *Library) SaveBookmark(ctx context.Context, url string, revise func(known *Bookmark) (BookmarkEdit, error)) (Bookmark, Step, error) {
	return perform(ctx, l, func(t *txn) (Bookmark, error) {
		stored, err := t.bookmarkRowByURL(url)
		if err != nil {
			return Bookmark{}, err
		}
		var known *Bookmark
		if stored != nil {
			names, err := t.tagNames(stored.Tags)
			if err != nil {
				return Bookmark{}, err
			}
			known = new(stored.public(names))
		}
		fields, err := revise(known)
		if err != nil {
			return Bookmark{}, err
		}
		if stored != nil {
			fields.URL = nil // the first spelling is kept
			return t.editBookmark(*stored, fields)
		}
		fields.URL = &url
		row, err := t.createBookmark(fields)
		if err != nil {
			return Bookmark{}, err
		}
		t.summary = "Add " + t.mention(row)
		if err := t.tagArrivals(); err != nil {
			return Bookmark{}, err
		}
		return t.bookmark(row.ID)
	})
}

// EditBookmark changes a bookmark.
func (l *Library) EditBookmark(ctx context.Context, id int64, fields BookmarkEdit) (Bookmark, Step, error) {
	return perform(ctx, l, func(t *txn) (Bookmark, error) {
		rows, err := t.requireBookmarks(id)
		if err != nil {
			return Bookmark{}, err
		}
		return t.editBookmark(rows[0], fields)
	})
}

// DeleteBookmarks moves all of the bookmarks to the trash, or none.
func (l *Library) DeleteBookmarks(ctx context.Context, ids ...int64) (Step, error) {
	return l.change(ctx, func(t *txn) error {
		rows, err := t.requireBookmarks(ids...)
		if err != nil {
			return err
		}
		t.summary = "Delete " + t.mention(rows...)
		return t.deleteBookmarks(rows)
	})
}

// createBookmark gives the bookmark the tags, unless fields names its own.
func (t *txn) createBookmark(fields BookmarkEdit, tags ...int64) (bookmarkRow, error) {
	id, err := t.nextID(&bookmarkRow{})
	if err != nil {
		return bookmarkRow{}, err
	}
	added := secondsOr(fields.Added, t.now)
	row, err := t.applyEdit(bookmarkRow{ID: id, Added: added, Modified: secondsOr(fields.Modified, t.now), Tags: tags}, fields)
	if err != nil {
		return row, err
	}
	return row, t.addBookmarks([]bookmarkRow{row})
}

func (t *txn) editBookmark(before bookmarkRow, fields BookmarkEdit) (Bookmark, error) {
	after, err := t.applyEdit(before, fields)
	if err != nil {
		return Bookmark{}, err
	}
	duplicate, err := t.bookmarkRowByURL(after.URL)
	if err != nil {
		return Bookmark{}, err
	}
	if duplicate != nil && duplicate.ID != after.ID {
		return Bookmark{}, invalid("url", "the bookmark %s already has this URL", describe(*duplicate))
	}
	after.Modified = t.now
	t.summary = "Edit " + t.mention(after)
	if err := t.updateBookmarks([]bookmarkUpdate{{before, after}}); err != nil {
		return Bookmark{}, err
	}
	return t.bookmark(after.ID)
}

// applyEdit returns the edited bookmark, and makes the tags that it needs.
func (t *txn) applyEdit(row bookmarkRow, fields BookmarkEdit) (bookmarkRow, error) {
	setIfGiven(&row.URL, fields.URL)
	setIfGiven(&row.Title, fields.Title)
	setIfGiven(&row.Description, fields.Description)
	setIfGiven(&row.Notes, fields.Notes)
	setIfGiven(&row.Private, fields.Private)
	setIfGiven(&row.Unread, fields.Unread)
	setIfGiven(&row.Archived, fields.Archived)
	err := row.validate()
	if err == nil && fields.Tags != nil {
		row.Tags, err = t.typedTags("tag_names", *fields.Tags)
	}
	return row, err
}

func setIfGiven[T any](field, value *T) {
	if value != nil {
		*field = *value
	}
}
