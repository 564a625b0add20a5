// Package karakeep reads the JSON of Karakeep, which was once called Hoarder.
package karakeep

import (
	"cmp"
	"io"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/foldertree"
	"github.com/eulermark/eulermark/importers/internal/lenient"
	"github.com/eulermark/eulermark/store"
)

// A link waits for the lists, which follow the bookmarks.
type link struct {
	store.Bookmark
	lists []string
}

type reader struct {
	*lenient.Stream
	links []link
	lists foldertree.Tree
}

// Read reads the links, with their lists as folders.
func Read(text io.Reader) (*bookfile.File, error) {
	return lenient.Read(text, func(s *lenient.Stream) error {
		r := reader{Stream: s, lists: foldertree.Tree{}}
		err := s.Members(r.readMember)
		return cmp.Or(r.addLinks(), err)
	})
}

func (r *reader) readMember(key string) error {
	switch key {
	case "bookmarks":
		return r.Entries(r.noteBookmark)
	case "lists":
		return r.Entries(r.noteList)
	}
	return r.Skip()
}

func (r *reader) noteBookmark(entry lenient.Object) {
	content := entry.Object("content")
	if content.Text("type") == "text" {
		r.File.Skip(cmp.Or(entry.Text("title"), content.Text("text")), "it is a text note, not a link")
		return
	}
	r.links = append(r.links, link{lists: entry.Names("lists", ","), Bookmark: store.Bookmark{
		URL:         content.Text("url"),
		Title:       cmp.Or(entry.Text("title"), content.Text("title")),
		Description: content.Text("description"),
		Notes:       entry.Text("note"),
		Tags:        entry.Names("tags", ","),
		Added:       r.File.Date(entry.Text("createdAt")),
		Modified:    r.File.Date(entry.Text("modifiedAt")),
		Archived:    entry.Yes("archived"),
	}})
}

func (r *reader) noteList(entry lenient.Object) {
	list := foldertree.Folder{Name: entry.Text("name"), Parent: entry.Text("parentId")}
	if entry.Text("type") == "smart" { // a saved search
		list.Name = ""
	}
	r.lists[entry.Text("id")] = list
}

func (r *reader) addLinks() error {
	for _, l := range r.links {
		var folders []string
		named := map[string]bool{} // lists share the folders above them
		for _, id := range l.lists {
			path, err := r.lists.Path(id)
			if err != nil {
				return err
			}
			for _, name := range path {
				if !named[name] {
					named[name], folders = true, append(folders, name)
				}
			}
		}
		r.Add(l.Bookmark, folders)
	}
	return nil
}
