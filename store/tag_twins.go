package store

import (
	"context"
	"slices"

	"github.com/eulermark/eulermark/store/internal/twins"
)

// Twins returns the groups of tags that look like spellings of one word. The
// commonest tag comes first in each, and the group with the commonest tag first of all.
func (l *Library) Twins(ctx context.Context) ([][]Tag, error) {
	tags, err := l.Tags(ctx)
	slices.SortStableFunc(tags, func(a, b Tag) int { return b.Count - a.Count })
	groups := twins.Groups(mapped(tags, func(tag Tag) string { return tag.Name }))
	return mapped(groups, func(group []int) []Tag { return mapped(group, func(i int) Tag { return tags[i] }) }), err
}
