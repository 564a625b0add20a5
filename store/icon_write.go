package store

import (
	"crypto/rand"
	"database/sql"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/store/internal/favicon"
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

// iconFit divides the icons of the sites that have none by whether the account has room for them.
type iconFit struct{ fitting, withoutRoom []siteIcon }

// fitIcons takes each site at most once.
func (t *txn) fitIcons(icons []siteIcon) (fit iconFit, err error) {
	stored, err := t.iconKeys()
	if err != nil {
		return fit, err
	}
	var used sql.NullInt64
	if err := t.storedIcons().Select("sum(length(png))").Row().Scan(&used); err != nil {
		return fit, err
	}
	for _, icon := range icons {
		switch size := int64(len(icon.png)); {
		case stored.bySite[icon.site] != "":
		case used.Int64+size > maxIconBytes:
			fit.withoutRoom = append(fit.withoutRoom, icon)
		default:
			used.Int64, fit.fitting = used.Int64+size, append(fit.fitting, icon)
		}
	}
	return fit, nil
}

// addIcons stores the icons that fit, in place of any record of a failed fetch. It makes no step.
func (t *txn) addIcons(icons []siteIcon) (iconFit, error) {
	fit, err := t.fitIcons(icons)
	if err != nil || len(fit.fitting) == 0 {
		return fit, err
	}
	return fit, untilFailure(
		func() error {
			return insertAll(t, "REPLACE INTO icons (account_id, site, link_key, added, png) VALUES", fit.fitting, func(icon siteIcon) []any {
				return []any{t.account, icon.site, rand.Text(), t.now, icon.png}
			})
		},
		t.stampIcons,
		t.raiseVersion, // so that open pages and shares show them
	)
}

// stampIcons marks the cached keys as stale. A counter would repeat a number after a rollback, so the stamp is random. It is never 0.
func (t *txn) stampIcons() error {
	return t.ownAccount().Update("icon_stamp", gorm.Expr("random() | 1")).Error
}
