// Package firefox reads Firefox's JSON backups of bookmarks.
package firefox

import (
	"io"
	"slices"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/lenient"
	"github.com/eulermark/eulermark/store"
)

const (
	folderType    = "text/x-moz-place-container"
	separatorType = "text/x-moz-place-separator"
	// Old backups have a folder for each tag under this root, with copies of the tagged links.
	tagsRoot = "tagsFolder"
)

type node struct {
	name, root string
	link       *store.Bookmark // nil for a folder or separator
	children   []node
}

type reader struct {
	*lenient.Stream
	tags map[string][]string // by URL, from the tag folders
}

// Read reads a backup that is not compressed.
func Read(text io.Reader) (*bookfile.File, error) {
	return lenient.Read(text, func(s *lenient.Stream) error {
		r := reader{Stream: s, tags: map[string][]string{}}
		top, err := lenient.Tree(s, r.nodeOf)
		if err != nil {
			return err
		}
		return r.addAll(top.children, nil)
	})
}

func (r reader) nodeOf(fields lenient.Object, children []node) node {
	switch kind := fields.Text("type"); {
	case fields.Text("root") == tagsRoot:
		r.noteTags(children)
		return node{}
	case kind == folderType || kind == separatorType || len(children) > 0:
		return node{name: fields.Text("title"), root: fields.Text("root"), children: children}
	}
	return node{link: &store.Bookmark{
		URL:         fields.Text("uri", "url"),
		Title:       fields.Text("title"),
		Description: description(fields),
		Tags:        fields.Names("tags", ","),
		Added:       r.File.Date(fields.Text("dateAdded")),
		Modified:    r.File.Date(fields.Text("lastModified")),
	}}
}

func description(fields lenient.Object) string {
	for _, annotation := range fields.Objects("annos") {
		if annotation.Text("name") == "bookmarkProperties/description" {
			return annotation.Text("value")
		}
	}
	return ""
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
			r.Add(*n.link, folders)
			continue
		}
		inner := folders
		if n.root == "" && n.name != "" {
			inner = append(slices.Clip(folders), n.name)
		}
		if len(inner) > bookfile.MaxDepth {
			return bookfile.ErrTooDeep
		}
		if err := r.addAll(n.children, inner); err != nil {
			return err
		}
	}
	return nil
}
