package store

import (
	"cmp"
	"context"
	"slices"

	"github.com/eulermark/eulermark/store/internal/subjects"
	"github.com/eulermark/eulermark/store/internal/suggest"
)

// Piles is how the untagged bookmarks that are not archived may be sorted. Callers share it, and must not change it.
type Piles struct {
	Piles    []Pile // the biggest and surest first; no bookmark is in two
	Untagged int
	Unpiled  []int64 // those that fit nowhere, newest first

	version int64
}

// Pile is bookmarks that probably deserve a tag.
type Pile struct {
	Name        string // the tag's
	New         bool   // there is no such tag yet, and the name is only proposed
	Reason      string
	Bookmarks   []int64   // the surest first
	Confidences []float64 // in the same order; none if the pile is new
}

// newPileConfidence stands in for the confidence of a new pile's bookmarks, when piles are put in order.
const newPileConfidence = 0.4

func (p Pile) weight() (sum float64) {
	if p.New {
		return newPileConfidence * float64(len(p.Bookmarks))
	}
	for _, confidence := range p.Confidences {
		sum += confidence
	}
	return sum
}

// Piles sorts the untagged bookmarks by the tags that they probably deserve, and the rest by subject. It changes nothing.
func (l *Library) Piles(ctx context.Context) (piles Piles, err error) {
	l.store.caches.piles.With(l.account, func(latest **Piles) {
		var version Version
		if version, err = l.Version(ctx); err != nil {
			return
		}
		if *latest == nil || (*latest).version != version.Number {
			if piles, err = l.sortIntoPiles(ctx); err != nil {
				return
			}
			piles.version = version.Number // they may be newer, and are then made again
			*latest = new(piles)
		}
		piles = **latest
	})
	return piles, err
}

func (l *Library) sortIntoPiles(ctx context.Context) (piles Piles, err error) {
	var untagged, keptOut []int64 // the latter of new piles
	var anyTag *tagRow
	err = l.read(ctx, l.store.queues.queries, func(t *txn) (err error) {
		if untagged, keptOut, err = t.untaggedIDs(); err == nil {
			anyTag, err = findOne[tagRow](t.ownRows(&tagRow{}))
		}
		return err
	})
	if err != nil || len(untagged) == 0 {
		return piles, err
	}
	if anyTag != nil {
		if piles.Piles, err = l.pilesOfTags(ctx, untagged); err != nil {
			return piles, err
		}
	}
	rest := outside(untagged, append(keptOut, membersOf(piles.Piles)...))
	proposed, err := l.proposePiles(ctx, rest[:min(len(rest), maxModelled)])
	piles.Piles = append(piles.Piles, proposed...)
	slices.SortStableFunc(piles.Piles, func(a, b Pile) int { return cmp.Compare(b.weight(), a.weight()) })
	piles.Untagged, piles.Unpiled = len(untagged), outside(untagged, membersOf(piles.Piles))
	return piles, err
}

// untaggedIDs lists the untagged bookmarks that are not archived, newest first, and all that a person has kept out of new piles.
func (t *txn) untaggedIDs() (untagged, keptOut []int64, err error) {
	const hasNoTag = "NOT archived AND NOT EXISTS (SELECT 1 FROM taggings WHERE bookmark_id = bookmarks.id)"
	if err := t.ownRows(&bookmarkRow{}).Where(hasNoTag).Order("added DESC, id DESC").Pluck("id", &untagged).Error; err != nil {
		return nil, nil, err
	}
	rejected, err := t.rejections()
	for id, tags := range rejected {
		if slices.Contains(tags, 0) {
			keptOut = append(keptOut, id)
		}
	}
	return untagged, keptOut, err
}

func (l *Library) pilesOfTags(ctx context.Context, untagged []int64) (piles []Pile, err error) {
	err = l.withModel(ctx, func(m *libraryModel) error {
		all, err := m.SuggestAll(ctx, untagged)
		for i, id := range untagged {
			all[i] = m.unrejected(id, all[i])
		}
		piles = mapped(m.Piles(untagged, all), m.pileOf)
		return err
	})
	return piles, err
}

func (m *libraryModel) pileOf(pile suggest.Pile) Pile {
	return Pile{
		Name:        m.names[pile.Tag],
		Reason:      suggest.Summary(mapped(pile.Members, func(match suggest.Match) suggest.Reason { return match.Reason })),
		Bookmarks:   mapped(pile.Members, func(match suggest.Match) int64 { return match.ID }),
		Confidences: mapped(pile.Members, func(match suggest.Match) float64 { return confidenceOf(match.Probability) }),
	}
}

// proposePiles groups bookmarks by subject. A group that is named like a tag is left out: the model has found that tag unlikely for them.
func (l *Library) proposePiles(ctx context.Context, ids []int64) (piles []Pile, err error) {
	links, err := query(ctx, l, func(t *txn) ([]suggest.Link, error) { return scanModelLinks(t.bookmarksAmong(ids)) })
	if err != nil {
		return nil, err
	}
	groups, err := subjects.Find(ctx, mapped(links, func(link suggest.Link) subjects.Link {
		return subjects.Link{URL: link.URL, Title: link.Title, Description: link.Description, Added: link.Added}
	}))
	if err != nil {
		return nil, err
	}
	err = l.read(ctx, l.store.queues.queries, func(t *txn) error {
		for _, group := range groups {
			namesake, err := t.tagRowByName(group.Name)
			if err != nil {
				return err
			}
			if namesake == nil {
				members := mapped(group.Members, func(i int) int64 { return links[i].ID })
				piles = append(piles, Pile{Name: group.Name, New: true, Reason: group.Reason, Bookmarks: members})
			}
		}
		return nil
	})
	return piles, err
}

func membersOf(piles []Pile) (ids []int64) {
	for _, pile := range piles {
		ids = append(ids, pile.Bookmarks...)
	}
	return ids
}

// outside keeps the order of ids.
func outside(ids, unwanted []int64) []int64 {
	unwanted = distinct(unwanted)
	return slices.DeleteFunc(slices.Clone(ids), func(id int64) bool { return hasSorted(unwanted, id) })
}
