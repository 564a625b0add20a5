package markdown

import (
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
)

// The parser's tree is many times as large as its text, and some runs of markup
// take it quadratic time. So it gets the text in pieces, which end before an item,
// row or heading if they can. A piece's weight is its marks plus a share of its bytes.
const (
	bytesPerMark = 32
	usualWeight  = 500
	maxWeight    = 2000
	maxLineBytes = 1 << 20
)

// continued is the text of an item that stands for one opened in an earlier piece.
const continued = "\ufdd0"

// A splitter follows what is open at the end of each line, to open it again in the next piece.
type splitter struct {
	items   []string // the indent and marker of each open list item
	literal string   // the line that opened a code block or comment
	closer  string   // what ends it
	header  string   // a table's first two lines
	last    string
}

// eachPiece calls parse with the pieces of text, and skip with any line that is too heavy to parse.
func eachPiece(text string, parse func(piece []byte) error, skip func(line string)) error {
	var (
		s      splitter
		piece  []byte
		weight int
	)
	for line := range strings.Lines(text) {
		// Joining files leaves byte-order marks inside, and DOS ends one with Ctrl+Z.
		line = strings.Trim(line, "\ufeff\x1a")
		marks := countMarks(line)
		if marks > maxWeight || len(line) > maxLineBytes {
			skip(line)
			continue
		}
		if weight > maxWeight || weight > usualWeight && (marker(line) != "" || isHeading(line) || s.header != "") {
			if err := parse(piece); err != nil {
				return err
			}
			piece, weight = s.reopen(piece[:0], line), 0
		}
		if s.follow(line); len(s.items) > bookfile.MaxDepth+1 {
			return bookfile.ErrTooDeep
		}
		piece, weight = append(piece, line...), weight+1+marks+len(line)/bytesPerMark
	}
	return parse(piece)
}

func countMarks(line string) int {
	marks := len(line) - len(strings.TrimLeft(line, " \t-+.)0123456789")) // each may open a list
	for i := 0; i < len(line); i++ {
		switch line[i] {
		case '\\':
			i++
		case '[', ']', '(', '*', '_', '`', '<', '>', '|':
			marks++
		}
	}
	return marks
}

func (s *splitter) follow(line string) {
	trimmed := strings.TrimSpace(line)
	switch {
	case s.closer != "":
		if strings.HasPrefix(trimmed, s.closer) || s.closer == "-->" && strings.Contains(line, s.closer) {
			s.literal, s.closer = "", ""
		}
	case trimmed == "":
		s.header = ""
	case isTableRule(trimmed) && len(s.last)+len(line) < maxWeight:
		s.header = s.last + line
	default:
		s.closeItems(line)
		if opening := marker(line); opening != "" {
			s.items = append(s.items, opening)
		}
		if marker(line) != "" || isHeading(line) {
			s.header = ""
		}
		s.openLiteral(line[:indent(line)], trimmed)
	}
	s.last = line
}

func (s *splitter) openLiteral(margin, trimmed string) {
	switch rest := strings.TrimLeft(trimmed, "`~"); {
	case len(trimmed)-len(rest) >= len("```") && !strings.Contains(rest, "`"):
		s.closer = trimmed[:len(trimmed)-len(rest)]
		s.literal = margin + s.closer + "\n"
	case strings.HasPrefix(trimmed, "<!--") && !strings.Contains(trimmed, "-->"):
		s.literal, s.closer = margin+"<!--\n", "-->"
	}
	if len(s.literal) > maxWeight {
		s.literal, s.closer = "", ""
	}
}

func (s *splitter) closeItems(line string) {
	for len(s.items) > 0 && indent(s.items[len(s.items)-1]) >= indent(line) {
		s.items = s.items[:len(s.items)-1]
	}
}

// reopen begins the piece whose first line is next.
func (s *splitter) reopen(piece []byte, next string) []byte {
	for _, opening := range s.items {
		if indent(opening) < indent(next) || strings.TrimSpace(next) == "" {
			piece = append(piece, opening+continued+"\n"...)
		}
	}
	return append(piece, s.literal+s.header...)
}

func indent(line string) int { return len(line) - len(strings.TrimLeft(line, " \t")) }

// marker gives the start of a list item's line, up to its text.
func marker(line string) string {
	rest := line[indent(line):]
	signs := "-*+"
	if after := strings.TrimLeft(rest, "0123456789"); after != rest {
		rest, signs = after, ".)"
	}
	if len(rest) < 2 || !strings.Contains(signs, rest[:1]) || indent(rest[1:]) == 0 {
		return ""
	}
	return line[:len(line)-len(rest)+2]
}

func isHeading(line string) bool {
	return strings.HasPrefix(line, "#") && strings.HasPrefix(strings.TrimLeft(line, "#"), " ")
}

func isTableRule(line string) bool {
	return strings.Trim(line, "|:- \t") == "" && strings.Contains(line, "|") && strings.Contains(line, "-")
}
