// Package pseudo knows the words that programs write where a tag, folder or
// flag goes, and that are not the user's own.
package pseudo

import (
	"slices"
	"strings"

	"github.com/eulermark/eulermark/store"
)

// Unfiled is the tag that Delicious gives a link without any.
const Unfiled = "system:unfiled"

// Untagged is what Diigo and Delicious write for a link without tags.
var Untagged = []string{"no_tag", Unfiled}

// Tags trims names, and drops those that are empty or mean "no tag".
func Tags(names []string) []string {
	var tags []string
	for _, name := range names {
		if name = strings.TrimSpace(name); name != "" && !slices.Contains(Untagged, name) {
			tags = append(tags, name)
		}
	}
	return tags
}

// ApplyState reports whether name is one of Pocket's or Instapaper's states,
// and sets the flag that it stands for.
func ApplyState(name string, bookmark *store.Bookmark) bool {
	switch strings.ToLower(strings.TrimSpace(name)) {
	case "unread":
		bookmark.Unread = true
	case "archive", "archived", "read archive":
		bookmark.Archived = true
	case "starred":
	default:
		return false
	}
	return true
}

// Spreadsheets translate TRUE and FALSE when they save a file.
var (
	yes = []string{"1", "true", "yes", "y", "x", "wahr", "vrai", "verdadero", "vero", "waar", "ja", "oui"}
	no  = []string{"0", "false", "no", "n", "falsch", "faux", "falso", "onwaar", "nein", "non"}
)

// Yes reports whether a flag is set.
func Yes(word string) bool { return slices.Contains(yes, strings.ToLower(strings.TrimSpace(word))) }

// No reports whether a flag is expressly not set, which an empty one is not.
func No(word string) bool { return slices.Contains(no, strings.ToLower(strings.TrimSpace(word))) }
