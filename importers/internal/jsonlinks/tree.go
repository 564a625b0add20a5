package jsonlinks

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/pseudo"
	"github.com/eulermark/eulermark/store"
)

// A node is one of a link, a folder and an entry that cannot be read. Nodes wait
// for the end of the object around them, whose title or address may come last.
type node struct {
	link    *Link
	folder  *folder
	skipped *store.Skipped
	flat    *flatFolder // of a skipped entry that may yet prove to be a folder
}

// A folder without a name only groups its nodes.
type folder struct {
	name   string
	nodes  []node
	report *report
	table  *bookfile.File // instead of nodes
}

func (n node) holdsLinks() bool { return n.skipped == nil }

func skipped(what, reason string) node {
	return node{skipped: &store.Skipped{What: what, Reason: reason}}
}

// A place is where an object stands, which tells how likely it is an entry.
type place int

const (
	listed place = iota // in a list, or on a line of its own
	keyed
	outermost
)

// ErrPasswords ends the reading at an entry with a password.
var ErrPasswords = errors.New("an entry has a password")

// Read reads the links of any JSON text or JSON Lines. The file may have none.
func Read(text io.Reader, options Options) (*bookfile.File, error) {
	return ReadWith(text, options, func(r *Reader) error {
		top := cell{key: new(key)}
		if r.Peek() == '[' {
			return r.readOutermostList(&top)
		}
		for where := outermost; ; {
			o, err := r.readObject(top.key)
			more := err == nil && r.Peek() == '{'
			if more {
				where = listed
			}
			nodes, err := r.settle(o, where, err)
			if err = cmp.Or(r.addAll(nodes, nil), err); err != nil || !more {
				return err
			}
		}
	})
}

// readOutermostList adds each entry as it comes, so that a large file is not held twice.
func (r *Reader) readOutermostList(top *cell) error {
	var rows grid
	number := 0
	fault := r.Items(func() error {
		number, top.names = number+1, nil
		nodes, err := r.readItemOrRow(&rows, top, number)
		return cmp.Or(r.addAll(nodes, nil), err)
	})
	nodes, err := r.settleGrid(&rows)
	return cmp.Or(err, r.addAll(nodes, nil), fault)
}

func (o *object) hasAddress() bool {
	address, _ := o.address()
	return address != nil
}

// holdsEntries tells the entries within a link from what only describes it, such as "links" to an API's other pages.
func (b branch) holdsEntries() bool {
	return b.key.isHolder && slices.ContainsFunc(b.nodes, func(n node) bool {
		return n.folder != nil && n.folder.name != "" || n.link != nil && n.link.Title != "" || n.holdsLinks() && b.key.Field != fields.URL
	})
}

func (b branch) isList() bool { return b.single == nil }

// settle gives the nodes that an object is. Of one that a fault cut short, it saves only the links within.
func (r *Reader) settle(o *object, where place, fault error) ([]node, error) {
	if where == listed && o.hasPassword {
		return nil, ErrPasswords
	}
	o.dropAsides(where)
	if where == listed && !o.hasAddress() && !slices.ContainsFunc(o.branches, branch.isList) {
		o.unwrap(!r.isAssigned(fields.URL))
	}
	address, grade := o.address()
	hasLists := slices.ContainsFunc(o.branches, branch.isList)
	holdsEntries := slices.ContainsFunc(o.branches, branch.holdsEntries)
	// A list's own address is no bookmark.
	if address == nil || hasLists && where != listed || holdsEntries && grade != page {
		return r.settleFolder(o, where, fault)
	}
	if o.hasPassword {
		return nil, ErrPasswords
	}
	o.branches = slices.DeleteFunc(o.branches, func(b branch) bool { return !b.holdsEntries() })
	within, err := r.gather(o)
	var nodes []node
	if fault == nil {
		nodes = append(nodes, node{link: r.linkOf(&o.Entry)})
	}
	if within != nil {
		nodes = append(nodes, node{folder: &folder{name: o.takeName(), nodes: within}})
	}
	return nodes, cmp.Or(err, fault)
}

// dropAsides forgets authors, images and the like, unless a person may have called a folder so.
func (o *object) dropAsides(where place) {
	isAlone := where != listed && len(o.branches) == 1 && !o.hasAddress()
	o.branches = slices.DeleteFunc(o.branches, func(b branch) bool {
		isFolder := b.isList() && (isAlone || b.key.isWritten && where != listed && !o.hasAddress())
		return b.key.isAside && !isFolder
	})
	if where == listed && slices.ContainsFunc(o.branches, func(b branch) bool { return !b.isList() }) {
		// Beside a wrapped entry, other addresses are its recipients and the like.
		o.branches = slices.DeleteFunc(o.branches, func(b branch) bool { return b.isList() && !b.key.isPlumbing })
	}
}

