package store

import (
	"database/sql"
	"slices"

	"github.com/eulermark/eulermark/store/internal/filing"
)

// exportChunk is how many bookmarks an export in the order of folders reads at a time.
const exportChunk = 500

// BookmarksByFolder streams the bookmarks in the order of the library's tree, each with the folders that lead to it.
// One that came from several folders comes once for each. A part of a library keeps the folders that it has in the whole.
func (s *Snapshot) BookmarksByFolder(each func(path []Folder, b Bookmark) error) error {
	links, err := s.txn.taggedLinks()
	if err != nil {
		return err
	}
	top, err := s.txn.planTree(links)
	if err != nil {
		return err
	}
	chosen, err := sortedIDs(s.inOrder(), "id")
	if err != nil {
		return err
	}
	var ids []int64
	var folders []*filing.Node
	top.Walk(func(folder *filing.Node, link int64) {
		if hasSorted(chosen, link) {
			ids, folders = append(ids, link), append(folders, folder)
		}
	})
	for chunk := range slices.Chunk(ids, exportChunk) {
		rows, err := s.txn.bookmarkRows(chunk)
		if err != nil {
			return err
		}
		for i, id := range chunk {
			path := mapped(folders[i].Path(), func(n *filing.Node) Folder { return Folder{Name: n.Name, Root: Root(n.Root), Tag: s.names[n.Tag]} })
			if err := each(path, rows[id].public(s.names)); err != nil {
				return err
			}
		}
		folders = folders[len(chunk):]
	}
	return nil
}

// taggedLinks reads the transaction's own state, which the catalog may be ahead of.
func (t *txn) taggedLinks() (links []filing.Link, err error) {
	err = eachRow(t.ownRows(&bookmarkRow{}).Select("id, "+bookmarkTagsColumn), func(rows *sql.Rows) (err error) {
		var link filing.Link
		var tags sql.NullString
		if err := rows.Scan(&link.ID, &tags); err != nil {
			return err
		}
		link.Tags, err = parseIDs(tags.String)
		links = append(links, link)
		return err
	})
	return links, err
}

// Filings returns the folders that the bookmarks came from, under their present names, and which came from which.
// A filing names its bookmark by its place among those that Bookmarks gives.
func (s *Snapshot) Filings() (folders []SavedFolder, filings []SavedFiling, err error) {
	memory, err := s.txn.folderMemory(s.names)
	if err != nil || len(memory.Filings) == 0 {
		return nil, nil, err
	}
	chosen, err := sortedIDs(s.inOrder(), "id")
	if err != nil {
		return nil, nil, err
	}
	links, err := s.txn.taggedLinks()
	tagsNow := make(map[int64][]int64, len(links))
	for _, link := range links {
		tagsNow[link.ID] = link.Tags
	}
	top, origins := memory.Origins()
	numbers := map[*filing.Node]int{top: 0}
	for _, origin := range origins {
		index, isChosen := slices.BinarySearch(chosen, origin.Link)
		if !isChosen {
			continue
		}
		for _, n := range origin.Node.Path() {
			if numbers[n] == 0 {
				folders = append(folders, SavedFolder{Parent: numbers[n.Parent], Name: n.Name, Root: Root(n.Root), Tag: s.names[n.Tag]})
				numbers[n] = len(folders)
			}
		}
		saved := SavedFiling{Bookmark: index, Folder: numbers[origin.Node]}
		if had := slices.DeleteFunc(origin.Tags, func(tag int64) bool { return !s.names.has(tag) }); !slices.Equal(had, tagsNow[origin.Link]) {
			saved.Tags = append([]string{}, s.names.sorted(had)...)
		}
		filings = append(filings, saved)
	}
	return folders, filings, err
}
