package writers

import (
	"slices"
	"strings"

	"github.com/eulermark/eulermark/store"
)

// A Loss is something that a format does to some bookmarks.
type Loss struct {
	What    string // a sentence without its full stop
	Affects func(store.Bookmark) bool
}

// InBrowsers is what a bookmark file holds, but a browser that imports it drops.
var InBrowsers = []Loss{
	{"Browsers drop descriptions and notes", func(b store.Bookmark) bool { return b.Description != "" || b.Notes != "" }},
	{"Browsers drop the marks private, unread and archived", func(b store.Bookmark) bool { return b.Private || b.Unread || b.Archived }},
}

// What the formats lose, other than the spelling of tags.
var (
	ArchivedMark = Loss{"Archived links are written as ordinary ones", func(b store.Bookmark) bool { return b.Archived }}
	ModifiedDate = Loss{"The date of the last change is left out", func(b store.Bookmark) bool { return !b.Modified.Equal(b.Added) }}
	OwnNotes     = Loss{"Notes are added to the description", func(b store.Bookmark) bool { return b.Notes != "" }}
	XMLControls  = Loss{"Control characters, which XML forbids, become \uFFFD", func(b store.Bookmark) bool {
		return slices.ContainsFunc([]string{b.URL, b.Title, b.Description, b.Notes}, func(text string) bool {
			return strings.ContainsFunc(text, isForbiddenInXML)
		})
	}}
)
