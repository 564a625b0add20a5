// Package topics finds the groups of tags that make the islands of a library's map.
//
// A level (level.go) is the whole library, or the inside of a very big folder. Its tags are first sorted by
// their role (roles.go, bookkeeping.go). A big folder makes a topic with its main subfolders (folders.go). The
// other tags are clustered (cluster.go) by the likeness of their bookmarks (profile.go), and the clusters that
// are worth a place are chosen and filled up (choose.go). names.go names them.
package topics

import (
	"context"
	"slices"

	"github.com/eulermark/eulermark/store/internal/catalog"
)

const (
	// Most is how many topics a map has at most, with the fixed ones that take a place.
	Most = 60
	// These keep a topic's diagram readable, and quick to lay out. Beyond them, ellipses often cannot show every zone.
	mostTags      = 10
	mostZones     = 17
	mostCrossings = 7 // pairs of tags that overlap without one lying inside the other
)

// Input is a library as topics are found in it. Nothing here changes it.
type Input struct {
	Bookmarks catalog.Entries  // those that are not archived, with or without tags
	Names     map[int64]string // of the tags
	Hidden    []int64          // tags that are in no topic and no scope
}

// Topic is a few tags that go together. It holds the bookmarks that have all of its scope and any of its tags.
type Topic struct {
	Name  string
	Tags  []int64 // the most used first, and bookkeeping tags last
	Scope []int64
}

// Holds reports whether a bookmark is in the topic.
func (t Topic) Holds(bookmark *catalog.Entry) bool {
	lacks := func(tag int64) bool { return !bookmark.Has(tag) }
	return slices.ContainsFunc(t.Tags, bookmark.Has) && !slices.ContainsFunc(t.Scope, lacks)
}

// Plan returns topics for what the fixed ones leave over, the biggest first. The same input gives the same topics.
func Plan(ctx context.Context, input Input, fixed []Topic) ([]Topic, error) {
	lib := newLibrary(input)
	covered, places := make([]bool, len(lib.rows)), Most
	for _, topic := range fixed {
		// Every zone that a person explores leaves a diagram. Those, and empty ones, must not crowd out the topics.
		rows := lib.rowsOf(topic)
		if added := mark(covered, rows); added > 0 || len(rows) > 0 && len(topic.Scope) == 0 {
			places--
		}
	}
	planned, err := newLevel(lib, nil, fixed, covered).plan(ctx, places)
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(planned, func(a, b draft) int { return b.size - a.size })
	return lib.named(planned, fixed), nil
}

// Affinity returns how related each two of the topics are, from 0 to 1: by the bookmarks that they share,
// by what their bookmarks are about, and by their scope. The matrix is symmetric, with 0 on its diagonal.
func Affinity(input Input, topics []Topic) [][]float64 {
	const sameScope = 0.25
	lib := newLibrary(input)
	groups := make([]group, len(topics))
	for i, topic := range topics {
		groups[i] = group{tags: lib.numbered(topic.Tags), rows: lib.rowsOf(topic)}
	}
	alike, shared := lib.likeness(groups, func(tag int) bool { return !lib.isBookkeeping(tag) }), lib.overlap(groups)
	affinity := make([][]float64, len(topics))
	for i, topic := range topics {
		affinity[i] = make([]float64, len(topics))
		for j, other := range topics[:i] {
			apart := (1 - min(1, float64(alike[i][j]))) * (1 - shared[i][j])
			if slices.ContainsFunc(topic.Scope, func(tag int64) bool { return slices.Contains(other.Scope, tag) }) {
				apart *= 1 - sameScope
			}
			affinity[i][j], affinity[j][i] = 1-apart, 1-apart
		}
	}
	return affinity
}
