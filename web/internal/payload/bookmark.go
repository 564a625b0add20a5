// Package payload holds the JSON shapes that more than one of the API, the pages and shares send.
package payload

import (
	"time"

	"github.com/eulermark/eulermark/store"
)

// Bookmark is linkding's form of a bookmark.
type Bookmark struct {
	ID           int64     `json:"id"`
	URL          string    `json:"url"`
	Title        string    `json:"title"`
	Description  string    `json:"description"`
	Notes        string    `json:"notes"`
	TagNames     []string  `json:"tag_names"`
	IsArchived   bool      `json:"is_archived"`
	Unread       bool      `json:"unread"`
	Shared       bool      `json:"shared"`
	DateAdded    time.Time `json:"date_added"`
	DateModified time.Time `json:"date_modified"`
	FaviconURL   *string   `json:"favicon_url"`
	Zone         []string  `json:"zone,omitzero"`

	// Always empty. linkding's clients expect them.
	WebArchiveSnapshotURL string  `json:"web_archive_snapshot_url"`
	PreviewImageURL       *string `json:"preview_image_url"`
	WebsiteTitle          *string `json:"website_title"`
	WebsiteDescription    *string `json:"website_description"`
}

// BookmarkOf converts a bookmark, without its icon.
func BookmarkOf(b store.Bookmark) Bookmark {
	return Bookmark{
		ID: b.ID, URL: b.URL, Title: b.Title, Description: b.Description, Notes: b.Notes, TagNames: b.Tags,
		IsArchived: b.Archived, Unread: b.Unread, Shared: !b.Private, DateAdded: b.Added, DateModified: b.Modified,
	}
}

// BookmarksWithIcons returns a BookmarkOf that adds the icon's address. The origin is the server's scheme and host.
func BookmarksWithIcons(origin string, icons store.IconKeys) func(store.Bookmark) Bookmark {
	return func(b store.Bookmark) Bookmark {
		shown := BookmarkOf(b)
		if key := icons.Of(b.URL); key != "" {
			shown.FaviconURL = new(IconPath(origin, key))
		}
		return shown
	}
}
