// Package netscape reads and writes the Netscape bookmark file, which every
// browser and most services export. It only looks like HTML: several writers
// escape nothing, so an HTML parser would lose links.
package netscape

import (
	"bufio"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/markup"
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
	lists   []int    // for each open DL, how many folders were open outside it
	folders []string // the open folders, without roots
	heading string   // the folder that the next DL opens, if any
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
	if len(r.lists) > 0 {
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
		r.heading = ""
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
	if r.origin.isRoot(heading, r.heading, len(r.lists)) {
		r.heading = ""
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
			r.lists = append(r.lists, len(r.folders))
			if r.heading != "" {
				r.folders = append(slices.Clip(r.folders), r.heading)
			}
			if len(r.folders) > bookfile.MaxDepth {
				return bookfile.ErrTooDeep
			}
		case len(r.lists) > 0:
			last := len(r.lists) - 1
			r.folders, r.lists = r.folders[:r.lists[last]], r.lists[:last]
			r.origin.closed(len(r.lists))
		}
		r.heading, s = "", markup.AfterTag(s)
	}
}
