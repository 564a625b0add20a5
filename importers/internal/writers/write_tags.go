package writers

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/eulermark/eulermark/importers/internal/pseudo"
	"github.com/eulermark/eulermark/store"
)

// longestTag is Pinboard's limit, and ours.
const longestTag = 255

// OneWord spells a tag for Pinboard, where white space separates tags.
func OneWord(name string) string {
	word := strings.Join(strings.FieldsFunc(XMLSafe(name), unicode.IsSpace), "_")
	if slices.Contains(pseudo.Untagged, word) {
		return word + "_" // or it would be read as the lack of a tag
	}
	return word
}

// XMLSafe spells a tag without the characters that XML forbids.
func XMLSafe(name string) string {
	return strings.Map(func(r rune) rune {
		if isForbiddenInXML(r) {
			return unicode.ReplacementChar
		}
		return r
	}, name)
}

// Respell gives a new name to each tag that spell changes. Tags stay apart
// whatever their case: a name that is taken gets a number.
func Respell(tags []store.Tag, spell func(string) string) map[string]string {
	folder := cases.Fold()
	key := func(name string) string { return norm.NFC.String(folder.String(name)) }
	taken := make(map[string]bool, len(tags))
	for _, tag := range tags {
		taken[key(tag.Name)] = true
	}
	renamed := map[string]string{}
	for _, tag := range tags {
		wanted := spell(tag.Name)
		if wanted == tag.Name {
			continue
		}
		name := wanted
		for number := 2; taken[key(name)]; number++ {
			stem, suffix := []rune(wanted), "_"+strconv.Itoa(number)
			name = string(stem[:min(len(stem), longestTag-len(suffix))]) + suffix
		}
		taken[key(name)], renamed[tag.Name] = true, name
	}
	return renamed
}
