package store

import (
	"cmp"
	"context"
	"slices"
	"strings"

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
		var size int64
		if err := t.shownBookmarks(nil).Count(&size).Error; err != nil {
			return proposal, err
		}
		tags, err := t.relatedTags(nil, nil)
		if err != nil {
			return proposal, err
		}
		tags = worthDrawing(tags, topicCandidates)
		belongs, err := t.belonging(nil)
		if err != nil {
			return proposal, err
		}
		carriers := make([][]int64, len(tags))
		for i, tag := range tags {
			if carriers[i], err = t.carriers(tag.ID); err != nil {
				return proposal, err
			}
			carriers[i] = slices.DeleteFunc(carriers[i], func(id int64) bool { return !belongs(id) })
		}
		found, covered := topics.Cluster(carriers, maxTopics)
		return Proposal{Library: int(size), Covered: covered, Topics: mapped(found, func(topic topics.Topic) Topic {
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
		return t.relatedTags(tagIDs(given), within)
	})
}

func (t *txn) relatedTags(tags, scope []int64) (related []RelatedTag, err error) {
	with := hasAnyTag(tags...)
	counted := t.db.Table("(?) AS shown", t.shownBookmarks(scope).Select("id, "+with.sql+" AS together", with.args...)).
		Joins("JOIN taggings ON bookmark_id = shown.id").
		Select("tag_id, count(*) AS count, sum(together) AS together").Group("tag_id")
	err = t.db.Table("(?) AS counted", counted).Joins("JOIN tags ON tags.id = tag_id").
		Where("NOT tag_id"+inIDs, idList(slices.Concat(tags, scope))).
		Select("id, name, count, together").Order("count DESC, name_key").Find(&related).Error
	// Both the overlap and its share of the tag count, or the commonest tags would go with everything.
	affinity := func(tag RelatedTag) float64 { return float64(tag.Together*tag.Together) / float64(tag.Count) }
	slices.SortStableFunc(related, func(a, b RelatedTag) int { return cmp.Compare(affinity(b), affinity(a)) })
	return related, err
}

// worthDrawing takes the first of the commonest tags, without those used once unless there is little else.
func worthDrawing(tags []RelatedTag, most int) []RelatedTag {
	const enough = 3
	if single := slices.IndexFunc(tags, func(tag RelatedTag) bool { return tag.Count < 2 }); single >= 0 {
		tags = tags[:min(max(single, enough), len(tags))]
	}
	return tags[:min(len(tags), most)]
}
