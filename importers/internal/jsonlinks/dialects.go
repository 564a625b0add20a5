package jsonlinks

import (
	"fmt"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
)

// maxTreeDepth leaves room for two levels of roots above the folders, and a link below them.
const maxTreeDepth = bookfile.MaxDepth + 3

// Entries gives add each object of a list, and records anything else in it as skipped.
func (r *Reader) Entries(add func(*Entry)) error {
	number := 0
	return r.Items(func() error {
		number++
		isObject := r.Peek() == '{'
		o, err := r.readObject(new(key))
		switch {
		case err != nil:
		case isObject:
			add(&o.Entry)
		default:
			r.File.Skip(fmt.Sprintf("entry %d", number), notAnObject)
		}
		return err
	})
}

// SkipMember passes over the value of a key, and reports it as left out.
func (r *Reader) SkipMember(name string) error {
	var entry Entry
	err := r.Keep(&entry, name)
	r.note(r.reportOf(&entry))
	return err
}

// A Tree reads a browser's nodes, nested under "children".
type Tree[Node any] struct {
	Reader *Reader
	Keep   func(entry *Entry, name string) error // reads any other key
	// Build makes each node when it ends, since a folder's name may follow its children.
	Build func(entry *Entry, children []Node) Node
}

// Read reads a node and all under it.
func (t Tree[Node]) Read() (Node, error) { return t.read(1) }

func (t Tree[Node]) read(depth int) (node Node, err error) {
	if depth > maxTreeDepth {
		return node, bookfile.ErrTooDeep
	}
	var entry Entry
	var children []Node
	err = t.Reader.Members(func(name string) error {
		if name != "children" {
			return t.Keep(&entry, name)
		}
		return t.Reader.Items(func() error {
			child, err := t.read(depth + 1)
			children = append(children, child)
			return err
		})
	})
	if err != nil {
		return node, err
	}
	return t.Build(&entry, children), nil
}
