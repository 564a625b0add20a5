package subjects

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// The endings of Russian words, which its neighbours largely share. A noun has a dozen forms, and is rare in each.
const (
	caseEndings      = "ами ями ого его ому ему ых их ым ом ем ов ев ам ям ах ях"
	adjectiveEndings = "ые ых ый ым ая ое ую ого ому ыми ной ном ские ских ский ской ском"
	// obliqueEndings are those that a word's dictionary form seldom has.
	obliqueEndings = caseEndings + " ой ей у ю ии ти ния тва ке те ре не"
)

func isCyrillic(word string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	return first >= utf8.RuneSelf && unicode.Is(unicode.Cyrillic, first)
}

// stem cuts the ending off a folded word.
func stem(word string) string {
	const shortest, longest = 3, 7
	letters := []rune(word)
	if cut := len(letters) - utf8.RuneCountInString(ending(word, caseEndings)); cut > shortest {
		letters = letters[:cut]
	}
	letters = letters[:min(len(letters), longest)]
	for len(letters) > shortest && strings.ContainsRune("аеиоуыьэюяі", letters[len(letters)-1]) {
		letters = letters[:len(letters)-1]
	}
	return string(letters)
}

// ending returns the first of the endings that a word has, or "".
func ending(word, endings string) string {
	for end := range strings.FieldsSeq(endings) {
		if strings.HasSuffix(word, end) {
			return end
		}
	}
	return ""
}
