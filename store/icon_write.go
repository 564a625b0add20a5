package store

import (
	"context"
	"crypto/rand"
	"database/sql"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/store/internal/favicon"
	"github.com/eulermark/eulermark/store/internal/identity"
)

// MaxIconFileBytes is the size of the largest picture that is read as an icon.
const MaxIconFileBytes = favicon.MaxBytes

// maxIconBytes limits what an account's icons take in all: some 60,000 of the usual size.
const maxIconBytes = 64 << 20

// Icon is a site's icon as it is stored and served: a PNG file of at most 32 pixels a side, which holds nothing but pixels.
type Icon struct{ png []byte }

// ReadIcon makes an icon of a PNG, ICO, GIF, JPEG, WebP or BMP file.
func ReadIcon(file []byte) (Icon, error) {
	png, err := favicon.Convert(file)
	return Icon{png}, err
}

type siteIcon struct {
	site string
	Icon
}

// SaveFetchedIcon gives the site of a bookmarked URL its icon, unless it has one. The zero Icon records that none
// could be fetched. Nothing is stored if the bookmark has been deleted meanwhile. It makes no step.
func (l *Library) SaveFetchedIcon(ctx context.Context, url string, icon Icon) (isKept bool, err error) {
	site := identity.Site(url)
	err = l.write(ctx, func(t *txn) error {
		bookmark, err := t.bookmarkRowByURL(url)
		if bookmark == nil || site == "" {
			return err
		}
		if icon.png != nil {
			added, _, err := t.addIcons([]siteIcon{{site, icon}})
			if isKept = added > 0; isKept || err != nil {
				return untilFailure(func() error { return err }, t.raiseVersion) // open pages and shares show the icon
			}
		}
		return t.db.Exec(upsertIcon+" (?, ?, NULL, ?, NULL)"+unlessStored, t.account, site, t.now).Error
	})
	return isKept, err
}

// The two halves of a statement that replaces the record of a failed fetch, but never an icon.
const (
	upsertIcon   = "INSERT INTO icons (account_id, site, link_key, added, png) VALUES"
	unlessStored = " ON CONFLICT (account_id, site) DO UPDATE SET (link_key, added, png) = (excluded.link_key, excluded.added, excluded.png) WHERE link_key IS NULL"
)

// addIcons stores the icons of the sites that have none, as far as there is room. Each site may come once.
func (t *txn) addIcons(icons []siteIcon) (added, withoutRoom int, err error) {
	stored, err := t.iconKeys()
	if err != nil {
		return 0, 0, err
	}
	var used sql.NullInt64
	if err := t.storedIcons().Select("sum(length(png))").Row().Scan(&used); err != nil {
		return 0, 0, err
	}
	var fitting []siteIcon
	for _, icon := range icons {
		switch size := int64(len(icon.png)); {
		case stored.bySite[icon.site] != "":
		case used.Int64+size > maxIconBytes:
			withoutRoom++
		default:
			used.Int64, fitting = used.Int64+size, append(fitting, icon)
		}
	}
	if len(fitting) == 0 {
		return 0, withoutRoom, nil
	}
	err = execEach(t, upsertIcon+" (?, ?, ?, ?, ?)"+unlessStored, fitting, func(icon siteIcon) []any {
		return []any{t.account, icon.site, rand.Text(), t.now, icon.png}
	})
	if err != nil {
		return 0, 0, err
	}
	return len(fitting), withoutRoom, t.stampIcons()
}

// stampIcons marks the cached keys as stale. A counter would repeat a number after a rollback, so the stamp is random. It is never 0.
func (t *txn) stampIcons() error {
	return t.ownAccount().Update("icon_stamp", gorm.Expr("random() | 1")).Error
}
