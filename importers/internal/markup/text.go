package markup

import (
	"html"
	"strings"
)

// Unescape decodes character references once, and only whole ones that end in
// a semicolon: "&region=" is part of an address, not a registered sign. The
// result shares no memory with s, which may lie beside a large icon.
func Unescape(s string) string {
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

var urlBreaks = strings.NewReplacer("\n", "", "\t", "")

// Address reads a URL. As in browsers, it goes on across a line break.
func Address(raw string) string { return Unescape(urlBreaks.Replace(strings.Trim(raw, Space))) }

// Line reads text in which a line break is only the file's own wrapping.
func Line(raw string) string {
	if !strings.Contains(raw, "\n") {
		return Unescape(strings.Trim(raw, Space))
	}
	return Unescape(strings.Join(strings.FieldsFunc(raw, func(r rune) bool { return strings.ContainsRune(Space, r) }), " "))
}
