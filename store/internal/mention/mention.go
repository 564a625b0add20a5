// Package mention finds a tag's name in a bookmark's text as a word: "rust" is in "Rust's book", but not in "trust".
package mention

import (
	"net/url"
	"path"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/eulermark/eulermark/store/internal/search"
)

// shortestStem keeps "new" apart from "news", and "io" from "ios".
const shortestStem = 4

// joiners may stand between the words of a name, or be left out: "machine-learning" is "machine learning".
const joiners = " -_/"

// Name is a tag's name, prepared for finding. Texts must be folded as [search.Fold] does.
type Name struct {
	words    []string
	takesAnS bool
}

// NewName prepares a name.
func NewName(name string) Name {
	words := strings.FieldsFunc(search.Fold(name), func(r rune) bool { return strings.ContainsRune(joiners, r) })
	if len(words) == 0 {
		return Name{}
	}
	last := &words[len(words)-1]
	stem := strings.TrimSuffix(*last, "s")
	takesAnS := utf8.RuneCountInString(stem) >= shortestStem
	if takesAnS {
		*last = stem
	}
	return Name{words: words, takesAnS: takesAnS}
}

// In reports whether a text mentions the name.
func (n Name) In(text string) bool {
	if len(n.words) == 0 {
		return false
	}
	for from := 0; ; from++ {
		at := strings.Index(text[from:], n.words[0])
		if at < 0 {
			return false
		}
		from += at
		if startsWord(text[:from], n.words[0]) && n.begins(text[from:]) {
			return true
		}
	}
}

// InAddress reports whether a URL's site or path mentions the name. What most
// addresses have says nothing: the scheme, "www", the top-level domain and a file's extension.
func (n Name) InAddress(address string) bool {
	parsed, err := url.Parse(address)
	if err != nil {
		return false
	}
	bare := func(name string) string { return strings.TrimSuffix(name, path.Ext(name)) }
	return n.In(bare(strings.TrimPrefix(parsed.Hostname(), "www."))) || n.In(search.Fold(bare(parsed.Path)))
}

// begins reports whether the text begins with the whole name, and a word ends there.
func (n Name) begins(text string) bool {
	for _, word := range n.words {
		var found bool
		if text, found = strings.CutPrefix(strings.TrimLeft(text, joiners), word); !found {
			return false
		}
	}
	if n.takesAnS {
		text = strings.TrimPrefix(text, "s")
	}
	last := n.words[len(n.words)-1]
	end, _ := utf8.DecodeLastRuneInString(last)
	next, _ := utf8.DecodeRuneInString(text)
	if len(last) == 1 && (next == '+' || next == '#') {
		return false // "c++" and "c#" are not "c"
	}
	return !isSpaced(end) || !isSpaced(next)
}

// startsWord reports whether a word can start after a text. Korean words and Japanese
// loanwords run on at their ends, but a letter of the same script before one makes another word.
func startsWord(before, word string) bool {
	previous, _ := utf8.DecodeLastRuneInString(before)
	first, _ := utf8.DecodeRuneInString(word)
	both := func(script *unicode.RangeTable) bool {
		return unicode.Is(script, previous) && unicode.Is(script, first)
	}
	runsOn := isSpaced(previous) && isSpaced(first) || both(unicode.Katakana) || both(unicode.Hangul)
	return !runsOn
}

// isSpaced reports whether a character is part of a word in a script that shows where its words end.
func isSpaced(r rune) bool {
	if r == 'ー' || unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar) {
		return false
	}
	return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}
