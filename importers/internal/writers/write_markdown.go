package writers

import (
	"cmp"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/store"
)

// lineBreak goes on to a new line of the same list item.
const lineBreak = "  \n  "

var (
	// Markup anywhere in a line, and what makes a link of a bare address.
	inlineMarkup = strings.NewReplacer(
		`\`, `\\`, "`", "\\`", "*", `\*`, "_", `\_`, "[", `\[`, "]", `\]`, "<", `\<`, ">", `\>`, "&", `\&`,
		"#", `\#`, "|", `\|`, "~", `\~`, "$", `\$`, "{", `\{`, "://", `\://`, "www.", `www\.`,
	)
	// Markup only at the start of a line: lists, rules, underlines and definitions.
	blockMarkup = regexp.MustCompile(`^(?:[-+=:]|\d+[.)])`)
	// What would end an address, or be decoded in it.
	addressMarkup = regexp.MustCompile("[\\x00-\\x20\\x7f<>\"`\\\\()]|&#?\\w+;")
)

// Markdown writes a list of links for people to read, under a heading for each zone if there are any.
func Markdown(w io.Writer, library bookfile.Library) error {
	if _, err := io.WriteString(w, "# Bookmarks\n"); err != nil {
		return err
	}
	var current []string
	isFirst := true
	return library.BookmarksByZone(func(zone []string, b store.Bookmark) error {
		heading := ""
		if !slices.Equal(zone, current) {
			heading = "\n## " + cmp.Or(markdownLine(strings.Join(zone, " + ")), "Outside the curves") + "\n\n"
		} else if isFirst {
			heading = "\n"
		}
		current, isFirst = zone, false
		_, err := io.WriteString(w, heading+markdownItem(b))
		return err
	})
}

func markdownItem(b store.Bookmark) string {
	lines := []string{"[" + cmp.Or(markdownLine(b.Title), markdownLine(b.URL)) + "](" + markdownAddress(b.URL) + ")"}
	notes := strings.TrimSpace(b.Notes)
	if notes != "" {
		notes = "Notes: " + notes // so that an import keeps them out of the description, which shares show
	}
	for _, line := range strings.FieldsFunc(b.Description+"\n"+notes+"\n"+details(b), isLineEnd) {
		if line = markdownLine(line); line != "" {
			lines = append(lines, line)
		}
	}
	return "- " + strings.Join(lines, lineBreak) + "\n"
}

func isLineEnd(r rune) bool { return r == '\n' || r == '\r' }

// details is the line with a bookmark's tags, day and flags.
func details(b store.Bookmark) string {
	var parts []string
	add := func(applies bool, text string) {
		if applies {
			parts = append(parts, text)
		}
	}
	add(len(b.Tags) > 0, "Tags: "+strings.Join(b.Tags, ", "))
	add(!b.Added.IsZero(), b.Added.Local().Format(time.DateOnly))
	add(b.Private, "private")
	add(b.Unread, "unread")
	add(b.Archived, "archived")
	return strings.Join(parts, " · ")
}

// markdownLine makes one line that shows as the text itself.
func markdownLine(text string) string {
	words := strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) })
	line := inlineMarkup.Replace(strings.Join(words, " "))
	if start := blockMarkup.FindString(line); start != "" {
		return line[:len(start)-1] + `\` + line[len(start)-1:]
	}
	return line
}

func markdownAddress(url string) string {
	return addressMarkup.ReplaceAllStringFunc(url, func(markup string) string {
		switch markup[0] {
		case '&':
			return "&amp;" + markup[1:]
		case '(', ')': // a server may tell these from their percent forms
			return `\` + markup
		}
		return fmt.Sprintf("%%%02X", markup[0])
	})
}
