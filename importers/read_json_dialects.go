package importers

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/chrome"
	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/firefox"
	"github.com/eulermark/eulermark/importers/internal/jsonlinks"
	"github.com/eulermark/eulermark/importers/internal/karakeep"
	"github.com/eulermark/eulermark/importers/internal/linkwarden"
	"github.com/eulermark/eulermark/importers/internal/lossless"
	"github.com/eulermark/eulermark/importers/internal/pseudo"
	"github.com/eulermark/eulermark/store"
)

const (
	omnivoreFormat = "Omnivore JSON"
	linkListFormat = "a JSON list of links"
)

// A jsonDialect has a structure that the general reader cannot follow, or uses usual keys in its own sense.
type jsonDialect struct {
	name     string
	isProven func(jsonKeys) bool // never by one key
	read     func(io.Reader, jsonlinks.Options) (*bookfile.File, error)
	options  jsonlinks.Options
}

type meanings = map[string]fields.Meaning

// likeliest gives a key the rank of the vocabulary's first name for a field.
func likeliest(field fields.Field) fields.Meaning { return fields.Meaning{Field: field} }

var jsonDialects = []jsonDialect{
	{name: "Eulermark JSON", isProven: jsonKeys.areOwn, read: func(text io.Reader, _ jsonlinks.Options) (*bookfile.File, error) {
		return lossless.Read(text)
	}},
	{name: "Chrome JSON", read: chrome.Read, isProven: func(k jsonKeys) bool {
		return k.any("roots.bookmark_bar roots.other roots.synced roots.custom_root")
	}},
	{name: "Firefox JSON", read: firefox.Read, isProven: func(k jsonKeys) bool {
		return k["children"] && (k.any("root children[].root") || k.all("guid typeCode"))
	}},
	{name: "Karakeep JSON", read: karakeep.Read, isProven: func(k jsonKeys) bool {
		return k.any("bookmarks[].content.url bookmarks[].content.type") && !k["bookmarks[].url"]
	}},
	{name: "Linkwarden JSON", read: linkwarden.Read, isProven: func(k jsonKeys) bool {
		return k["collections[].links"] && k.any("collections[].parentId collections[].ownerId pinnedLinks") ||
			k.all("collections[].id collections[].parentId") && !k.any("*url *link *href *uri") // its links lie further on
	}, options: jsonlinks.Options{
		Meanings: meanings{"importDate": likeliest(fields.Added)}, // the first date of a link that was itself imported
	}},
	{name: "Pinboard JSON", read: jsonlinks.Read, isProven: func(k jsonKeys) bool {
		return k["*href"] && k.any("*description *extended *time") && !k.any("*url *title *name")
	}, options: jsonlinks.Options{Meanings: meanings{"description": likeliest(fields.Title)}, SpacedTags: true}},
	{name: "wallabag JSON", read: jsonlinks.Read, isProven: func(k jsonKeys) bool {
		return k.all("*url *content") && (k.all("*is_archived *is_starred") || k.all("*is_read *is_fav"))
	}, options: jsonlinks.Options{Meanings: meanings{"is_public": {}}, SettleState: archiveRead}},
	{name: omnivoreFormat, read: jsonlinks.Read, isProven: func(k jsonKeys) bool {
		return k.all("*url *savedAt") && k.any("*readingProgress *slug")
	}, options: jsonlinks.Options{Meanings: meanings{"state": {}}, SettleState: readByProgress}},
	// Here, as in wallabag, sharing is off by default and is no wish for privacy.
	{name: "linkding JSON", read: jsonlinks.Read, isProven: func(k jsonKeys) bool {
		return k.all("*url *tag_names *shared")
	}, options: jsonlinks.Options{Meanings: meanings{"shared": {}}}},
}

// archiveRead follows wallabag, to which read and archived are one state.
func archiveRead(entry *jsonlinks.Entry, bookmark *store.Bookmark) {
	bookmark.Archived = bookmark.Archived || pseudo.Yes(entry.ReadAs("is_read", fields.Read))
	bookmark.Unread = !bookmark.Archived
}

func readByProgress(entry *jsonlinks.Entry, bookmark *store.Bookmark) {
	const finished = 98 // per cent, from which only a page's footer is left
	progress, _ := strconv.ParseFloat(entry.ReadAs("readingProgress", fields.Read), 64)
	bookmark.Archived = bookmark.Archived || strings.EqualFold(entry.ReadAs("state", fields.Status), "archived")
	bookmark.Unread = !bookmark.Archived && progress < finished
}

// jsonKeys has the paths of a file's first keys, as lenient.Sniff writes them.
// A key of an entry, whether its list is bare, wrapped or in lines, is also there after a star.
type jsonKeys map[string]bool

// add reports whether no further key can change the dialect.
func (k jsonKeys) add(path string) bool {
	if k[path] {
		return false
	}
	k[path] = true
	if _, inList, isListed := strings.Cut(path, "[]."); isListed {
		k["*"+inList] = true
	} else {
		k["*"+path] = true
	}
	return k.any("roots.bookmark_bar roots.other") || k.all("root children")
}

func (k jsonKeys) has(path string) bool { return k[path] }

func (k jsonKeys) any(paths string) bool { return slices.ContainsFunc(strings.Fields(paths), k.has) }

func (k jsonKeys) all(paths string) bool {
	return !slices.ContainsFunc(strings.Fields(paths), func(path string) bool { return !k[path] })
}

// areOwn tells Eulermark's export from other programs' files, of which many have "bookmarks" and a "version".
func (k jsonKeys) areOwn() bool {
	const entryKeys = "*url *title *description *notes *tags *added *modified *private *unread *archived"
	if k.all("version diagrams") || k.all("bookmarks diagrams") || k["version"] && k.all(entryKeys) {
		return true
	}
	for path := range k {
		key, inEntry := strings.CutPrefix(path, "bookmarks[].")
		if inEntry && !strings.ContainsAny(key, ".[") && !slices.Contains(strings.Fields(entryKeys), "*"+key) {
			return false
		}
	}
	return k["bookmarks"] && (k["version"] || k.all(entryKeys))
}

func (k jsonKeys) dialect() jsonDialect {
	for _, dialect := range jsonDialects {
		if dialect.isProven(k) {
			return dialect
		}
	}
	return jsonDialect{name: linkListFormat, read: jsonlinks.Read}
}
