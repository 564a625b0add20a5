package views

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
)

// A listedZone is a zone or a tray entry with its bookmarks.
type listedZone struct {
	tags      []string
	bookmarks []store.Bookmark
}

func (z listedZone) name() string { return strings.Join(z.tags, " + ") }

// key is unambiguous, since no tag holds a comma.
func (z listedZone) key() string { return strings.Join(z.tags, ",") }

// listByZone puts the fullest zone first, and keeps the bookmarks' order within each.
func listByZone(bookmarks []store.Bookmark) []listedZone {
	var zones []listedZone
	index := map[string]int{}
	for _, bookmark := range bookmarks {
		zone := listedZone{tags: slices.Sorted(slices.Values(bookmark.Tags))}
		i, found := index[zone.key()]
		if !found {
			i = len(zones)
			index[zone.key()] = i
			zones = append(zones, zone)
		}
		zones[i].bookmarks = append(zones[i].bookmarks, bookmark)
	}
	slices.SortFunc(zones, func(a, b listedZone) int {
		return cmp.Or(len(b.bookmarks)-len(a.bookmarks), slices.Compare(a.tags, b.tags))
	})
	return zones
}

func drawnLabels(shared *store.Shared) []string {
	return lists.Map(shared.Curves, func(c store.Curve) string { return c.Label })
}

// describeShared is the line below a share's title, on paper and in chat apps.
func describeShared(shared *store.Shared) string {
	text := fmt.Sprintf("%d bookmarks", len(shared.Bookmarks))
	if len(shared.Bookmarks) == 1 {
		text = "1 bookmark"
	}
	if len(shared.Scope) > 0 {
		text += " within " + strings.Join(shared.Scope, " + ")
	}
	if len(shared.Curves) > 0 {
		text += ", sorted by " + strings.Join(drawnLabels(shared), ", ")
	}
	return text
}
