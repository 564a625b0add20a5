// Package bookfile holds what the formats share: the File that a reader fills,
// and the Library that a writer reads.
package bookfile

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/eulermark/eulermark/importers/internal/dates"
	"github.com/eulermark/eulermark/importers/internal/headroom"
	"github.com/eulermark/eulermark/store"
)

// MaxDepth limits the nesting of folders. Each link gets a tag for every
// folder above it; people's own trees stay under twenty.
const MaxDepth = 200

// ErrTooDeep refuses a file whose folders pass MaxDepth.
var ErrTooDeep = Refuse("the file's folders are nested more than %d deep, which is the limit", MaxDepth)

// ErrPasswords refuses a vault, whose addresses pass for bookmarks and whose notes hold secrets.
var ErrPasswords = Refuse("the file has a password field, so it looks like a password manager's export; " +
	"import your bookmarks' file instead, or remove that field and any secret notes first")

// Refuse makes the error for a file that cannot be imported.
func Refuse(format string, args ...any) error {
	return &store.Error{Kind: store.Invalid, Message: fmt.Sprintf(format, args...)}
}

// File is the content of a bookmark file. The store judges its URLs and tags.
type File struct {
	store.Batch
	// Format names the dialect, where one reader tells several apart.
	Format string
	// Skipped lists the entries that could not be read.
	Skipped []store.Skipped
	// Warnings has a sentence for each thing that was read with doubt.
	Warnings []string
	// IsAssignable says that the reader obeys a person's choice of a field for a column.
	IsAssignable bool

	folders    [][]string // for each bookmark; those of one folder share a slice
	roots      []rootSpan
	further    map[int][][]string // by bookmark: the other folders of one that a single entry puts in several
	ownFolders int                // how many of Folders the file listed itself, with their tags
	badDates   map[error]*badDates
	columns    columnList
	overflow   error

	iconHashes map[string][]uint64 // by site: of the icons that were taken
}

type badDates struct {
	count int
	first string
}

// Add appends a bookmark that is filed under folders, outermost first. The
// caller leaves out a browser's root folders, and does not change the slice afterwards.
func (f *File) Add(bookmark store.Bookmark, folders []string) {
	if hasRoom(f, f.Bookmarks) {
		f.Bookmarks = append(f.Bookmarks, bookmark)
		f.folders = append(f.folders, folders)
	}
}

// hasRoom looks at the memory now and then, and reports whether it allows for another entry in a list of f.
func hasRoom[T any](f *File, list []T) bool {
	const checkEvery = 4096
	switch {
	case f.overflow != nil || len(list) < checkEvery:
	case len(list) == cap(list): // growing needs the old list and the new one at once
		f.overflow = headroom.ToRead(int64(len(list)) * int64(reflect.TypeFor[T]().Size()))
	case len(list)%checkEvery == 0:
		f.overflow = headroom.ToRead(0)
	}
	return f.overflow == nil
}

// Overflow refuses the file if the memory ran out, so that entries are missing.
func (f *File) Overflow() error { return f.overflow }

// Join appends another file, such as the next part of an archive.
func (f *File) Join(part *File) {
	f.joinFolders(part)
	f.Bookmarks, f.folders = append(f.Bookmarks, part.Bookmarks...), append(f.folders, part.folders...)
	f.Tags, f.Diagrams = append(f.Tags, part.Tags...), append(f.Diagrams, part.Diagrams...)
	f.Searches, f.Removed = append(f.Searches, part.Searches...), append(f.Removed, part.Removed...)
	f.Map.Hidden, f.Map.Topics = append(f.Map.Hidden, part.Map.Hidden...), append(f.Map.Topics, part.Map.Topics...)
	f.Icons, f.Skipped = append(f.Icons, part.Icons...), append(f.Skipped, part.Skipped...)
	f.columns.join(part.columns)
	f.IsAssignable = f.IsAssignable || part.IsAssignable
	for _, warning := range part.Warnings {
		if !slices.Contains(f.Warnings, warning) {
			f.Warnings = append(f.Warnings, warning)
		}
	}
	for reason, bad := range part.badDates {
		f.noteBadDates(reason, bad.first, bad.count)
	}
}

// Skip records an entry that could not be read.
func (f *File) Skip(what, reason string) {
	if hasRoom(f, f.Skipped) {
		f.Skipped = append(f.Skipped, store.Skipped{What: what, Reason: reason})
	}
}

// Date reads a time. A bad one costs a warning, never the link.
func (f *File) Date(text string) time.Time {
	parsed, err := dates.Parse(text)
	if err != nil {
		f.noteBadDates(err, text, 1)
	}
	return parsed
}

func (f *File) noteBadDates(reason error, first string, count int) {
	if f.badDates == nil {
		f.badDates = map[error]*badDates{}
	}
	if f.badDates[reason] == nil {
		f.badDates[reason] = &badDates{first: strings.Clone(first)}
	}
	f.badDates[reason].count += count
}

// DateWarnings has a sentence for each reason why Date failed.
func (f *File) DateWarnings() []string {
	var warnings []string
	for _, reason := range []error{dates.ErrUnreadable, dates.ErrAmbiguous} {
		bad := f.badDates[reason]
		if bad == nil {
			continue
		}
		warning := fmt.Sprintf("The date %.60q was left out: %v.", bad.first, reason)
		if bad.count > 1 {
			warning += fmt.Sprintf(" The same goes for %d more.", bad.count-1)
		}
		if errors.Is(reason, dates.ErrAmbiguous) {
			warning += " Write dates as year-month-day to keep them."
		}
		warnings = append(warnings, warning)
	}
	return warnings
}
