package lossless

import (
	"fmt"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/store"
)

// fileBookmarks joins the filings to their bookmarks and folders, which may follow them in the file.
func (r *reader) fileBookmarks() error {
	if len(r.filings) == 0 {
		return nil
	}
	numbers, err := r.numberFolders()
	if err != nil {
		return err
	}
	indexes := make(map[string]int, len(r.file.Bookmarks))
	for i, b := range r.file.Bookmarks {
		indexes[b.URL] = i
	}
	for _, f := range r.filings {
		bookmark, hasBookmark := indexes[f.URL]
		switch folder, hasFolder := numbers[f.Folder]; {
		case !hasBookmark: // somebody has taken it out of the file
		case !hasFolder:
			r.file.Skip("the folder of "+f.URL, fmt.Sprintf("the file has no usable folder with the id %d", f.Folder))
		default:
			r.file.Filings = append(r.file.Filings, store.SavedFiling{Bookmark: bookmark, Folder: folder, Tags: f.Tags})
		}
	}
	return nil
}

// numberFolders adds the usable folders to the file, and returns their numbers there by their ids.
func (r *reader) numberFolders() (map[int]int, error) {
	numbers, depths := map[int]int{0: 0}, map[int]int{}
	for _, f := range r.folders {
		_, isTaken := numbers[f.ID]
		switch parent, hasParent := numbers[f.Parent]; {
		case isTaken:
			r.file.Skip("the folder "+f.Name, "it has no id of its own")
		case !hasParent:
			r.file.Skip("the folder "+f.Name, "its parent is not listed before it")
		case f.Root != "" && (!f.Root.IsKnown() || f.Parent != 0):
			r.file.Skip("the folder "+f.Name, fmt.Sprintf("it cannot be the root %.40q", f.Root))
		case depths[f.Parent] > bookfile.MaxDepth: // a root is one level more
			return nil, bookfile.ErrTooDeep
		default:
			r.file.Folders = append(r.file.Folders, store.SavedFolder{Parent: parent, Name: f.Name, Root: f.Root, Tag: f.Tag})
			numbers[f.ID], depths[f.ID] = len(r.file.Folders), depths[f.Parent]+1
		}
	}
	return numbers, nil
}
