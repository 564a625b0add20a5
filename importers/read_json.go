package importers

import (
	"io"
	"slices"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/chrome"
	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/firefox"
	"github.com/eulermark/eulermark/importers/internal/karakeep"
	"github.com/eulermark/eulermark/importers/internal/lenient"
	"github.com/eulermark/eulermark/importers/internal/linklist"
	"github.com/eulermark/eulermark/importers/internal/linkwarden"
	"github.com/eulermark/eulermark/importers/internal/lossless"
	"github.com/eulermark/eulermark/importers/internal/omnivore"
	"github.com/eulermark/eulermark/importers/internal/pinboardjson"
	"github.com/eulermark/eulermark/importers/internal/wallabag"
)

const (
	omnivoreFormat = "Omnivore JSON"
	linkListFormat = "a JSON list of links"
	// enoughHints is how many entries may pass without a sign before a hint decides.
	enoughHints = 100
)

// JSON has one line here, since the key that tells its dialect can lie past any head.
func jsonReaders(_ fields.Assigned) []reader { return []reader{{"JSON", lenient.Detect, readJSON}} }

// A jsonDialect is known by the paths of its keys, as lenient.Sniff writes them.
type jsonDialect struct {
	name  string
	read  func(text io.Reader) (*bookfile.File, error)
	signs []string // no other dialect has these: the first in the file decides
	hint  string   // others have it too: it decides if no sign turns up
}

var jsonDialects = []jsonDialect{
	{"Eulermark JSON", lossless.Read, []string{"bookmarks[].url", "diagrams"}, "bookmarks"},
	{"Karakeep JSON", karakeep.Read, []string{"bookmarks[].content", "bookmarks[].createdAt", "lists[].parentId"}, ""},
	{"Chrome JSON", chrome.Read, []string{"roots"}, ""},
	{"Firefox JSON", firefox.Read, []string{"children"}, "root"},
	{"Linkwarden JSON", linkwarden.Read, []string{"collections"}, ""},
	{"Pinboard JSON", pinboardjson.Read, []string{"[].href", "posts[].href"}, ""},
	{"wallabag JSON", wallabag.Read, []string{"[].is_starred", "[].is_read", "[].is_fav", "[].reading_time"}, "[].is_archived"},
	{omnivoreFormat, omnivore.Read, []string{"[].savedAt"}, ""},
	{"Delicious JSON", linklist.Read, []string{"[].owner", "[].others"}, ""},
	{"linkding JSON", linklist.Read, []string{"[].tag_names", "results[].tag_names"}, ""},
	{"passwords", refusePasswords, []string{"[].password"}, ""},
	{linkListFormat, linklist.Read, nil, "[].url"},
}

func readJSON(text io.Reader) (*bookfile.File, error) {
	chosen, hints := len(jsonDialects), 0
	text, err := lenient.Sniff(text, func(path string) bool {
		for i, dialect := range jsonDialects {
			if slices.Contains(dialect.signs, path) {
				chosen = i
				return true
			}
			if path == dialect.hint && path != "" {
				chosen, hints = min(chosen, i), hints+1
			}
		}
		return hints > enoughHints
	})
	if chosen == len(jsonDialects) {
		if err != nil {
			return nil, err
		}
		return nil, errUnknownJSON
	}
	// A fault in the text is left to the reader, which may save what comes before it.
	content, err := jsonDialects[chosen].read(text)
	if err != nil {
		return nil, err
	}
	content.Format = jsonDialects[chosen].name
	return content, nil
}

var errUnknownJSON = bookfile.Refuse("the file is JSON, but holds no links or is not in a known format; " + exportAsHTML)
