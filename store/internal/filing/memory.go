package filing

import "slices"

// A Folder is one that a file had, under its present name.
type Folder struct {
	Parent     int64 // 0 for a root
	Name, Root string
	Tag        int64
	IsDeleted  bool // its tag is
}

// A Filing says that a link came from a folder.
type Filing struct {
	Link, Folder, Position int64
	Tags                   []int64 // sorted: those that the link had then, with merged ones replaced by their heirs
}

// Memory is what a library remembers of its files' folders.
type Memory struct {
	Folders map[int64]Folder // a root without a name is the top of the tree
	Filings []Filing         // of the links that the library has, by position
}

// An Origin is a filing with its folder found in a tree.
type Origin struct {
	Filing
	Node *Node
}

// Origins builds the remembered tree, without links. A folder whose tag was deleted gives way to what it held, and
// folders that have come to share a name are one.
func (m Memory) Origins() (top *Node, origins []Origin) {
	top = &Node{position: last}
	plain := map[int64]*Node{0: top} // the folders with no deleted tag above them, which are the same for every link
	var find func(id int64, tags []int64) *Node
	find = func(id int64, tags []int64) *Node {
		if node := plain[id]; node != nil {
			return node
		}
		folder := m.Folders[id]
		node := find(folder.Parent, tags)
		switch {
		case folder.Name == "", folder.IsDeleted && slices.Contains(tags, folder.Tag):
		case folder.IsDeleted:
			node = node.child(&Node{Name: folder.Name})
		default:
			node = node.child(&Node{Name: folder.Name, Root: folder.Root, Tag: folder.Tag})
		}
		if !folder.IsDeleted && plain[folder.Parent] != nil {
			plain[id] = node
		}
		return node
	}
	type place struct {
		link int64
		node *Node
	}
	seen := make(map[place]bool, len(m.Filings))
	for _, filing := range m.Filings {
		if at := (place{filing.Link, find(filing.Folder, filing.Tags)}); !seen[at] {
			seen[at], origins = true, append(origins, Origin{filing, at.node})
		}
	}
	return top, origins
}
