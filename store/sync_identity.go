package store

import (
	"strings"

	"github.com/eulermark/eulermark/store/internal/identity"
)

// SyncURLKey returns the form in which a library compares URLs, or "" for a URL that it refuses.
func SyncURLKey(url string) string {
	return bookmarkRow{URL: strings.TrimSpace(url)}.urlKey()
}

// SyncTagKey returns the form in which a library compares tag names.
func SyncTagKey(name string) string { return identity.TagKey(name) }

// SyncTagNames returns the names that an import makes of a tag, and why it leaves any out.
func SyncTagNames(spelling string) (names []string, err error) {
	for _, part := range identity.SplitTags([]string{spelling}) {
		if name, refusal := identity.TagName(part); refusal != nil {
			err = refusal
		} else {
			names = append(names, name)
		}
	}
	return names, err
}

// SyncTidied returns a bookmark with its URL and texts as a library would hold them, or why it would not.
func SyncTidied(b Bookmark) (Bookmark, error) {
	row := fieldsRow(b)
	err := row.validate()
	return row.fieldsInto(b), err
}

// SyncMerged returns b with what an import of other would add to it, apart from tags.
func SyncMerged(b, other Bookmark) Bookmark {
	row := fieldsRow(b)
	row.merge(fieldsRow(other))
	return row.fieldsInto(b)
}

// fieldsRow leaves out tags and times.
func fieldsRow(b Bookmark) bookmarkRow {
	return bookmarkRow{
		ID: b.ID, URL: b.URL, Title: b.Title, Description: b.Description, Notes: b.Notes,
		Private: b.Private, Unread: b.Unread, Archived: b.Archived,
	}
}

func (b bookmarkRow) fieldsInto(whole Bookmark) Bookmark {
	whole.URL, whole.Title, whole.Description, whole.Notes, whole.Private = b.URL, b.Title, b.Description, b.Notes, b.Private
	return whole
}
