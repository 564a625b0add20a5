package store

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/store/internal/catalog"
	"github.com/eulermark/eulermark/store/internal/filing"
	"github.com/eulermark/eulermark/store/internal/identity"
)

// Folder is one folder of a library's tree.
type Folder struct {
	Name  string
	Root  Root
	Tag   string // the tag that stands for it, if any
	Depth int    // 0 at the top level
	Count int    // of the bookmarks in it and below it, without the archived
}

// Folders returns the tree that an export with folders has, each folder before its subfolders.
// The search folder:"a/b" lists what one of them holds.
func (l *Library) Folders(ctx context.Context) ([]Folder, error) {
	return query(ctx, l, func(t *txn) (folders []Folder, err error) {
		library, err := t.catalog()
		if err != nil {
			return nil, err
		}
		top, err := t.folderTree(library)
		if err != nil {
			return nil, err
		}
		archived := distinct(entryIDs(library.entries.Select(isArchived)))
		counts := top.Counts(func(link int64) bool { return !hasSorted(archived, link) })
		var list func(*filing.Node, int)
		list = func(n *filing.Node, depth int) {
			for _, child := range n.Children {
				if counts[child] > 0 {
					folders = append(folders, Folder{child.Name, Root(child.Root), library.tags.Name(child.Tag), depth, counts[child]})
					list(child, depth+1)
				}
			}
		}
		list(top, 0)
		return folders, nil
	})
}

// HasFolders reports whether any bookmark came from a file with folders.
func (l *Library) HasFolders(ctx context.Context) (bool, error) {
	return query(ctx, l, func(t *txn) (bool, error) { return exists(t.ownRows(&filingRow{}).Where(isOfStoredBookmark)) })
}

const isOfStoredBookmark = "EXISTS (SELECT 1 FROM bookmarks WHERE bookmarks.id = bookmark_id)"

// plannedTree is the tree of one version of a library.
type plannedTree struct {
	version int64
	top     *filing.Node
}

func (t *txn) folderTree(library *libraryCatalog) (top *filing.Node, err error) {
	version, err := t.version()
	if err != nil {
		return nil, err
	}
	t.caches.trees.With(t.account, func(latest *plannedTree) {
		if top = latest.top; top != nil && latest.version == library.version {
			return
		}
		top, err = t.planTree(mapped(library.entries, func(e *catalog.Entry) filing.Link { return filing.Link{ID: e.ID, Tags: e.Tags} }))
		if err == nil && version.Number == library.version { // the catalog may be a moment ahead of the filings
			*latest = plannedTree{library.version, top}
		}
	})
	return top, err
}

func (t *txn) planTree(links []filing.Link) (*filing.Node, error) {
	tags, err := t.allTags()
	if err != nil {
		return nil, err
	}
	names, byKey := namesOf(tags), make(map[string]int64, len(tags))
	for _, tag := range tags {
		byKey[identity.TagKey(tag.Name)] = tag.ID
	}
	memory, err := t.folderMemory(names)
	if err != nil {
		return nil, err
	}
	return filing.Plan(memory, links, filing.Tags{
		Name:  func(tag int64) string { return names[tag] },
		Named: func(folder string) int64 { return byKey[identity.TagKey(FolderTag(folder))] },
	}), nil
}

// FolderTag returns the name of the tag that a folder becomes, in which commas are spaces.
func FolderTag(folder string) string {
	return strings.Join(strings.Fields(strings.ReplaceAll(folder, ",", " ")), " ")
}

// folderMemory reads the folders and filings, and follows their tags through renames and merges.
func (t *txn) folderMemory(names tagNames) (memory filing.Memory, err error) {
	filings, err := scanFilings(t.ownRows(&filingRow{}).Where(isOfStoredBookmark))
	if err != nil || len(filings) == 0 {
		return memory, err
	}
	folders, err := t.folderRows()
	if err != nil {
		return memory, err
	}
	memory.Folders = make(map[int64]filing.Folder, len(folders))
	tags := mapped(folders, func(row folderRow) int64 { return row.TagID })
	slices.SortFunc(filings, func(a, b filingRow) int {
		return cmp.Or(cmp.Compare(a.Position, b.Position), cmp.Compare(a.BookmarkID, b.BookmarkID))
	})
	for _, row := range filings {
		had, err := parseIDs(row.Tags)
		if err != nil {
			return memory, err
		}
		memory.Filings = append(memory.Filings, filing.Filing{Link: row.BookmarkID, Folder: row.FolderID, Position: row.Position, Tags: had})
		tags = append(tags, had...)
	}
	heirs, err := t.successors(slices.DeleteFunc(tags, names.has))
	current := func(tag int64) int64 { return cmp.Or(heirs[tag].ID, tag) }
	for i := 0; len(heirs) > 0 && i < len(memory.Filings); i++ {
		memory.Filings[i].Tags = distinct(mapped(memory.Filings[i].Tags, current))
	}
	for _, row := range folders {
		memory.Folders[row.ID] = row.asOfNow(current(row.TagID), names)
	}
	return memory, err
}

func (row folderRow) asOfNow(tag int64, names tagNames) filing.Folder {
	folder := filing.Folder{Parent: row.ParentID, Name: row.Name, Tag: tag, IsDeleted: tag != 0 && !names.has(tag)}
	if row.ParentID == 0 {
		folder.Root, folder.Name, _ = strings.Cut(row.Name, ":")
	} else if names.has(tag) && names[tag] != row.TagName {
		folder.Name = names[tag]
	}
	return folder
}

// folderTest finds the bookmarks in a folder and below it. Case counts only where it tells two folders apart.
func (t *txn) folderTest(library *libraryCatalog, path string) (catalog.Test, error) {
	top, err := t.folderTree(library)
	if err != nil {
		return nil, err
	}
	found := top.Find(path, func(a, b string) bool { return a == b })
	if len(found) == 0 {
		found = top.Find(path, strings.EqualFold)
	}
	inside := map[int64]bool{}
	for _, folder := range found {
		folder.Walk(func(_ *filing.Node, link int64) { inside[link] = true })
	}
	return func(e *catalog.Entry) bool { return inside[e.ID] }, nil
}
