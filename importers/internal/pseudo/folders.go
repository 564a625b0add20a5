package pseudo

import (
	_ "embed" // for the lists of names
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Each list has a line for each language: its code, a tab, and the names between bars.
var (
	//go:embed names/roots.tsv
	rootNames string
	//go:embed names/favorites.tsv
	favoritesNames string
	//go:embed names/reading-lists.tsv
	readingListNames string
	//go:embed names/trash.tsv
	trashNames string

	roots, favorites    = nameSet(rootNames), nameSet(favoritesNames)
	readingLists, trash = nameSet(readingListNames), nameSet(trashNames)
)

// IsRoot reports whether an outermost folder has the name of a browser's own, in any language.
func IsRoot(name string) bool { return roots()[nameKey(name)] }

// IsFavorites reports whether name is that of Safari's first folder. Outside Safari, it may be a person's own.
func IsFavorites(name string) bool { return favorites()[nameKey(name)] }

// IsReadingList reports whether name is that of Safari's reading list. Outside Safari, it may be a person's own.
func IsReadingList(name string) bool { return readingLists()[nameKey(name)] }

// IsTrash reports whether name is that of Opera's or Vivaldi's trash. Elsewhere, it may be a person's own.
func IsTrash(name string) bool { return trash()[nameKey(name)] }

func nameSet(list string) func() map[string]bool {
	return sync.OnceValue(func() map[string]bool {
		set := map[string]bool{}
		for line := range strings.Lines(list) {
			_, names, _ := strings.Cut(line, "\t")
			for name := range strings.SplitSeq(names, "|") {
				set[nameKey(name)] = true
			}
		}
		return set
	})
}

// nameKey drops what varies between browsers and their versions: case, spaces, hyphens and apostrophes.
func nameKey(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || r == '-' || r == '\'' || r == '’' {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFC.String(name))
}
