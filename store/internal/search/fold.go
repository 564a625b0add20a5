package search

import (
	"encoding/hex"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// plainLetters has what people type for the letters and signs that Unicode does not take apart.
// static/js/visitor/search.js has the same.
var plainLetters = map[rune]string{
	'ł': "l", 'ø': "o", 'đ': "d", 'ð': "d", 'ħ': "h", 'ı': "i", 'ŧ': "t", 'ŋ': "n", 'æ': "ae", 'œ': "oe", 'þ': "th",
	'‘': "'", '’': "'", '‚': "'", 'ʼ': "'", 'ʻ': "'", '′': "'", '׳': "'",
	'“': `"`, '”': `"`, '„': `"`, '«': `"`, '»': `"`, '״': `"`,
	'‐': "-", '–': "-", '—': "-", '−': "-",
	'\u0671': "\u0627", '\u06cc': "\u064a", '\u0649': "\u064a", '\u06a9': "\u0643", // forms of alef, yeh and kaf
	'\u0640': "", '\u00ad': "", '\u200e': "", '\u200f': "", // the tatweel, the soft hyphen and marks of direction
}

func isBeyondASCII(r rune) bool { return r >= utf8.RuneSelf }

func isHebrewOrArabic(r rune) bool { return '\u0590' <= r && r <= '\u06ff' }

// Fold returns text without case, accents and typographer's punctuation: the form in which it is searched.
func Fold(text string) string {
	if !strings.ContainsFunc(text, isBeyondASCII) {
		return strings.ToLower(text)
	}
	text = strings.ToValidUTF8(text, "\uFFFD") // as in stored text; a stray byte would keep the letter after it from folding
	var bare strings.Builder
	bare.Grow(len(text))
	for _, r := range norm.NFKD.String(cases.Fold().String(text)) {
		if r = unicode.ToLower(r); !isBeyondASCII(r) {
			bare.WriteRune(r)
		} else if plain, found := plainLetters[r]; found {
			bare.WriteString(plain)
		} else if !isOptionalMark(r) {
			bare.WriteRune(r)
		}
	}
	return norm.NFC.String(bare.String())
}

// isOptionalMark is true of accents and vowel points. The marks of Japanese or Hindi make another word.
func isOptionalMark(r rune) bool {
	return '\u0300' <= r && r <= '\u036f' || isHebrewOrArabic(r) && unicode.Is(unicode.Mn, r)
}

// Refold brings up to date a text that an earlier release folded, which dropped only case and accents.
func Refold(folded string) string {
	for _, r := range folded {
		if !isBeyondASCII(r) {
			continue
		}
		if _, found := plainLetters[r]; found || isHebrewOrArabic(r) {
			return Fold(folded)
		}
	}
	return folded
}

// Unescape returns a folded address with its percent-encoding read. Unlike url.PathUnescape, it passes over a stray %.
func Unescape(address string) string {
	if !strings.Contains(address, "%") {
		return address
	}
	decoded := make([]byte, 0, len(address))
	for i := 0; i < len(address); i++ {
		next := address[i]
		if next == '%' && i+2 < len(address) {
			if value, err := hex.DecodeString(address[i+1 : i+3]); err == nil {
				next, i = max(value[0], ' '), i+2 // a line break would start another field
			}
		}
		decoded = append(decoded, next)
	}
	return Fold(string(decoded))
}
