// Package org reads the links of an Org file, with their tags, and its headings as folders.
package org

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/charset"
	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/pseudo"
	"github.com/eulermark/eulermark/importers/internal/urllist"
	"github.com/eulermark/eulermark/store"
)

var errTooManyTags = bookfile.Refuse("the file gives out more than %d tags in all, which is the limit; import it in parts", store.MaxTaggings)

// Detect reports whether a file that begins with head is in this format.
func Detect(head string) bool {
	head = charset.WithLF(strings.TrimSpace(head))
	first, _, _ := strings.Cut(head, "\n")
	opensAsTable := strings.ContainsAny(first, ",;\t") && !strings.ContainsAny(first[:1], "*#-+[")
	if opensAsTable || strings.HasPrefix(head, "<") || strings.Contains(head, "\x00") {
		return false
	}
	signs := 0
	for line := range strings.Lines(head) {
		line = strings.TrimSpace(line)
		_, tags := cutTags(line)
		inBrackets := slices.ContainsFunc(linksIn(line), func(l link) bool { return line[l.start] == '[' })
		switch {
		case inBrackets, level(line) > 0 && len(tags) > 0, line == ":PROPERTIES:", strings.HasPrefix(line, "#+"):
			signs++
		case strings.Contains(line, "]("): // Markdown
			signs--
		}
	}
	return signs > 0 && (strings.Contains(head, "://") || strings.Contains(head, "[["))
}

// A section is a heading, with what the links under it inherit.
type section struct {
	level         int
	folders, tags []string
	root          pseudo.Root
}

type reader struct {
	file     bookfile.File
	sections []section // the file itself, and the open headings
	// entry is the latest heading or link. A heading may yet get its address from a property.
	entry     store.Bookmark
	folders   []string
	root      pseudo.Root
	lines     []string
	isHeading bool
	inDrawer  bool
	inBlock   bool
	tagsGiven int
}

// Read reads UTF-8 text.
func Read(text io.Reader) (*bookfile.File, error) {
	all, err := charset.ReadAll(text)
	if err != nil {
		return nil, err
	}
	r := reader{sections: []section{{}}}
	for line := range strings.Lines(charset.WithLF(all)) {
		r.readLine(strings.Trim(line, "\ufeff\x1a"))
		if len(r.sections) > bookfile.MaxDepth+1 {
			return nil, bookfile.ErrTooDeep
		}
		if r.tagsGiven > store.MaxTaggings {
			return nil, errTooManyTags
		}
	}
	r.flush()
	return &r.file, nil
}

// level gives the number of stars before a heading, and 0 for any other line.
func level(line string) int {
	if rest := strings.TrimLeft(line, "*"); strings.HasPrefix(rest, " ") {
		return len(line) - len(rest)
	}
	return 0
}

func (r *reader) readLine(raw string) {
	line := strings.TrimSpace(raw)
	switch lower := strings.ToLower(line); {
	case level(raw) > 0:
		r.readHeading(level(raw), strings.TrimSpace(raw[level(raw):]))
	case strings.HasPrefix(lower, "#+begin_src"), strings.HasPrefix(lower, "#+begin_example"), strings.HasPrefix(lower, "#+begin_comment"):
		r.inBlock = true
	case r.inBlock:
		r.inBlock = !strings.HasPrefix(lower, "#+end_")
	case strings.HasPrefix(lower, "#+filetags:"):
		r.sections[0].tags = append(r.sections[0].tags, splitTags(line[len("#+filetags:"):])...)
	case lower == ":properties:", lower == ":logbook:", lower == ":end:":
		r.inDrawer = lower != ":end:"
	case r.inDrawer:
		if name, value, ok := strings.Cut(strings.TrimPrefix(line, ":"), ":"); ok && line[0] == ':' {
			r.readProperty(name, strings.TrimSpace(value))
		}
	case line != "" && !strings.HasPrefix(line, "#+") && !strings.HasPrefix(line, "# "):
		r.readText(line, indented(raw))
	}
}

func indented(line string) bool { return line[0] == ' ' || line[0] == '\t' }

