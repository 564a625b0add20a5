package org

import (
	"cmp"
	"strings"
	"unicode"

	"github.com/eulermark/eulermark/importers/internal/urllist"
)

// A link is one in brackets, or an address in the text. Its place in the line is from start to end.
type link struct {
	url, title string
	start, end int
}

// linksIn leaves out the links to headings and to other notes.
func linksIn(line string) []link {
	var links []link
	for at := 0; at < len(line); {
		before, rest, _ := strings.Cut(line[at:], "[[")
		inside, _, closed := strings.Cut(rest, "]]")
		if !closed {
			return appendPlain(links, line[at:], at)
		}
		links = appendPlain(links, before, at)
		start := at + len(before)
		if at = start + len("[[]]") + len(inside); strings.HasPrefix(line[at:], "]") { // the title ends in a bracket
			inside, at = inside+"]", at+1
		}
		target, title, _ := strings.Cut(inside, "][")
		target = strings.ReplaceAll(strings.ReplaceAll(target, `\[`, "["), `\]`, "]")
		if url, ok := urllist.Address(strings.ReplaceAll(target, " ", "%20")); ok && (strings.Contains(target, "/") || !strings.HasSuffix(target, ".org") || strings.HasPrefix(target, "www.")) {
			if title == target {
				title = ""
			}
			links = append(links, link{url, strings.TrimSpace(title), start, at})
		}
	}
	return links
}

func appendPlain(links []link, text string, offset int) []link {
	for word := range strings.SplitAfterSeq(text, " ") {
		if strings.Contains(word, ":") {
			if url := urllist.TrimPunctuation(strings.TrimLeft(strings.TrimSpace(word), "<(")); urllist.IsAddress(url) {
				links = append(links, link{url: url, start: offset, end: offset + len(word)})
			}
		}
		offset += len(word)
	}
	return links
}

// shown gives a line from an offset on as Org shows it, with titles in the place of the links, which lie there.
func shown(line string, from int, links []link) string {
	var text strings.Builder
	for _, l := range links {
		if line[l.start] == '[' {
			text.WriteString(line[from:l.start] + cmp.Or(l.title, l.url))
			from = l.end
		}
	}
	return strings.TrimSpace(text.String() + line[from:])
}

// cutTags takes tags such as :bread:slow_food: from the end of a line.
func cutTags(line string) (rest string, tags []string) {
	start := strings.LastIndexAny(line, " \t]") + 1
	list := line[start:]
	if len(list) < len(":a:") || list[0] != ':' || list[len(list)-1] != ':' {
		return line, nil
	}
	return strings.TrimSpace(line[:start]), splitTags(list)
}

func splitTags(list string) []string {
	return strings.FieldsFunc(list, func(r rune) bool { return r == ':' || r == ',' || unicode.IsSpace(r) })
}
