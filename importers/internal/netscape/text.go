package netscape

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/eulermark/eulermark/importers/internal/markup"
)

const space = markup.Space

// linkding joins lines with LF then CR.
var lineEnds = strings.NewReplacer("\r\n", "\n", "\n\r", "\n", "\r", "\n")

// block reads text whose lines and indentation matter.
func block(raw string) string { return markup.Unescape(strings.Trim(raw, space)) }

// escape writes text so that block and markup.Line read it back exactly. Besides
// markup, it spells out the characters in also, and white space at either end.
func escape(s, also string) string {
	var out strings.Builder
	out.Grow(len(s))
	for i, r := range s {
		atEnd := i == 0 || i+utf8.RuneLen(r) == len(s)
		switch {
		case r == '&':
			out.WriteString("&amp;")
		case r == '<':
			out.WriteString("&lt;")
		case r == '>':
			out.WriteString("&gt;")
		case r == '"':
			out.WriteString("&quot;")
		case r == '\r', strings.ContainsRune(also, r), atEnd && r <= unicode.MaxASCII && unicode.IsSpace(r):
			out.WriteString(reference(r))
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

func reference(r rune) string { return "&#" + strconv.Itoa(int(r)) + ";" }

// disguise spells out the first letter of a word that the reader would act
// on, so that it stays the user's text.
func disguise(word string) string { return reference(rune(word[0])) + word[1:] }

// startsLine reports whether only indentation lies between the last line end of before and its end.
func startsLine(before string) bool {
	return strings.HasSuffix(strings.TrimRight(before, " \t"), "\n")
}
