// Package catalog holds in memory what a library is searched by. Going through
// 100,000 entries takes a few milliseconds, and finds any part of a word in any
// script, which an index of words would not.
package catalog

import (
	"cmp"
	"math/bits"
	"slices"
	"strings"
)

// Entry is a bookmark as it is searched.
type Entry struct {
	ID       int64
	Added    int64
	Modified int64
	Changed  int64   // Modified, or the later time at which an undo set that back
	Text     string  // folded: the title, then the other texts, each on a line; see TextOf
	Tags     []int64 // sorted
	Private  bool
	Unread   bool
	Archived bool
}

// Has reports whether the entry has a tag.
func (e *Entry) Has(tag int64) bool { return slices.Contains(e.Tags, tag) }

// Entries are newest first. They never change, so requests share them.
type Entries []*Entry

// Test tells whether an entry is wanted.
type Test func(*Entry) bool

func newestFirst(a, b *Entry) int {
	return cmp.Or(cmp.Compare(b.Added, a.Added), cmp.Compare(b.ID, a.ID))
}

// With returns the entries without those of the stale ids, which are sorted, and with the fresh ones.
func (entries Entries) With(stale []int64, fresh []Entry) Entries {
	added := packed(fresh)
	slices.SortFunc(added, newestFirst)
	merged := make(Entries, 0, len(entries)+len(added))
	for _, entry := range entries {
		if _, isStale := slices.BinarySearch(stale, entry.ID); isStale {
			continue
		}
		for len(added) > 0 && newestFirst(added[0], entry) < 0 {
			merged, added = append(merged, added[0]), added[1:]
		}
		merged = append(merged, entry)
	}
	return append(merged, added...)
}

// packed copies entries into three blocks. As they were read, their many small
// parts lie among garbage, and would keep far more memory in use than they fill.
func packed(loose []Entry) Entries {
	textBytes, tagCount := 0, 0
	for _, entry := range loose {
		textBytes, tagCount = textBytes+len(entry.Text), tagCount+len(entry.Tags)
	}
	var texts strings.Builder
	texts.Grow(textBytes)
	block, tags, entries := slices.Clone(loose), make([]int64, 0, tagCount), make(Entries, len(loose))
	for i, entry := range loose {
		texts.WriteString(entry.Text)
		tags = append(tags, entry.Tags...)
		block[i].Text, block[i].Tags = texts.String()[texts.Len()-len(entry.Text):], slices.Clip(tags[len(tags)-len(entry.Tags):])
		entries[i] = &block[i]
	}
	return entries
}

// Select returns a list of its own of the entries that pass a test.
func (entries Entries) Select(test Test) Entries {
	// Marking them first spares a long list from being copied again and again as it grows.
	marks, count := make([]uint64, len(entries)/64+1), 0
	for place, entry := range entries {
		if test(entry) {
			marks[place/64] |= 1 << (place % 64)
			count++
		}
	}
	found := slices.Grow(Entries(nil), count)
	for i, word := range marks {
		for ; word != 0; word &= word - 1 {
			found = append(found, entries[i*64+bits.TrailingZeros64(word)])
		}
	}
	return found
}

// TagCounts returns how many of the entries have each tag.
func (entries Entries) TagCounts() map[int64]int {
	counts := map[int64]int{}
	for _, entry := range entries {
		for _, tag := range entry.Tags {
			counts[tag]++
		}
	}
	return counts
}

// All passes the entries that pass every test.
func All(tests ...Test) Test {
	return func(e *Entry) bool {
		for _, test := range tests {
			if !test(e) {
				return false
			}
		}
		return true
	}
}

func anyOf(tests ...Test) Test {
	return func(e *Entry) bool {
		for _, test := range tests {
			if test(e) {
				return true
			}
		}
		return false
	}
}

// Not passes the entries that fail a test.
func Not(test Test) Test { return func(e *Entry) bool { return !test(e) } }

// HasEvery passes the entries that have all of the tags.
func HasEvery(tags []int64) Test {
	return func(e *Entry) bool {
		return !slices.ContainsFunc(tags, func(tag int64) bool { return !e.Has(tag) })
	}
}

// HasAny passes the entries that have one of the tags at least.
func HasAny(tags []int64) Test {
	if len(tags) == 0 {
		return func(*Entry) bool { return false }
	}
	sorted := slices.Sorted(slices.Values(tags))
	return func(e *Entry) bool {
		for _, tag := range e.Tags {
			if _, found := slices.BinarySearch(sorted, tag); found {
				return true
			}
		}
		return false
	}
}
