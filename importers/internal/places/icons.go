package places

import (
	"context"
	"encoding/hex"
	"slices"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/store"
)

// readIcons takes an icon for each site that the file has one for. Firefox kept them here
// until version 55, and has since kept them in another file.
func (r *reader) readIcons(ctx context.Context, file *bookfile.File) error {
	columns, err := r.storedColumns(ctx, "moz_favicons")
	if err != nil || !slices.Contains(columns, "id") || !slices.Contains(columns, "data") {
		return err
	}
	sitesOf, isTaken := map[string][]string{}, map[string]bool{} // by the id of an icon; by site
	for _, l := range r.links {
		if site := store.SiteOf(l.page.url); site != "" && l.page.icon != "" && !isTaken[site] {
			sitesOf[l.page.icon], isTaken[site] = append(sitesOf[l.page.icon], site), true
		}
	}
	const query = "SELECT coalesce(CAST(id AS TEXT), ''), hex(data) FROM moz_favicons NOT INDEXED WHERE length(data) <= ?"
	return r.eachRow(ctx, query, 2, func(row []string) error {
		picture, err := hex.DecodeString(row[1])
		for _, site := range sitesOf[row[0]] {
			if len(picture) > 0 {
				file.Icons = append(file.Icons, store.SavedIcon{Site: site, File: picture})
			}
		}
		delete(sitesOf, row[0])
		return err
	}, store.MaxIconFileBytes)
}
