package store

import (
	"cmp"
	"context"
	"slices"

	"github.com/eulermark/eulermark/store/internal/catalog"
	"github.com/eulermark/eulermark/store/internal/topics"
)

// Topic is a few tags that go together, and so a diagram worth drawing.
type Topic struct {
	Name  string
	Tags  []string // the most used first
	Count int      // of the bookmarks in scope that have any of them
	Scope []string // the big folder that the topic is a part of, if any
}

// Proposal is a library's topics. Archived bookmarks do not count.
type Proposal struct {
	Topics  []Topic // the biggest first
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

// Topics returns the topics that the library's tags make, whatever diagrams it has.
func (l *Library) Topics(ctx context.Context) (Proposal, error) {
	input, err := query(ctx, l, func(t *txn) (topics.Input, error) { return t.topicInput(nil) })
	if err != nil {
		return Proposal{}, err
	}
	planned, err := topics.Plan(ctx, input, nil)
	if err != nil {
		return Proposal{}, err
	}
	proposal := Proposal{Library: len(input.Bookmarks)}
	name := func(tag int64) string { return input.Names[tag] }
	for _, topic := range planned {
		proposal.Topics = append(proposal.Topics, Topic{
			Name:  shortened(topic.Name, maxDiagramName),
			Tags:  mapped(topic.Tags, name),
			Scope: mapped(topic.Scope, name),
			Count: len(input.Bookmarks.Select(topic.Holds)),
		})
	}
	proposal.Covered = len(input.Bookmarks.Select(func(entry *catalog.Entry) bool {
		return slices.ContainsFunc(planned, func(topic topics.Topic) bool { return topic.Holds(entry) })
	}))
	return proposal, nil
}

// topicInput gathers what topics are found from. Like catalog, it is for transactions that have written nothing.
func (t *txn) topicInput(hidden []int64) (topics.Input, error) {
	shown, err := t.shownEntries(nil)
	if err != nil {
		return topics.Input{}, err
	}
	tags, err := t.allTags()
	return topics.Input{Bookmarks: shown, Names: namesOf(tags), Hidden: hidden}, err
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
