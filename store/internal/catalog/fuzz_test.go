package catalog_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/store/internal/catalog"
	"github.com/eulermark/eulermark/store/internal/identity"
	"github.com/eulermark/eulermark/store/internal/search"
)

var tagNames = map[int64]string{1: "Go", 2: "machine learning", 3: "Crème", 4: "日本語"}

var flags = map[string]catalog.Test{
	"unread":   func(e *catalog.Entry) bool { return e.Unread },
	"untagged": func(e *catalog.Entry) bool { return len(e.Tags) == 0 },
}

// everyKindOfEntry has each set of the tags, with several texts, read and unread.
func everyKindOfEntry(texts ...string) (entries catalog.Entries) {
	for i := range int64(len(texts) << 5) {
		entry := &catalog.Entry{ID: i, Text: search.Fold(texts[i>>5]), Unread: i&1 != 0}
		for tag := int64(1); tag <= 4; tag++ {
			if i>>tag&1 != 0 {
				entry.Tags = append(entry.Tags, tag)
			}
		}
		entries = append(entries, entry)
	}
	return entries
}

// means is the plainest reading of a query.
func means(q search.Query, e *catalog.Entry) bool {
	hasTag := func(test func(name string) bool) bool {
		return slices.ContainsFunc(e.Tags, func(tag int64) bool { return test(tagNames[tag]) })
	}
	switch q.Kind {
	case search.Any:
		return slices.ContainsFunc(q.Parts, func(part search.Query) bool { return means(part, e) })
	case search.Not:
		return !means(q.Parts[0], e)
	case search.Words:
		words := search.Fold(q.Text)
		return strings.Contains(e.Text, words) || strings.Contains(words, "/") && strings.Contains(e.Text, search.Unescape(words)) ||
			hasTag(func(name string) bool { return strings.Contains(search.Fold(name), words) })
	case search.Tag:
		return hasTag(func(name string) bool { return identity.TagKey(name) == identity.TagKey(q.Text) })
	case search.Flag:
		return q.Text == "unread" && e.Unread || q.Text == "untagged" && len(e.Tags) == 0
	case search.Site:
		return strings.HasSuffix(e.Text, "//go.example") && slices.Contains([]string{"go.example", "example"}, search.Fold(q.Text))
	case search.Before:
		return e.Added < q.Time
	case search.After:
		return e.Added >= q.Time
	default:
		return !slices.ContainsFunc(q.Parts, func(part search.Query) bool { return !means(part, e) })
	}
}

func quote(text string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(text) + `"`
}

func FuzzSearch(f *testing.F) {
	for _, seed := range []string{
		"", "go #go !unread", `#"machine learning" or not (creme and !untagged)`, `'a \' b' 日本`, "not not(#GO)or#crème", `"open`, "a)(", "#", "!", "Straße İ \xff",
		"-tour -#go site:example", "“of go” before:2020 or after:1969-12-30 !other",
	} {
		f.Add(seed)
	}
	tags, entries := catalog.NewTags(tagNames), everyKindOfEntry("", "A tour of Go\nhttps://go.example")
	f.Fuzz(func(t *testing.T, text string) {
		// A phrase is only ever text, and finds a bookmark that has it.
		if phrase, err := search.Parse(quote(text)); err == nil {
			if phrase.Kind != search.Words || phrase.Text != text || !tags.Matching(phrase, flags)(&catalog.Entry{Text: search.Fold("é " + text + "\n")}) {
				t.Fatalf("in quotes it is %+v, or does not find itself", phrase)
			}
		} else if !strings.Contains(err.Error(), "bytes long") {
			t.Fatalf("in quotes: %v", err)
		}

		query, err := search.Parse(text)
		if err != nil {
			return
		}
		matches := tags.Matching(query, flags)
		for _, e := range entries {
			if matches(e) != means(query, e) {
				t.Fatalf("%+v matches %+v: %v", query, e, matches(e))
			}
		}
		opposite, err := search.Parse("not (" + text + ")")
		if err != nil {
			if strings.TrimSpace(text) != "" && !strings.Contains(err.Error(), "at most") {
				t.Fatalf("in brackets: %v", err)
			}
			return
		}
		if both := entries.Select(catalog.All(matches, tags.Matching(opposite, flags))); len(both) > 0 ||
			len(entries.Select(matches))+len(entries.Select(tags.Matching(opposite, flags))) != len(entries) {
			t.Fatal("it and its opposite do not divide the entries")
		}
	})
}
