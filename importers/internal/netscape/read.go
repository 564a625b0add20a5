// Package netscape reads and writes the Netscape bookmark file, which every
// browser and most services export. It only looks like HTML: several writers
// escape nothing, so an HTML parser would lose links.
package netscape

import (
	"bufio"
	"cmp"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/markup"
	"github.com/eulermark/eulermark/importers/internal/pseudo"
)

// firstBuffer holds many entries; it grows for one with a larger icon.
const firstBuffer = 256 << 10

// Detect reports whether a file that begins with head is in this format.
func Detect(head string) bool {
	if trimmed := strings.TrimLeft(head, space); strings.HasPrefix(trimmed, "{") || strings.HasPrefix(trimmed, "[") {
		return false // JSON, which may quote anything
	}
	if strings.Contains(strings.ToLower(head), "<!doctype netscape-bookmark-file") {
		return true
	}
	for rest := head; rest != ""; rest = markup.AfterTag(rest) {
		if rest = rest[markup.FindTag(rest, "dt"):]; entryIn(rest[:min(len(rest), markerReach)]) != "" {
			return true
		}
	}
	return false
}

type reader struct {
	file    bookfile.File
	origin  origin
	list    list        // the innermost open DL
	outer   []list      // for each open folder, the list that it stands in
	heading string      // the folder that the next DL opens, if any
	role    role        // of that folder
	root    pseudo.Root // which it is, if it is one
}

// A list is a DL, with what the folders around it mean for its links.
type list struct {
	depth     int
	folders   []string // without roots
	root      pseudo.Root
	rootDepth int // how many of the folders stand above the root
	outermost role
	isUnread  bool
}

// Read reads UTF-8 text, holding one entry of it at a time.
func Read(text io.Reader) (*bookfile.File, error) {
	var r reader
	entries := bufio.NewScanner(text)
	entries.Buffer(make([]byte, firstBuffer), math.MaxInt)
	entries.Split(new(splitter).split)
	for entries.Scan() {
		piece := entries.Text()
		if strings.Contains(piece, "\r") {
			piece = lineEnds.Replace(piece)
		}
		if err := r.readPiece(piece); err != nil {
			return nil, err
		}
	}
	if err := entries.Err(); err != nil {
		return nil, err
	}
	if r.list.depth > 1 || r.list.depth == 1 && !r.origin.epiphany { // Epiphany never closes its outer list
		r.file.WarnUnfinished()
	}
	return &r.file, nil
}

// readPiece reads the file's head, or an entry and the markup up to the next one.
func (r *reader) readPiece(piece string) error {
	switch entry := entryIn(piece); {
	case entry == "":
		r.origin = identify(piece)
	case markup.StartsTag(entry, "a"):
		r.role = noFolder
		piece = r.readLink(entry)
	default:
		piece = r.readHeading(entry)
	}
	return r.followLists(piece)
}

// readHeading reads an H3 and gives what follows it.
func (r *reader) readHeading(s string) string {
	heading, rest, _ := markup.ReadTag(s)
	end := markup.FindTag(rest, "/h3", "dl", "dd")
	r.heading = markup.Line(rest[:end])
	r.role = r.origin.roleOf(heading, r.heading, r.list)
	r.root = r.origin.rootOf(heading, r.heading, r.role)
	if after := rest[end:]; r.role == ownFolder {
		if after = after[markup.FindTag(after, "dd", "dl", "/dl", "h3"):]; markup.StartsTag(after, "dd") {
			note := markup.AfterTag(after)
			r.file.NoteColumn("folder description", fields.None, markup.Line(note[:markup.FindTag(note, "dl", "/dl", "h3")]))
		}
	}
	return rest[end:]
}

// followLists opens and closes folders as the markup between entries says.
func (r *reader) followLists(s string) error {
	for {
		switch s = s[markup.FindTag(s, "dl", "/dl", "h3"):]; {
		case s == "":
			return nil
		case markup.StartsTag(s, "h3"): // some writers give a folder no DT
			near := s[:min(len(s), markerReach)]
			s = s[len(near)-len(r.readHeading(near)):]
			continue
		case markup.StartsTag(s, "dl"):
			if r.openList(); len(r.list.folders) > bookfile.MaxDepth {
				return bookfile.ErrTooDeep
			}
		case r.list.depth > 0:
			r.closeList()
		}
		r.role, s = noFolder, markup.AfterTag(s)
	}
}

func (r *reader) openList() {
	if r.role != noFolder {
		r.outer = append(r.outer, r.list)
	}
	r.list.depth++
	r.list.outermost = cmp.Or(r.list.outermost, r.role)
	r.list.isUnread = r.list.isUnread || r.role == readingList
	if r.role == root || r.role == readingList {
		r.list.root, r.list.rootDepth = r.root, len(r.list.folders)
	}
	// A trash keeps its name for the links that show it to be the user's own folder.
	if (r.role == ownFolder || r.role == trash) && r.heading != "" {
		r.list.folders = append(slices.Clip(r.list.folders), r.heading)
	}
}

func (r *reader) closeList() {
	r.list.depth--
	if last := len(r.outer) - 1; last >= 0 && r.outer[last].depth == r.list.depth {
		r.list, r.outer = r.outer[last], r.outer[:last]
	}
}
