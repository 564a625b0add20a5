package store

import (
	"context"
	"errors"
	"slices"

	"github.com/eulermark/eulermark/store/internal/identity"
)

// unusedIcons are the sites that have a row in icons but no bookmark, as of one version of the library.
type unusedIcons struct {
	version int64
	sites   []string
}

// eraseIcons deletes the icons of the sites that no bookmark leads to any more, since an icon reveals its site.
func (l *Library) eraseIcons(ctx context.Context, e *erasure) error {
	unused, err := query(ctx, l, func(t *txn) (unusedIcons, error) { return t.unusedIcons(e) })
	if err != nil {
		return err
	}
	for sites := range slices.Chunk(unused.sites, erasureBatch) {
		err := l.erasing(ctx, func(t *txn) error {
			revived, err := t.sitesChangedSince(unused.version)
			if err != nil {
				return err
			}
			stillUnused := slices.DeleteFunc(slices.Clone(sites), func(site string) bool { return revived[site].bookmarks > 0 })
			return errors.Join(t.ownRows(&iconRow{}).Where("site IN ?", stillUnused).Delete(nil).Error, t.stampIcons())
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// unusedIcons includes the sites that were left by editing a URL, unless a redo may yet bring
// back bookmarks: only steps hold their URLs, so then it keeps to the sites of the erasure.
func (t *txn) unusedIcons(e *erasure) (unused unusedIcons, err error) {
	if err := t.ownRows(&iconRow{}).Pluck("site", &unused.sites).Error; err != nil || len(unused.sites) == 0 {
		return unused, err
	}
	var version Version
	var inLibrary, inTrash map[string]siteUse
	var mayBeRedone bool
	err = untilFailure(
		func() (err error) { version, err = t.version(); return err },
		func() (err error) { inLibrary, err = sitesOf(t.ownRows(&bookmarkRow{}), "url"); return err },
		func() (err error) {
			inTrash, err = sitesOf(t.trash(), "CAST(bookmark AS TEXT) ->> '$.Row.URL'")
			return err
		},
		func() (err error) {
			mayBeRedone, err = exists(t.ownRows(&erasureRow{}).Where("awaits_redo"))
			return err
		},
	)
	erased := map[string]bool{}
	for url := range e.urls {
		erased[identity.Site(url)] = true
	}
	return unusedIcons{version.Number, slices.DeleteFunc(unused.sites, func(site string) bool {
		return inLibrary[site].bookmarks > 0 || inTrash[site].bookmarks > 0 || mayBeRedone && !erased[site]
	})}, err
}

// sitesChangedSince returns at least the sites of the bookmarks that were added or changed after a version.
func (t *txn) sitesChangedSince(old int64) (map[string]siteUse, error) {
	version, err := t.version()
	if err != nil {
		return nil, err
	}
	since, err := t.changedSince(old, version.Number)
	if err != nil {
		return nil, err
	}
	if !since.isKnown {
		return sitesOf(t.ownRows(&bookmarkRow{}), "url")
	}
	return sitesOf(t.bookmarksAmong(since.bookmarks), "url")
}
