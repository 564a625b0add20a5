package pseudo

import (
	"cmp"
	_ "embed" // for the lists of names
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/eulermark/eulermark/store"
)

// Each list has a line for each language: its code, a tab, and the names between bars.
var (
	//go:embed names/roots.tsv
	rootNames string
	//go:embed names/toolbars.tsv
	toolbarNames string
	//go:embed names/favorites.tsv
	favoritesNames string
	//go:embed names/reading-lists.tsv
	readingListNames string
	//go:embed names/trash.tsv
	trashNames string

	roots, toolbars     = nameSet(rootNames), nameSet(toolbarNames)
	favorites           = nameSet(favoritesNames)
	readingLists, trash = nameSet(readingListNames), nameSet(trashNames)
)

// IsRoot reports whether an outermost folder has the name of a browser's own, in any language.
func IsRoot(name string) bool {
	key := nameKey(name)
	return roots()[key] || toolbars()[key]
}

// A Root is one of a program's own folders, which becomes no tag. The zero Root is the top level of a file, or a browser's menu.
type Root struct {
	Kind store.Root
	Name string
}

// The roots, for files that mark them without naming them as people see them.
var (
	Toolbar     = Root{store.RootToolbar, "Bookmarks bar"}
	Other       = Root{store.RootOther, "Other bookmarks"}
	Mobile      = Root{store.RootOwn, "Mobile bookmarks"}
	ReadingList = Root{store.RootReadingList, "Reading List"}
)

// RootNamed returns the root that is known only by its name.
func RootNamed(name string) Root {
	if toolbars()[nameKey(name)] {
		return Root{store.RootToolbar, name}
	}
	return Root{store.RootOwn, name}
}

// Called returns the root under the name that a file gives it, if any.
func (r Root) Called(name string) Root { return Root{r.Kind, cmp.Or(name, r.Name)} }

// CutRoot takes a browser's own folder off the start of a path.
func CutRoot(path []string) (Root, []string) {
	if len(path) > 0 && IsRoot(path[0]) {
		return RootNamed(path[0]), path[1:]
	}
	return Root{}, path
}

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
