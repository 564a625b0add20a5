// Package terms splits text of any script into the words by which links are compared.
package terms

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/eulermark/eulermark/store/internal/search"
)

// maxText bounds the work for each text, in bytes. What a page is about comes first.
const maxText = 400

// Words splits text into folded words without a plural's s. Scripts that have no spaces give pairs of characters.
func Words(text string) []string { return AppendWords(nil, text) }

// AppendWords adds the Words of a text to a list.
func AppendWords(words []string, text string) []string {
	text = search.Fold(strings.ToValidUTF8(text[:min(len(text), maxText)], ""))
	for text != "" {
		first, _ := utf8.DecodeRuneInString(text)
		kind := kindOf(first)
		end := strings.IndexFunc(text, func(r rune) bool { return kindOf(r) != kind })
		if end < 0 {
			end = len(text)
		}
		switch kind {
		case spaced:
			for isLetter := end == 1; isLetter && end < len(text) && (text[end] == '+' || text[end] == '#'); {
				end++ // "c++" and "c#" are not "c"
			}
			words = append(words, singular(text[:end]))
		case unspaced:
			words = appendPairs(words, text[:end])
		case gap:
		}
		text = text[end:]
	}
	return words
}

func appendPairs(words []string, run string) []string {
	previous := 0
	for at, r := range run {
		if at > 0 {
			words = append(words, run[previous:at+utf8.RuneLen(r)])
		}
		previous = at
	}
	if previous == 0 {
		return append(words, run)
	}
	return words
}

func singular(word string) string {
	const shortest = 4 // "css" and "ios" are no plurals
	if len(word) < shortest {
		return word
	}
	return strings.TrimSuffix(word, "s")
}

type letterKind int

const (
	gap letterKind = iota
	spaced
	unspaced
)

func kindOf(r rune) letterKind {
	switch {
	case r > unicode.MaxLatin1 && (r == 'ー' || unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul, unicode.Thai)):
		return unspaced
	case unicode.IsLetter(r) || unicode.IsDigit(r) || r > unicode.MaxLatin1 && unicode.IsMark(r):
		return spaced
	}
	return gap
}
