// Package karakeep reads the JSON of Karakeep, which was once called Hoarder.
package karakeep

import (
	"cmp"
	"io"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/foldertree"
	"github.com/eulermark/eulermark/importers/internal/jsonlinks"
)

// A link waits for the lists, which follow the bookmarks.
type link struct {
	*jsonlinks.Link
	lists []string
}

type reader struct {
	*jsonlinks.Reader
	links []link
	lists foldertree.Tree
}

// Read reads the links, with their lists as folders.
func Read(text io.Reader, options jsonlinks.Options) (*bookfile.File, error) {
	return jsonlinks.ReadWith(text, options, func(s *jsonlinks.Reader) error {
		r := reader{Reader: s, lists: foldertree.Tree{}}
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
	return r.SkipMember(key)
}

func (r *reader) noteBookmark(entry *jsonlinks.Entry) {
	if entry.Take("type") == "text" {
		r.File.Skip(cmp.Or(entry.Take("title"), entry.Take("text")), "it is a text note, not a link")
		return
	}
	lists := entry.TakeNames("lists")
	r.links = append(r.links, link{r.Link(entry), lists})
}

func (r *reader) noteList(entry *jsonlinks.Entry) {
	list := foldertree.Folder{Name: entry.Take("name"), Parent: entry.Take("parentId")}
	if entry.Take("type") == "smart" { // a saved search
		list.Name = ""
	}
	r.lists[entry.Take("id")] = list
	r.LeaveOut(entry)
}

func (r *reader) addLinks() error {
	for _, l := range r.links {
		paths := [][]string{nil}
		for _, id := range l.lists {
			path, err := r.lists.Path(id)
			if err != nil {
				return err
			}
			if len(paths[0]) == 0 {
				paths[0] = path
			} else if len(path) > 0 {
				paths = append(paths, path)
			}
		}
		at := len(r.File.Bookmarks)
		r.Add(l.Link, paths[0])
		for i := 1; i < len(paths) && at < len(r.File.Bookmarks); i++ {
			r.File.FileAlso(at, paths[i])
		}
	}
	return nil
}
