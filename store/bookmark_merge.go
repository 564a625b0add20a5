package store

import (
	"slices"
	"strings"
)

// merge adds what another entry for the same URL knows.
func (b *bookmarkRow) merge(other bookmarkRow) {
	b.Tags = distinct(slices.Concat(b.Tags, other.Tags))
	b.Private = b.Private || other.Private
	if isBlank(b.Title) && !isBlank(other.Title) {
		b.Title = other.Title
	}
	if isBlank(b.Description) && !isBlank(other.Description) {
		b.Description = other.Description
	}
	// A second description goes to the notes, where it overwrites nothing and is never shared.
	if !mentions(b.Description, other.Description) {
		b.appendNote(other.Description)
	}
	b.appendNote(other.Notes)
}

func (b *bookmarkRow) appendNote(note string) {
	switch {
	case mentions(b.Notes, note):
	case isBlank(b.Notes):
		b.Notes = note
	default:
		b.Notes += "\n\n" + note
	}
}

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }

// mentions compares whole words and ignores white space, which file formats do not keep.
func mentions(text, part string) bool {
	spaced := func(s string) string { return " " + strings.Join(strings.Fields(s), " ") + " " }
	return isBlank(part) || text == part || strings.Contains(spaced(text), spaced(part))
}
