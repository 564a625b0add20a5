// Package subjects groups links by subject or site, without the help of any tag, and proposes a name for each group.
//
// Links become weighted terms (evidence.go, vectors.go). The terms whose links have most else in common start the
// groups (seeds.go), each link joins the group that it is clearly most like (cluster.go), and a group is named in
// the words of its own titles (names.go, spelling.go).
package subjects

import (
	"cmp"
	"context"
	"slices"
	"strings"
)

// Link is what is known of a bookmark. Added is in Unix seconds, or 0 if unknown.
type Link struct {
	URL, Title, Description string
	Added                   int64
}

// Group is a set of links on one subject or from one site.
type Group struct {
	Name    string // fit to be a tag, and unlike the name of any other group
	Reason  string // such as "12 of 14 mention “python”"
	Members []int  // indexes into the links, the most typical first
}

// minGroup is the fewest links that are worth a tag.
const minGroup = 3

// Find returns groups of links, the biggest first. A link is in at most one group, and many are in none.
// No group has a name that is taken. The order of the links makes no difference. The only error is the context's.
func Find(ctx context.Context, links []Link, taken ...string) ([]Group, error) {
	order := make([]int, len(links))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return compareLinks(&links[a], &links[b]) })
	sorted := make([]*Link, len(links))
	for i, at := range order {
		sorted[i] = &links[at]
	}

	c, err := readCorpus(ctx, sorted)
	if err != nil {
		return nil, err
	}
	clusters, err := c.cluster(ctx)
	if err != nil {
		return nil, err
	}
	groups, err := c.name(ctx, clusters, taken)
	if err != nil {
		return nil, err
	}
	for _, group := range groups {
		for i, member := range group.Members {
			group.Members[i] = order[member]
		}
	}
	slices.SortStableFunc(groups, func(a, b Group) int { return len(b.Members) - len(a.Members) })
	return groups, nil
}

func compareLinks(a, b *Link) int {
	if a.URL != b.URL {
		return strings.Compare(a.URL, b.URL)
	}
	return cmp.Or(strings.Compare(a.Title, b.Title), strings.Compare(a.Description, b.Description), cmp.Compare(a.Added, b.Added))
}

// interrupted asks the context only now and then, for use in tight loops.
func interrupted(ctx context.Context, step int) error {
	if step%256 != 0 {
		return nil
	}
	return ctx.Err()
}

// spread returns at most limit items, evenly spaced through a list.
func spread[T any](items []T, limit int) []T {
	if len(items) <= limit {
		return items
	}
	sample := make([]T, limit)
	for i := range sample {
		sample[i] = items[i*len(items)/limit]
	}
	return sample
}
