// Package readlater reads the HTML of Pocket and Instapaper: a heading for
// each state or folder, and under it a list of anchors.
package readlater

import (
	"io"
	"regexp"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/charset"
	"github.com/eulermark/eulermark/importers/internal/markup"
	"github.com/eulermark/eulermark/importers/internal/pseudo"
	"github.com/eulermark/eulermark/store"
)

var (
	// Any web page has lists of links, so one of the services' own signs is needed.
	sign = regexp.MustCompile(`(?i)<title>\s*(pocket export|instapaper: export|read it later export)|` +
		`<li>\s*<a\s[^<>]*\stime_added=|<h1>\s*unread\s*</h1>\s*<[ou]l>`)
	instapaperList = regexp.MustCompile(`(?i)</h1>\s*<ol`)
)

// Detect reports whether a file that begins with head is in this format.
func Detect(head string) bool {
	return strings.HasPrefix(strings.TrimLeft(head, markup.Space), "<") && sign.MatchString(head)
}

// Read reads UTF-8 text.
func Read(text io.Reader) (*bookfile.File, error) {
	all, err := charset.ReadAll(text)
	if err != nil {
		return nil, err
	}
	file := &bookfile.File{Format: "Pocket HTML"}
	var heading string
	for rest := charset.WithLF(all); rest != ""; {
		end := nextPiece(rest)
		piece := rest[:end]
		rest = rest[end:]
		switch {
		case markup.StartsTag(piece, "h1"):
			if instapaperList.MatchString(piece) {
				file.Format = "Instapaper HTML"
			}
			name := markup.AfterTag(piece)
			heading = markup.Line(name[:markup.FindTag(name, "/h1", "ol", "ul")])
		case anchorIn(piece) != "":
			readLink(file, anchorIn(piece), heading)
			if rest == "" && markup.FindTag(piece, "/ul", "/ol") == len(piece) {
				file.WarnUnfinished()
			}
		}
	}
	return file, nil
}

// nextPiece finds the next entry or heading. A heading in the middle of a
// title, where nothing is escaped, does not count.
func nextPiece(s string) int {
	for at := 1; ; at++ {
		at += markup.FindTag(s[at:], "li", "h1")
		if at == len(s) || anchorIn(s[at:]) != "" {
			return at
		}
		before := strings.TrimRight(s[:at], markup.Space)
		last := strings.ToLower(before[max(0, len(before)-len("</ul>")):])
		if markup.StartsTag(s[at:], "h1") && (!markup.StartsTag(s, "li") || last == "</ul>" || last == "</ol>") {
			return at
		}
	}
}

// anchorIn gives s from the A in the LI that it begins with, or nothing.
func anchorIn(s string) string {
	if !markup.StartsTag(s, "li") {
		return ""
	}
	if s = strings.TrimLeft(markup.AfterTag(s), markup.Space); markup.StartsTag(s, "a") {
		return s
	}
	return ""
}

func readLink(file *bookfile.File, s, heading string) {
	anchor, rest, ok := markup.ReadTag(s)
	address := markup.Address(anchor.Value("href"))
	if !ok {
		file.Skip(address, bookfile.CutOff)
		return
	}
	bookmark := store.Bookmark{
		URL:   address,
		Title: markup.Line(rest[:titleEnd(rest)]),
		Tags:  pseudo.Tags(strings.Split(anchor.Decoded("tags"), ",")),
		Added: file.Date(anchor.Value("time_added")),
	}
	var folders []string
	if !pseudo.ApplyState(heading, &bookmark) && heading != "" {
		folders = []string{heading}
	}
	file.AddLink(bookmark, folders)
}

// titleEnd finds the entry's last /A, since an unescaped title can hold anchors too.
func titleEnd(s string) int {
	s = s[:markup.FindTag(s, "/li", "/ul", "/ol")]
	end := len(s)
	for at := markup.FindTag(s, "/a"); at < len(s); at += 1 + markup.FindTag(s[at+1:], "/a") {
		end = at
	}
	return end
}
