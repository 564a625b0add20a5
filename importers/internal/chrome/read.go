// Package chrome reads the Bookmarks file of Chrome, Edge and their kin.
package chrome

import (
	"io"
	"slices"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/lenient"
	"github.com/eulermark/eulermark/store"
)

// trash is the root under which Vivaldi and Opera keep deleted bookmarks.
const trash = "trash"

type node struct {
	name     string
	link     *store.Bookmark // nil for a folder
	children []node
}

type reader struct{ *lenient.Stream }

// Read reads the tree under each root. The roots' own names are translated, and are not folders.
func Read(text io.Reader) (*bookfile.File, error) {
	return lenient.Read(text, func(s *lenient.Stream) error {
		return s.Members(func(key string) error {
			if key != "roots" {
				return s.Skip()
			}
			return s.Members(reader{s}.readRoot)
		})
	})
}

func (r reader) readRoot(key string) error {
	if key == "custom_root" { // Opera's holds further roots
		return r.Members(r.readOwnRoot)
	}
	return r.readOwnRoot(key)
}

func (r reader) readOwnRoot(key string) error {
	root, err := lenient.Tree(r.Stream, r.nodeOf)
	if err != nil {
		return err
	}
	if key == trash {
		r.skipAll(root.children)
		return nil
	}
	return r.addAll(root.children, nil)
}

func (r reader) skipAll(deleted []node) {
	for _, n := range deleted {
		if n.link != nil {
			r.File.Skip(n.link.URL, bookfile.InTrash)
		}
		r.skipAll(n.children)
	}
}

func (r reader) nodeOf(fields lenient.Object, children []node) node {
	if fields.Text("type") == "folder" || len(children) > 0 {
		return node{name: fields.Text("name"), children: children}
	}
	return node{link: &store.Bookmark{
		URL:         fields.Text("url"),
		Title:       fields.Text("name"),
		Description: fields.Object("meta_info").Text("Description"), // Vivaldi's
		Added:       r.File.Date(fields.Text("date_added")),
		Modified:    r.File.Date(fields.Text("date_modified")),
	}}
}

func (r reader) addAll(nodes []node, folders []string) error {
	if len(folders) > bookfile.MaxDepth {
		return bookfile.ErrTooDeep
	}
	for _, n := range nodes {
		if n.link != nil {
			r.Add(*n.link, folders)
		} else if err := r.addAll(n.children, append(slices.Clip(folders), n.name)); err != nil {
			return err
		}
	}
	return nil
}
