// Package linkwarden reads Linkwarden's JSON backup.
package linkwarden

import (
	"cmp"
	"io"
	"strconv"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/foldertree"
	"github.com/eulermark/eulermark/importers/internal/jsonlinks"
)

// defaultCollection holds the links that were filed nowhere.
const defaultCollection = "Unorganized"

// A collection waits for its parent, which may come later.
type collection struct {
	id    string
	links []*jsonlinks.Link
}

type reader struct {
	*jsonlinks.Reader
	collections []collection
	tree        foldertree.Tree
}

// Read reads the collections, and leaves the account's details and the pinned copies of links alone.
func Read(text io.Reader, options jsonlinks.Options) (*bookfile.File, error) {
	return jsonlinks.ReadWith(text, options, func(s *jsonlinks.Reader) error {
		r := reader{Reader: s, tree: foldertree.Tree{}}
		err := s.Members(func(key string) error {
			if key != "collections" {
				return s.SkipMember(key)
			}
			return s.Items(r.readCollection)
		})
		return cmp.Or(r.addLinks(), err)
	})
}

func (r *reader) readCollection() error {
	fields := new(jsonlinks.Entry)
	var links []*jsonlinks.Link
	err := r.Members(func(key string) error {
		if key != "links" {
			return r.Keep(fields, key)
		}
		return r.Entries(func(entry *jsonlinks.Entry) { links = append(links, r.Link(entry)) })
	})
	id := cmp.Or(fields.Take("id"), "at "+strconv.Itoa(len(r.collections)))
	folder := foldertree.Folder{Name: fields.Take("name"), Parent: fields.Take("parentId")}
	if folder == (foldertree.Folder{Name: defaultCollection}) {
		folder.Name = ""
	}
	r.tree[id] = folder
	r.LeaveOut(fields)
	r.collections = append(r.collections, collection{id, links})
	return err
}

func (r *reader) addLinks() error {
	for _, c := range r.collections {
		folders, err := r.tree.Path(c.id)
		if err != nil {
			return err
		}
		for _, link := range c.links {
			r.Add(link, folders)
		}
	}
	return nil
}
