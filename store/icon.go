package store

import (
	"context"
	"database/sql"
	"encoding/json"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/store/internal/identity"
)

// iconRow is a site's icon, or without LinkKey and PNG the record of a fetch that failed.
type iconRow struct {
	AccountID int64
	Site      string
	LinkKey   *string
	Added     int64
	PNG       []byte `gorm:"column:png"`
}

// SiteOf returns the site whose icon a URL shows: its host without "www.". Only http and https URLs have one.
func SiteOf(url string) string { return identity.Site(url) }

// IconKeys holds the key of each site's icon. A key cannot be guessed, and always names the same picture.
// It never changes, so requests share it.
type IconKeys struct{ bySite map[string]string }

// Of returns the key of the icon of a URL's site, or "" if that has none.
func (k IconKeys) Of(url string) string {
	if len(k.bySite) == 0 {
		return ""
	}
	return k.bySite[identity.Site(url)]
}

// stampedIconKeys is an account's IconKeys as cached.
type stampedIconKeys struct {
	IconKeys
	stamp int64
}

// IconKeys returns the keys of the library's icons.
func (l *Library) IconKeys(ctx context.Context) (IconKeys, error) {
	return query(ctx, l, (*txn).iconKeys)
}

func (t *txn) iconKeys() (IconKeys, error) {
	var stamp int64
	if err := t.ownAccount().Select("icon_stamp").Scan(&stamp).Error; err != nil || stamp == 0 {
		return IconKeys{}, err
	}
	if cached := t.caches.iconKeys.Get(t.account); cached.stamp == stamp {
		return cached.IconKeys, nil
	}
	keys := IconKeys{bySite: map[string]string{}}
	err := eachRow(t.storedIcons().Select("site, link_key"), func(rows *sql.Rows) error {
		var site, key string
		err := rows.Scan(&site, &key)
		keys.bySite[site] = key
		return err
	})
	if err == nil {
		t.caches.iconKeys.Set(t.account, stampedIconKeys{keys, stamp})
	}
	return keys, err
}

// storedIcons starts a query on the account's rows that hold a picture.
func (t *txn) storedIcons() *gorm.DB { return t.ownRows(&iconRow{}).Where("link_key IS NOT NULL") }

// eachIcon visits the icons of those of the sites that have one, in the order of their names.
func (t *txn) eachIcon(sites []string, visit func(site string, png []byte) error) error {
	list, err := json.Marshal(sites)
	if err != nil || len(sites) == 0 {
		return err
	}
	return eachRow(t.storedIcons().Where("site"+inIDs, string(list)).Select("site, png").Order("site"), func(rows *sql.Rows) error {
		var site string
		var png []byte
		if err := rows.Scan(&site, &png); err != nil {
			return err
		}
		return visit(site, png)
	})
}

// IconsByKey returns the PNG files that the keys name, and leaves out unknown keys. The key alone opens an
// icon, but a reader who is known, as one whose id is not 0, gets only those of its own library and its teams'.
func (s *Store) IconsByKey(ctx context.Context, reader int64, keys []string) (map[string][]byte, error) {
	list, err := json.Marshal(keys)
	if err != nil {
		return nil, err
	}
	db := s.readers.WithContext(ctx)
	joined := db.Model(&memberRow{}).Scopes(ofAccount(reader)).Select("library_id")
	icons := db.Model(&iconRow{}).Where("link_key"+inIDs, string(list)).
		Where("+account_id IN (?)", db.Model(&accountRow{}).Where("NOT removed AND (? IN (0, id) OR id IN (?))", reader, joined).Select("id"))
	found := make(map[string][]byte, len(keys))
	return found, eachRow(icons.Select("link_key, png"), func(rows *sql.Rows) error {
		var key string
		var png []byte
		err := rows.Scan(&key, &png)
		found[key] = png
		return err
	})
}

// giveIcons sets the icons of dots that have their URLs.
func (k IconKeys) giveIcons(dots []Dot) {
	for i := range dots {
		dots[i].Icon = k.Of(dots[i].URL)
	}
}
