package bookfile

import (
	"hash/maphash"
	"slices"

	"github.com/eulermark/eulermark/importers/internal/dataurl"
	"github.com/eulermark/eulermark/store"
)

// iconsPerSite leaves spares for when a site's first icon cannot be read.
const iconsPerSite = 3

var iconSeed = maphash.MakeSeed()

// AddIcon takes the icon of the link at an address, if text is a data: URL that embeds one.
// Browsers repeat an icon for every link of its site, and the repeats are dropped here.
func (f *File) AddIcon(address, text string) {
	if !dataurl.Is(text) {
		return
	}
	site, hash := store.SiteOf(address), maphash.String(iconSeed, text)
	taken := f.iconHashes[site]
	if site == "" || len(taken) == iconsPerSite || slices.Contains(taken, hash) || !hasRoom(f, f.Icons) {
		return
	}
	if f.iconHashes == nil {
		f.iconHashes = map[string][]uint64{}
	}
	f.iconHashes[site] = append(taken, hash)
	f.Icons = append(f.Icons, store.SavedIcon{Site: site, File: dataurl.Decode(text)})
}
