package jsonlinks

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/fields"
)

const (
	// exampleBytes is as much as is kept of a text that no field takes, such as an article.
	exampleBytes = 320
	// maxAddressBytes is as much as is kept of such a text if it could be an address.
	maxAddressBytes = 8 << 10
	// maxLevel limits how far down an entry's fields are looked for.
	maxLevel = 2
	// usualKeys saves most entries from growing their list.
	usualKeys = 8
)

// An object is one that has been read, but not yet found to be a link, a folder or neither.
type object struct {
	Entry
	branches      []branch
	hasPassword   bool
	isEmptyFolder bool
}

// A branch is a key with links under it.
type branch struct {
	key    *key
	cell   int // its place in the object
	nodes  []node
	single *object // instead of nodes: an object with an address, which may be a link or only describe one
}

// Keep reads a value into an entry. Links within it are left out.
func (r *Reader) Keep(entry *Entry, name string) error {
	o := object{Entry: *entry}
	err := r.readMember(&o, r.keyOf(name), false)
	*entry = o.Entry
	return err
}

// KeepAs adds a text that a dialect found further down.
func (r *Reader) KeepAs(entry *Entry, name, text string) {
	entry.cells = append(entry.cells, cell{key: r.keyOf(name), text: text, kind: '"'})
}

// readObject reads an object that is under the key k, or in a list that is.
func (r *Reader) readObject(k *key) (*object, error) {
	o := &object{Entry: Entry{r.spare}}
	r.spare = nil
	err := r.Members(func(name string) error { return r.readMember(o, r.keyOf(name), k.Field == fields.Highlights) })
	// Some vaults list fields as objects that say what they are.
	o.hasPassword = o.hasPassword || o.text("designation", "type") == "password"
	return o, err
}

func (r *Reader) readMember(o *object, k *key, keepsAll bool) (err error) {
	if o.cells == nil {
		o.cells = make([]cell, 0, usualKeys)
	}
	c := cell{key: k, kind: r.Peek()}
	found := branch{key: k, cell: len(o.cells)}
	if outer := r.list; c.isNested() && !k.isID {
		r.list = k
		defer func() { r.list = outer }()
	}
	switch c.kind {
	case '{':
		var inner *object
		inner, err = r.readObject(k)
		o.hasPassword = o.hasPassword || inner.hasPassword
		if err = r.settleMember(inner, &c, &found, err); k.isEnvelope && found.nodes == nil && k.Rank != fields.ByPerson && err == nil {
			o.absorb(&inner.Entry)
			return nil
		}
	case '[':
		o.hasPassword = o.hasPassword || k.isPassword && !k.isWritten
		found.nodes, err = r.readList(&c)
		o.isEmptyFolder = o.isEmptyFolder || k.isHolder && c.text == ""
		if k.Field == fields.URL && len(c.names) == 1 && len(found.nodes) == 1 && isAddress(c.names[0]) {
			c, found.nodes = cell{key: k, kind: '"', text: c.names[0]}, nil
		}
	default:
		o.hasPassword = o.hasPassword || k.isPassword && c.kind != 't' && c.kind != 'f'
		c.text, err = r.readText(keepsAll || k.Field != fields.None || k.namesFolder > 0)
		if c.kind == 'f' && k.Field != fields.None && k.Field < fields.Private { // Pinboard's word for no title
			c.text = ""
		}
	}
	if k.isPassword && !c.isNested() && c.text != "" {
		c.text = "(not shown)"
	}
	if o.cells = append(o.cells, c); !k.isIgnored && (found.nodes != nil || found.single != nil) {
		o.branches = append(o.branches, found)
	}
	return err
}

func (r *Reader) readText(whole bool) (string, error) {
	text, err := r.Scalar()
	if !whole && len(text) > exampleBytes && (len(text) > maxAddressBytes || bytes.ContainsAny(text, " \n")) {
		return strings.ToValidUTF8(string(text[:exampleBytes]), "") + " …", err
	}
	return string(text), err
}

