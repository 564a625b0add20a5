package store

import (
	"maps"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/store/internal/identity"
)

const maxFolderName = 4 << 10 // in bytes

// storedEntry is the bookmark that an entry of a batch became. Its id is 0 if the entry was skipped.
type storedEntry struct {
	id   int64
	tags []int64
}

// checkFolders refuses references that lead nowhere, or in a circle.
func checkFolders(batch Batch) error {
	for i, folder := range batch.Folders {
		if folder.Parent < 0 || folder.Parent > i {
			return invalid("folders", "the folder %s must come after the one that it lies in", quoted(folder.Name))
		}
		if folder.Root != "" && (!folder.Root.IsKnown() || folder.Parent != 0) {
			return invalid("folders", "the folder %s cannot be the root %s", quoted(folder.Name), quoted(string(folder.Root)))
		}
	}
	for _, saved := range batch.Filings {
		if saved.Bookmark < 0 || saved.Bookmark >= len(batch.Bookmarks) || saved.Folder < 0 || saved.Folder > len(batch.Folders) {
			return invalid("filings", "a filing must name one of the bookmarks and one of the folders")
		}
	}
	return nil
}

func (r *importRun) importFilings(batch Batch) error {
	if len(batch.Filings) == 0 {
		return nil
	}
	folders, err := r.newFolderImport(batch.Folders)
	if err != nil {
		return err
	}
	var position int64
	if err := r.ownRows(&filingRow{}).Select("coalesce(max(position), 0)").Row().Scan(&position); err != nil {
		return err
	}
	for chunk := range slices.Chunk(batch.Filings, importChunk) {
		var ofAdded, ofKnown []filingRow
		for _, saved := range chunk {
			entry := r.entries[saved.Bookmark]
			if entry.id == 0 {
				continue
			}
			if saved.Tags != nil {
				entry.tags = without(distinct(mapped(saved.Tags, func(name string) int64 { return r.knownTag(name).ID })), []int64{0})
			}
			position++
			row := filingRow{BookmarkID: entry.id, FolderID: folders.id(saved.Folder), Position: position, Tags: joinIDs(entry.tags)}
			if r.hasAdded(bookmarkRow{ID: entry.id}) {
				ofAdded = append(ofAdded, row)
			} else {
				ofKnown = append(ofKnown, row)
			}
		}
		if err := r.insertFilings(ofAdded); err != nil {
			return err
		}
		if err := r.writeFilings(ofKnown, nil); err != nil {
			return err
		}
	}
	r.report.Filed = len(distinct(mapped(r.done.Filings, func(e edit[filingRow]) int64 { return e.After.BookmarkID })))
	return folders.store()
}

// knownTag returns the tag of a name, or the zero row.
func (r *importRun) knownTag(name string) tagRow {
	if row := r.tags.byKey[identity.TagKey(name)]; row != nil {
		return *row
	}
	return tagRow{}
}

type folderKey struct {
	parent int64
	name   string
}

// folderImport finds or makes the rows of a batch's folders. Only those that hold a usable bookmark get one.
type folderImport struct {
	run     *importRun
	saved   []SavedFolder
	ids     []int64 // by number
	known   map[folderKey]folderRow
	liveTag map[int64]tagRow
	changed map[int64]folderRow
	nextID  int64
}

func (r *importRun) newFolderImport(saved []SavedFolder) (*folderImport, error) {
	rows, err := r.folderRows()
	if err != nil {
		return nil, err
	}
	f := &folderImport{run: r, saved: saved, ids: make([]int64, len(saved)+1), known: map[folderKey]folderRow{}, changed: map[int64]folderRow{}}
	for _, row := range rows {
		f.known[folderKey{row.ParentID, row.Name}] = row
	}
	if f.liveTag, err = r.successors(mapped(rows, func(row folderRow) int64 { return row.TagID })); err != nil {
		return nil, err
	}
	f.nextID, err = r.nextID(&folderRow{})
	return f, err
}

func (f *folderImport) id(number int) int64 {
	if f.ids[number] != 0 {
		return f.ids[number]
	}
	key, tag := folderKey{name: topLevel}, tagRow{}
	if number > 0 {
		saved := f.saved[number-1]
		name := strings.ToValidUTF8(strings.ReplaceAll(saved.Name[:min(len(saved.Name), maxFolderName)], "\x00", ""), "\uFFFD")
		if key.name = string(saved.Root) + ":" + name; saved.Root == "" {
			key, tag = folderKey{f.id(saved.Parent), name}, f.run.knownTag(saved.Tag)
		}
	}
	row, isKnown := f.known[key]
	if !isKnown {
		row = folderRow{ID: f.nextID, ParentID: key.parent, Name: key.name}
		f.nextID++
	}
	// A folder keeps a tag that it has, so that a rename outlasts the next import.
	if !isKnown || tag.ID != 0 && f.liveTag[row.TagID].ID == 0 {
		row.TagID, row.TagName = tag.ID, tag.Name
		f.known[key], f.changed[row.ID] = row, row
	}
	f.ids[number] = row.ID
	return row.ID
}

func (f *folderImport) store() error {
	return insertAll(f.run.txn, "REPLACE INTO folders (id, account_id, parent_id, name, tag_id, tag_name) VALUES", slices.Collect(maps.Values(f.changed)),
		func(row folderRow) []any {
			return []any{row.ID, f.run.account, row.ParentID, row.Name, row.TagID, row.TagName}
		})
}
