// Package linkwarden reads Linkwarden's JSON backup.
package linkwarden

import (
	"cmp"
	"io"
	"strconv"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/foldertree"
	"github.com/eulermark/eulermark/importers/internal/lenient"
	"github.com/eulermark/eulermark/store"
)

// defaultCollection holds the links that were filed nowhere.
const defaultCollection = "Unorganized"

// A collection waits for its parent, which may come later.
type collection struct {
	id    string
	links []store.Bookmark
}

type reader struct {
	*lenient.Stream
	collections []collection
	tree        foldertree.Tree
}

// Read reads the collections, and leaves the account's details and the pinned copies of links alone.
func Read(text io.Reader) (*bookfile.File, error) {
	return lenient.Read(text, func(s *lenient.Stream) error {
		r := reader{Stream: s, tree: foldertree.Tree{}}
		err := s.Members(func(key string) error {
			if key != "collections" {
				return s.Skip()
			}
			return s.Items(r.readCollection)
		})
		return cmp.Or(r.addLinks(), err)
	})
}

func (r *reader) readCollection() error {
	fields := lenient.Object{}
	var links []store.Bookmark
	err := r.Members(func(key string) error {
		if key != "links" {
			return r.Keep(fields, key)
		}
		return r.Entries(func(entry lenient.Object) { links = append(links, r.bookmarkOf(entry)) })
	})
	id := cmp.Or(fields.Text("id"), "at "+strconv.Itoa(len(r.collections)))
	folder := foldertree.Folder{Name: fields.Text("name"), Parent: fields.Text("parentId")}
	if folder == (foldertree.Folder{Name: defaultCollection}) {
		folder.Name = ""
	}
	r.tree[id] = folder
	r.collections = append(r.collections, collection{id, links})
	return err
}

func (r *reader) bookmarkOf(entry lenient.Object) store.Bookmark {
	return store.Bookmark{
		URL:         entry.Text("url"),
		Title:       entry.Text("name"),
		Description: entry.Text("description"),
		Tags:        entry.Names("tags", ","),
		// A link that was itself imported has its first date in importDate.
		Added:    r.File.Date(entry.Text("importDate", "createdAt")),
		Modified: r.File.Date(entry.Text("updatedAt")),
	}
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
