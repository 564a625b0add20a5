package durabilitytest

import (
	"fmt"
	"strings"
)

// longImportSize makes an import last some twenty times as long as the requests that a test makes meanwhile.
const longImportSize = 80_000

// bulky makes a few thousand entries outgrow SQLite's cache, so that they reach the disk before the commit.
func bulky(entries []bookmark) []bookmark {
	for i := range entries {
		entries[i].Notes = strings.Repeat("A long note. ", 1200)
	}
	return entries
}

// addTangle adds bookmarks whose tags take long to lay out, and returns the request for their diagram.
func (c *client) addTangle() object {
	c.t.Helper()
	const tagCount, tagsEach = 12, 3
	random, entries := newRandom(0), bookmarks("tangle", 400)
	var tags []string
	for i := range tagCount {
		tags = append(tags, fmt.Sprint("knot", i))
	}
	for i := range entries {
		for _, tag := range random.Perm(tagCount)[:1+i%tagsEach] {
			entries[i].Tags = append(entries[i].Tags, tags[tag])
		}
	}
	c.call("POST /api/imports/", fileOf(entries), nil)
	return object{"name": "Tangle", "tags": tags}
}
