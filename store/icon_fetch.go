package store

import (
	"cmp"
	"context"
	"database/sql"
	"slices"
	"time"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/store/internal/identity"
)

// iconRetry is how long a site that gave no icon is left alone.
const iconRetry = 24 * time.Hour

// MissingIcons says which of the sites of a library's bookmarks have no icon.
type MissingIcons struct {
	Sites  int      // with or without one
	Links  []string // the newest URL of each site that can be asked, those with the most bookmarks first
	Failed int      // the sites that gave none less than a day ago
}

// MissingIcons returns what a fetch of the library's icons has to do.
func (l *Library) MissingIcons(ctx context.Context) (MissingIcons, error) {
	return query(ctx, l, func(t *txn) (missing MissingIcons, err error) {
		sites, err := sitesOf(t.ownRows(&bookmarkRow{}).Order("id"), "url")
		if err != nil {
			return missing, err
		}
		missing.Sites = len(sites)
		var settled []struct {
			Site    string
			HasIcon bool
		}
		if err := t.settledIcons().Select("site, link_key IS NOT NULL AS has_icon").Find(&settled).Error; err != nil {
			return missing, err
		}
		for _, row := range settled {
			if !row.HasIcon && sites[row.Site].bookmarks > 0 {
				missing.Failed++
			}
			delete(sites, row.Site)
		}
		var wanted []siteUse
		for _, use := range sites {
			wanted = append(wanted, use)
		}
		slices.SortFunc(wanted, func(a, b siteUse) int { return cmp.Or(b.bookmarks-a.bookmarks, cmp.Compare(a.url, b.url)) })
		missing.Links = mapped(wanted, func(use siteUse) string { return use.url })
		return missing, nil
	})
}

// WantsIcon reports whether a URL's site has no icon, and has not been asked for one lately.
func (l *Library) WantsIcon(ctx context.Context, url string) (bool, error) {
	return query(ctx, l, func(t *txn) (bool, error) {
		site := identity.Site(url)
		isSettled, err := exists(t.settledIcons().Where("site = ?", site))
		return site != "" && !isSettled && err == nil, err
	})
}

// settledIcons starts a query on the sites that must not be asked.
func (t *txn) settledIcons() *gorm.DB {
	return t.ownRows(&iconRow{}).Where("(link_key IS NOT NULL OR added > ?)", t.now-int64(iconRetry.Seconds()))
}

// FetchedIcon is what the site of a bookmark's URL gave. The zero Icon stands for none.
type FetchedIcon struct {
	URL  string
	Icon Icon
}

// SaveFetchedIcons gives sites their icons, unless they have one, and notes the sites that gave none. It returns how
// many it has kept. Nothing is stored for a URL whose bookmark has been deleted meanwhile. It makes no step.
func (l *Library) SaveFetchedIcons(ctx context.Context, fetched ...FetchedIcon) (kept int, err error) {
	err = l.write(ctx, func(t *txn) error {
		bookmarks, err := t.bookmarksByKey(mapped(fetched, func(f FetchedIcon) string { return URLKey(f.URL) }))
		if err != nil {
			return err
		}
		var icons []siteIcon
		var asked []string
		for _, f := range fetched {
			site := identity.Site(f.URL)
			if _, isSaved := bookmarks[URLKey(f.URL)]; !isSaved || site == "" || slices.Contains(asked, site) {
				continue
			}
			if asked = append(asked, site); f.Icon.png != nil {
				icons = append(icons, siteIcon{site, f.Icon})
			}
		}
		fit, err := t.addIcons(icons)
		if kept = len(fit.fitting); err != nil {
			return err
		}
		const noteFailure = `INSERT INTO icons (account_id, site, added) VALUES (?, ?, ?)
			ON CONFLICT (account_id, site) DO UPDATE SET added = excluded.added WHERE link_key IS NULL`
		return execEach(t, noteFailure, asked, func(site string) []any { return []any{t.account, site, t.now} })
	})
	return kept, err
}

// siteUse is how many bookmarks a site has, and the last of their URLs.
type siteUse struct {
	bookmarks int
	url       string
}

// sitesOf returns the sites of the URLs in one column of a query.
func sitesOf(rows *gorm.DB, column string) (map[string]siteUse, error) {
	sites := map[string]siteUse{}
	return sites, eachRow(rows.Select(column), func(rows *sql.Rows) error {
		var url string
		err := rows.Scan(&url)
		if site := identity.Site(url); site != "" {
			sites[site] = siteUse{sites[site].bookmarks + 1, url}
		}
		return err
	})
}
