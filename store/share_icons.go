package store

import (
	"crypto/sha256"
	"encoding/base32"
	"maps"
	"slices"

	"github.com/eulermark/eulermark/store/internal/identity"
)

// sharedIcons are the icons of a share's own links, under keys that are the share's own.
type sharedIcons struct {
	keys  IconKeys
	files map[string][]byte // by key
}

// IconKey returns the key of the icon of a shared link's site, or "" if that has none.
func (s *Shared) IconKey(url string) string { return s.icons.keys.Of(url) }

// Icon returns the PNG file that one of the share's keys names, or nil. The caller must not change it.
func (s *Shared) Icon(key string) []byte { return s.icons.files[key] }

// IconOf returns the PNG file of a shared link's site, or nil. The caller must not change it.
func (s *Shared) IconOf(url string) []byte { return s.Icon(s.IconKey(url)) }

// sharedIconKeys hashes the owner's keys with the share's, so that they open nothing once it is revoked.
// A preview has no link and only the owner sees it, so it keeps the owner's keys.
func (t *txn) sharedIconKeys(entries []shareEntry, shareKey string) (IconKeys, error) {
	const keyBytes = 15
	owners, err := t.iconKeys()
	if err != nil || len(owners.bySite) == 0 {
		return IconKeys{}, err
	}
	keys := IconKeys{bySite: map[string]string{}}
	for _, entry := range entries {
		site := identity.Site(entry.URL)
		key := owners.bySite[site]
		if key == "" || keys.bySite[site] != "" {
			continue
		}
		if shareKey != "" {
			sum := sha256.Sum256([]byte(shareKey + " " + key))
			key = base32.StdEncoding.EncodeToString(sum[:keyBytes])
		}
		keys.bySite[site] = key
	}
	return keys, nil
}

func (t *txn) sharedIcons(keys IconKeys) (sharedIcons, error) {
	icons := sharedIcons{keys: keys, files: make(map[string][]byte, len(keys.bySite))}
	return icons, t.eachIcon(slices.Collect(maps.Keys(keys.bySite)), func(site string, png []byte) error {
		icons.files[keys.bySite[site]] = png
		return nil
	})
}

func (s sharedIcons) saved() (saved []SavedIcon) {
	for _, site := range slices.Sorted(maps.Keys(s.keys.bySite)) {
		saved = append(saved, SavedIcon{site, s.files[s.keys.bySite[site]]})
	}
	return saved
}