func (r *reader) readHeading(stars int, text string) {
	r.flush()
	r.inBlock, r.inDrawer = false, false
	for r.sections[len(r.sections)-1].level >= stars {
		r.sections = r.sections[:len(r.sections)-1]
	}
	text, tags := cutTags(text)
	text, unread := strings.CutPrefix(strings.TrimPrefix(text, "DONE "), "TODO ")
	if len(text) > len("[#A] ") && strings.HasPrefix(text, "[#") && text[3] == ']' {
		text = strings.TrimSpace(text[len("[#A]"):])
	}
	r.open(text, tags)
	r.entry.Unread, r.isHeading = unread, true
	inner := section{stars, r.folders, r.entry.Tags, r.root}
	if r.entry.URL == "" && (len(r.folders) > 0 || !pseudo.IsRoot(text)) {
		inner.folders = append(slices.Clip(r.folders), text)
	} else if r.entry.URL == "" {
		inner.root = pseudo.RootNamed(text)
	}
	r.sections = append(r.sections, inner)
}

// open begins an entry with the first link of a line, or with none.
func (r *reader) open(text string, tags []string) {
	r.flush()
	outer := r.sections[len(r.sections)-1]
	r.entry, r.folders, r.root = store.Bookmark{Title: text, Tags: slices.Concat(outer.tags, tags)}, outer.folders, outer.root
	r.tagsGiven += len(r.entry.Tags)
	links := linksIn(text)
	if len(links) == 0 {
		return
	}
	first := links[0]
	before, after := urllist.TrimSeparators(text[:first.start]), urllist.TrimSeparators(shown(text, first.end, links[1:]))
	r.entry.URL, r.entry.Title = first.url, cmp.Or(first.title, before, after)
	if first.title != "" && before != "" {
		after = shown(text, 0, links)
	}
	if after != r.entry.Title {
		r.describe(after, links[1:])
	}
}

func (r *reader) readText(line string, isIndented bool) {
	item := urllist.WithoutBullet(line)
	for _, box := range []string{"[ ] ", "[X] ", "[x] ", "[-] "} {
		item = strings.TrimPrefix(item, box)
	}
	links := linksIn(item)
	switch isOpen := r.entry.URL != ""; {
	case len(links) > 0 && (!isOpen || item != line || links[0].start == 0 || !r.isHeading && !isIndented):
		r.open(cutTags(item))
	case isOpen && (r.isHeading || isIndented):
		r.describe(shown(item, 0, links), links)
	case isOpen:
		r.flush()
	}
}

func (r *reader) describe(text string, links []link) {
	r.lines = append(r.lines, text)
	for _, l := range links {
		r.file.NoteColumn("links in descriptions", fields.None, l.url)
	}
}

func (r *reader) readProperty(name, value string) {
	field, links := fields.Lookup(name).Field, linksIn(value)
	switch {
	case len(links) > 0 && r.entry.URL == "" && (field == fields.URL || strings.EqualFold(name, "roam_refs") || strings.EqualFold(name, "source")):
		r.entry.URL = links[0].url
	case field == fields.Title:
		r.entry.Title = value
	case field == fields.Description:
		r.lines = append(r.lines, value)
	case field == fields.Tags:
		r.entry.Tags = append(r.entry.Tags, splitTags(value)...)
	case field == fields.Added:
		r.entry.Added = r.file.Date(withoutWeekday(value))
	case field == fields.Modified:
		r.entry.Modified = r.file.Date(withoutWeekday(value))
	case !strings.EqualFold(name, "id") && !strings.EqualFold(name, "custom_id"):
		r.file.NoteColumn(name, fields.None, value)
	}
}

// withoutWeekday makes a plain date of a stamp such as [2024-01-31 Wed 09:30], whose day may be in any language.
func withoutWeekday(stamp string) string {
	inside := strings.Trim(stamp, "[]<>")
	if inside == stamp {
		return stamp
	}
	return strings.Join(slices.DeleteFunc(strings.Fields(inside), func(word string) bool { return word[0] < '0' || word[0] > '9' }), " ")
}

func (r *reader) flush() {
	if r.entry.URL != "" {
		r.entry.Description = strings.TrimSpace(strings.Join(r.lines, "\n"))
		r.entry.Tags = slices.Clone(r.entry.Tags) // a section may share them
		at := len(r.file.Bookmarks)
		r.file.Add(r.entry, r.folders)
		r.file.PutInRoot(at, r.root)
	}
	r.entry, r.lines, r.isHeading = store.Bookmark{}, nil, false
}
