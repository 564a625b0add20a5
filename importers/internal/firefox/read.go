// Package firefox reads Firefox's JSON backups of bookmarks.
package firefox

import (
	"io"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/jsonlinks"
	"github.com/eulermark/eulermark/importers/internal/pseudo"
)

const (
	folderType    = "text/x-moz-place-container"
	separatorType = "text/x-moz-place-separator"
	// Old backups have a folder for each tag under this root, with copies of the tagged links.
	tagsRoot = "tagsFolder"
)

// roots has those but the menu, which is the top level.
var roots = map[string]pseudo.Root{"toolbarFolder": pseudo.Toolbar, "unfiledBookmarksFolder": pseudo.Other, "mobileFolder": pseudo.Mobile}

type node struct {
	name, root string
	link       *jsonlinks.Link // nil for a folder or separator
	children   []node
}

type reader struct {
	*jsonlinks.Reader
	tags map[string][]string // by URL, from the tag folders
}

// Read reads a backup that is not compressed.
func Read(text io.Reader, options jsonlinks.Options) (*bookfile.File, error) {
	return jsonlinks.ReadWith(text, options, func(s *jsonlinks.Reader) error {
		r := reader{Reader: s, tags: map[string][]string{}}
		top, err := jsonlinks.Tree[node]{Reader: s, Keep: r.keep, Build: r.nodeOf}.Read()
		if err != nil {
			return err
		}
		return r.addAll(top.children, nil)
	})
}

func (r reader) nodeOf(entry *jsonlinks.Entry, children []node) node {
	switch kind, root := entry.Take("type"), entry.Take("root"); {
	case root == tagsRoot:
		r.noteTags(children)
		return node{}
	case kind == folderType || kind == separatorType || len(children) > 0:
		folder := node{name: entry.Take("title"), root: root, children: children}
		r.LeaveOut(entry)
		return folder
	}
	return node{link: r.Link(entry)}
}

// keep reads a key, and each annotation as a key of its own.
func (r reader) keep(entry *jsonlinks.Entry, key string) error {
	if key != "annos" {
		return r.Keep(entry, key)
	}
	return r.Entries(func(annotation *jsonlinks.Entry) {
		r.KeepAs(entry, strings.TrimPrefix(annotation.Take("name"), "bookmarkProperties/"), annotation.Take("value"))
	})
}

func (r reader) noteTags(tagFolders []node) {
	for _, tag := range tagFolders {
		for _, copied := range tag.children {
			if copied.link != nil && tag.name != "" {
				r.tags[copied.link.URL] = append(r.tags[copied.link.URL], tag.name)
			}
		}
	}
}

func (r reader) addAll(nodes []node, folders []string) error {
	for _, n := range nodes {
		if n.link != nil {
			n.link.Tags = append(n.link.Tags, r.tags[n.link.URL]...)
			delete(r.tags, n.link.URL) // a link that is filed twice is merged later
			r.Add(n.link, folders)
			continue
		}
		inner := folders
		if n.root == "" && n.name != "" {
			inner = append(slices.Clip(folders), n.name)
		}
		if len(inner) > bookfile.MaxDepth {
			return bookfile.ErrTooDeep
		}
		first := len(r.File.Bookmarks)
		if err := r.addAll(n.children, inner); err != nil {
			return err
		}
		r.File.PutInRoot(first, roots[n.root])
	}
	return nil
}
