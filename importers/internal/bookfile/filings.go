package bookfile

import (
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/pseudo"
	"github.com/eulermark/eulermark/store"
)

// A rootSpan is a run of bookmarks that lie in one of a program's own folders.
type rootSpan struct {
	from, to int
	root     pseudo.Root
	depth    int // how many of a person's folders stand above it
}

// PutInRoot says that the bookmarks from one on lie in a root. Of two calls for a bookmark the later counts.
func (f *File) PutInRoot(from int, root pseudo.Root) {
	f.PutInNestedRoot(from, len(f.Bookmarks), root, 0)
}

// PutInNestedRoot is PutInRoot for a run of bookmarks, and a root that may stand within the first few of their folders.
func (f *File) PutInNestedRoot(from, to int, root pseudo.Root, depth int) {
	if root == (pseudo.Root{}) || from >= to {
		return
	}
	if last := len(f.roots) - 1; last >= 0 && f.roots[last] == (rootSpan{f.roots[last].from, from, root, depth}) {
		f.roots[last].to = to
		return
	}
	f.roots = append(f.roots, rootSpan{from, to, root, depth})
}

// FileAlso puts a bookmark that was added into a further folder.
func (f *File) FileAlso(bookmark int, folders []string) {
	if f.further == nil {
		f.further = map[int][][]string{}
	}
	f.further[bookmark] = append(f.further[bookmark], folders)
}

// joinFolders renumbers what a part says of its folders, before its bookmarks are appended.
func (f *File) joinFolders(part *File) {
	bookmarks := len(f.Bookmarks)
	for _, span := range part.roots {
		f.PutInNestedRoot(bookmarks+span.from, bookmarks+span.to, span.root, span.depth)
	}
	for bookmark, paths := range part.further {
		for _, path := range paths {
			f.FileAlso(bookmarks+bookmark, path)
		}
	}
	folders := len(f.Folders)
	renumbered := func(folder int) int {
		if folder == 0 {
			return 0
		}
		return folders + folder
	}
	for _, folder := range part.Folders {
		folder.Parent = renumbered(folder.Parent)
		f.Folders = append(f.Folders, folder)
	}
	for _, filing := range part.Filings {
		f.Filings = append(f.Filings, store.SavedFiling{Bookmark: bookmarks + filing.Bookmark, Folder: renumbered(filing.Folder), Tags: filing.Tags})
	}
}

// ListFolders turns the bookmarks' paths into the batch's folders and filings, once all is read. A file without folders gets none.
func (f *File) ListFolders() {
	f.ownFolders = len(f.Folders)
	if len(f.roots) == 0 && !slices.ContainsFunc(f.folders, func(path []string) bool { return len(path) > 0 }) {
		return
	}
	spans := make([]*rootSpan, len(f.Bookmarks))
	for i, span := range f.roots {
		for bookmark := span.from; bookmark < span.to; bookmark++ {
			spans[bookmark] = &f.roots[i]
		}
	}
	hasOwnFilings := len(f.Filings) > 0 // in an archive with one of our own files
	f.Filings = slices.Grow(f.Filings, len(f.Bookmarks))
	list, folder := folderList{f, map[store.SavedFolder]int{}}, 0
	for i, path := range f.folders {
		if i == 0 || spans[i] != spans[i-1] || !slices.Equal(path, f.folders[i-1]) {
			folder = list.numberOf(spans[i], path)
		}
		if folder != 0 || !hasOwnFilings {
			f.Filings = append(f.Filings, store.SavedFiling{Bookmark: i, Folder: folder})
		}
		for _, other := range f.further[i] {
			f.Filings = append(f.Filings, store.SavedFiling{Bookmark: i, Folder: list.numberOf(nil, other)})
		}
	}
}

type folderList struct {
	file    *File
	numbers map[store.SavedFolder]int
}

func (l folderList) numberOf(span *rootSpan, path []string) (number int) {
	for depth := 0; depth <= len(path); depth++ {
		if span != nil && span.depth == depth {
			root := store.SavedFolder{Parent: number, Name: span.root.Name}
			if number == 0 { // further in, it is a folder like any other, but for having no tag
				root.Root = span.root.Kind
			}
			number = l.add(root)
		}
		if depth < len(path) && strings.TrimSpace(path[depth]) != "" {
			number = l.add(store.SavedFolder{Parent: number, Name: path[depth]})
		}
	}
	return number
}

func (l folderList) add(folder store.SavedFolder) int {
	if l.numbers[folder] == 0 {
		l.file.Folders = append(l.file.Folders, folder)
		l.numbers[folder] = len(l.file.Folders)
	}
	return l.numbers[folder]
}
