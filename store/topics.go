package store

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/store/internal/catalog"
	"github.com/eulermark/eulermark/store/internal/topics"
)

const (
	maxTopics = 12
	// topicCandidates are the commonest tags. Rarer ones make curves with a dot or two.
	topicCandidates = 400
	namingTags      = 3
)

// Topic is a few tags that go together, and so a diagram worth drawing.
type Topic struct {
	Name  string
	Tags  []string // the most used first
	Count int      // of the bookmarks that have any of them
}

// Proposal is a library's topics. Archived bookmarks do not count.
type Proposal struct {
	Topics  []Topic // the best first
	Library int     // the number of bookmarks
	Covered int     // of them, those in any topic
}

// RelatedTag is a tag with how well it goes with some others.
type RelatedTag struct {
	ID       int64
	Name     string
	Count    int // of the bookmarks in scope that have it
	Together int // of them, those that have one of the others too
}

// Topics clusters the library's tags by how often they occur together.
func (l *Library) Topics(ctx context.Context) (Proposal, error) {
	return query(ctx, l, func(t *txn) (proposal Proposal, err error) {
		shown, err := t.shownEntries(nil)
		if err != nil {
			return proposal, err
		}
		tags, err := t.relatedTags(shown, nil, nil)
		if err != nil {
			return proposal, err
		}
		tags = worthDrawing(tags, topicCandidates)
		carriers, rank := make([][]int64, len(tags)), make(map[int64]int, len(tags))
		for i, tag := range tags {
			rank[tag.ID] = i
		}
		for number, entry := range shown {
			for _, tag := range entry.Tags {
				if i, isCandidate := rank[tag]; isCandidate {
					carriers[i] = append(carriers[i], int64(number))
				}
			}
		}
		found, covered := topics.Cluster(carriers, maxTopics)
		return Proposal{Library: len(shown), Covered: covered, Topics: mapped(found, func(topic topics.Topic) Topic {
			names := mapped(topic.Tags, func(i int) string { return tags[i].Name })
			name := shortened(strings.Join(names[:min(len(names), namingTags)], ", "), maxDiagramName)
			return Topic{Name: name, Tags: names, Count: topic.Count}
		})}, nil
	})
}

// RelatedTags returns the other tags that bookmarks in a scope have: first those
// that go best with the given ones, and then the commonest.
func (l *Library) RelatedTags(ctx context.Context, tags, scope []string) ([]RelatedTag, error) {
	return query(ctx, l, func(t *txn) ([]RelatedTag, error) {
		given, err := t.lookUpTags("tag", tags)
		if err != nil {
			return nil, err
		}
		within, err := t.lookUpScope(scope)
		if err != nil {
			return nil, err
		}
		shown, err := t.shownEntries(within)
		if err != nil {
			return nil, err
		}
		return t.relatedTags(shown, tagIDs(given), within)
	})
}

// shownEntries returns the bookmarks that a diagram with this scope can show.
func (t *txn) shownEntries(scope []int64) (catalog.Entries, error) {
	library, err := t.catalog()
	if err != nil {
		return nil, err
	}
	return library.entries.Select(catalog.All(catalog.Not(isArchived), catalog.HasEvery(scope))), nil
}

func (t *txn) relatedTags(shown catalog.Entries, tags, scope []int64) (related []RelatedTag, err error) {
	others := t.ownRows(&tagRow{}).Where("NOT id"+inIDs, idList(slices.Concat(tags, scope)))
	if err := others.Select("id, name").Order("name_key").Find(&related).Error; err != nil {
		return nil, err
	}
	counts, together := shown.TagCounts(), shown.Select(catalog.HasAny(tags)).TagCounts()
	for i, tag := range related {
		related[i].Count, related[i].Together = counts[tag.ID], together[tag.ID]
	}
	related = slices.DeleteFunc(related, func(tag RelatedTag) bool { return tag.Count == 0 })
	// The overlap is weighted by its share of the tag's bookmarks. Otherwise the commonest tags would always rank first.
	affinity := func(tag RelatedTag) float64 { return float64(tag.Together*tag.Together) / float64(tag.Count) }
	slices.SortStableFunc(related, func(a, b RelatedTag) int { return cmp.Or(cmp.Compare(affinity(b), affinity(a)), b.Count-a.Count) })
	return related, nil
}

// worthDrawing returns at most the given number of the commonest tags. Tags used only once are left out, unless too few would remain.
func worthDrawing(tags []RelatedTag, most int) []RelatedTag {
	const enough = 3
	if single := slices.IndexFunc(tags, func(tag RelatedTag) bool { return tag.Count < 2 }); single >= 0 {
		tags = tags[:min(max(single, enough), len(tags))]
	}
	return tags[:min(len(tags), most)]
}
