package markdown

import (
	"cmp"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/pseudo"
	"github.com/eulermark/eulermark/importers/internal/urllist"
	"github.com/eulermark/eulermark/store"
)

// notesLabel begins the notes in our own export.
const notesLabel = "Notes: "

// An entry is a link whose description may still go on.
type entry struct {
	store.Bookmark
	folders []string
	lines   []string
	depth   int // of its list; 0 outside any
}

// readEntry reads a line that has a link. Links that follow with only a comma or bar between are entries too.
func (r *reader) readEntry(line spans, depth int) {
	at := line.firstLink()
	for at+2 < len(line) && line[at+2].kind == link && slices.Contains([]string{",", "|", "/", "·", "•", ";"}, strings.TrimSpace(line[at+1].text)) {
		r.readEntry(line[:at+1], depth)
		line, at = line[at+2:], 0
	}
	main, before, after := line[at], line[:at].text(), urllist.TrimSeparators(line[at+1:].text())
	if line[at+1:].startsOnNewLine() {
		after = line[at+1:].text() // on a line of its own, a dash parts nothing
	}
	if !r.open(main, depth) {
		return
	}
	switch e := r.entry; {
	case e.Title == "" && hasWords(before):
		e.Title = urllist.TrimSeparators(strings.TrimSuffix(before, "("))
		after = urllist.TrimSeparators(strings.TrimPrefix(after, ")"))
	case hasWords(before):
		after = line.text()
	case main.text == main.target && !slices.ContainsFunc(line, func(s span) bool { return s.kind == lineBreak }):
		e.Title, after = cmp.Or(e.Title, after), ""
	}
	if !hasWords(after) && main.tooltip != r.entry.Title {
		after = main.tooltip
	}
	r.describe(after, line[at+1:])
}

// open begins an entry, and reports whether the link leads out of the file.
func (r *reader) open(main span, depth int) bool {
	r.flush()
	if strings.HasPrefix(main.target, "#") {
		return false
	}
	address, _ := urllist.Address(main.target)
	r.entry = &entry{Bookmark: store.Bookmark{URL: cmp.Or(address, main.target), Title: main.title()}, folders: r.folders(depth), depth: depth}
	return true
}

// describe adds text to the open entry, with what its spans hold besides.
func (r *reader) describe(text string, from spans) {
	if text != "" {
		r.entry.lines = append(r.entry.lines, strings.Split(text, "\n")...)
	}
	for _, part := range from {
		if part.kind == tagList {
			r.entry.Tags = append(r.entry.Tags, pseudo.Tags(strings.Split(part.target, ","))...)
		} else if part.kind == link && part.text != part.target && urllist.IsAddress(part.target) {
			r.file.NoteColumn("links in descriptions", fields.None, part.target)
		}
	}
}

func (r *reader) flush() {
	e := r.entry
	if r.entry = nil; e == nil {
		return
	}
	if last := len(e.lines) - 1; last >= 0 {
		if !readDetails(e.lines[last], &e.Bookmark, last > 0 || r.title == exportTitle) {
			e.lines[last], e.Tags = cutHashtags(e.lines[last], e.Tags)
		} else if e.lines = e.lines[:last]; r.title == exportTitle {
			e.folders = nil // its headings only repeat the tags
		}
	}
	if at := slices.IndexFunc(e.lines, func(line string) bool { return strings.HasPrefix(line, notesLabel) }); at >= 0 {
		e.Notes = strings.TrimSpace(e.Notes + "\n" + strings.Join(e.lines[at:], "\n")[len(notesLabel):])
		e.lines = e.lines[:at]
	}
	e.Description = strings.TrimSpace(strings.Join(e.lines, "\n"))
	r.file.AddLink(e.Bookmark, e.folders)
}

// readDetails reads a line such as "Tags: a, b · 2024-01-31 · private", which our own export ends an item with.
// Unless the line stands alone, it must name tags: a description may well be a date or the word "archived".
func readDetails(line string, bookmark *store.Bookmark, standsAlone bool) bool {
	read := *bookmark
	parts := strings.Split(line, " · ")
	for ; len(parts) > 0; parts = parts[:len(parts)-1] {
		part := parts[len(parts)-1]
		if day, err := time.ParseInLocation(time.DateOnly, part, time.Local); err == nil {
			read.Added = day.UTC()
		} else if flag := map[string]*bool{"private": &read.Private, "unread": &read.Unread, "archived": &read.Archived}[part]; flag != nil {
			*flag = true
		} else {
			break
		}
	}
	list, hasTags := strings.CutPrefix(strings.Join(parts, " · "), "Tags: ")
	if !hasTags && (len(parts) > 0 || !standsAlone) {
		return false
	}
	read.Tags = append(read.Tags, pseudo.Tags(strings.Split(list, ","))...)
	*bookmark = read
	return true
}

// cutHashtags moves the words such as #recipes at the end of a line to tags.
func cutHashtags(line string, tags []string) (string, []string) {
	had := len(tags)
	for {
		start := strings.LastIndexByte(line, ' ') + 1
		name, marked := strings.CutPrefix(line[start:], "#")
		if initial, _ := utf8.DecodeRuneInString(name); !marked || !unicode.IsLetter(initial) || strings.ContainsAny(name, ".,!?)") {
			slices.Reverse(tags[had:])
			return line, tags
		}
		line, tags = strings.TrimSpace(line[:start]), append(tags, name)
	}
}
