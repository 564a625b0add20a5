// Package places reads the bookmarks in Firefox's places.sqlite, and leaves its history alone.
package places

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/foldertree"
	"github.com/eulermark/eulermark/importers/internal/pseudo"
	"github.com/eulermark/eulermark/store"
)

// Magic begins every SQLite database.
const Magic = "SQLite format 3\x00"

const (
	linkType, folderType = "1", "2"
	// Under this root is a folder for each tag, with copies of the tagged links.
	tagsRootGUID = "tags________"
	// Before version 62, Firefox kept a person's description as this annotation.
	descriptionAnnotation = "bookmarkProperties/description"
)

// roots has those but the menu, which is the top level.
var roots = map[string]pseudo.Root{"toolbar": pseudo.Toolbar, "unfiled": pseudo.Other, "mobile": pseudo.Mobile}

var errNotPlaces = bookfile.Refuse("the file is an SQLite database, but not Firefox's places.sqlite")

// A link is a row of moz_bookmarks that refers to a page.
type link struct {
	id, parent, title, added, modified string
	page                               *page
	root                               pseudo.Root
	order                              []int // its position, after those of the folders above it
}

// A page is a row of moz_places.
type page struct {
	url, title, description, keyword string
	icon                             string // its id
	tags                             []string
}

type reader struct {
	*database
	links        []link
	folders      foldertree.Tree
	tagsRoot     string
	roots        map[string]pseudo.Root // by id
	positions    map[string]int         // by id: within the parent
	pages        map[string]*page       // by id, only those that are bookmarked
	descriptions map[string]string      // by the id of a link
}

// Read reads a database, of which a copy waits in tempDir meanwhile.
func Read(source io.Reader, tempDir string) (*bookfile.File, error) {
	file := &bookfile.File{Format: "Firefox places.sqlite"}
	err := withDatabase(source, tempDir, func(ctx context.Context, db *database) error {
		r := reader{database: db, folders: foldertree.Tree{}, pages: map[string]*page{}, descriptions: map[string]string{}}
		r.roots, r.positions = map[string]pseudo.Root{}, map[string]int{}
		for _, step := range []func(context.Context) error{r.requirePlaces, r.readTree, r.readPages, r.readDescriptions} {
			if err := step(ctx); err != nil {
				return err
			}
		}
		if err := r.addTo(file); err != nil {
			return err
		}
		return r.readIcons(ctx, file)
	})
	if err != nil {
		return nil, err
	}
	return file, file.Overflow()
}

func (r *reader) requirePlaces(ctx context.Context) error {
	for table, column := range map[string]string{"moz_bookmarks": "fk", "moz_places": "url"} {
		columns, err := r.storedColumns(ctx, table)
		if err != nil || !slices.Contains(columns, column) {
			return cmp.Or(err, errNotPlaces)
		}
	}
	return nil
}

func (r *reader) readTree(ctx context.Context) error {
	columns := []string{"id", "type", "parent", "title", "guid", "fk", "position", "dateAdded", "lastModified"}
	err := r.scan(ctx, "moz_bookmarks", columns, func(row []string) error {
		id, kind, parent, title, guid, pageID := row[0], row[1], row[2], row[3], row[4], row[5]
		r.positions[id], _ = strconv.Atoi(row[6])
		switch kind {
		case folderType:
			r.folders[id] = foldertree.Folder{Name: title, Parent: parent}
			r.roots[id] = roots[strings.TrimRight(guid, "_")]
			if guid == tagsRootGUID {
				r.tagsRoot = id
			}
		case linkType:
			if r.pages[pageID] == nil {
				r.pages[pageID] = new(page)
			}
			r.links = append(r.links, link{id: id, parent: parent, title: title, page: r.pages[pageID], added: row[7], modified: row[8]})
		}
		return nil
	})
	if err != nil {
		return err
	}
	// Old versions list their roots in a table.
	return r.scan(ctx, "moz_bookmarks_roots", []string{"root_name", "folder_id"}, func(row []string) error {
		r.roots[row[1]] = roots[row[0]]
		if row[0] == "tags" {
			r.tagsRoot = row[1]
		}
		return nil
	})
}

