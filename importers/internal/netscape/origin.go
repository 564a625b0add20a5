package netscape

import (
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/markup"
	"github.com/eulermark/eulermark/importers/internal/pseudo"
	"github.com/eulermark/eulermark/store"
)

// Pseudo-tags: what some writers put in TAGS to say something else.
const (
	archivedTag = "linkding:bookmarks.archived"
	unreadTag   = "toread" // Pinboard's, beside TOREAD
)

// microsecondDigits is the length of a date as Google Bookmarks writes it.
const microsecondDigits = 16

// Root folders that their writers do not mark are known by name, in lower case.
var (
	// The word "menu", which each translation of Safari's Bookmarks Menu holds.
	safariMenu = []string{"menu", "menü", "menú", "meny", "meniu", "valikko", "меню", "μενού", "メニュー", "菜单", "選單", "메뉴"}
	unlabeled  = []string{
		"unlabeled", "unlabelled", "no label", "ohne label", "sans libellé", "sin etiqueta", "sin etiquetar", "senza etichetta",
		"sem marcador", "sem etiqueta", "zonder label", "bez etykiety", "без ярлыка", "ラベルなし", "无标签", "未加標籤", "라벨 없음",
	}
)

// origin is what is known of the program that wrote the file.
type origin struct {
	pinboard, raindrop bool
	safariFolders      int  // how many have stood outside every list, as only Safari's do
	inReadingList      bool // Safari's, which holds the unread links
	readingListDepth   int
}

// identify knows a writer by the title in the file's head.
func identify(head string) origin {
	title := markup.AfterTag(head[markup.FindTag(head, "title"):])
	title = strings.ToLower(markup.Line(title[:markup.FindTag(title, "/title")]))
	return origin{pinboard: strings.HasPrefix(title, "pinboard"), raindrop: strings.HasPrefix(title, "raindrop.io")}
}

// isRoot reports whether a folder, inside depth lists, is the writer's own and not the user's.
func (o *origin) isRoot(heading markup.Tag, name string, depth int) bool {
	if heading.Value("id") == "com.apple.ReadingList" {
		o.inReadingList, o.readingListDepth = true, depth
		return true
	}
	o.closed(depth)
	if heading.Flag("personal_toolbar_folder") || heading.Flag("unfiled_bookmarks_folder") {
		return true
	}
	name = strings.ToLower(name)
	switch {
	case depth > 1:
		return false
	case pseudo.IsRoot(name):
		return true
	case depth == 0 && heading.Has("folded"):
		// Favourites comes first under any name. The menu follows, in the versions that have one.
		o.safariFolders++
		isMenu := slices.ContainsFunc(safariMenu, func(word string) bool { return strings.Contains(name, word) })
		return o.safariFolders == 1 || o.safariFolders == 2 && isMenu
	case o.raindrop:
		return name == "unsorted"
	}
	return len(heading.Value("add_date")) == microsecondDigits && slices.Contains(unlabeled, name)
}

// closed notes that only depth lists are still open.
func (o *origin) closed(depth int) {
	o.inReadingList = o.inReadingList && depth > o.readingListDepth
}

// applyPseudoTag reports whether raw is a pseudo-tag, and sets the flag that it stands for.
func (o *origin) applyPseudoTag(raw string, bookmark *store.Bookmark) bool {
	if raw == archivedTag {
		bookmark.Archived = true
		return true
	}
	return raw == unreadTag && o.pinboard && bookmark.Unread || slices.Contains(pseudo.Untagged, raw)
}
