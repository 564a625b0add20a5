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
	Zone         []string  `json:"zone,omitzero"`

	// Always empty. linkding's clients expect them.
	WebArchiveSnapshotURL string  `json:"web_archive_snapshot_url"`
	FaviconURL            *string `json:"favicon_url"`
	PreviewImageURL       *string `json:"preview_image_url"`
	WebsiteTitle          *string `json:"website_title"`
	WebsiteDescription    *string `json:"website_description"`
}

// BookmarkOf converts a bookmark.
func BookmarkOf(b store.Bookmark) Bookmark {
	return Bookmark{
		ID: b.ID, URL: b.URL, Title: b.Title, Description: b.Description, Notes: b.Notes, TagNames: b.Tags,
		IsArchived: b.Archived, Unread: b.Unread, Shared: !b.Private, DateAdded: b.Added, DateModified: b.Modified,
	}
}