func (r *reader) readPages(ctx context.Context) error {
	err := r.scan(ctx, "moz_places", []string{"id", "url", "title", "description", "favicon_id"}, func(row []string) error {
		if p := r.pages[row[0]]; p != nil {
			p.url, p.title, p.description, p.icon = row[1], row[2], row[3], row[4]
		}
		return nil
	})
	if err != nil {
		return err
	}
	return r.scan(ctx, "moz_keywords", []string{"place_id", "keyword"}, func(row []string) error {
		if p := r.pages[row[0]]; p != nil {
			p.keyword = row[1]
		}
		return nil
	})
}

func (r *reader) readDescriptions(ctx context.Context) error {
	var attribute string
	err := r.scan(ctx, "moz_anno_attributes", []string{"id", "name"}, func(row []string) error {
		if row[1] == descriptionAnnotation {
			attribute = row[0]
		}
		return nil
	})
	if err != nil || attribute == "" {
		return err
	}
	return r.scan(ctx, "moz_items_annos", []string{"anno_attribute_id", "item_id", "content"}, func(row []string) error {
		if row[0] == attribute {
			r.descriptions[row[1]] = row[2]
		}
		return nil
	})
}

// takeTags turns the copies in tag folders into tags of their pages.
func (r *reader) takeTags() {
	r.links = slices.DeleteFunc(r.links, func(l link) bool {
		folder := r.folders[l.parent]
		isTag := r.tagsRoot != "" && folder.Parent == r.tagsRoot
		if isTag && folder.Name != "" {
			l.page.tags = append(l.page.tags, folder.Name)
		}
		return isTag
	})
}

// ownFolders leaves out Firefox's roots: the top folder, whose parent is 0, and those directly in it.
func (r *reader) ownFolders() foldertree.Tree {
	own := foldertree.Tree{}
	for id, folder := range r.folders {
		if folder.Parent != "0" && r.folders[folder.Parent].Parent != "0" {
			own[id] = folder
		}
	}
	return own
}

// place finds a link's root, and where it stands in the whole tree.
func (r *reader) place(l *link) {
	l.order = []int{r.positions[l.id]}
	for id := l.parent; len(l.order) <= bookfile.MaxDepth; id = r.folders[id].Parent { // a damaged file may have a circle
		if _, isFolder := r.folders[id]; !isFolder {
			break
		}
		l.order, l.root = append(l.order, r.positions[id]), cmp.Or(l.root, r.roots[id])
	}
	slices.Reverse(l.order)
}

func (r *reader) addTo(file *bookfile.File) error {
	r.takeTags()
	for i := range r.links {
		r.place(&r.links[i])
	}
	slices.SortStableFunc(r.links, func(a, b link) int { return slices.Compare(a.order, b.order) })
	tree := r.ownFolders()
	var path []string
	for i, l := range r.links {
		if i == 0 || l.parent != r.links[i-1].parent {
			var err error
			if path, err = tree.Path(l.parent); err != nil {
				return err
			}
		}
		bookmark := store.Bookmark{
			URL: l.page.url, Title: cmp.Or(l.title, l.page.title), Description: cmp.Or(r.descriptions[l.id], l.page.description),
			Tags: l.page.tags, Added: file.Date(l.added), Modified: file.Date(l.modified),
		}
		l.page.tags = nil // a link that is filed twice is merged later
		if err := cmp.Or(r.allowance.Spend(bookmark.URL, bookmark.Title, bookmark.Description), file.Overflow()); err != nil {
			return err
		}
		file.NoteColumn("keyword", fields.None, l.page.keyword)
		at := len(file.Bookmarks)
		file.AddLink(bookmark, path)
		file.PutInRoot(at, l.root)
	}
	return nil
}
