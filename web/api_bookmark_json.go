package web

import (
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
)

// bookmarkJSON is linkding's form of a bookmark.
type bookmarkJSON struct {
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

func bookmarkToJSON(b store.Bookmark) bookmarkJSON {
	return bookmarkJSON{
		ID: b.ID, URL: b.URL, Title: b.Title, Description: b.Description, Notes: b.Notes, TagNames: b.Tags,
		IsArchived: b.Archived, Unread: b.Unread, Shared: !b.Private, DateAdded: b.Added, DateModified: b.Modified,
	}
}

func readBookmarkEdit(c *fiber.Ctx) (store.BookmarkEdit, error) {
	var body struct {
		URL          *string   `json:"url"`
		Title        *string   `json:"title"`
		Description  *string   `json:"description"`
		Notes        *string   `json:"notes"`
		TagNames     *[]string `json:"tag_names"`
		IsArchived   *bool     `json:"is_archived"`
		Unread       *bool     `json:"unread"`
		Shared       *bool     `json:"shared"`
		DateAdded    string    `json:"date_added"`
		DateModified string    `json:"date_modified"`
	}
	if err := readJSONOrForm(c, &body); err != nil {
		return store.BookmarkEdit{}, err
	}
	edit := store.BookmarkEdit{
		URL: body.URL, Title: body.Title, Description: body.Description, Notes: body.Notes, Tags: body.TagNames,
		Archived: body.IsArchived, Unread: body.Unread, Private: negated(body.Shared),
	}
	var err error
	if edit.Added, err = optionalTime("date_added", body.DateAdded); err != nil {
		return edit, err
	}
	edit.Modified, err = optionalTime("date_modified", body.DateModified)
	return edit, err
}

func optionalTime(field, text string) (time.Time, error) {
	when, ok := parseTime(text)
	if !ok && text != "" {
		return when, badInput(field, "The field %q is not a time such as 2017-07-14T02:40:00Z.", field)
	}
	return when, nil
}

func negated(flag *bool) *bool {
	if flag == nil {
		return nil
	}
	return new(!*flag)
}
