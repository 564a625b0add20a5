// Package filing puts a library's links into a tree of folders. A link stays in the folders that it came from
// while its tags agree with them. Any other goes where its tags fit best, and tags without a folder become folders.
package filing

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// last is the position of what no file has given one.
const last = math.MaxInt64

// A Node is a folder of the tree. The top one has no name.
type Node struct {
	Name     string
	Root     string // which of a browser's own folders it is, if any
	Tag      int64  // 0 if it has none
	Parent   *Node
	Children []*Node // in order
	Links    []Entry // in order

	position int64
	size     int // of the links that were filed in it or below it
	byKey    map[childKey]*Node
}

// An Entry is a link in a folder.
type Entry struct{ Link, position int64 }

type childKey struct{ root, name string }

// OwnRoot is a root of which a tree can have several, told apart by their names. Of any other it has one.
const OwnRoot = "own"

// child finds or makes the subfolder that is like another folder.
func (n *Node) child(like *Node) *Node {
	key := childKey{like.Root, like.Name}
	if like.Root != "" && like.Root != OwnRoot {
		key.name = ""
	}
	found := n.byKey[key]
	if found == nil {
		found = &Node{Name: like.Name, Root: like.Root, Parent: n, position: last}
		if n.byKey == nil {
			n.byKey = map[childKey]*Node{}
		}
		n.byKey[key], n.Children = found, append(n.Children, found)
	}
	found.Tag = cmp.Or(found.Tag, like.Tag)
	return found
}

// Path returns the folders that lead to this one, itself included, without the top.
func (n *Node) Path() (path []*Node) {
	for ; n.Parent != nil; n = n.Parent {
		path = append(path, n)
	}
	slices.Reverse(path)
	return path
}

// reach moves a folder and those above it forward to a position. A folder stands where its first link stood.
func (n *Node) reach(position int64) {
	for ; n != nil && position < n.position; n = n.Parent {
		n.position = position
	}
}

// settle orders what a folder holds and drops its empty subfolders. It reports whether anything is left.
func (n *Node) settle() bool {
	n.byKey = nil
	n.Children = slices.DeleteFunc(n.Children, func(child *Node) bool { return !child.settle() })
	slices.SortFunc(n.Children, func(a, b *Node) int {
		if a.position != b.position {
			return cmp.Compare(a.position, b.position)
		}
		return strings.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name))
	})
	slices.SortFunc(n.Links, func(a, b Entry) int {
		return cmp.Or(cmp.Compare(a.position, b.position), cmp.Compare(a.Link, b.Link))
	})
	return len(n.Children)+len(n.Links) > 0
}

// Walk visits the links in a folder and below it, in the order in which a file would list them.
func (n *Node) Walk(visit func(folder *Node, link int64)) {
	links := n.Links
	for _, child := range n.Children {
		for ; len(links) > 0 && links[0].position < child.position; links = links[1:] {
			visit(n, links[0].Link)
		}
		child.Walk(visit)
	}
	for _, entry := range links {
		visit(n, entry.Link)
	}
}

// Find returns the folders that a path of names with slashes between them leads to. A name can hold a slash too.
func (n *Node) Find(path string, isSame func(a, b string) bool) (found []*Node) {
	for end := range len(path) + 1 {
		if end < len(path) && path[end] != '/' {
			continue
		}
		for _, child := range n.Children {
			switch {
			case !isSame(child.Name, path[:end]):
			case end == len(path):
				found = append(found, child)
			default:
				found = append(found, child.Find(path[end+1:], isSame)...)
			}
		}
	}
	return found
}

// Counts returns how many of the wanted links each folder holds, with its subfolders. A link counts once in each.
func (n *Node) Counts(isWanted func(link int64) bool) map[*Node]int {
	counts, previous := map[*Node]int{}, map[int64][]*Node{}
	n.Walk(func(folder *Node, link int64) {
		if !isWanted(link) {
			return
		}
		counted := previous[link]
		for ; folder != n && !slices.Contains(counted, folder); folder = folder.Parent {
			counts[folder]++
			previous[link] = append(previous[link], folder)
		}
	})
	return counts
}
