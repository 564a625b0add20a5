package store

import (
	"cmp"
	"context"
	"runtime/debug"
	"slices"
	"time"

	"github.com/eulermark/eulermark/store/internal/subjects"
	"github.com/eulermark/eulermark/store/internal/suggest"
)

// Piles is how the untagged bookmarks that are not archived may be sorted. Callers share it, and must not change it.
type Piles struct {
	Piles    []Pile // the biggest and surest first; no bookmark is in two
	Untagged int
	Unpiled  []int64 // those that fit nowhere, newest first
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

// latestPiles is the piles of one version of a library. Like a model, they are dropped when they go unused.
type latestPiles struct {
	piles   Piles
	version int64
	expiry  *time.Timer
}

// Piles sorts the untagged bookmarks by the tags that they probably deserve, and the rest by subject. It changes nothing.
func (l *Library) Piles(ctx context.Context) (piles Piles, err error) {
	cached := l.store.caches.piles
	cached.With(l.account, func(slot **latestPiles) {
		var version Version
		if version, err = l.Version(ctx); err != nil {
			return
		}
		latest := *slot
		if latest != nil {
			latest.expiry.Stop()
		}
		if latest == nil || latest.version != version.Number {
			*slot = nil
			if piles, err = l.sortIntoPiles(ctx); err != nil {
				return
			}
			latest = &latestPiles{piles: piles, version: version.Number} // they may be newer, and are then made again
		}
		latest.expiry = time.AfterFunc(modelLifetime, func() {
			cached.Remove(l.account)
			debug.FreeOSMemory()
		})
		*slot, piles = latest, latest.piles
	})
	return piles, err
}

func (l *Library) sortIntoPiles(ctx context.Context) (piles Piles, err error) {
	var untagged, keptOut []int64 // the latter of new piles
	var tags []string
	err = l.read(ctx, l.store.queues.queries, func(t *txn) error {
		found, _, err := t.listed(BookmarkFilter{}, untaggedQuery)
		if err != nil {
			return err
		}
		untagged = entryIDs(found)
		if err := t.ownRows(&rejectionRow{}).Where("tag_id = ?", proposedTag).Pluck("bookmark_id", &keptOut).Error; err != nil {
			return err
		}
		return t.ownRows(&tagRow{}).Pluck("name", &tags).Error
	})
	if err != nil || len(untagged) == 0 {
		return piles, err
	}
	if len(tags) > 0 {
		if piles.Piles, err = l.pilesOfTags(ctx, untagged); err != nil {
			return piles, err
		}
	}
	rest := outside(untagged, append(keptOut, membersOf(piles.Piles)...))
	proposed, err := l.proposePiles(ctx, rest[:min(len(rest), maxModelled)], tags)
	piles.Piles = append(piles.Piles, proposed...)
	slices.SortStableFunc(piles.Piles, func(a, b Pile) int { return cmp.Compare(b.weight(), a.weight()) })
	piles.Untagged, piles.Unpiled = len(untagged), outside(untagged, membersOf(piles.Piles))
	return piles, err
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

// proposePiles groups bookmarks by subject. No group is named like one of the tags, which the model has found unlikely for them.
func (l *Library) proposePiles(ctx context.Context, ids []int64, tags []string) ([]Pile, error) {
	links, err := query(ctx, l, func(t *txn) ([]suggest.Link, error) { return scanModelLinks(t.bookmarksAmong(ids)) })
	if err != nil {
		return nil, err
	}
	groups, err := subjects.Find(ctx, mapped(links, func(link suggest.Link) subjects.Link {
		return subjects.Link{URL: link.URL, Title: link.Title, Description: link.Description, Added: link.Added}
	}), tags...)
	return mapped(groups, func(group subjects.Group) Pile {
		return Pile{Name: group.Name, New: true, Reason: group.Reason, Bookmarks: mapped(group.Members, func(i int) int64 { return links[i].ID })}
	}), err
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
