// Package spelling keeps tags with spaces whole for clients that split tags on spaces.
package spelling

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// longestWord is Pinboard's limit for a tag, in characters.
const longestWord = 255

// Words gives each of a library's tags one word of its own.
type Words struct {
	wordOf map[string]string // by name, where the two differ
	nameOf map[string]string // by the key of such a word
}

// NewWords spells tags, given oldest first so that a new tag does not renumber the others.
// A name that is one word stands for itself. In any other, underscores
// replace the spaces, and a number is added if that word is taken.
func NewWords(names []string) Words {
	words := Words{wordOf: map[string]string{}, nameOf: map[string]string{}}
	taken := make(map[string]bool, len(names))
	for _, name := range names {
		taken[key(name)] = true
	}
	for _, name := range names {
		wanted := strings.Join(strings.Fields(XMLSafe(name)), "_")
		if wanted == name {
			continue
		}
		word := wanted
		for number := 2; taken[key(word)]; number++ {
			stem, suffix := []rune(wanted), "_"+strconv.Itoa(number)
			word = string(stem[:min(len(stem), longestWord-len(suffix))]) + suffix
		}
		taken[key(word)], words.wordOf[name], words.nameOf[key(word)] = true, word, name
	}
	return words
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
	if name, differs := w.nameOf[key(word)]; differs {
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

// Split returns the tags in a text, in which white space and commas separate words.
func (w Words) Split(text string) []string {
	names := strings.FieldsFunc(text, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
	for i, word := range names {
		names[i] = w.Name(word)
	}
	return names
}

// Recase returns a tag's name in the case of a word that stands for it, with its spaces kept.
func Recase(name, word string) string {
	letters, typed := []rune(name), []rune(word)
	if key(name) == key(word) {
		return word
	}
	for i := range min(len(letters), len(typed)) {
		if strings.EqualFold(string(letters[i]), string(typed[i])) {
			letters[i] = typed[i]
		}
	}
	return string(letters)
}

// XMLSafe returns a text as it comes out of XML, which cannot hold every character.
func XMLSafe(text string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// key is the form in which the store compares tags.
func key(name string) string {
	if !strings.ContainsFunc(name, func(r rune) bool { return r > unicode.MaxASCII }) {
		return strings.ToLower(strings.TrimSpace(name))
	}
	return norm.NFC.String(cases.Fold().String(norm.NFC.String(strings.TrimSpace(name))))
}
