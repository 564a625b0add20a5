package syncer

import (
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/internal/erased"
	"github.com/eulermark/eulermark/store"
)

// values is the content of a bookmark on either side. Its slice is replaced, never changed in place.
type values struct {
	URL         string
	Title       string   `json:",omitempty"`
	Description string   `json:",omitempty"`
	Notes       string   `json:",omitempty"`
	Tags        []string `json:",omitempty"`
	Private     bool     `json:",omitempty"`
	Unread      bool     `json:",omitempty"`
	Archived    bool     `json:",omitempty"`
}

func bookmarkValues(b store.Bookmark) values {
	return values{b.URL, b.Title, b.Description, b.Notes, b.Tags, b.Private, b.Unread, b.Archived}
}

func recordValues(r service.Record) values {
	return values{r.URL, r.Title, r.Description, r.Notes, r.Tags, r.Private, r.Unread, r.Archived}
}

func (v values) bookmark() store.Bookmark {
	return store.Bookmark{
		URL: v.URL, Title: v.Title, Description: v.Description, Notes: v.Notes,
		Tags: v.Tags, Private: v.Private, Unread: v.Unread, Archived: v.Archived,
	}
}

func (v values) record() service.Record {
	return service.Record{
		URL: v.URL, Title: v.Title, Description: v.Description, Notes: v.Notes,
		Tags: v.Tags, Private: v.Private, Unread: v.Unread, Archived: v.Archived,
	}
}

// field is one of the parts that are merged singly: a text or a flag.
type field struct {
	bit  service.Fields
	name string
	text func(*values) *string
	flag func(*values) *bool
}

var allFields = []field{
	{bit: service.Title, name: "title", text: func(v *values) *string { return &v.Title }},
	{bit: service.Description, name: "description", text: func(v *values) *string { return &v.Description }},
	{bit: service.Notes, name: "notes", text: func(v *values) *string { return &v.Notes }},
	{bit: service.Private, name: "private", flag: func(v *values) *bool { return &v.Private }},
	{bit: service.Unread, name: "unread", flag: func(v *values) *bool { return &v.Unread }},
	{bit: service.Archived, name: "archived", flag: func(v *values) *bool { return &v.Archived }},
}

const (
	textFields = service.Title | service.Description | service.Notes
	everyField = textFields | service.Private | service.Unread | service.Archived
)

func fieldsIn(set service.Fields) []field {
	return slices.DeleteFunc(slices.Clone(allFields), func(f field) bool { return set&f.bit == 0 })
}

func (f field) same(a, b *values) bool {
	if f.text != nil {
		return erased.Same(*f.text(a), *f.text(b))
	}
	return *f.flag(a) == *f.flag(b)
}

func (f field) copy(to, from *values) {
	if f.text != nil {
		*f.text(to) = *f.text(from)
	} else {
		*f.flag(to) = *f.flag(from)
	}
}

// echoes tells whether held is what a service may have made of sent: the
// same, shortened, spaced differently, or the URL in place of an empty title.
func (f field) echoes(sent, held *values) bool {
	if f.text == nil {
		return f.same(sent, held)
	}
	whole, part := squeezed(*f.text(sent)), squeezed(*f.text(held))
	if whole == "" && f.bit == service.Title {
		whole = held.URL
	}
	return part == squeezed(*f.text(sent)) || part != "" && strings.HasPrefix(whole, strings.TrimSuffix(part, "…"))
}

func squeezed(text string) string { return strings.Join(strings.Fields(text), " ") }

// differences names what changes from one state to another, as in "title, +go, −rust".
func differences(before, after values) string {
	var parts []string
	if before.URL != after.URL {
		parts = append(parts, "URL")
	}
	for _, f := range allFields {
		switch {
		case f.same(&before, &after):
		case f.bit == service.Private && !after.Private:
			parts = append(parts, "public")
		default:
			parts = append(parts, f.name)
		}
	}
	for _, tag := range without(after.Tags, before.Tags) {
		parts = append(parts, "+"+tag)
	}
	for _, tag := range without(before.Tags, after.Tags) {
		parts = append(parts, "−"+tag)
	}
	return strings.Join(parts, ", ")
}

func without(names, unwanted []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(unwanted, name) })
}

func valuesOf(b *store.Bookmark) *values {
	if b == nil {
		return nil
	}
	return new(bookmarkValues(*b))
}
