package web

import (
	"time"

	"github.com/eulermark/eulermark/store"
)

// sharedJSON names its fields one by one, so that what the owner's diagram gains later does not reach visitors unasked.
type sharedJSON struct {
	Name      string               `json:"name"`
	Scope     []string             `json:"scope"`
	Frozen    bool                 `json:"frozen"`
	Spacing   float64              `json:"spacing"`
	Curves    []curveJSON          `json:"curves"`
	Zones     []zoneJSON           `json:"zones"`
	Tray      []trayJSON           `json:"tray"`
	Items     []itemJSON           `json:"items"`
	Bookmarks []sharedBookmarkJSON `json:"bookmarks"`
}

type sharedBookmarkJSON struct {
	ID          int64     `json:"id"`
	URL         string    `json:"url"`
	Title       string    `json:"title"`
	Description string    `json:"description"`
	Added       time.Time `json:"added"`
	Tags        []string  `json:"tags"`
}

func sharedToJSON(shared *store.Shared) sharedJSON {
	shown := diagramToJSON(shared.View)
	return sharedJSON{
		Name: shown.Name, Scope: orEmpty(shown.Scope), Frozen: shared.Frozen, Spacing: shown.Spacing,
		Curves: shown.Curves, Zones: shown.Zones, Tray: shown.Tray, Items: shown.Items,
		Bookmarks: mapped(shared.Bookmarks, func(b store.Bookmark) sharedBookmarkJSON {
			return sharedBookmarkJSON{
				ID: b.ID, URL: b.URL, Title: b.Title, Description: b.Description, Added: b.Added.UTC(), Tags: orEmpty(b.Tags),
			}
		}),
	}
}
