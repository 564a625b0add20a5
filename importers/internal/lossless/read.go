package lossless

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/lenient"
	"github.com/eulermark/eulermark/store"
)

type reader struct {
	decoder *json.Decoder
	file    bookfile.File
	folders []folderRecord
	filings []filingRecord

	record bytes.Reader
	strict *json.Decoder // of record
}

// Read reads UTF-8 text one record at a time, and skips the records that have a field of the wrong kind.
func Read(text io.Reader) (*bookfile.File, error) {
	r := reader{decoder: json.NewDecoder(text)}
	r.decoder.UseNumber() // or a number past float64 would fail as no fault of the file
	if err := r.readLibrary(); err != nil {
		return nil, lenient.Explain(err, len(r.file.Bookmarks))
	}
	return &r.file, r.fileBookmarks()
}

func (r *reader) readLibrary() error {
	if _, err := r.decoder.Token(); err != nil {
		return err
	}
	var stated json.RawMessage
	for r.decoder.More() {
		key, err := r.decoder.Token()
		if err != nil {
			return err
		}
		switch key {
		case "version":
			err = r.decoder.Decode(&stated)
		case "bookmarks":
			err = readList(r, "bookmarks", r.addBookmark, func(b bookmarkRecord) string { return b.URL })
		case "tags":
			err = readList(r, "tags", r.addTag, func(t tagRecord) string { return t.Name })
		case "diagrams":
			err = readList(r, "diagrams", r.addDiagram, func(d diagramRecord) string { return d.Name })
		case "searches":
			err = readList(r, "searches", r.addSearch, func(s searchRecord) string { return s.Name })
		case "removed_tags":
			err = readList(r, "removed_tags", r.addRemoved, func(entry removedRecord) string { return entry.URL })
		case "folders":
			err = readList(r, "folders", func(f folderRecord) { r.folders = append(r.folders, f) }, func(f folderRecord) string { return f.Name })
		case "filings":
			err = readList(r, "filings", func(f filingRecord) { r.filings = append(r.filings, f) }, func(f filingRecord) string { return f.URL })
		case "hidden_tags":
			err = readList(r, "hidden_tags", r.addHidden, func(tag hiddenRecord) string { return tag.Name })
		case "topics":
			err = readList(r, "topics", r.addTopic, func(topic topicRecord) string { return topic.Name })
		case "icons":
			err = readList(r, "icons", r.addIcon, func(icon iconRecord) string { return "the icon of " + icon.Site })
		default:
			var unknown json.RawMessage
			err = r.decoder.Decode(&unknown)
			r.noteUnknown(fmt.Sprint(key), unknown)
		}
		if err != nil {
			return err
		}
	}
	if _, err := r.decoder.Token(); err != nil {
		return err
	}
	return cmp.Or(checkVersion(string(stated)), r.requireEnd())
}

func checkVersion(stated string) error {
	if stated == "" {
		return bookfile.Refuse(`the file is JSON, but not Eulermark's: it has no "version"`)
	}
	if number, err := strconv.ParseFloat(strings.Trim(stated, `"`), 64); err != nil || number != version {
		return bookfile.Refuse("the file's version is %.20s, and this Eulermark reads version %d", stated, version)
	}
	return nil
}

func (r *reader) requireEnd() error {
	_, err := r.decoder.Token()
	if errors.Is(err, io.EOF) {
		return nil
	}
	return cmp.Or(err, bookfile.Refuse("the file goes on after the end of its library; import one export at a time"))
}

func readList[Record any](r *reader, key string, add func(Record), name func(Record) string) error {
	start, err := r.decoder.Token()
	if err != nil || start == nil {
		return err
	}
	if start != json.Delim('[') {
		return bookfile.Refuse("the file's %q is not a list", key)
	}
	for number := 1; r.decoder.More(); number++ {
		// Two passes keep a fault of one record apart from a fault of the file.
		var raw json.RawMessage
		if err := r.decoder.Decode(&raw); err != nil {
			return err
		}
		var record Record
		if err := r.decodeRecord(raw, &record); err != nil {
			r.file.Skip(cmp.Or(name(record), fmt.Sprintf("entry %d of %s", number, key)), explain(err))
			continue
		}
		add(record)
	}
	_, err = r.decoder.Token()
	return err
}

func explain(err error) string {
	mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err)
	switch {
	case !ok:
		return err.Error()
	case mismatch.Field == "":
		return "it is a JSON " + mismatch.Value + ", not an object"
	}
	return fmt.Sprintf("its %q cannot be a JSON %s", mismatch.Field, mismatch.Value)
}

func (r *reader) addBookmark(b bookmarkRecord) {
	r.file.Add(store.Bookmark{
		URL: b.URL, Title: b.Title, Description: b.Description, Notes: b.Notes, Tags: b.Tags,
		Added: r.file.Date(string(b.Added)), Modified: r.file.Date(string(b.Modified)),
		Private: b.Private, Unread: b.Unread, Archived: b.Archived,
	}, nil)
}

func (r *reader) addTag(t tagRecord) {
	r.file.Tags = append(r.file.Tags, store.Tag{Name: t.Name, Colour: t.Colour, Added: r.file.Date(string(t.Added))})
}

func (r *reader) addDiagram(d diagramRecord) {
	saved := store.SavedDiagram{Name: d.Name, Scope: d.Scope, Colours: map[string]string{}}
	for _, curve := range d.Curves {
		saved.Curves, saved.Colours[curve.Label] = append(saved.Curves, curve.Curve), curve.Colour
		if len(curve.LaidOut) > 0 {
			if saved.LaidOut == nil {
				saved.LaidOut = map[string][]int{}
			}
			saved.LaidOut[curve.Label] = curve.LaidOut
		}
	}
	for _, pin := range d.Pins {
		saved.Pins = append(saved.Pins, store.SavedPin(pin))
	}
	r.file.Diagrams = append(r.file.Diagrams, saved)
}

func (r *reader) addSearch(s searchRecord) {
	r.file.Searches = append(r.file.Searches, store.SavedSearch{Name: s.Name, Query: s.Query, Tags: s.Tags, Parts: s.Bundle})
}

func (r *reader) addRemoved(entry removedRecord) {
	r.file.Removed = append(r.file.Removed, store.RemovedTags(entry))
}

func (r *reader) addHidden(tag hiddenRecord) { r.file.Map.Hidden = append(r.file.Map.Hidden, tag.Name) }

func (r *reader) addTopic(topic topicRecord) {
	r.file.Map.Topics = append(r.file.Map.Topics, store.SavedTopic(topic))
}

func (r *reader) addIcon(icon iconRecord) {
	r.file.Icons = append(r.file.Icons, store.SavedIcon{Site: icon.Site, File: icon.PNG})
}
