// Package safari reads Safari's Bookmarks.plist, in its binary or its XML form.
package safari

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/pseudo"
	"github.com/eulermark/eulermark/importers/internal/xmlscan"
	"github.com/eulermark/eulermark/store"
)

const readingList = "com.apple.ReadingList"

// roots are Safari's own folders, which have these titles in every language.
var roots = map[string]pseudo.Root{"BookmarksBar": pseudo.Toolbar, "BookmarksMenu": {}, readingList: pseudo.ReadingList}

// Detect reports whether a file that begins with head is a property list in XML.
func Detect(head string) bool {
	return xmlscan.Root(head) == "plist"
}

// A node is a folder or a link. A folder's title can follow its children, so
// the tree is read before it is filed.
type node struct {
	folder, url, title, preview, added string
	isLink, toRead                     bool
	children                           []*node
}

func (n *node) adopt(child *node) {
	if child.isLink || len(child.children) > 0 {
		n.children = append(n.children, child)
	}
}

// Read reads the XML form, as UTF-8 text.
func Read(text io.Reader) (*bookfile.File, error) {
	return xmlscan.Read(text, "", func(file *bookfile.File, root xmlscan.Element) error {
		var top node
		top.readValue("Children", root)
		for _, tree := range top.children {
			if err := tree.addTo(file, nil, 0); err != nil {
				return err
			}
		}
		return nil
	})
}

func (n *node) readDict(dict xmlscan.Element) {
	var key string
	for element := range dict.Children() {
		if element.Name == "key" {
			key = element.Text()
			continue
		}
		n.readValue(key, element)
		key = ""
	}
}

func (n *node) readValue(key string, value xmlscan.Element) {
	switch key {
	case "Children":
		for element := range value.Children() {
			child := new(node)
			child.readDict(element)
			n.adopt(child)
		}
	case "URIDictionary":
		n.isLink = true
		n.readDict(value)
	case "ReadingList":
		n.toRead = true
		n.readDict(value)
	case "URLString":
		n.isLink, n.url = true, strings.TrimSpace(value.Text())
	case "Title":
		n.folder = value.Text()
	case "title":
		n.title = value.Text()
	case "PreviewText", "previewText":
		n.preview = cmp.Or(n.preview, value.Text())
	case "DateAdded", "dateAdded":
		n.added = value.Text()
	}
}

func (n *node) addTo(file *bookfile.File, folders []string, depth int) error {
	if n.isLink {
		file.AddLink(store.Bookmark{
			URL: n.url, Title: cmp.Or(n.title, n.folder), Description: n.preview, Added: file.Date(n.added), Unread: n.toRead,
		}, folders)
		return nil
	}
	if depth > bookfile.MaxDepth {
		return bookfile.ErrTooDeep
	}
	if root, isRoot := roots[n.folder]; isRoot && depth == 1 {
		defer file.PutInRoot(len(file.Bookmarks), root)
	} else if depth > 0 && n.folder != "" {
		folders = append(slices.Clip(folders), n.folder)
	}
	for _, child := range n.children {
		child.toRead = child.toRead || n.folder == readingList
		if err := child.addTo(file, folders, depth+1); err != nil {
			return err
		}
	}
	return nil
}
