package lenient

import "github.com/eulermark/eulermark/importers/internal/bookfile"

// maxTreeDepth leaves room for two levels of roots above the folders, and a link below them.
const maxTreeDepth = bookfile.MaxDepth + 3

// Tree reads a browser's nodes, nested under "children". Since a folder's name
// may follow its children, build makes each node when it ends, from its other fields.
func Tree[Node any](s *Stream, build func(fields Object, children []Node) Node) (Node, error) {
	return subtree(s, build, 1)
}

func subtree[Node any](s *Stream, build func(Object, []Node) Node, depth int) (node Node, err error) {
	if depth > maxTreeDepth {
		return node, bookfile.ErrTooDeep
	}
	fields := Object{}
	var children []Node
	err = s.Members(func(key string) error {
		if key != "children" {
			return s.Keep(fields, key)
		}
		return s.Items(func() error {
			child, err := subtree(s, build, depth+1)
			children = append(children, child)
			return err
		})
	})
	if err != nil {
		return node, err
	}
	return build(fields, children), nil
}