// settleMember finds what an object under a key is called, and the links that it is or holds.
func (r *Reader) settleMember(inner *object, c *cell, found *branch, fault error) (err error) {
	c.names, c.text = inner.names(c.key), inner.example()
	if isAddress(c.key.name) && !inner.hasAddress() {
		r.KeepAs(&inner.Entry, "url", c.key.name)
	}
	switch {
	case c.key.isID:
		found.nodes, err = r.settle(inner, listed, fault)
		if !slices.ContainsFunc(found.nodes, node.holdsLinks) {
			found.nodes = nil
		}
	case fault == nil && inner.hasAddress() && !slices.ContainsFunc(inner.branches, branch.holdsEntries):
		found.single, inner.branches = inner, nil
	default:
		found.nodes, err = r.settle(inner, keyed, fault)
	}
	return err
}

// absorb adds the fields of an object within the entry.
func (e *Entry) absorb(inner *Entry) {
	for _, c := range inner.cells {
		if c.level++; c.level > maxLevel {
			c.level, c.key = maxLevel, &key{name: c.key.name}
		}
		e.cells = append(e.cells, c)
	}
}

// names gives what an object stands for under k: itself as a name or highlight, or its members' if it is keyed like a list.
func (e *Entry) names(k *key) []string {
	switch name := e.name(); {
	case k.Field == fields.None:
		return nil
	case k.Field == fields.Highlights && e.quoted() != "":
		return []string{e.quoted()}
	case k.Field == fields.Notes && e.text("note", "text") != "":
		return []string{e.text("note", "text")}
	case name != nil:
		return []string{name.text}
	}
	var names []string
	for _, c := range e.cells {
		switch {
		case c.key.isID && c.kind == '"':
			names = append(names, c.text)
		case k.Field == fields.Tags && !c.key.isID && (c.kind == '{' || c.kind == 't'):
			names = append(names, c.key.name)
		}
	}
	return names
}

// example gives a text from within an object, or none if it holds no data.
func (e *Entry) example() string {
	if name := e.name(); name != nil {
		return name.text
	}
	for _, c := range e.cells {
		if c.text != "" {
			return c.text
		}
	}
	return ""
}

// readList fills in the cell of a list, and gives its nodes if there are links among them.
func (r *Reader) readList(c *cell) ([]node, error) {
	var nodes []node
	var rows grid
	number := 0
	fault := r.Items(func() error {
		number++
		found, err := r.readItemOrRow(&rows, c, number)
		nodes = append(nodes, found...)
		return err
	})
	found, err := r.settleGrid(&rows)
	return withLinks(append(nodes, found...)), cmp.Or(err, fault)
}

// withLinks gives nil for the nodes of a list that holds no links.
func withLinks(nodes []node) []node {
	if !slices.ContainsFunc(nodes, func(n node) bool { return n.link != nil }) { // so the other items were not meant as links
		nodes = slices.DeleteFunc(nodes, func(n node) bool { return !n.holdsLinks() })
	}
	if len(nodes) == 0 {
		return nil
	}
	return nodes
}

func (r *Reader) readItemOrRow(rows *grid, list *cell, number int) ([]node, error) {
	if r.Peek() == '[' {
		return r.readRow(rows, list, number)
	}
	return r.readItem(list, number)
}

// textNodes gives what a text in a list is.
func textNodes(text string) []node {
	switch {
	case text == "":
		return nil
	case isAddress(text):
		return []node{bareLink(text, "")}
	}
	return []node{skipped(text, "it is not an address")}
}

// readItem reads an object or a plain value in the list whose cell is list.
func (r *Reader) readItem(list *cell, number int) (nodes []node, err error) {
	var example string
	kind := r.Peek()
	switch kind {
	case '{':
		o, fault := r.readObject(list.key)
		example, list.names = o.example(), append(list.names, o.names(list.key)...)
		nodes, err = r.settle(o, listed, fault)
		r.spare = o.cells[:0]
	default:
		if example, err = r.readText(list.key.Field != fields.None); example != "" && kind != 't' && kind != 'f' {
			list.names = append(list.names, example)
		}
		if kind == '"' {
			nodes = textNodes(example)
		}
	}
	if list.text == "" {
		list.text = example
	}
	if nodes == nil && err == nil && kind != '{' {
		nodes = []node{notAnEntry(number)}
	}
	return nodes, err
}
