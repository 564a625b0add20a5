package search

import "strings"

// Literally returns a search for each of a text's words, whatever they would mean in the search language.
func Literally(text string) string {
	return joinWords(text, quote, " ")
}

// AllTags returns a search for all of the tags that a text names, with spaces between them.
func AllTags(names string) string { return joinWords(names, tagTerm, " ") }

// AnyTag returns a search for one of them at least.
func AnyTag(names string) string { return joinWords(names, tagTerm, " or ") }

// NoTag returns a search for none of them.
func NoTag(names string) string {
	return joinWords(names, func(name string) string { return "-" + tagTerm(name) }, " ")
}

func joinWords(text string, spell func(string) string, separator string) string {
	words := strings.Fields(text)
	for i, word := range words {
		words[i] = spell(word)
	}
	return strings.Join(words, separator)
}

// Join returns a search for what all of some wellformed searches find. It passes over empty ones.
func Join(searches ...string) string {
	var plain, bracketed []string
	for _, text := range searches {
		if text == "" {
			continue
		}
		plain = append(plain, text)
		if query, _ := Parse(text); query.Kind == Any {
			text = "(" + text + ")"
		}
		bracketed = append(bracketed, text)
	}
	if len(plain) == 1 {
		return plain[0]
	}
	return strings.Join(bracketed, " ")
}
