package store

import (
	"database/sql"
	"slices"
	"strings"
	"sync"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/store/internal/catalog"
)

const (
	cachedCatalogs = 8
	// notedVersions is how far behind a catalog can be and still catch up without reading everything.
	notedVersions = 200
)

// libraryCatalog is what one version of a library is searched by.
type libraryCatalog struct {
	version int64
	entries catalog.Entries
	tags    catalog.Tags
}

type catalogCache struct {
	mutex sync.Mutex
	slots []*catalogSlot // the latest used is last
}

type catalogSlot struct {
	account int64
	mutex   sync.Mutex // held while the catalog is read from the database
	latest  *libraryCatalog
}

func (c *catalogCache) of(account int64) *catalogSlot {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return useRecent(&c.slots, cachedCatalogs, func(s *catalogSlot) bool { return s.account == account }, &catalogSlot{account: account})
}

// noteVersion records what the transaction has changed, under the version that it has just made.
func (t *txn) noteVersion() error {
	changed := idList(t.done.bookmarkIDs())
	err := t.db.Exec("INSERT INTO versions SELECT id, version, ?, ? FROM accounts WHERE id = ?",
		strings.Trim(changed, "[]"), len(t.done.Tags) > 0, t.account).Error
	if err != nil {
		return err
	}
	return t.own("versions").Where("version <= (SELECT version FROM accounts WHERE id = ?) - ?", t.account, notedVersions).Delete(nil).Error
}

// catalog returns the library's catalog, as new as the transaction at least. It
// is for transactions that only read: what a write has done may yet be rolled back.
func (t *txn) catalog() (*libraryCatalog, error) {
	version, err := t.version()
	if err != nil {
		return nil, err
	}
	slot := t.catalogs.of(t.account)
	slot.mutex.Lock()
	defer slot.mutex.Unlock()
	if slot.latest == nil || slot.latest.version < version.Number {
		next, err := t.catchUp(slot.latest, version.Number)
		if err != nil {
			return nil, err
		}
		slot.latest = next
	}
	return slot.latest, nil
}

func (t *txn) catchUp(old *libraryCatalog, version int64) (*libraryCatalog, error) {
	var noted []struct {
		Bookmarks   string
		TagsChanged bool
	}
	if old != nil {
		if err := t.own("versions").Where("version > ?", old.version).Find(&noted).Error; err != nil {
			return nil, err
		}
	}
	next, rows, tagsChanged := &libraryCatalog{}, t.own("bookmarks"), true
	var stale []int64
	if old != nil && int64(len(noted)) == version-old.version {
		*next, tagsChanged = *old, false
		for _, note := range noted {
			ids, err := parseIDs(note.Bookmarks)
			if err != nil {
				return nil, err
			}
			stale, tagsChanged = append(stale, ids...), tagsChanged || note.TagsChanged
		}
		slices.Sort(stale)
		rows = t.bookmarksAmong(stale)
	}
	fresh, err := scanEntries(rows)
	if err != nil {
		return nil, err
	}
	next.version, next.entries = version, next.entries.With(stale, fresh)
	if tagsChanged {
		var tags []tagRow
		err = t.own("tags").Select("id, name").Find(&tags).Error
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
		e.Tags, err = parseIDs(tags.String)
		entries = append(entries, e)
		return err
	})
	return entries, err
}

func entryIDs(entries catalog.Entries) []int64 {
	return mapped(entries, func(e *catalog.Entry) int64 { return e.ID })
}
