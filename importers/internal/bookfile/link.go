package bookfile

import "github.com/eulermark/eulermark/store"

// CutOff is the reason for skipping an entry whose markup never ends.
const CutOff = "the entry is cut off, or a quote in it is never closed"

// AddLink is Add, but lists an entry without an address as skipped, by its title.
func (f *File) AddLink(bookmark store.Bookmark, folders []string) {
	if bookmark.URL == "" {
		f.Skip(bookmark.Title, "the entry has no address")
		return
	}
	f.Add(bookmark, folders)
}

// WarnUnfinished notes that the file ended inside its list of links.
func (f *File) WarnUnfinished() {
	f.Warnings = append(f.Warnings, "The file ends before its list does. If it was cut off, links are missing.")
}
