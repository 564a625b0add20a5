// Package xbel reads the XML Bookmark Exchange Language.
package xbel

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/markup"
	"github.com/eulermark/eulermark/importers/internal/pseudo"
	"github.com/eulermark/eulermark/importers/internal/xmlscan"
	"github.com/eulermark/eulermark/store"
)

// MetadataOwner marks the metadata element that holds what XBEL has no place for.
const MetadataOwner = "https://github.com/eulermark/eulermark"

// Detect reports whether a file that begins with head is in this format.
func Detect(head string) bool { return xmlscan.Root(head) == "xbel" }

type reader struct {
	root      pseudo.Root // that of the folder being read
	file      *bookfile.File
	addresses map[string]string // by the id of a bookmark
	aliases   []alias
}

// An alias files a bookmark, which may come later, in a second folder.
type alias struct {
	id      string
	root    pseudo.Root
	folders []string
}

// Read reads UTF-8 text.
func Read(text io.Reader) (*bookfile.File, error) {
	return xmlscan.Read(text, "bookmark", func(file *bookfile.File, root xmlscan.Element) error {
		r := reader{file: file, addresses: map[string]string{}}
		if err := r.readFolder(root, nil, 0); err != nil {
			return err
		}
		for _, a := range r.aliases {
			if address := r.addresses[a.id]; address != "" {
				at := len(file.Bookmarks)
				file.Add(store.Bookmark{URL: address}, a.folders)
				file.PutInRoot(at, a.root)
			} else {
				file.Skip("alias "+a.id, "the alias names no bookmark in the file")
			}
		}
		return nil
	})
}

func (r *reader) readFolder(folder xmlscan.Element, outer []string, depth int) error {
	if depth > bookfile.MaxDepth {
		return bookfile.ErrTooDeep
	}
	folders := outer
	around := r.root
	defer func() { r.root = around }()
	for child := range folder.Children() {
		switch child.Name {
		case "title":
			name := strings.TrimSpace(child.Text())
			if depth == 1 && pseudo.IsRoot(name) {
				r.root = pseudo.RootNamed(name)
			} else if depth > 0 && name != "" {
				folders = append(slices.Clip(outer), name)
			}
		case "folder":
			if err := r.readFolder(child, folders, depth+1); err != nil {
				return err
			}
		case "desc":
			r.file.NoteColumn("desc of a folder", fields.None, strings.TrimSpace(child.Text()))
		case "bookmark":
			r.readBookmark(child, folders)
		case "alias":
			r.aliases = append(r.aliases, alias{child.Value("ref"), r.root, folders})
		}
	}
	return nil
}

func (r *reader) readBookmark(element xmlscan.Element, folders []string) {
	bookmark := store.Bookmark{URL: markup.Address(element.Value("href"))}
	if !element.Whole(r.file, bookmark.URL) {
		return
	}
	bookmark.Tags = pseudo.Tags(strings.Split(element.Decoded("tags"), ",")) // buku's
	element.NoteAttributes(r.file, "href", "id", "added", "modified", "tags", "icon")
	r.readIcon(bookmark.URL, element.Decoded("icon"))
	added, modified := element.Value("added"), element.Value("modified")
	for child := range element.Descendants() {
		switch child.Name {
		case "title":
			bookmark.Title = cmp.Or(bookmark.Title, child.Text())
		case "desc":
			bookmark.Description = child.Text()
		case "time_added": // Konqueror's
			added = cmp.Or(added, child.Text())
		case "metadata":
			if child.Value("owner") == MetadataOwner {
				readMetadata(child, &bookmark)
			} else {
				child.NoteAttributes(r.file, "owner")
			}
		case "icon", "bookmark:icon": // the second is of the desktop bookmark specification
			r.readIcon(bookmark.URL, cmp.Or(child.Decoded("href"), child.Decoded("name"), strings.TrimSpace(child.Text())))
		case "info":
		default:
			child.NoteLeftOut(r.file)
		}
	}
	bookmark.Added, bookmark.Modified = r.file.Date(added), r.file.Date(modified)
	if id := element.Value("id"); id != "" {
		r.addresses[id] = bookmark.URL
	}
	at := len(r.file.Bookmarks)
	r.file.AddLink(bookmark, folders)
	r.file.PutInRoot(at, r.root)
}

// readIcon leaves out an icon that is only named.
func (r *reader) readIcon(address, value string) {
	field := fields.None
	if fields.Icon.Takes(value) {
		field = fields.Icon
		r.file.AddIcon(address, value)
	}
	r.file.NoteColumn("icon", field, value)
}

func readMetadata(metadata xmlscan.Element, bookmark *store.Bookmark) {
	bookmark.Tags = strings.FieldsFunc(metadata.Decoded("tags"), func(r rune) bool { return r == ',' })
	bookmark.Private, bookmark.Unread, bookmark.Archived = metadata.Flag("private"), metadata.Flag("unread"), metadata.Flag("archived")
	bookmark.Notes = metadata.Text()
}
