package netscape

import (
	"bytes"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/markup"
)

// markerReach is the most that may lie between a DT's start and the name of
// the tag in it: a class, a line break and deep indentation.
const markerReach = 1024

// splitter cuts a file before each DT that holds a link or a folder. Nothing
// in a title or note, not even an open script, comment or quote, can
// therefore swallow the entries after it.
type splitter struct {
	searched int // how much of the present entry is known to hold no marker
}

// split is a bufio.SplitFunc. Its first token is the file's head, if it has one.
func (s *splitter) split(data []byte, atEOF bool) (advance int, token []byte, err error) {
	for at := max(1, s.searched); at < len(data); at++ {
		next := bytes.IndexByte(data[at:], '<')
		if next < 0 {
			break
		}
		at += next
		if !atEOF && len(data)-at < markerReach {
			s.searched = at
			return 0, nil, nil
		}
		if isDT(data[at:]) && !isQuoted(data, at) && holdsEntry(data[at:]) {
			s.searched = 0
			return at, data[:at], nil
		}
	}
	if atEOF && len(data) > 0 {
		s.searched = 0
		return len(data), data, nil
	}
	s.searched = len(data)
	return 0, nil, nil
}

func isDT(data []byte) bool {
	return len(data) > len("<dt") && data[0] == '<' && data[1]|0x20 == 'd' && data[2]|0x20 == 't'
}

// isQuoted reports whether the DT at a place is HTML pasted into a note: it
// is in the middle of a line, and not spelled as the file's writer spells it.
func isQuoted(data []byte, at int) bool {
	if !isDT(data) || data[1] == data[at+1] {
		return false
	}
	before := bytes.TrimRight(data[:at], " \t")
	last := before[len(before)-1]
	return last != '\n' && last != '\r'
}

func holdsEntry(data []byte) bool {
	// Converting a little first saves copying the whole reach for every link.
	const usualReach = 32
	return entryIn(string(data[:min(len(data), usualReach)])) != "" ||
		entryIn(string(data[:min(len(data), markerReach)])) != ""
}

// entryIn gives s from the A or H3 in the DT that it begins with, or nothing.
func entryIn(s string) string {
	if !markup.StartsTag(s, "dt") {
		return ""
	}
	s = strings.TrimLeft(markup.AfterTag(s), space)
	if markup.StartsTag(s, "a") || markup.StartsTag(s, "h3") {
		return s
	}
	return ""
}
