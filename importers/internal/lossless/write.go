package lossless

import (
	"bytes"
	"encoding/json"
	"io"
	"strconv"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/store"
)

// Write writes a library with one record on each line, so that two exports can be compared by diff.
func Write(w io.Writer, library bookfile.Library) error {
	tags, err := library.Tags()
	if err != nil {
		return err
	}
	diagrams, err := library.Diagrams()
	if err != nil {
		return err
	}
	folders, filings, err := library.Filings()
	if err != nil {
		return err
	}
	var urls []string
	out := newOutput(w)
	out.text(`{"version":` + strconv.Itoa(version) + `,"bookmarks":[`)
	err = library.Bookmarks(func(b store.Bookmark) error {
		if len(filings) > 0 {
			urls = append(urls, b.URL)
		}
		out.record(bookmarkRecord{
			URL: b.URL, Title: b.Title, Description: b.Description, Notes: b.Notes, Tags: list(b.Tags),
			Added: stampOf(b.Added), Modified: stampOf(b.Modified), Private: b.Private, Unread: b.Unread, Archived: b.Archived,
		})
		return out.err
	})
	if err != nil {
		return err
	}
	out.text(`],"tags":[`)
	for _, tag := range tags {
		out.record(tagRecord{Name: tag.Name, Colour: tag.Colour, Added: stampOf(tag.Added)})
	}
	out.text(`],"diagrams":[`)
	for _, d := range diagrams {
		curves := make([]curveRecord, len(d.Curves))
		for i, curve := range d.Curves {
			curves[i] = curveRecord{Curve: curve, Colour: d.Colours[curve.Label], LaidOut: d.LaidOut[curve.Label]}
		}
		pins := make([]pinRecord, len(d.Pins))
		for i, pin := range d.Pins {
			pins[i] = pinRecord(pin)
		}
		out.record(diagramRecord{Name: d.Name, Scope: list(d.Scope), Curves: curves, Pins: pins})
	}
	if err := writeRules(out, library); err != nil {
		return err
	}
	writeFolders(out, folders, filings, urls)
	if err := writeMap(out, library); err != nil {
		return err
	}
	if err := writeIcons(out, library); err != nil {
		return err
	}
	out.text("]}\n")
	return out.err
}

// writeRules leaves out the keys of empty lists, so a library without rules is written as earlier releases wrote it.
func writeRules(out *output, library bookfile.Library) error {
	searches, err := library.Searches()
	if err != nil || len(searches) == 0 {
		return err
	}
	out.text(`],"searches":[`)
	for _, s := range searches {
		out.record(searchRecord{Name: s.Name, Query: s.Query, Tags: list(s.Tags), Bundle: s.Parts})
	}
	removed, err := library.Removed()
	if err != nil || len(removed) == 0 {
		return err
	}
	out.text(`],"removed_tags":[`)
	for _, entry := range removed {
		out.record(removedRecord(entry))
	}
	return nil
}

// writeFolders likewise writes no keys for a library without folders.
func writeFolders(out *output, folders []store.SavedFolder, filings []store.SavedFiling, urls []string) {
	if len(filings) == 0 {
		return
	}
	out.text(`],"folders":[`)
	for i, f := range folders {
		out.record(folderRecord{ID: i + 1, Parent: f.Parent, Name: f.Name, Root: f.Root, Tag: f.Tag})
	}
	out.text(`],"filings":[`)
	for _, f := range filings {
		out.record(filingRecord{URL: urls[f.Bookmark], Folder: f.Folder, Tags: f.Tags})
	}
}

// writeMap likewise writes only the lists that have something in them.
func writeMap(out *output, library bookfile.Library) error {
	chosen, err := library.Map()
	if len(chosen.Hidden) > 0 {
		out.text(`],"hidden_tags":[`)
	}
	for _, name := range chosen.Hidden {
		out.record(hiddenRecord{name})
	}
	if len(chosen.Topics) > 0 {
		out.text(`],"topics":[`)
	}
	for _, topic := range chosen.Topics {
		out.record(topicRecord{Name: topic.Name, Tags: topic.Tags, Scope: list(topic.Scope), Dismissed: topic.Dismissed})
	}
	return err
}

// writeIcons likewise writes no key for a library without icons.
func writeIcons(out *output, library bookfile.Library) error {
	isFirst := true
	return library.Icons(func(icon store.SavedIcon) error {
		if isFirst {
			out.text(`],"icons":[`)
		}
		isFirst = false
		out.record(iconRecord{Site: icon.Site, PNG: icon.File})
		return out.err
	})
}

// list keeps an empty list from being written as null.
func list[T any](items []T) []T {
	if items == nil {
		return []T{}
	}
	return items
}

// output writes lists of records, and nothing after its first error.
type output struct {
	w       io.Writer
	line    bytes.Buffer
	encoder *json.Encoder
	inList  bool
	err     error
}

func newOutput(w io.Writer) *output {
	out := &output{w: w}
	out.encoder = json.NewEncoder(&out.line)
	out.encoder.SetEscapeHTML(false)
	return out
}

// text writes what stands between the lists.
func (o *output) text(s string) {
	if o.inList {
		s = "\n" + s
	}
	if o.inList = false; o.err == nil {
		_, o.err = io.WriteString(o.w, s)
	}
}

func (o *output) record(record any) {
	if o.err != nil {
		return
	}
	o.line.Reset()
	if o.inList {
		o.line.WriteByte(',')
	}
	o.line.WriteByte('\n')
	if o.inList, o.err = true, o.encoder.Encode(record); o.err == nil {
		_, o.err = o.w.Write(bytes.TrimSuffix(o.line.Bytes(), []byte("\n")))
	}
}
