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

// untagged is what Diigo and Delicious write for a link without tags.
var untagged = pseudo.Untagged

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

// writer is what is known of the program that wrote the file.
type writer struct {
	pinboard, raindrop bool
	safariFolders      int  // how many have stood outside every list, as only Safari's do
	inReadingList      bool // Safari's, which holds the unread links
	readingListDepth   int
}

// identify knows a writer by the title in the file's head.
func identify(head string) writer {
	title := markup.AfterTag(head[markup.FindTag(head, "title"):])
	title = strings.ToLower(markup.Line(title[:markup.FindTag(title, "/title")]))
	return writer{pinboard: strings.HasPrefix(title, "pinboard"), raindrop: strings.HasPrefix(title, "raindrop.io")}
}

// isRoot reports whether a folder, inside depth lists, is the writer's own and not the user's.
func (w *writer) isRoot(heading markup.Tag, name string, depth int) bool {
	if heading.Value("id") == "com.apple.ReadingList" {
		w.inReadingList, w.readingListDepth = true, depth
		return true
	}
	w.closed(depth)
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
		w.safariFolders++
		isMenu := slices.ContainsFunc(safariMenu, func(word string) bool { return strings.Contains(name, word) })
		return w.safariFolders == 1 || w.safariFolders == 2 && isMenu
	case w.raindrop:
		return name == "unsorted"
	}
	return len(heading.Value("add_date")) == microsecondDigits && slices.Contains(unlabeled, name)
}

// closed notes that only depth lists are still open.
func (w *writer) closed(depth int) {
	w.inReadingList = w.inReadingList && depth > w.readingListDepth
}

// applyPseudoTag reports whether raw is a pseudo-tag, and sets the flag that it stands for.
func (w *writer) applyPseudoTag(raw string, bookmark *store.Bookmark) bool {
	if raw == archivedTag {
		bookmark.Archived = true
		return true
	}
	return raw == unreadTag && w.pinboard && bookmark.Unread || slices.Contains(untagged, raw)
}
