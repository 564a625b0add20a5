// Package topics finds the groups of tags that make the islands of a library's map.
package topics

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/store/internal/catalog"
)

// Most is how many topics a map has at most, the fixed ones included.
const Most = 60

// Input is a library as topics are found in it. Nothing here changes it.
type Input struct {
	Bookmarks catalog.Entries  // those that are not archived, with or without tags
	Names     map[int64]string // of the tags
	Hidden    []int64          // tags that are in no topic and no scope
}

// Topic is a few tags that go together. It holds the bookmarks that have all of its scope and any of its tags.
type Topic struct {
	Name  string
	Tags  []int64 // the most used first
	Scope []int64
}

// Holds reports whether a bookmark is in the topic.
func (t Topic) Holds(bookmark *catalog.Entry) bool {
	return slices.ContainsFunc(t.Tags, bookmark.Has) && catalog.HasEvery(t.Scope)(bookmark)
}

// Plan returns topics for what the fixed ones leave over, the biggest first. The same input gives the same topics.
func Plan(ctx context.Context, input Input, fixed []Topic) ([]Topic, error) {
	counts := input.Bookmarks.TagCounts()
	for _, topic := range append(slices.Clip(fixed), Topic{Tags: input.Hidden}) {
		for _, tag := range topic.Tags {
			delete(counts, tag)
		}
	}
	tags := slices.SortedFunc(maps.Keys(counts), func(a, b int64) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) })
	tags = tags[:min(len(tags), 400)]
	carriers := make([][]int64, len(tags))
	for number, entry := range input.Bookmarks {
		for _, tag := range entry.Tags {
			if i := slices.Index(tags, tag); i >= 0 {
				carriers[i] = append(carriers[i], int64(number))
			}
		}
	}
	found, _ := clusters(carriers, Most-len(fixed))
	planned := make([]Topic, len(found))
	for i, c := range found {
		var names []string
		for _, tag := range c.Tags {
			planned[i].Tags, names = append(planned[i].Tags, tags[tag]), append(names, input.Names[tags[tag]])
		}
		planned[i].Name = strings.Join(names[:min(len(names), 3)], ", ")
	}
	return planned, ctx.Err()
}

// Affinity returns how related each two of the topics are, from 0 to 1. The matrix is symmetric, with 0 on its diagonal.
func Affinity(input Input, topics []Topic) [][]float64 {
	shared, sizes := make([][]float64, len(topics)), make([]float64, len(topics))
	for i := range shared {
		shared[i] = make([]float64, len(topics))
	}
	for _, entry := range input.Bookmarks {
		var holders []int
		for i, topic := range topics {
			if topic.Holds(entry) {
				for _, j := range holders {
					shared[i][j]++
					shared[j][i]++
				}
				holders = append(holders, i)
				sizes[i]++
			}
		}
	}
	for i := range shared {
		for j := range shared {
			shared[i][j] /= math.Sqrt(max(1, sizes[i]*sizes[j]))
		}
	}
	return shared
}
