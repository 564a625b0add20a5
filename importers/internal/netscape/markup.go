package netscape

import "strings"

// space is HTML's white space.
const space = " \t\n\r\f"

// maxAttributes is several times what any writer uses. Each may cost a search
// of its whole entry for the closing quote.
const maxAttributes = 64

// A tag is one piece of markup, such as <A HREF="…"> or </DL>.
type tag struct {
	attributes []attribute
}

type attribute struct{ name, value string }

// get gives an attribute's value as written. The first of its name counts.
func (t tag) get(name string) (string, bool) {
	for _, a := range t.attributes {
		if strings.EqualFold(a.name, name) {
			return a.value, true
		}
	}
	return "", false
}

func (t tag) value(name string) string {
	value, _ := t.get(name)
	return value
}

func (t tag) has(name string) bool {
	_, ok := t.get(name)
	return ok
}

func (t tag) flag(name string) bool {
	switch strings.ToLower(strings.TrimSpace(t.value(name))) {
	case "1", "true", "yes":
		return true
	}
	return false
}

// readTag reads the tag at the start of s and gives what follows it. It is
// not ok if the tag never ends.
func readTag(s string) (t tag, rest string, ok bool) {
	s = s[1+nameLength(s[1:]):]
	for {
		s = strings.TrimLeft(s, space+"/")
		if s == "" || len(t.attributes) > maxAttributes {
			return t, "", false
		}
		if s[0] == '>' {
			return t, s[1:], true
		}
		length := max(1, nameLength(s))
		a := attribute{name: s[:length]}
		if s = strings.TrimLeft(s[length:], space); strings.HasPrefix(s, "=") {
			a.value, s = readValue(strings.TrimLeft(s[1:], space))
		}
		t.attributes = append(t.attributes, a)
	}
}

// readValue reads an attribute's value. Some writers do not escape quotes, so
// a quote ends the value only where the rest of a tag can follow it.
func readValue(s string) (value, rest string) {
	if s == "" || (s[0] != '"' && s[0] != '\'') {
		end := strings.IndexAny(s, space+">")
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
		s = strings.TrimLeft(s, space)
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

// startsTag reports whether s begins with the named tag, such as "dl" or "/dl".
func startsTag(s, name string) bool {
	end := 1 + len(name)
	return len(s) > end && s[0] == '<' && strings.EqualFold(s[1:end], name) && strings.IndexByte(space+"/>", s[end]) >= 0
}

func startsAny(s string, names ...string) bool {
	for _, name := range names {
		if startsTag(s, name) {
			return true
		}
	}
	return false
}

// findTag gives the place of the first of the named tags, or the length of s.
func findTag(s string, names ...string) int {
	for at := 0; ; at++ {
		next := strings.IndexByte(s[at:], '<')
		if next < 0 {
			return len(s)
		}
		if at += next; startsAny(s[at:], names...) {
			return at
		}
	}
}

// afterTag drops the tag at the start of s, which has no quoted brackets. One
// that is left open ends where the next begins.
func afterTag(s string) string {
	s = strings.TrimPrefix(s, "<")
	end := strings.IndexAny(s, "<>")
	if end < 0 {
		return ""
	}
	return strings.TrimPrefix(s[end:], ">")
}

// startsLine reports whether only indentation lies between the last line end of before and its end.
func startsLine(before string) bool {
	return strings.HasSuffix(strings.TrimRight(before, " \t"), "\n")
}
