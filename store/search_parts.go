package store

import (
	"cmp"
	"regexp"

	"github.com/eulermark/eulermark/store/internal/search"
)

// SearchParts is a saved search in the fields of a bundle of linkding's. A bookmark must pass all that are not empty.
type SearchParts struct {
	Search       string `json:"search,omitempty"`
	AnyTags      string `json:"any_tags,omitempty"` // names with spaces between them, like the next two
	AllTags      string `json:"all_tags,omitempty"`
	ExcludedTags string `json:"excluded_tags,omitempty"`
	Unread       string `json:"filter_unread,omitempty"` // yes or no, like the next
	Shared       string `json:"filter_shared,omitempty"`
}

// The terms that the two filters stand for.
var (
	unreadTerms = map[string]string{"": "", "yes": "!unread", "no": "-!unread"}
	sharedTerms = map[string]string{"": "", "yes": "-!private", "no": "!private"}
)

// query puts the parts into the search language.
func (p SearchParts) query() string {
	words := p.Search
	if _, err := parseSaved(words, false); err != nil {
		words = search.Literally(words) // linkding takes any text
	}
	return search.Join(words, search.AnyTag(p.AnyTags), search.AllTags(p.AllTags), search.NoTag(p.ExcludedTags),
		unreadTerms[p.Unread], sharedTerms[p.Shared])
}

func (p SearchParts) validate() error {
	for _, part := range [][2]string{{"search", p.Search}, {"any_tags", p.AnyTags}, {"all_tags", p.AllTags}, {"excluded_tags", p.ExcludedTags}} {
		if !isOneLine(part[1], maxSearchPart) {
			return invalid(part[0], "%s must be one line of at most %d characters", part[0], maxSearchPart)
		}
	}
	if _, known := unreadTerms[p.Unread]; !known {
		return invalid("filter_unread", "filter_unread must be off, yes or no")
	}
	if _, known := sharedTerms[p.Shared]; !known {
		return invalid("filter_shared", "filter_shared must be off, yes or no")
	}
	return nil
}

var listedTag = regexp.MustCompile(`[^\s\p{Z}]+`)

// renamed gives each tag for which newName returns a name that name.
func (p SearchParts) renamed(newName func(string) string) SearchParts {
	p.Search = search.RenameTags(p.Search, newName)
	for _, list := range []*string{&p.AnyTags, &p.AllTags, &p.ExcludedTags} {
		*list = listedTag.ReplaceAllStringFunc(*list, func(name string) string { return cmp.Or(newName(name), name) })
	}
	return p
}

// parts returns the parts of any saved search: without others, its query is the only one.
func (s searchRow) parts() SearchParts {
	return cmp.Or(s.Parts, SearchParts{Search: s.Query})
}

// keeping notes the parts that the query was made from. It drops those that say something else, or nothing more.
func (s searchRow) keeping(parts SearchParts) searchRow {
	if s.Parts = parts; parts == (SearchParts{Search: s.Query}) || parts.query() != s.Query {
		s.Parts = SearchParts{}
	}
	return s
}
