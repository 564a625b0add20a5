// Package pasttense rewords the summary of a step for a message that says it has happened.
package pasttense

import (
	"slices"
	"strings"
)

// pastOf has every verb that a summary can begin with.
var pastOf = map[string]string{
	"Add": "Added", "Archive": "Archived", "Create": "Created", "Delete": "Deleted", "Draw": "Drew",
	"Drop": "Dropped", "Edit": "Edited", "Import": "Imported", "Keep": "Kept", "Lay": "Laid", "Make": "Made",
	"Mark": "Marked", "Merge": "Merged", "Move": "Moved", "Recolour": "Recoloured", "Remove": "Removed",
	"Rename": "Renamed", "Restore": "Restored", "Sync": "Synced", "Tag": "Tagged", "Take": "Took",
	"Dismiss": "Dismissed", "Hide": "Hid", "Show": "Showed", "Reshape": "Reshaped", "Resize": "Resized", "Rotate": "Rotated",
	"Tidy": "Tidied", "Unarchive": "Unarchived", "Untag": "Untagged", "Update": "Updated", "Copy": "Copied",
}

var curveVerbs = []string{"Draw", "Move", "Reshape", "Resize", "Rotate"}

// Of turns "Move 3 bookmarks" into "Moved 3 bookmarks". A summary with an unknown verb is returned unchanged.
func Of(summary string) string {
	verb, _, _ := strings.Cut(summary, " ")
	past, isKnown := pastOf[verb]
	if !isKnown {
		return summary
	}
	rest := summary[len(verb):]
	if slices.Contains(curveVerbs, verb) {
		// A step that draws or changes a curve may also tag the bookmarks inside it.
		rest = strings.Replace(rest, "” and tag ", "” and tagged ", 1)
	}
	return past + rest
}
