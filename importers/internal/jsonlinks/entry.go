package jsonlinks

import (
	"cmp"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/lenient"
	"github.com/eulermark/eulermark/importers/internal/pseudo"
	"github.com/eulermark/eulermark/store"
)

const (
	untitled    = "an entry without a title"
	notAnObject = "it is not a JSON object"
)

// A cell is one key of an object, with what a field could use of its value.
type cell struct {
	key     *key
	text    string   // of a list or object, only an example
	names   []string // what the items of a list, or an object, are called
	kind    lenient.Kind
	level   uint8 // how many objects deep in the entry it was
	isTaken bool  // it shaped the tree, so it is neither a field nor left out
	readAs  fields.Field
}

func (c *cell) isReported() bool { return c.text != "" && !c.isTaken }

func (c *cell) isNested() bool { return c.kind == '[' || c.kind == '{' }

func (c *cell) beats(other *cell) bool {
	return cmp.Or(cmp.Compare(c.level, other.level), cmp.Compare(c.key.Rank, other.key.Rank)) < 0
}

// fits reports whether a value is of a kind that its key's field can use: "comments" may be a count, and "saved" a flag.
func (c *cell) fits() bool {
	field := c.key.Field
	switch {
	case c.isTaken || field == fields.None:
		return false
	case c.isNested():
		return len(c.names) > 0 && field != fields.URL && field <= fields.Folder
	case c.text == "":
		return field == fields.ReadAt
	case c.key.Rank == fields.ByPerson || c.kind == '"' || field >= fields.Private:
		return field.Takes(c.text)
	}
	return c.kind == '0' && (field == fields.Title || field == fields.Added || field == fields.Modified)
}

// An Entry is an object's keys and values.
type Entry struct{ cells []cell }

// Take gives the text under a key, which is then no field and is not reported as left out.
func (e *Entry) Take(name string) string {
	if c := e.take(name); c != nil && !c.isNested() {
		return c.text
	}
	return ""
}

// TakeNames is Take for a list.
func (e *Entry) TakeNames(name string) []string {
	if c := e.take(name); c != nil {
		return c.names
	}
	return nil
}

// ReadAs gives the text under a key, and reports the key as read into a field.
func (e *Entry) ReadAs(name string, field fields.Field) string {
	for i := range e.cells {
		if c := &e.cells[i]; c.key.name == name && c.key.Rank != fields.ByPerson {
			c.readAs = field
			return c.text
		}
	}
	return ""
}

func (e *Entry) take(name string) *cell {
	for i := range e.cells {
		if c := &e.cells[i]; c.key.name == name {
			c.isTaken = c.key.Rank != fields.ByPerson
			if !c.key.isIgnored {
				return c
			}
		}
	}
	return nil
}

// text gives the first text under one of the words.
func (e *Entry) text(words ...string) string {
	for _, word := range words {
		for _, c := range e.cells {
			if c.key.word == word && c.kind == '"' && c.text != "" {
				return strings.TrimSpace(c.text)
			}
		}
	}
	return ""
}

// name gives the cell with the title of a folder, tag or entry, or nil.
func (e *Entry) name() (best *cell) {
	for i := range e.cells {
		c := &e.cells[i]
		if c.key.namesFolder > 0 && c.kind == '"' && c.text != "" && (best == nil || c.key.namesFolder < best.key.namesFolder) {
			best = c
		}
	}
	return best
}

// quoted writes a marked passage as a Markdown quote, followed by the reader's comment.
func (e *Entry) quoted() string {
	quote, comment := e.text("quote", "exact", "highlight"), e.text("text", "annotation", "note", "comment")
	if quote == "" {
		quote, comment = e.text("text", "content"), e.text("annotation", "note", "comment")
	}
	if quote != "" {
		quote = "> " + strings.ReplaceAll(quote, "\n", "\n> ")
	}
	return strings.TrimSpace(quote + "\n\n" + comment)
}

// A Link is a bookmark that waits for its folders.
type Link struct {
	store.Bookmark
	folders     []string     // those that it names itself
	root        *pseudo.Root // likewise; nil for none
	unsplit     []string     // tags that wait for the file's separator
	icon        string
	report      *report
	parent      *parentRef
	hasReadDate bool
	hasState    bool
}

// Link makes a bookmark of an entry.
func (r *Reader) Link(entry *Entry) *Link {
	link := new(Link)
	chosen := entry.choose()
	var record fields.Record
	var tags []string
	for i := range entry.cells {
		c := &entry.cells[i]
		field := c.key.Field
		switch first := chosen[field]; {
		case first == nil:
			continue
		case c != first && (!field.Joins() || !c.fits()):
			if c.text == first.text { // a copy is no loss
				c.readAs = field
			}
			continue
		case field == fields.Tags:
			tags = append(tags, r.tagsOf(c, link)...)
		case field == fields.Folder && c.isNested():
			link.folders = c.names
		case field == fields.Folder:
			var root pseudo.Root
			if root, link.folders = fields.SplitFolders(c.text); root.Name != "" {
				link.root = new(root)
			}
		case c.isNested():
			record.Set(field, strings.Join(c.names, "\n\n"))
		default:
			record.Set(field, c.text)
		}
		c.readAs = field
	}
	link.Bookmark = record.Bookmark(r.File.Date)
	link.Tags, link.icon = pseudo.Tags(tags), record.Text(fields.Icon)
	link.hasReadDate = chosen[fields.ReadAt] != nil
	link.hasState = slices.ContainsFunc(chosen[fields.Unread:], func(c *cell) bool { return c != nil && c.key.Field != fields.Archived })
	if r.options.SettleState != nil && !r.isAssigned(fields.Unread) && !r.isAssigned(fields.Read) {
		r.options.SettleState(entry, &link.Bookmark)
	}
	link.report = r.reportOf(entry)
	return link
}

// choose gives the likeliest cell for each field.
func (e *Entry) choose() (chosen [fields.Count]*cell) {
	for i := range e.cells {
		c := &e.cells[i]
		if best := &chosen[c.key.Field]; c.fits() && (*best == nil || c.beats(*best)) {
			*best = c
		}
	}
	chosen[fields.URL], _ = e.address()
	if c := chosen[fields.Archived]; c != nil && c.key.Rank != fields.ByPerson && e.isRepository() {
		chosen[fields.Archived] = nil // its owner archived it, not the person who saved the link
	}
	return chosen
}

func (e *Entry) isRepository() bool {
	return slices.ContainsFunc(e.cells, func(c cell) bool { return c.key.isOfRepository })
}

func (r *Reader) tagsOf(c *cell, link *Link) []string {
	switch {
	case c.isNested():
		for i, name := range c.names {
			c.names[i] = fields.OneTag(name)
		}
		return c.names
	case r.options.SpacedTags && c.key.Rank != fields.ByPerson:
		return strings.Fields(c.text)
	case strings.ContainsAny(c.text, ",;|["):
		link.unsplit = append(link.unsplit, c.text)
		return nil
	}
	return []string{c.text}
}
