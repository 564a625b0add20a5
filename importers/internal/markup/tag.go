// Package markup reads the tags and references of HTML and XML as careless
// programs write them.
package markup

import (
	"iter"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/pseudo"
)

// Space is HTML's white space.
const Space = " \t\n\r\f"

// maxAttributes is several times what any writer uses. Each may cost a search
// of its whole entry for the closing quote.
const maxAttributes = 64

// A Tag is one piece of markup, such as <A HREF="…"> or </DL>.
type Tag struct {
	attributes []attribute
}

type attribute struct{ name, value string }

// get gives an attribute's value as written. The first of its name counts.
func (t Tag) get(name string) (string, bool) {
	for _, a := range t.attributes {
		if strings.EqualFold(a.name, name) {
			return a.value, true
		}
	}
	return "", false
}

// All gives each attribute's name and value as written.
func (t Tag) All(yield func(name, value string) bool) {
	for _, a := range t.attributes {
		if !yield(a.name, a.value) {
			return
		}
	}
}

// Value gives an attribute as written, or nothing.
func (t Tag) Value(name string) string {
	value, _ := t.get(name)
	return value
}

// Attributes yields each name and value as written.
func (t Tag) Attributes() iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		for _, a := range t.attributes {
			if !yield(a.name, a.value) {
				return
			}
		}
	}
}

// Has reports whether the tag has an attribute, even an empty one.
func (t Tag) Has(name string) bool {
	_, ok := t.get(name)
	return ok
}

// Flag reports whether an attribute says yes.
func (t Tag) Flag(name string) bool { return pseudo.Yes(t.Value(name)) }

// Decoded gives an attribute with its references decoded.
func (t Tag) Decoded(name string) string { return Unescape(t.Value(name)) }

// ReadTag reads the tag at the start of s and gives what follows it. It is
// not ok if the tag never ends.
func ReadTag(s string) (t Tag, rest string, ok bool) {
	s = s[1+nameLength(s[1:]):]
	for {
		s = strings.TrimLeft(s, Space+"/")
		if s == "" || len(t.attributes) > maxAttributes {
			return t, "", false
		}
		if s[0] == '>' {
			return t, s[1:], true
		}
		length := max(1, nameLength(s))
		a := attribute{name: s[:length]}
		if s = strings.TrimLeft(s[length:], Space); strings.HasPrefix(s, "=") {
			a.value, s = readValue(strings.TrimLeft(s[1:], Space))
		}
		t.attributes = append(t.attributes, a)
	}
}

// readValue reads an attribute's value. Some writers do not escape quotes, so
// a quote ends the value only where the rest of a tag can follow it.
func readValue(s string) (value, rest string) {
	if s == "" || (s[0] != '"' && s[0] != '\'') {
		end := strings.IndexAny(s, Space+">")
		if end < 0 {
			return s, ""
		}
		return s[:end], s[end:]
	}
	quote, s := s[:1], s[1:]
	for end := 0; ; end++ {
		next := strings.Index(s[end:], quote)
		if next < 0 {
			value, rest, _ = strings.Cut(s, quote)
			return value, rest
		}
		if end += next; continuesTag(s[end+1:]) {
			return s[:end], s[end+1:]
		}
	}
}

// continuesTag reports whether s begins with a tag's end or with another
// attribute, perhaps after some that have no value.
func continuesTag(s string) bool {
	for named := false; ; named = true {
		s = strings.TrimLeft(s, Space)
		if strings.HasPrefix(s, ">") || strings.HasPrefix(s, "/>") || (named && strings.HasPrefix(s, "=")) {
			return true
		}
		length := nameLength(s)
		if length == 0 {
			return false
		}
		s = s[length:]
	}
}

func nameLength(s string) int {
	for i := range len(s) {
		if !isAlphanumeric(s[i]) && s[i] != '_' && s[i] != '-' && s[i] != ':' {
			return i
		}
	}
	return len(s)
}

func isAlphanumeric(b byte) bool { return 'a' <= b|0x20 && b|0x20 <= 'z' || '0' <= b && b <= '9' }

// StartsTag reports whether s begins with the named tag, such as "dl" or "/dl".
func StartsTag(s, name string) bool {
	end := 1 + len(name)
	return len(s) > end && s[0] == '<' && strings.EqualFold(s[1:end], name) && strings.IndexByte(Space+"/>", s[end]) >= 0
}

// StartsAny reports whether s begins with one of the named tags.
func StartsAny(s string, names ...string) bool {
	for _, name := range names {
		if StartsTag(s, name) {
			return true
		}
	}
	return false
}

// FindTag gives the place of the first of the named tags, or the length of s.
func FindTag(s string, names ...string) int {
	for at := 0; ; at++ {
		next := strings.IndexByte(s[at:], '<')
		if next < 0 {
			return len(s)
		}
		if at += next; StartsAny(s[at:], names...) {
			return at
		}
	}
}

// AfterTag drops the tag at the start of s, which has no quoted brackets. One
// that is left open ends where the next begins.
func AfterTag(s string) string {
	s = strings.TrimPrefix(s, "<")
	end := strings.IndexAny(s, "<>")
	if end < 0 {
		return ""
	}
	return strings.TrimPrefix(s[end:], ">")
}

// Name gives the name of the start or end tag that s begins with, or nothing.
func Name(s string) string {
	s = strings.TrimPrefix(strings.TrimPrefix(s, "<"), "/")
	return s[:nameLength(s)]
}
