package catalog

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/eulermark/eulermark/store/internal/identity"
	"github.com/eulermark/eulermark/store/internal/search"
)

// Tags finds a library's tags by name, and by a part of it.
type Tags struct {
	byKey  map[string]int64
	names  map[int64]string
	folded map[int64]string
	byName func() []int64 // sorts when first asked
}

// NewTags takes the tags' names by their ids.
func NewTags(names map[int64]string) Tags {
	tags := Tags{names: names, byKey: make(map[string]int64, len(names)), folded: make(map[int64]string, len(names))}
	for id, name := range names {
		tags.byKey[identity.TagKey(name)], tags.folded[id] = id, search.Fold(name)
	}
	tags.byName = sync.OnceValue(func() []int64 {
		return slices.SortedFunc(maps.Keys(names), func(a, b int64) int {
			return cmp.Or(strings.Compare(tags.folded[a], tags.folded[b]), cmp.Compare(a, b))
		})
	})
	return tags
}

// Matching returns the test of a search, given the tests of the flags by name.
func (tags Tags) Matching(q search.Query, flags map[string]Test) Test {
	parts := make([]Test, len(q.Parts))
	for i, part := range q.Parts {
		parts[i] = tags.Matching(part, flags)
	}
	text := search.Fold(q.Text)
	switch q.Kind {
	case search.All:
		return All(parts...)
	case search.Any:
		return anyOf(parts...)
	case search.Not:
		return Not(parts[0])
	case search.Words:
		// An address that was copied in its encoded form also finds the one that was saved readable.
		if readable := search.Unescape(text); readable != text && strings.Contains(text, "/") {
			return anyOf(tags.mentioning(text), tags.mentioning(readable))
		}
		return tags.mentioning(text)
	case search.Tag:
		id := tags.byKey[identity.TagKey(q.Text)]
		return func(e *Entry) bool { return e.Has(id) }
	case search.Site:
		return onSite(q.Text)
	case search.Before:
		return func(e *Entry) bool { return e.Added < q.Time }
	case search.After:
		return func(e *Entry) bool { return e.Added >= q.Time }
	case search.Passage:
		return func(e *Entry) bool { return hasPassage(e.Text, text) }
	case search.TitleStart:
		return func(e *Entry) bool { return text != "" && strings.HasPrefix(e.Text, text) }
	case search.Folder:
		return tags.Matching(search.Query{Kind: search.Flag, Text: search.FolderFlag(q.Text)}, flags)
	case search.Flag:
		if test, known := flags[q.Text]; known {
			return test
		}
	}
	return anyOf() // an unknown flag matches nothing
}

// Has reports whether there is a tag of this name.
func (tags Tags) Has(name string) bool {
	_, found := tags.byKey[identity.TagKey(name)]
	return found
}

// Name returns a tag's name.
func (tags Tags) Name(id int64) string { return tags.names[id] }

// ByName returns the ids of the counted tags, in the order of their folded names.
func (tags Tags) ByName(counts map[int64]int) []int64 {
	ids := make([]int64, 0, len(counts))
	for _, id := range tags.byName() {
		if counts[id] > 0 {
			ids = append(ids, id)
		}
	}
	return ids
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
