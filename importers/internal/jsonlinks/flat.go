package jsonlinks

import (
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/foldertree"
	"github.com/eulermark/eulermark/importers/internal/pseudo"
	"github.com/eulermark/eulermark/store"
)

var (
	ownIDKeys   = strings.Fields("id guid uuid")
	folderLists = strings.Fields("folders collections categories groups lists")
	// parentLists has the lists in which a key such as "folderId" may name an entry, besides the list of its own entry.
	parentLists = map[string][]string{
		"parent": folderLists, "parentfolder": {"folders"}, "folder": {"folders"}, "collection": {"collections"},
		"category": {"categories"}, "group": {"groups"}, "list": {"lists"},
	}
	// noParent is how files say that an entry lies at the top.
	noParent = strings.Fields("0 -1 root")
)

// parentListsOf gives nil for a word that names no parent.
func parentListsOf(word string) []string {
	for _, ending := range []string{"guid", "uuid", "id"} {
		if stem, has := strings.CutSuffix(word, ending); has {
			return parentLists[stem]
		}
	}
	return parentLists[word]
}

// flatFolders serves files that do not nest, but give each entry the id of its folder, which may come later.
type flatFolders struct {
	trees    map[string]foldertree.Tree // by the word of the list, since each list counts its ids anew
	entries  []*flatFolder
	children []flatChild
	named    map[string]bool // the lists that a link's key points at
}

// A flatFolder is an entry with an id and a name but no address. It is a folder if another entry names it.
type flatFolder struct {
	list, id string
	report   *report
	skipped  *store.Skipped // what is said of it if it is none
}

// A parentRef is a link's key with the id of its folder.
type parentRef struct {
	key      *key
	list, id string
	isRead   bool // already, as the name of a folder
}

type flatChild struct {
	*parentRef
	bookmark int
	above    []string
}

func (c *cell) isID() bool { return c.text != "" && (c.kind == '"' || c.kind == '0') }

func (e *Entry) parent() *cell {
	for i := range e.cells {
		if c := &e.cells[i]; c.key.parentLists != nil && c.isID() && (c.key.Rank != fields.ByPerson || c.key.Field == fields.Folder) {
			return c
		}
	}
	return nil
}

// linkOf is Link for an entry that may name its folder by id.
func (r *Reader) linkOf(entry *Entry) *Link {
	c := entry.parent()
	if c == nil || c.fits() && !strings.ContainsAny(c.text, "0123456789") { // under "folder", that is a name
		return r.Link(entry)
	}
	if named := entry.choose()[fields.Folder]; named != nil && named != c {
		return r.Link(entry)
	}
	ref := &parentRef{key: c.key, list: r.list.word, id: c.text, isRead: c.fits()}
	c.isTaken = !ref.isRead // it is reported once it is known whether the folder exists
	for _, list := range c.key.parentLists {
		r.flat.named[list] = true
	}
	link := r.Link(entry)
	link.parent = ref
	return link
}

// noteFlatFolder gives nil for an entry that cannot be a folder.
func (r *Reader) noteFlatFolder(entry *Entry, name string) *flatFolder {
	at := slices.IndexFunc(entry.cells, func(c cell) bool { return c.isID() && slices.Contains(ownIDKeys, c.key.word) })
	if at < 0 || r.list.isAside || r.list.Field == fields.Highlights || r.list.Field == fields.Notes {
		return nil
	}
	folder := foldertree.Folder{Name: name}
	if c := entry.parent(); c != nil {
		folder.Parent, c.isTaken = c.text, true
	}
	entry.cells[at].isTaken = true
	found := &flatFolder{list: r.list.word, id: entry.cells[at].text, report: r.folderReport(entry)}
	if r.flat.trees[found.list] == nil {
		r.flat.trees[found.list] = foldertree.Tree{}
	}
	r.flat.trees[found.list][found.id] = folder
	r.flat.entries = append(r.flat.entries, found)
	return found
}

// takeFolderLists keeps an object's lists of folders from being reported as left out.
func (r *Reader) takeFolderLists(entry *Entry) {
	for i := range entry.cells {
		if c := &entry.cells[i]; c.isNested() && r.flat.named[c.key.word] && r.flat.trees[c.key.word] != nil {
			c.isTaken = true
		}
	}
}

type folderID struct{ list, id string }

func (f *flatFolders) find(ref *parentRef) (folderID, bool) {
	for _, list := range append(slices.Clip(ref.key.parentLists), ref.list) {
		if _, has := f.trees[list][ref.id]; has {
			return folderID{list, ref.id}, true
		}
	}
	return folderID{}, false
}

// fileByIDs puts links into the folders that they name, and reports the entries that turned out to be no folders.
func (r *Reader) fileByIDs() error {
	paths, isFolder := map[folderID][]string{}, map[folderID]bool{}
	for _, child := range r.flat.children {
		id, found := r.flat.find(child.parentRef)
		if !found {
			continue
		}
		if _, known := paths[id]; !known {
			path, err := r.flat.trees[id.list].Path(id.id)
			if err != nil {
				return err
			}
			paths[id] = path
			for up := id; !isFolder[up]; up.id = r.flat.trees[id.list][up.id].Parent {
				isFolder[up] = true
			}
		}
		root, path := pseudo.CutRoot(paths[id])
		if len(child.above)+len(path) > bookfile.MaxDepth {
			return bookfile.ErrTooDeep
		}
		r.File.Refile(child.bookmark, child.above, path)
		r.File.PutInNestedRoot(child.bookmark, child.bookmark+1, root, len(child.above))
	}
	r.reportFlat(isFolder)
	return nil
}

func (r *Reader) reportFlat(isFolder map[folderID]bool) {
	for _, child := range r.flat.children {
		switch _, found := r.flat.find(child.parentRef); {
		case child.isRead:
		case found || len(isFolder) > 0 && slices.Contains(noParent, child.id):
			r.File.NoteColumn(child.key.name, fields.Folder, child.id)
		default:
			r.File.NoteColumn(child.key.name, fields.None, child.id)
		}
	}
	for _, entry := range r.flat.entries {
		if isFolder[folderID{entry.list, entry.id}] {
			r.note(entry.report)
		} else if entry.skipped != nil {
			r.File.Skip(entry.skipped.What, entry.skipped.Reason)
		}
	}
}
