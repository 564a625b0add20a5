package netscape

import (
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/markup"
	"github.com/eulermark/eulermark/importers/internal/pseudo"
	"github.com/eulermark/eulermark/store"
)

// Pseudo-tags: what some writers put in TAGS to say something else.
const (
	archivedTag = "linkding:bookmarks.archived"
	unreadTag   = "toread" // Pinboard's, beside TOREAD
)

// origin is what is known of the program that wrote the file.
type origin struct {
	pinboard, raindrop, epiphany, firefox bool
	safariFolders                         int // how many have stood outside every list, as only Safari's do
}

// identify knows a writer by the title and heading in the file's head.
func identify(head string) origin {
	title, heading := textOf(head, "title"), textOf(head, "h1")
	return origin{
		pinboard: strings.HasPrefix(title, "pinboard"),
		raindrop: strings.HasPrefix(title, "raindrop.io"),
		epiphany: strings.Contains(title+heading, "epiphany"),
		firefox:  pseudo.IsRoot(heading), // it heads the file with its menu's name
	}
}

// textOf gives the text of the first element of a name, in lower case.
func textOf(head, name string) string {
	text := markup.AfterTag(head[markup.FindTag(head, name):])
	return strings.ToLower(markup.Line(text[:markup.FindTag(text, "/"+name)]))
}

// applyPseudoTag reports whether raw is a pseudo-tag, and sets the flag that it stands for.
func (o *origin) applyPseudoTag(raw string, bookmark *store.Bookmark) bool {
	if raw == archivedTag {
		bookmark.Archived = true
		return true
	}
	return raw == unreadTag && o.pinboard && bookmark.Unread || slices.Contains(pseudo.Untagged, raw)
}
