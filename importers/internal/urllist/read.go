// Package urllist reads text with an address on each line.
package urllist

import (
	"io"
	"regexp"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/charset"
	"github.com/eulermark/eulermark/store"
)

var (
	address  = regexp.MustCompile(`^(?i:[a-z][a-z0-9+.-]*://|mailto:|magnet:\?)\S+$`)
	bullet   = regexp.MustCompile(`^(?:[-*+•]|\d+[.)])\s+`)
	markdown = regexp.MustCompile(`^\[(.*?)\]\((\S+)\)`)
)

// IsAddress reports whether s is one absolute address and nothing else. The store judges its scheme.
func IsAddress(s string) bool { return address.MatchString(s) }

// Detect reports whether at least half of the lines in head are links, which prose that cites some is not.
func Detect(head string) bool {
	file := readLines(head)
	return len(file.Bookmarks) > 0 && len(file.Bookmarks) >= len(file.Skipped) && !strings.Contains(head, "\x00")
}

// Read reads UTF-8 text.
func Read(text io.Reader) (*bookfile.File, error) {
	all, err := charset.ReadAll(text)
	if err != nil {
		return nil, err
	}
	return readLines(all), nil
}

func readLines(text string) *bookfile.File {
	file := new(bookfile.File)
	for line := range strings.Lines(charset.WithLF(text)) {
		// Joining files leaves byte-order marks inside, and DOS ends one with Ctrl+Z.
		line = strings.TrimSpace(strings.Trim(line, "\ufeff\x1a"))
		if line == "" || line[0] == '#' {
			continue
		}
		if bookmark := readLine(line); IsAddress(bookmark.URL) {
			file.Add(bookmark, nil)
		} else {
			file.Skip(line, "the line does not begin with an address such as https://example.com/")
		}
	}
	return file
}

func readLine(line string) store.Bookmark {
	line = line[len(bullet.FindString(line)):]
	if match := markdown.FindStringSubmatch(line); match != nil {
		return store.Bookmark{URL: unwrap(match[2]), Title: match[1]}
	}
	end := strings.IndexAny(line, " \t\u00a0")
	if end < 0 {
		return store.Bookmark{URL: unwrap(line)}
	}
	title := strings.TrimSpace(line[end:])
	for _, separator := range []string{"| ", "- "} {
		title = strings.TrimPrefix(title, separator)
	}
	return store.Bookmark{URL: unwrap(line[:end]), Title: title}
}

func unwrap(s string) string {
	if len(s) > 1 && (s[0] == '<' && s[len(s)-1] == '>' || s[0] == '"' && s[len(s)-1] == '"') {
		return s[1 : len(s)-1]
	}
	return s
}
