package spelling

import (
	"slices"
	"strings"

	"github.com/eulermark/eulermark/store"
)

const (
	maxLookups = 20  // beyond this, reading all of a library's names once is cheaper than asking for each word
	maxTyped   = 100 // a longer list comes from a program, and matching it would hold the write lock
)

// Phrases holds a library's tags of several words, by the key of the first word.
type Phrases map[string][]phrase

type phrase struct {
	name string
	keys []string // of its words
}

// PhrasesFor finds the tags that a client may have completed, and then split into the words that it sent.
func PhrasesFor(sent []string, namesBeginning func(prefix string) ([]string, error)) (Phrases, error) {
	phrases := Phrases{}
	// A client that sends a space or a comma within a name does not split on spaces.
	isWhole := slices.ContainsFunc(sent, func(name string) bool { return strings.ContainsAny(name, " ,") })
	if isWhole || len(sent) < 2 || len(sent) > maxTyped {
		return phrases, nil
	}
	prefixes := sent[:len(sent)-1]
	if len(prefixes) > maxLookups {
		prefixes = []string{""}
	}
	for _, prefix := range prefixes {
		names, err := namesBeginning(prefix)
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			if keys := keysOf(splitOnSpace(name)); len(keys) > 1 {
				phrases[keys[0]] = append(phrases[keys[0]], phrase{name, keys})
			}
		}
	}
	return phrases, nil
}

// Rejoin is the package's [Rejoin], after words that spell a phrase in its order have become that tag.
// The longest phrase wins, and none takes a word that one of the bookmark's own tags needs.
func (p Phrases) Rejoin(sent, has []string) []string {
	keys := keysOf(sent)
	spare := spareWords(keys, has)
	var joined []string
	for i := 0; i < len(sent); {
		best := phrase{sent[i], keys[i : i+1]}
		for _, candidate := range p[keys[i]] {
			end := min(i+len(candidate.keys), len(keys))
			if len(candidate.keys) > len(best.keys) && slices.Equal(keys[i:end], candidate.keys) && spare.holds(candidate.keys) {
				best = candidate
			}
		}
		if len(best.keys) > 1 {
			spare.add(best.keys, -1)
		}
		joined, i = append(joined, best.name), i+len(best.keys)
	}
	return Rejoin(joined, has)
}

type wordCounts map[string]int

// spareWords counts the words that were sent, less those of the tags that the bookmark keeps.
func spareWords(sent, has []string) wordCounts {
	all, spare := wordCounts{}, wordCounts{}
	all.add(sent, 1)
	spare.add(sent, 1)
	for _, name := range has {
		if keys := keysOf(splitOnSpace(name)); all.holds(keys) {
			spare.add(keys, -1)
		}
	}
	return spare
}

func (w wordCounts) add(keys []string, count int) {
	for _, key := range keys {
		w[key] += count
	}
}

func (w wordCounts) holds(keys []string) bool {
	return !slices.ContainsFunc(keys, func(key string) bool { return w[key] <= 0 })
}

func keysOf(words []string) []string {
	keys := make([]string, len(words))
	for i, word := range words {
		keys[i] = store.TagKey(word)
	}
	return keys
}

// splitOnSpace splits as a client does that leaves a wide space in its word.
func splitOnSpace(name string) []string {
	return strings.FieldsFunc(name, func(r rune) bool { return r == ' ' })
}
