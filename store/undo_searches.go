package store

import (
	"cmp"
	"slices"
)

func (c *changes) searchIDs() []int64 {
	return mapped(c.Searches, func(e edit[searchRow]) int64 { return e.row().ID })
}

func (r *reversal) revertSearches() error {
	if len(r.step.Searches) == 0 {
		return nil
	}
	rows, err := r.searchRows() // a step changes each search at most once, so these stay current
	if err != nil {
		return err
	}
	for _, e := range r.step.Searches {
		if err := r.revertSearch(e, searchWithID(rows, e.row().ID)); err != nil {
			return err
		}
	}
	return nil
}

func (r *reversal) revertSearch(e edit[searchRow], current *searchRow) error {
	switch {
	case current == nil && e.After == nil:
		return r.writeRevertedSearch(nil, *e.Before)
	case current == nil:
		r.leave("Passed over %s, deleted since.", e.After.described())
	case e.After == nil: // it is back already
	case e.Before == nil && current.saysTheSame(*e.After):
		return r.writeSearch(edit[searchRow]{Before: current})
	case e.Before == nil:
		r.leave("Kept %s, changed since.", current.described())
	default:
		reverted := *current
		nameIsBack := revertField(&reverted.Name, e.Before.Name, e.After.Name)
		positionIsBack := revertField(&reverted.Position, e.Before.Position, e.After.Position)
		queryIsBack := revertField(&reverted.Query, e.Before.Query, e.After.Query)
		revertField(&reverted.Parts, e.Before.Parts, e.After.Parts)
		revertField(&reverted.Modified, e.Before.Modified, e.After.Modified)
		reverted = reverted.keeping(reverted.Parts)
		if !nameIsBack || !positionIsBack || !queryIsBack {
			r.leave("Left the later changes to %s as they are.", current.described())
		}
		gained, lost := without(e.After.Tags, e.Before.Tags), without(e.Before.Tags, e.After.Tags)
		reverted.Tags = slices.Concat(without(current.Tags, gained), lost)
		return r.writeRevertedSearch(current, reverted)
	}
	return nil
}

func (r *reversal) writeRevertedSearch(current *searchRow, reverted searchRow) error {
	existing, err := r.tagRows(reverted.Tags)
	if err != nil {
		return err
	}
	if len(existing) < len(distinct(reverted.Tags)) {
		r.leave("Restored %s without the tags that have been deleted since.", reverted.described())
	}
	reverted.Tags = distinct(tagIDs(existing))
	reverted.Added, reverted.Modified = cmp.Or(reverted.Added, r.now), cmp.Or(reverted.Modified, r.now) // older steps hold no dates
	return r.writeSearch(edit[searchRow]{Before: current, After: &reverted})
}

// revertUntaggings runs after revertBookmarks. A removal that could not be undone is still remembered.
func (r *reversal) revertUntaggings() error {
	if len(r.step.Untagged) == 0 {
		return nil
	}
	lost := r.step.bookmarksByTag(func(e editedBookmark) []int64 { return e.Lost })
	regained := r.done.bookmarksByTag(func(e editedBookmark) []int64 { return e.Gained })
	again := map[int64][]int64{}
	for _, u := range r.step.Untagged {
		if u.Forgotten {
			again[u.Tag] = append(again[u.Tag], u.Bookmarks...)
			continue
		}
		standing := withoutSorted(distinct(lost[u.Tag]), distinct(regained[u.Tag]))
		if err := r.forgetUntaggings(u.Tag, withoutSorted(u.Bookmarks, standing)); err != nil {
			return err
		}
	}
	return r.rememberUntaggings(again)
}
