package writers

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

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

// Respell gives a new name to each tag that spell changes. Tags stay apart whatever
// their case: a name that is taken gets a number, the earlier tags choosing first.
func Respell(names []string, spell func(string) string) map[string]string {
	taken := make(map[string]bool, len(names))
	for _, name := range names {
		taken[store.TagKey(name)] = true
	}
	renamed := map[string]string{}
	for _, name := range names {
		wanted := spell(name)
		if wanted == name {
			continue
		}
		given := wanted
		for number := 2; taken[store.TagKey(given)]; number++ {
			stem, suffix := []rune(wanted), "_"+strconv.Itoa(number)
			given = string(stem[:min(len(stem), longestTag-len(suffix))]) + suffix
		}
		taken[store.TagKey(given)], renamed[name] = true, given
	}
	return renamed
}

// Names returns the names of tags.
func Names(tags []store.Tag) []string {
	names := make([]string, len(tags))
	for i, tag := range tags {
		names[i] = tag.Name
	}
	return names
}
