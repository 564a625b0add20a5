package search

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// Fold returns text without case and accents: the form in which it is searched.
func Fold(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return strings.ToLower(text)
	}
	text = strings.ToValidUTF8(text, "\uFFFD") // as in stored text; a stray byte would keep the letter after it from folding
	bare := strings.Map(dropAccent, norm.NFKD.String(cases.Fold().String(text)))
	return strings.ToLower(norm.NFC.String(bare))
}

// dropAccent keeps the marks of other blocks: in Japanese or Hindi they make another word.
func dropAccent(r rune) rune {
	if '\u0300' <= r && r <= '\u036f' {
		return -1
	}
	return r
}
