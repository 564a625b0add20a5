package jsonlinks

import (
	"path"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/fields"
)

// How likely a text is the address of an entry's page. The lower, the likelier.
const (
	page     = iota
	resource // an API's address or an image's, which counts only if the entry has no other
	partial  // without a scheme, which the store judges
	noAddress
)

var (
	imageEndings = strings.Fields(".png .jpg .jpeg .gif .webp .svg .ico .avif")
	// plainURLKeys hold the address whatever it looks like, which "site" or "address" need not.
	plainURLKeys = strings.Fields("url href link uri")
)

// isAddress reports whether text is one absolute address.
func isAddress(text string) bool {
	scheme, rest, _ := strings.Cut(text, "://")
	return rest != "" && scheme != "" && !strings.ContainsAny(scheme, "/:\"=<(") && !strings.ContainsAny(text, " \n\t")
}

func grade(c *cell) int {
	text := strings.TrimSpace(c.text)
	switch {
	case c.kind != '"' || text == "":
		return noAddress
	case !isAddress(text):
		if c.key.Rank == fields.ByPerson || slices.Contains(plainURLKeys, c.key.word) || strings.HasSuffix(c.key.word, "url") {
			return partial
		}
		return noAddress
	}
	_, text, _ = strings.Cut(text, "://")
	text, _, _ = strings.Cut(text, "?")
	if strings.HasPrefix(text, "api.") || strings.Contains(text, "/api/") || strings.Contains(text, "{") ||
		slices.Contains(imageEndings, strings.ToLower(path.Ext(text))) {
		return resource
	}
	return page
}

// address chooses the page's among the addresses under known keys. It gives nil if there is none.
func (e *Entry) address() (best *cell, bestGrade int) {
	bestGrade = noAddress
	for i := range e.cells {
		c := &e.cells[i]
		if c.key.Field != fields.URL || c.isTaken {
			continue
		}
		if g := grade(c); g < bestGrade || g == bestGrade && best != nil && c.beats(best) {
			best, bestGrade = c, g
		}
	}
	return best, bestGrade
}

// adoptAddress takes the first page's address under a key that nobody knows for the entry's own.
func (e *Entry) adoptAddress() bool {
	for i := range e.cells {
		c := &e.cells[i]
		if c.key.Field == fields.None && !c.key.isAside && !c.key.isIgnored && grade(c) == page {
			adopted := *c.key
			adopted.Field = fields.URL
			c.key = &adopted
			return true
		}
	}
	return false
}
