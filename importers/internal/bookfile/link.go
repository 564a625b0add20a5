package bookfile

import "github.com/eulermark/eulermark/store"

// The reasons for skipping an entry that several formats have.
const (
	CutOff    = "the entry is cut off, or a quote in it is never closed"
	NoAddress = "the entry has no address"
	InTrash   = "it is in the browser's trash"
)

// AddLink is Add, but lists an entry without an address as skipped, by its title.
func (f *File) AddLink(bookmark store.Bookmark, folders []string) {
	if bookmark.URL == "" {
		f.Skip(bookmark.Title, NoAddress)
		return
	}
	f.Add(bookmark, folders)
}

// WarnUnfinished notes that the file ended inside its list of links.
func (f *File) WarnUnfinished() {
	f.Warnings = append(f.Warnings, "The file ends before its list does. If it was cut off, links are missing.")
}
