package fields

import (
	"strings"
	"time"

	"github.com/eulermark/eulermark/importers/internal/dataurl"
	"github.com/eulermark/eulermark/importers/internal/dates"
	"github.com/eulermark/eulermark/importers/internal/pseudo"
	"github.com/eulermark/eulermark/store"
)

// A Record is one entry, as a text for each field. Tags and folders are lists, which its reader splits.
type Record struct {
	texts   [Count]string
	present [Count]bool
}

// Set gives a field its text, or adds a paragraph to the notes. An empty text counts too: an empty ReadAt means unread.
func (r *Record) Set(field Field, text string) {
	if field == Notes {
		text = paragraphs(r.texts[Notes], text)
	}
	r.texts[field], r.present[field] = text, true
}

// Text gives what was set.
func (r *Record) Text(field Field) string { return r.texts[field] }

// Bookmark has every field but the tags. It reads dates with date.
func (r *Record) Bookmark(date func(string) time.Time) store.Bookmark {
	text := &r.texts
	bookmark := store.Bookmark{
		URL: strings.TrimSpace(text[URL]), Title: text[Title], Description: text[Description],
		Notes: paragraphs(text[Notes], text[Highlights]),
		Added: date(text[Added]), Modified: date(text[Modified]),
		Private:  pseudo.Yes(text[Private]) || pseudo.No(text[Public]),
		Unread:   pseudo.Yes(text[Unread]) || pseudo.No(text[Read]) || r.present[ReadAt] && !isSet(text[ReadAt]),
		Archived: isSet(text[Archived]),
	}
	switch stateOf(text[Status]) {
	case Unread:
		bookmark.Unread = !pseudo.Yes(text[Read])
	case Archived:
		bookmark.Archived = true
	}
	return bookmark
}

func paragraphs(first, second string) string {
	if first == "" || second == "" {
		return first + second
	}
	return first + "\n\n" + second
}

// isSet reads a flag that some programs write as the date on which it was set.
func isSet(text string) bool {
	if text == "" || pseudo.No(text) {
		return false
	}
	if pseudo.Yes(text) {
		return true
	}
	when, _ := dates.Parse(text)
	return !when.IsZero()
}

// stateOf gives Unread, Read or Archived for the words of read-later services, and None for any other.
func stateOf(word string) Field {
	switch Key(word) {
	case "unread", "new", "later", "shortlist", "inbox", "queue", "toread", "readlater":
		return Unread
	case "read", "done", "finished":
		return Read
	case "archive", "archived", "readarchive":
		return Archived
	}
	return None
}

// Takes reports whether a text that is not empty means anything in the field. One that does not is left out.
func (f Field) Takes(text string) bool {
	switch f {
	case None:
		return false
	case Private, Public, Unread, Read:
		return pseudo.Yes(text) || pseudo.No(text)
	case ReadAt, Archived:
		return pseudo.No(text) || isSet(text)
	case Icon:
		return dataurl.Is(text)
	case Status:
		return stateOf(text) != None
	}
	return true
}
