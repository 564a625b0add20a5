package spelling

import (
	"slices"
	"strings"

	"github.com/eulermark/eulermark/store"
)

// Rejoin returns the tags that a client means by those it sent for a bookmark that has others.
// Words that together spell one of those, in any order or with hyphens, stand for it.
// Such a word is also a tag of its own if it was one before, or if it was sent once more.
func Rejoin(sent, has []string) []string {
	spare, had := map[string]int{}, map[string]bool{}
	for _, name := range sent {
		spare[store.TagKey(name)]++
	}
	for _, name := range has {
		had[store.TagKey(name)] = true
	}
	isSent := func(word string) bool {
		_, found := spare[store.TagKey(word)]
		return found
	}
	var meant []string
	for _, name := range has {
		words := strings.Fields(name)
		if len(words) < 2 || isSent(name) {
			continue
		}
		spellings := [][]string{words, splitOnSpace(name)}
		if hyphenated := strings.Join(words, "-"); !had[store.TagKey(hyphenated)] {
			spellings = append(spellings, []string{hyphenated})
		}
		for _, parts := range spellings {
			if slices.ContainsFunc(parts, func(part string) bool { return !isSent(part) }) {
				continue
			}
			meant = append(meant, name)
			for _, part := range parts {
				spare[store.TagKey(part)]--
			}
			break
		}
	}
	for _, name := range sent {
		if spare[store.TagKey(name)] > 0 || had[store.TagKey(name)] {
			meant = append(meant, name)
		}
	}
	return meant
}
