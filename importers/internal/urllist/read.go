// Package urllist reads text with an address on each line.
package urllist

import (
	"io"
	"iter"
	"regexp"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/charset"
	"github.com/eulermark/eulermark/store"
)

var bullet = regexp.MustCompile(`^(?:[-*+•]|\d+[.)])\s+`)

// Detect reports whether at least half of the lines in head are links, which prose that cites some is not.
func Detect(head string) bool {
	links, others := 0, 0
	for line := range lines(head) {
		first, title := cutTitle(line)
		url, ok := Address(first)
		switch {
		case !ok:
			others++
		// A sentence may well begin with the name of a site.
		case url == first || title == "" || strings.Contains(first, "/") || !strings.HasSuffix(line, first+" "+title):
			links++
		}
	}
	return links > 0 && links >= others && !strings.Contains(head, "\x00")
}

// Read reads UTF-8 text.
func Read(text io.Reader) (*bookfile.File, error) {
	all, err := charset.ReadAll(text)
	if err != nil {
		return nil, err
	}
	file := new(bookfile.File)
	for line := range lines(all) {
		first, title := cutTitle(line)
		if url, ok := Address(first); ok {
			file.Add(store.Bookmark{URL: url, Title: title}, nil)
		} else {
			file.Skip(line, "the line does not begin with an address such as https://example.com/")
		}
	}
	return file, nil
}

// lines yields those that are neither empty nor comments.
func lines(text string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for line := range strings.Lines(charset.WithLF(text)) {
			// Joining files leaves byte-order marks inside, and DOS ends one with Ctrl+Z.
			line = strings.TrimSpace(strings.Trim(line, "\ufeff\x1a"))
			if line != "" && line[0] != '#' && !yield(line) {
				return
			}
		}
	}
}

// WithoutBullet takes off what marks a line as an item of a list.
func WithoutBullet(line string) string { return line[len(bullet.FindString(line)):] }

func cutTitle(line string) (first, title string) {
	line = WithoutBullet(line)
	if match := markdown.FindStringSubmatch(line); match != nil {
		return unwrap(match[2]), match[1]
	}
	end := strings.IndexAny(line, " \t\u00a0")
	if end < 0 {
		return unwrap(line), ""
	}
	title = strings.TrimSpace(line[end:])
	for _, separator := range []string{"| ", "- "} {
		title = strings.TrimPrefix(title, separator)
	}
	return unwrap(line[:end]), title
}

var markdown = regexp.MustCompile(`^\[(.*?)\]\((\S+)\)`)

func unwrap(s string) string {
	if len(s) > 1 && (s[0] == '<' && s[len(s)-1] == '>' || s[0] == '"' && s[len(s)-1] == '"') {
		return s[1 : len(s)-1]
	}
	return s
}

// TrimSeparators takes off the dash, colon or bar that parts a link from the text beside it.
func TrimSeparators(text string) string {
	const separators = "-–—:|·•"
	text = strings.TrimSpace(text)
	// A dash that touches a word belongs to it, as in "-40 degrees".
	if rest := strings.TrimLeft(text, separators); rest == "" || rest[0] == ' ' || rest[0] == '\n' || text[0] != '-' {
		text = strings.TrimSpace(rest)
	}
	if rest := strings.TrimRight(text, separators); strings.HasSuffix(rest, " ") || strings.HasSuffix(text, ":") {
		text = strings.TrimSpace(rest)
	}
	return text
}
