package catalog

import (
	"strings"

	"github.com/eulermark/eulermark/store/internal/identity"
	"github.com/eulermark/eulermark/store/internal/search"
)

// Tags finds a library's tags by name, and by a part of it.
type Tags struct {
	byKey  map[string]int64
	folded map[int64]string
}

// NewTags takes the tags' names by their ids.
func NewTags(names map[int64]string) Tags {
	tags := Tags{byKey: make(map[string]int64, len(names)), folded: make(map[int64]string, len(names))}
	for id, name := range names {
		tags.byKey[identity.TagKey(name)], tags.folded[id] = id, search.Fold(name)
	}
	return tags
}

// Matching returns the test of a search, given the tests of the flags by name.
func (tags Tags) Matching(q search.Query, flags map[string]Test) Test {
	parts := make([]Test, len(q.Parts))
	for i, part := range q.Parts {
		parts[i] = tags.Matching(part, flags)
	}
	switch {
	case q.Kind == search.Any:
		for i, part := range parts {
			parts[i] = Not(part)
		}
		return Not(All(parts...))
	case q.Kind == search.Not:
		return Not(parts[0])
	case q.Kind == search.Words:
		return tags.mentioning(search.Fold(q.Text))
	case q.Kind == search.Tag:
		id := tags.byKey[identity.TagKey(q.Text)]
		return func(e *Entry) bool { return e.Has(id) }
	case q.Kind == search.Flag && flags[q.Text] != nil:
		return flags[q.Text]
	}
	return All(parts...) // as in linkding, an unknown flag filters nothing
}

func (tags Tags) mentioning(words string) Test {
	var named []int64
	for id, name := range tags.folded {
		if strings.Contains(name, words) {
			named = append(named, id)
		}
	}
	inTag := HasAny(named)
	return func(e *Entry) bool { return strings.Contains(e.Text, words) || inTag(e) }
}
