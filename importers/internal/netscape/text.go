package netscape

import (
	"html"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

var (
	// linkding joins lines with LF then CR.
	lineEnds = strings.NewReplacer("\r\n", "\n", "\n\r", "\n", "\r", "\n")
	// As in browsers, an address goes on across a line break.
	urlBreaks = strings.NewReplacer("\n", "", "\t", "")
)

// unescape decodes character references once, and only whole ones that end in
// a semicolon: "&region=" is part of an address, not a registered sign. The
// result shares no memory with s, which may lie beside a large icon.
func unescape(s string) string {
	if !strings.Contains(s, "&") {
		return strings.Clone(s)
	}
	var out strings.Builder
	for {
		at := strings.IndexByte(s, '&')
		if at < 0 {
			out.WriteString(s)
			return out.String()
		}
		end := at + 1
		for end < len(s) && (isAlphanumeric(s[end]) || end == at+1 && s[end] == '#') {
			end++
		}
		if end < len(s) && s[end] == ';' {
			// A semicolon left over means that only the start of the name was known.
			if decoded := html.UnescapeString(s[at : end+1]); decoded == ";" || !strings.HasSuffix(decoded, ";") {
				out.WriteString(s[:at])
				out.WriteString(decoded)
				s = s[end+1:]
				continue
			}
		}
		out.WriteString(s[:end])
		s = s[end:]
	}
}

// block reads text whose lines and indentation matter.
func block(raw string) string { return unescape(strings.Trim(raw, space)) }

// line reads text in which a line break is only the file's own wrapping.
func line(raw string) string {
	if !strings.Contains(raw, "\n") {
		return block(raw)
	}
	return unescape(strings.Join(strings.FieldsFunc(raw, func(r rune) bool { return strings.ContainsRune(space, r) }), " "))
}

// escape writes text so that block and line read it back exactly. Besides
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
