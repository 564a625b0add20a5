package markdown

import (
	"strings"

	"github.com/eulermark/eulermark/importers/internal/charset"
	"github.com/eulermark/eulermark/importers/internal/urllist"
)

// DetectList reports whether head is mainly a Markdown list or table of links,
// and not another format whose notes are written in Markdown.
func DetectList(head string) bool {
	head = charset.WithLF(strings.TrimSpace(head))
	first, _, _ := strings.Cut(head, "\n")
	opensAsTable := strings.ContainsAny(first, ",;\t") && marker(first) == "" && !strings.ContainsAny(first[:1], "#[|>")
	if opensAsTable || isOtherFormat(head) {
		return false
	}
	marked, plain, inTable, hasSections := 0, 0, false, false
	for line := range strings.Lines(head) {
		line = strings.TrimSpace(line)
		inTable = isTableRule(line) || inTable && line != ""
		hasSections = hasSections || strings.HasPrefix(line, "## ")
		isItem, hasAddress := marker(line) != "", strings.Contains(line, "://")
		switch {
		case hasLink(line), hasAddress && (inTable || isItem && (hasSections || strings.Contains(line, "<!--"))):
			marked++
		case hasAddress:
			plain++
		}
	}
	return marked > plain
}

// Detect reports whether head has any Markdown link to an address, or a heading and a list that holds one.
func Detect(head string) bool {
	if isOtherFormat(head) {
		return false
	}
	hasHeading := false
	for line := range strings.Lines(charset.WithLF(head)) {
		hasHeading = hasHeading || isHeading(line)
		if hasLink(line) || hasHeading && marker(line) != "" && strings.Contains(line, "://") {
			return true
		}
	}
	return false
}

func isOtherFormat(head string) bool {
	head = strings.ToLower(strings.TrimSpace(head))
	return strings.Contains(head, "\x00") || strings.HasPrefix(head, "<") &&
		(strings.Contains(head, "<dt>") || strings.HasPrefix(head, "<!doctype") || strings.HasPrefix(head, "<html") || strings.HasPrefix(head, "<?xml"))
}

// hasLink reports whether a line has an inline link, or defines a reference, that leads to an address.
func hasLink(line string) bool {
	const enough = 300 // of an address, to tell that it is one
	for _, opening := range []string{"](", "]:"} {
		for _, rest, found := strings.Cut(line, opening); found; _, rest, found = strings.Cut(rest, opening) {
			target := strings.TrimLeft(rest[:min(len(rest), enough)], " <")
			if end := strings.IndexAny(target, " )>\n"); end >= 0 {
				target = target[:end]
			}
			if urllist.IsAddress(target) || strings.HasPrefix(target, "www.") {
				return true
			}
		}
	}
	return false
}