// unwrap finds the address of an entry that has none under a known key:
// in an object within it, as in {"starred_at": …, "repo": {…}}, or under any other key.
func (o *object) unwrap(mayGuess bool) {
	if len(o.branches) > 0 {
		inner := o.branches[0]
		o.cells[inner.cell].isTaken, o.branches = true, nil
		o.absorb(&inner.single.Entry)
	} else if mayGuess {
		o.adoptAddress()
	}
}

func (r *Reader) settleFolder(o *object, where place, fault error) ([]node, error) {
	if slices.ContainsFunc(o.branches, branch.isList) { // beside lists, a nameless object with an address is a setting
		o.branches = slices.DeleteFunc(o.branches, func(b branch) bool {
			return !b.isList() && !b.key.isWritten && b.single.name() == nil
		})
	}
	nodes, err := r.gather(o)
	if nodes == nil && where != listed {
		nodes = o.titledAddresses()
	}
	if err = cmp.Or(err, fault); nodes != nil {
		name := o.takeName()
		r.takeFolderLists(&o.Entry)
		return []node{{folder: &folder{name: name, nodes: nodes, report: r.folderReport(&o.Entry)}}}, err
	}
	if err != nil || where != listed {
		return nil, err
	}
	kind, name := o.text("type"), o.takeName()
	title := name
	if c := o.choose()[fields.Title]; c != nil {
		title = c.text
	}
	entry := skipped(cmp.Or(title, untitled), bookfile.NoAddress)
	if entry.flat = r.noteFlatFolder(&o.Entry, name); o.isEmptyFolder || kind == "folder" || kind == "separator" {
		return nil, nil
	}
	return []node{entry}, nil
}

func (o *object) takeName() string {
	name := o.name()
	if name == nil {
		return ""
	}
	name.readAs, name.isTaken = fields.Folder, name.key.Field != fields.Folder
	return strings.TrimSpace(name.text)
}

// gather gives the nodes of an object's branches. A key is a folder where it sorts links, as in {"Bread": […], "Maps": […]}.
func (r *Reader) gather(o *object) (nodes []node, err error) {
	for _, b := range o.branches {
		o.cells[b.cell].isTaken = true
		switch {
		case b.single != nil && b.single.hasPassword:
			return nil, ErrPasswords
		case b.single != nil:
			link := r.Link(&b.single.Entry)
			if link.Title == "" && b.key.isWritten {
				link.Title = b.key.name
			}
			nodes = append(nodes, node{link: link})
		case !b.key.isPlumbing && (b.key.isWritten || len(o.branches) > 1) && !isNamed(b, o):
			nodes = append(nodes, node{folder: &folder{name: b.key.name, nodes: b.nodes}})
		default:
			nodes = append(nodes, node{folder: &folder{nodes: b.nodes}})
		}
	}
	return nodes, nil
}

// isNamed reports whether a branch is an object with a title of its own, which says more than its key.
func isNamed(b branch, o *object) bool {
	return o.cells[b.cell].kind == '{' && b.nodes[0].folder != nil && b.nodes[0].folder.name != ""
}

// titledAddresses reads an object such as {"Bread": "https://…", "Maps": "https://…"}.
func (o *object) titledAddresses() (nodes []node) {
	isWritten := func(c cell) bool { return c.key.isWritten }
	isOther := func(c cell) bool { return grade(&c) > resource || c.key.isIgnored }
	if !slices.ContainsFunc(o.cells, isWritten) || slices.ContainsFunc(o.cells, isOther) {
		return nil
	}
	for _, c := range o.cells {
		nodes = append(nodes, bareLink(c.text, c.key.name))
	}
	o.cells = nil
	return nodes
}

func bareLink(address, title string) node {
	return node{link: &Link{Bookmark: store.Bookmark{URL: address, Title: title}, report: new(report)}}
}

func (r *Reader) addAll(nodes []node, folders []string) error {
	if len(folders) > bookfile.MaxDepth {
		return bookfile.ErrTooDeep
	}
	for i, n := range nodes {
		nodes[i] = node{} // so that a large file is not held twice
		switch {
		case n.link != nil:
			r.Add(n.link, folders)
		case n.flat != nil:
			n.flat.skipped = n.skipped
		case n.skipped != nil:
			r.File.Skip(n.skipped.What, n.skipped.Reason)
		default:
			if err := r.addFolder(n.folder, folders); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *Reader) addFolder(f *folder, above []string) error {
	if f.table != nil {
		r.File.JoinUnder(f.table, above)
	}
	if f.report != nil {
		r.note(f.report)
	}
	if f.name == "" {
		return r.addAll(f.nodes, above)
	}
	if len(above) == 0 && pseudo.IsRoot(f.name) {
		defer r.File.PutInRoot(len(r.File.Bookmarks), pseudo.RootNamed(f.name))
		return r.addAll(f.nodes, above)
	}
	return r.addAll(f.nodes, append(slices.Clip(above), f.name))
}
