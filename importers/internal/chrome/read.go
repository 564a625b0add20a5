// Package chrome reads the Bookmarks file of Chrome, Edge and their kin.
package chrome

import (
	"cmp"
	"io"
	"slices"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/jsonlinks"
	"github.com/eulermark/eulermark/importers/internal/pseudo"
)

// trash is the root under which Vivaldi and Opera keep deleted bookmarks.
const trash = "trash"

type node struct {
	name     string
	link     *jsonlinks.Link // nil for a folder
	children []node
}

type reader struct{ *jsonlinks.Reader }

// Read reads the tree under each root. The roots' own names are translated, and are not folders.
func Read(text io.Reader, options jsonlinks.Options) (*bookfile.File, error) {
	return jsonlinks.ReadWith(text, options, func(s *jsonlinks.Reader) error {
		return s.Members(func(key string) error {
			if key != "roots" {
				return s.SkipMember(key)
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
	root, err := jsonlinks.Tree[node]{Reader: r.Reader, Keep: r.Keep, Build: r.nodeOf}.Read()
	if err != nil {
		return err
	}
	if key == trash {
		r.skipAll(root.children)
		return nil
	}
	first := len(r.File.Bookmarks)
	err = r.addAll(root.children, nil)
	r.File.PutInRoot(first, rootOf(key, root.name))
	return err
}

func rootOf(key, name string) pseudo.Root {
	switch key {
	case "bookmark_bar":
		return pseudo.Toolbar.Called(name)
	case "other":
		return pseudo.Other.Called(name)
	}
	return pseudo.RootNamed(cmp.Or(name, key))
}

func (r reader) skipAll(deleted []node) {
	for _, n := range deleted {
		if n.link != nil {
			r.File.Skip(n.link.URL, bookfile.InTrash)
		}
		r.skipAll(n.children)
	}
}

func (r reader) nodeOf(entry *jsonlinks.Entry, children []node) node {
	if entry.Take("type") != "folder" && len(children) == 0 {
		return node{link: r.Link(entry)}
	}
	folder := node{name: entry.Take("name"), children: children}
	r.LeaveOut(entry)
	return folder
}

func (r reader) addAll(nodes []node, folders []string) error {
	if len(folders) > bookfile.MaxDepth {
		return bookfile.ErrTooDeep
	}
	for _, n := range nodes {
		if n.link != nil {
			r.Add(n.link, folders)
		} else if err := r.addAll(n.children, append(slices.Clip(folders), n.name)); err != nil {
			return err
		}
	}
	return nil
}
