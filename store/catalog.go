package store

import (
	"database/sql"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/store/internal/catalog"
)

// libraryCatalog is the copy in memory of one version of a library, which searches scan.
type libraryCatalog struct {
	version int64
	entries catalog.Entries
	tags    catalog.Tags
	orders  *catalog.Orders
}

// catalog returns the library's catalog, as new as the transaction at least. It
// is for transactions that have written nothing: what a write has done may yet be rolled back.
func (t *txn) catalog() (found *libraryCatalog, err error) {
	version, err := t.version()
	if err != nil {
		return nil, err
	}
	t.caches.catalogs.With(t.account, func(latest **libraryCatalog) {
		if found = *latest; found != nil && found.version >= version.Number {
			return
		}
		if found, err = t.catchUp(found, version.Number); err == nil {
			*latest = found
		}
	})
	return found, err
}

func (t *txn) catchUp(old *libraryCatalog, version int64) (next *libraryCatalog, err error) {
	var since difference
	if old != nil {
		if since, err = t.changedSince(old.version, version); err != nil {
			return nil, err
		}
	}
	next, rows := &libraryCatalog{version: version}, t.ownRows(&bookmarkRow{})
	if since.isKnown {
		next.entries, next.tags, rows = old.entries, old.tags, t.bookmarksAmong(since.bookmarks)
	}
	fresh, err := scanEntries(rows)
	if err != nil {
		return nil, err
	}
	next.entries = next.entries.With(since.bookmarks, fresh)
	if since.isKnown {
		next.orders = old.orders.Next(next.entries)
	} else {
		next.orders = catalog.NewOrders(next.entries)
	}
	if !since.isKnown || since.hasTags {
		var tags []tagRow
		tags, err = t.allTags()
		next.tags = catalog.NewTags(namesOf(tags))
	}
	return next, err
}

func scanEntries(query *gorm.DB) (entries []catalog.Entry, err error) {
	const columns = `id, added, modified, max(modified, reverted), private, unread, archived, search_text, ` + bookmarkTagsColumn
	err = eachRow(query.Select(columns), func(rows *sql.Rows) (err error) {
		var e catalog.Entry
		var tags sql.NullString
		if err := rows.Scan(&e.ID, &e.Added, &e.Modified, &e.Changed, &e.Private, &e.Unread, &e.Archived, &e.Text, &tags); err != nil {
			return err
		}
		e.Text = catalog.TextOf(e.Text)
		e.Tags, err = parseIDs(tags.String)
		entries = append(entries, e)
		return err
	})
	return entries, err
}

func entryIDs(entries catalog.Entries) []int64 {
	return mapped(entries, func(e *catalog.Entry) int64 { return e.ID })
}
