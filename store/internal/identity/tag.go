package identity

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/net/html/atom"
	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// maxTagLength is Pinboard's limit, the highest among the services that state one.
const maxTagLength = 255

// TagName returns the spelling in which a name is stored, or why it cannot name a tag.
func TagName(name string) (string, error) {
	name = tidyTag(name)
	switch {
	case name == "":
		return "", errors.New("a tag needs a name")
	case strings.Contains(name, ","):
		return "", fmt.Errorf("the tag %q holds a comma, which separates tags", name)
	case utf8.RuneCountInString(name) > maxTagLength:
		return "", fmt.Errorf("the tag %.30q… is longer than the limit of %d characters", name, maxTagLength)
	}
	return name, nil
}

// TagKey returns the form in which tag names are compared.
func TagKey(name string) string {
	return norm.NFC.String(cases.Fold().String(tidyTag(name)))
}

// SplitTags splits names at commas and drops the blank parts.
func SplitTags(names []string) []string {
	parts := make([]string, 0, len(names))
	for _, name := range names {
		for part := range strings.SplitSeq(name, ",") {
			if part = tidyTag(part); part != "" {
				parts = append(parts, part)
			}
		}
	}
	return parts
}

var angleBrackets = regexp.MustCompile(`<(/?)([A-Za-z][\w-]*)([^<>]*)>`)

// Markup returns the first HTML tag in a name, or "". Brackets alone, as in
// "vector<int>" or "<3", are only punctuation.
func Markup(name string) string {
	for _, match := range angleBrackets.FindAllStringSubmatch(name, -1) {
		closes, element, attributes := match[1] != "", strings.ToLower(match[2]), match[3]
		if closes || strings.Contains(attributes, "=") || atom.Lookup([]byte(element)) != 0 {
			return match[0]
		}
	}
	return ""
}

// tidyTag turns line breaks and other control characters into spaces, because a label is one line.
func tidyTag(name string) string {
	name = strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, name)
	return norm.NFC.String(strings.TrimSpace(name))
}
