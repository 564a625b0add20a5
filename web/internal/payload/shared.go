package payload

import (
	"time"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
)

// Shared is a share as visitors get it. It lists its fields, so that a field added to Diagram is not published by accident.
type Shared struct {
	Name      string               `json:"name"`
	Scope     []string             `json:"scope"`
	Frozen    bool                 `json:"frozen"`
	Spacing   float64              `json:"spacing"`
	Curves    []Curve              `json:"curves"`
	Zones     []zoneJSON           `json:"zones"`
	Tray      []TrayEntry          `json:"tray"`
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
	Icon        string    `json:"icon,omitempty"`
}

// SharedOf converts the share that is served at a path. A preview has none.
func SharedOf(shared *store.Shared, path string) Shared {
	shown := diagramUnder(path, shared.View)
	return Shared{
		Name: shown.Name, Scope: lists.OrEmpty(shown.Scope), Frozen: shared.Frozen, Spacing: shown.Spacing,
		Curves: shown.Curves, Zones: shown.Zones, Tray: shown.Tray, Items: shown.Items,
		Bookmarks: lists.Map(shared.Bookmarks, func(b store.Bookmark) sharedBookmarkJSON {
			return sharedBookmarkJSON{
				ID: b.ID, URL: b.URL, Title: b.Title, Description: b.Description, Added: b.Added.UTC(), Tags: lists.OrEmpty(b.Tags),
				Icon: IconPath(path, shared.IconKey(b.URL)),
			}
		}),
	}
}
