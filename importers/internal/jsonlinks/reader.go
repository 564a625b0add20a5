// Package jsonlinks finds the links in any JSON list or tree, by the vocabulary
// of fields, and makes bookmarks of entries for the dialects that have a structure of their own.
package jsonlinks

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/foldertree"
	"github.com/eulermark/eulermark/importers/internal/lenient"
	"github.com/eulermark/eulermark/importers/internal/pseudo"
	"github.com/eulermark/eulermark/store"
)

// Options says where a file departs from the vocabulary. The zero value works.
type Options struct {
	Assigned    fields.Assigned           // a person's choices, which beat all else
	Meanings    map[string]fields.Meaning // of the keys that a dialect uses in its own sense
	SpacedTags  bool                      // white space separates tags
	SettleState func(*Entry, *store.Bookmark)
}

// A Reader is a stream that knows what keys mean.
type Reader struct {
	*lenient.Stream
	options Options
	keys    map[string]*key
	reports map[string]*report
	scratch []byte
	spare   []cell // of an entry that is done with, for the next
	list    *key   // of the list or object that is being read

	// What only the whole file tells is settled at its end, for these bookmarks.
	tagColumn   fields.TagColumn
	unsplit     []unsplitTags
	stateless   []int
	hasReadDate bool
	flat        flatFolders
}

type unsplitTags struct {
	bookmark int
	cells    []string
}

// ReadWith lets document read a text whose structure it knows.
func ReadWith(text io.Reader, options Options, document func(*Reader) error) (*bookfile.File, error) {
	return lenient.Read(text, func(s *lenient.Stream) error {
		r := &Reader{Stream: s, options: options, keys: map[string]*key{}, reports: map[string]*report{}, list: new(key)}
		r.flat = flatFolders{trees: map[string]foldertree.Tree{}, named: map[string]bool{}}
		r.File.IsAssignable = true
		defer r.finish()
		fault := document(r)
		return cmp.Or(r.fileByIDs(), fault)
	})
}

// Add files a link under folders, or records that it has no address.
func (r *Reader) Add(link *Link, folders []string) {
	if link.URL == "" {
		r.File.Skip(cmp.Or(link.Title, untitled), bookfile.NoAddress)
		return
	}
	r.note(link.report)
	root, folders := pseudo.CutRoot(folders) // left by an earlier import from a browser
	if link.root != nil && len(folders) == 0 {
		root = *link.root
	}
	above := folders
	if len(link.folders) > 0 {
		folders = append(slices.Clip(folders), link.folders...)
	}
	at := len(r.File.Bookmarks)
	if r.File.Add(link.Bookmark, folders); len(r.File.Bookmarks) == at {
		return // the memory is full
	}
	r.File.PutInRoot(at, root)
	r.File.AddIcon(link.URL, link.icon)
	if link.parent != nil {
		r.flat.children = append(r.flat.children, flatChild{link.parent, at, above})
	}
	for _, cell := range link.unsplit {
		r.tagColumn.Observe(cell)
	}
	if len(link.unsplit) > 0 {
		r.unsplit = append(r.unsplit, unsplitTags{at, link.unsplit})
	}
	if r.hasReadDate = r.hasReadDate || link.hasReadDate; !link.hasState {
		r.stateless = append(r.stateless, at)
	}
}

func (r *Reader) finish() {
	separator := r.tagColumn.Separator()
	for _, tags := range r.unsplit {
		bookmark := &r.File.Bookmarks[tags.bookmark]
		var split []string
		for _, cell := range tags.cells {
			split = append(split, fields.SplitTags(cell, separator)...)
		}
		bookmark.Tags = append(split, bookmark.Tags...)
	}
	if r.hasReadDate { // JSON leaves the key out where a table has an empty cell
		for _, at := range r.stateless {
			r.File.Bookmarks[at].Unread = true
		}
	}
}

// A report says what became of an entry's keys. It waits until the entry is known to be kept,
// and is shared by the entries that are alike, with the first one's values as examples.
type report struct{ cells []cell }

// folderReport sets apart the keys that would be read in a link, such as a folder's own date.
func (r *Reader) folderReport(entry *Entry) *report {
	for i := range entry.cells {
		if c := &entry.cells[i]; c.key.Field != fields.None && c.readAs == fields.None && c.isReported() {
			c.key = &key{name: c.key.name + " of a folder"}
		}
	}
	return r.reportOf(entry)
}

func (r *Reader) reportOf(entry *Entry) *report {
	r.scratch = r.scratch[:0]
	for _, c := range entry.cells {
		if c.isReported() {
			r.scratch = append(append(r.scratch, c.key.name...), 0, byte(c.readAs))
		}
	}
	found := r.reports[string(r.scratch)]
	if found == nil {
		found = new(report)
		for _, c := range entry.cells {
			if c.isReported() {
				example := strings.Clone(c.text[:min(len(c.text), exampleBytes)])
				found.cells = append(found.cells, cell{key: c.key, text: example, readAs: c.readAs})
			}
		}
		if len(r.reports) < maxRemembered {
			r.reports[string(r.scratch)] = found
		}
	}
	return found
}

func (r *Reader) note(report *report) {
	for _, c := range report.cells {
		r.File.NoteColumn(c.key.name, c.readAs, c.text)
	}
}

// LeaveOut reports the keys of an object that is no link, but for those that were taken.
func (r *Reader) LeaveOut(entry *Entry) { r.note(r.folderReport(entry)) }
