// Package spelling keeps tags with spaces whole for clients that split tags on spaces: [Words]
// for those of Pinboard, and [Rejoin] for those of linkding.
package spelling

import (
	"slices"
	"strings"
	"unicode"

	"github.com/eulermark/eulermark/importers"
	"github.com/eulermark/eulermark/store"
)

// longestStem is short of where a long word is cut to make room for its number.
const longestStem = 200

// Words gives each of a library's tags one word of its own.
type Words struct {
	wordOf map[string]string // by name, where the two differ
	nameOf map[string]string // by the key of such a word
}

// NewWords spells tags, given oldest first so that a new tag does not renumber the others.
func NewWords(names []string) Words {
	words := Words{wordOf: importers.PinboardWords(names), nameOf: map[string]string{}}
	for name, word := range words.wordOf {
		words.nameOf[store.TagKey(word)] = name
	}
	return words
}

// WordsFor is NewWords for a few tags or words only, at a cost that does not grow with the library.
// Tags compete for a word only if they have the same stem, so it asks for those alone, oldest first.
func WordsFor(texts []string, namesBeginning func(prefix string) ([]string, error)) (Words, error) {
	var rivals []string
	asked := map[string]bool{}
	for _, text := range texts {
		stem := stemOf(text)
		if asked[store.TagKey(stem)] || stem == text && len(importers.PinboardWords([]string{text})) == 0 {
			continue
		}
		asked[store.TagKey(stem)] = true
		names, err := namesBeginning(stem)
		if err != nil {
			return Words{}, err
		}
		rivals = append(rivals, slices.DeleteFunc(names, func(name string) bool { return store.TagKey(stemOf(name)) != store.TagKey(stem) })...)
	}
	return NewWords(rivals), nil
}

// stemOf returns the start of a tag or a word, up to the first place where the two may differ.
func stemOf(text string) string {
	letters := []rune(text)
	end := slices.IndexFunc(letters, func(r rune) bool {
		return r == '_' || unicode.IsSpace(r) || r >= unicode.ReplacementChar && r <= 0xFFFF // XML forbids the last two
	})
	if end < 0 {
		end = len(letters)
	}
	return string(letters[:min(end, longestStem)])
}

// Word returns the word for a tag.
func (w Words) Word(name string) string {
	if word, differs := w.wordOf[name]; differs {
		return word
	}
	// A tag that is newer than w must not fall apart either.
	return strings.Join(strings.Fields(name), "_")
}

// Name returns the tag that a word stands for, whether or not it exists.
func (w Words) Name(word string) string {
	if name, differs := w.nameOf[store.TagKey(word)]; differs {
		return name
	}
	return word
}

// Join spells tags as one text.
func (w Words) Join(names []string) string {
	words := make([]string, len(names))
	for i, name := range names {
		words[i] = w.Word(name)
	}
	return strings.Join(words, " ")
}

// Names returns the tags that some words stand for.
func (w Words) Names(words []string) []string {
	names := make([]string, len(words))
	for i, word := range words {
		names[i] = w.Name(word)
	}
	return names
}

// Split returns the words of a text, which white space and commas separate.
func Split(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
}

// Recase returns a tag's name in the case of a word that stands for it, with its spaces kept.
func Recase(name, word string) string {
	letters, typed := []rune(name), []rune(word)
	if store.TagKey(name) == store.TagKey(word) {
		return word
	}
	for i := range min(len(letters), len(typed)) {
		if strings.EqualFold(string(letters[i]), string(typed[i])) {
			letters[i] = typed[i]
		}
	}
	return string(letters)
}
