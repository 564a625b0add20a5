package store

import (
	"cmp"
	"strconv"
	"strings"
)

// describe names bookmarks in a message: one by its title, several by their number.
func describe(rows ...bookmarkRow) string {
	if len(rows) != 1 {
		return plural(len(rows), "bookmark")
	}
	const longest = 60
	return quoted(shortened(cmp.Or(rows[0].Title, rows[0].URL), longest))
}

// mention is describe for the summary of a step. It notes a bookmark that it names, whose name may have to be erased.
func (t *txn) mention(rows ...bookmarkRow) string {
	name := describe(rows...)
	if len(rows) == 1 {
		t.mentioned = mentionedBookmark{BookmarkID: rows[0].ID, BookmarkName: name}
	}
	return name
}

func shortened(text string, longest int) string {
	if letters := []rune(text); len(letters) > longest {
		return string(letters[:longest-1]) + "…"
	}
	return text
}

func quoted(name string) string { return "“" + name + "”" }

func plural(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	digits := strconv.Itoa(count)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits + " " + noun + "s"
}

func zoneName(tags []string) string { return strings.Join(tags, " + ") }
