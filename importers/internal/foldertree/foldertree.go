// Package foldertree nests the folders of formats that list them flat, each with its parent's ID.
package foldertree

import (
	"slices"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
)

// A Folder without a name holds links and folders, but is not part of their paths.
type Folder struct{ Name, Parent string }

// A Tree has the folders by ID.
type Tree map[string]Folder

// Path names a folder and those above it, outermost first. It ends at a parent
// that is missing, as that of a shared folder is, or that closes a circle.
func (t Tree) Path(id string) ([]string, error) {
	var names, passed []string
	for id != "" && !slices.Contains(passed, id) {
		folder, known := t[id]
		if !known {
			break
		}
		if len(passed) == bookfile.MaxDepth {
			return nil, bookfile.ErrTooDeep
		}
		if folder.Name != "" {
			names = append(names, folder.Name)
		}
		passed, id = append(passed, id), folder.Parent
	}
	slices.Reverse(names)
	return names, nil
}
