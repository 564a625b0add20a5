package netscape

import (
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/markup"
	"github.com/eulermark/eulermark/importers/internal/pseudo"
)

// A role is what a folder means to the program that wrote it.
type role int

const (
	noFolder    role = iota // a list without a heading
	ownFolder               // the user's, which becomes a tag
	root                    // the program's
	readingList             // Safari's root for unread links
	trash                   // Opera's and Vivaldi's root for deleted links
)

// microsecondDigits is the length of a date as Google Bookmarks writes it.
const microsecondDigits = 16

var (
	// The word "menu", which each translation of Safari's Bookmarks Menu holds.
	safariMenu = []string{"menu", "menü", "menú", "meny", "meniu", "valikko", "меню", "μενού", "メニュー", "菜单", "選單", "메뉴"}
	unlabeled  = []string{
		"unlabeled", "unlabelled", "no label", "ohne label", "sans libellé", "sin etiqueta", "sin etiquetar", "senza etichetta",
		"sem marcador", "sem etiqueta", "zonder label", "bez etykiety", "без ярлыка", "ラベルなし", "无标签", "未加標籤", "라벨 없음",
	}
)

// roleOf judges a folder that stands in a list. A mark counts anywhere, and a name only outside every other folder.
func (o *origin) roleOf(heading markup.Tag, name string, in list) role {
	switch {
	case heading.Value("id") == "com.apple.ReadingList":
		return readingList
	case heading.Flag("personal_toolbar_folder") || heading.Flag("unfiled_bookmarks_folder"):
		return root
	case in.outermost != noFolder:
		return ownFolder
	case in.depth == 0:
		return o.safariRole(heading, name)
	}
	lower, isGoogle := strings.ToLower(name), len(heading.Value("add_date")) == microsecondDigits
	switch {
	case pseudo.IsRoot(name), o.raindrop && lower == "unsorted", o.epiphany && lower == "epiphany", isGoogle && slices.Contains(unlabeled, lower):
		return root
	case pseudo.IsTrash(name) && !o.firefox && !o.raindrop && !isGoogle && !heading.Has("folded"):
		return trash
	}
	return ownFolder
}

// rootOf tells which root a folder is, once roleOf has judged it.
func (o *origin) rootOf(heading markup.Tag, name string, is role) pseudo.Root {
	switch {
	case is == readingList:
		return pseudo.ReadingList.Called(name)
	case is != root:
		return pseudo.Root{}
	case heading.Flag("unfiled_bookmarks_folder"):
		return pseudo.Other.Called(name)
	case heading.Flag("personal_toolbar_folder"), o.safariFolders == 1 && (pseudo.IsFavorites(name) || !pseudo.IsRoot(name)):
		return pseudo.Toolbar.Called(name) // Safari shows its Favourites there
	}
	return pseudo.RootNamed(name)
}

// safariRole judges a folder that stands outside every list, as only Safari's do.
func (o *origin) safariRole(heading markup.Tag, name string) role {
	o.safariFolders++
	// Favourites comes first under any name. The menu follows, in the versions that have one.
	isMenu := slices.ContainsFunc(safariMenu, func(word string) bool { return strings.Contains(strings.ToLower(name), word) })
	switch {
	case pseudo.IsReadingList(name):
		return readingList
	case pseudo.IsRoot(name), pseudo.IsFavorites(name), heading.Has("folded") && (o.safariFolders == 1 || o.safariFolders == 2 && isMenu):
		return root
	}
	return ownFolder
}
