package store

import (
	"cmp"
	"strings"

	"github.com/eulermark/eulermark/store/internal/identity"
)

// URLKey returns the form in which a library compares URLs, or "" for a URL that it refuses.
func URLKey(url string) string {
	return bookmarkRow{URL: strings.TrimSpace(url)}.urlKey()
}

// TagKey returns the form in which a library compares tag names.
func TagKey(name string) string { return identity.TagKey(name) }

// SplitTag returns the names that an import makes of a tag, and why it leaves any out.
func SplitTag(spelling string) (names []string, err error) {
	for _, part := range identity.SplitTags([]string{spelling}) {
		if name, refusal := identity.TagName(part); refusal != nil {
			err = refusal
		} else {
			names = append(names, name)
		}
	}
	return names, err
}

// Tidied returns b with its URL and texts as a library would hold them, or why it would not.
func (b Bookmark) Tidied() (Bookmark, error) {
	row := fieldsRow(b)
	err := cmp.Or(row.validate(), checkSpelledTags(b.Tags))
	return row.fieldsInto(b), err
}

// Merged returns b with what an import of other would add to it, apart from tags.
func (b Bookmark) Merged(other Bookmark) Bookmark {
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
