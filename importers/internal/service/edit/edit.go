// Package edit works out what a change does to a record, for all connectors alike.
package edit

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/eulermark/eulermark/importers/internal/service"
)

// Apply returns held with the change made, and the fields in which the two differ.
// A new title is cut to titleLimit characters, unless the service has shown that it holds more.
func Apply(held service.Record, change service.Change, traits service.Traits, titleLimit int) (service.Record, service.Fields) {
	values, wanted := change.Values, change.Fields&traits.Fields
	if utf8.RuneCountInString(held.Title) <= titleLimit {
		values.Title = Cut(values.Title, titleLimit)
	}
	changed := take(wanted&service.Title, &held.Title, values.Title) |
		take(wanted&service.Description, &held.Description, values.Description) |
		take(wanted&service.Notes, &held.Notes, values.Notes) |
		take(wanted&service.Private, &held.Private, values.Private) |
		take(wanted&service.Unread, &held.Unread, values.Unread) |
		take(wanted&service.Archived, &held.Archived, values.Archived)
	held.URL = cmp.Or(change.URL, held.URL)
	held.Tags = Without(held.Tags, Without(change.RemoveTags, change.AddTags, traits), traits)
	for _, tag := range change.AddTags {
		if !has(held.Tags, tag, traits) {
			held.Tags = append(held.Tags, tag)
		}
	}
	return held, changed
}

func take[T comparable](field service.Fields, into *T, value T) service.Fields {
	if field == 0 || *into == value {
		return 0
	}
	*into = value
	return field
}

// Without returns a new list, never nil, of the tags that are not among others.
func Without(tags, others []string, traits service.Traits) []string {
	return slices.DeleteFunc(append([]string{}, tags...), func(tag string) bool { return has(others, tag, traits) })
}

func has(tags []string, name string, traits service.Traits) bool {
	return slices.ContainsFunc(tags, func(tag string) bool { return tag == name || traits.FoldsTags && strings.EqualFold(tag, name) })
}

// Cut returns at most limit characters of text.
func Cut(text string, limit int) string {
	for offset := range text {
		if limit == 0 {
			return strings.TrimRightFunc(text[:offset], unicode.IsSpace)
		}
		limit--
	}
	return text
}

// Word joins the parts of a name that a service would split at spaces and commas.
func Word(name, joint string) string {
	return strings.Join(strings.FieldsFunc(name, func(r rune) bool { return r == ',' || unicode.IsSpace(r) || unicode.IsControl(r) }), joint)
}

// Listing gathers the pages of a listing, which overlap when records move.
type Listing struct {
	Records []service.Record
	// Progress, unless nil, hears the number of records after each page.
	Progress func(listed int)

	places map[string]int
}

// Add adds a page, and returns how many of its records are new. A later sight of a record replaces the earlier.
func (l *Listing) Add(page []service.Record) int {
	if l.places == nil {
		l.places = map[string]int{}
	}
	before := len(l.Records)
	for _, record := range page {
		if place, seen := l.places[record.ID]; seen {
			l.Records[place] = record
			continue
		}
		l.places[record.ID] = len(l.Records)
		l.Records = append(l.Records, record)
	}
	if l.Progress != nil {
		l.Progress(len(l.Records))
	}
	return len(l.Records) - before
}
