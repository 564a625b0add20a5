// Package opml reads the outlines that feed readers and outliners export.
package opml

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/markup"
	"github.com/eulermark/eulermark/importers/internal/pseudo"
	"github.com/eulermark/eulermark/importers/internal/urllist"
	"github.com/eulermark/eulermark/importers/internal/xmlscan"
	"github.com/eulermark/eulermark/store"
)

// Detect reports whether a file that begins with head is in this format.
func Detect(head string) bool { return xmlscan.Root(head) == "opml" }

// Read reads UTF-8 text.
func Read(text io.Reader) (*bookfile.File, error) {
	return xmlscan.Read(text, "", func(file *bookfile.File, root xmlscan.Element) error {
		return readOutlines(file, root, nil, 0)
	})
}

func readOutlines(file *bookfile.File, parent xmlscan.Element, outer []string, depth int) error {
	for outline := range parent.Descendants() {
		if outline.Name != "outline" {
			continue
		}
		if depth > bookfile.MaxDepth {
			return bookfile.ErrTooDeep
		}
		name := strings.TrimSpace(cmp.Or(outline.Decoded("title"), outline.Decoded("text")))
		if !outline.Whole(file, cmp.Or(name, "an outline")) {
			continue
		}
		folders, before := outer, len(file.Bookmarks)
		if bookmark, isLink := readLink(file, outline, name); isLink {
			file.Add(bookmark, outer)
		} else if name != "" && (depth > 0 || !pseudo.IsRoot(name)) {
			folders = append(slices.Clip(outer), name)
		}
		if err := readOutlines(file, outline, folders, depth+1); err != nil {
			return err
		}
		if depth == 0 && pseudo.IsRoot(name) {
			file.PutInRoot(before, pseudo.RootNamed(name))
		}
		if len(file.Bookmarks) == before {
			file.NoteColumn("outlines without an address", fields.None, name)
		}
	}
	return nil
}

func readLink(file *bookfile.File, outline xmlscan.Element, name string) (bookmark store.Bookmark, isLink bool) {
	read := []string{"type", "version", "text", "title", "description", "_note", "category", "tags", "created"}
	bookmark.Title = name
	for _, attribute := range []string{"htmlUrl", "url", "xmlUrl"} { // the page before its feed
		if written := markup.Address(outline.Value(attribute)); written != "" && (bookmark.URL == "" || written == bookmark.URL) {
			address, _ := urllist.Address(written)
			bookmark.URL, read = cmp.Or(address, written), append(read, attribute)
		}
	}
	if bookmark.URL == "" {
		if bookmark.URL, bookmark.Title = linkIn(name); bookmark.URL == "" {
			return bookmark, false
		}
	}
	bookmark.Description, bookmark.Notes = outline.Decoded("description"), outline.Decoded("_note")
	// A category is a path, such as /Food/Bread.
	bookmark.Tags = pseudo.Tags(append(strings.FieldsFunc(outline.Decoded("category"), func(r rune) bool { return r == ',' || r == '/' }),
		strings.Split(outline.Decoded("tags"), ",")...))
	bookmark.Added = file.Date(outline.Decoded("created"))
	outline.NoteAttributes(file, read...)
	return bookmark, true
}

// linkIn finds the link that an outliner keeps in an item's text, as HTML or as the last word.
func linkIn(text string) (url, title string) {
	if at := markup.FindTag(text, "a"); at < len(text) {
		tag, rest, _ := markup.ReadTag(text[at:])
		return markup.Address(tag.Value("href")), markup.Line(rest[:markup.FindTag(rest, "/a")])
	}
	if start := strings.LastIndexByte(text, ' ') + 1; urllist.IsAddress(text[start:]) {
		return text[start:], urllist.TrimSeparators(text[:start])
	}
	return "", ""
}
