package store

import (
	"context"
	"slices"
)

// Acceptance is a pile, or any bookmarks that were suggested together, as a person has judged it.
type Acceptance struct {
	Bookmarks    []int64
	Tags         []string  // added to Bookmarks, and made if need be
	Rejected     []int64   // the strays
	RejectedFrom *[]string // what the strays do not belong to, as for [Library.Reject]; nil for Tags
}

// AcceptPile tags the bookmarks and remembers the strays, in one step.
func (l *Library) AcceptPile(ctx context.Context, pile Acceptance) (Step, error) {
	return l.change(ctx, func(t *txn) error {
		if err := pile.check(); err != nil {
			return err
		}
		rows, err := t.requireBookmarks(pile.Bookmarks...)
		if err != nil {
			return err
		}
		strays, err := t.requireBookmarks(pile.Rejected...)
		if err != nil {
			return err
		}
		give, err := t.typedTags("tags", pile.Tags)
		if err != nil {
			return err
		}
		if len(give) == 0 {
			return invalid("tags", "accepting needs at least one tag")
		}
		names, err := t.tagNames(give)
		if err != nil {
			return err
		}
		const longest = 100
		t.summary = "Tag " + t.mention(rows...) + " with " + shortened(zoneName(names.sorted(give)), longest)
		if err := t.retag(rows, nil, give); err != nil {
			return err
		}
		if pile.RejectedFrom == nil {
			return t.reject(bookmarkIDs(strays), give)
		}
		from, err := t.rejectedTags("rejected_from", *pile.RejectedFrom)
		if err != nil {
			return err
		}
		return t.reject(bookmarkIDs(strays), tagIDs(from))
	})
}

func (a Acceptance) check() error {
	if len(a.Bookmarks) == 0 {
		return invalid("bookmarks", "accepting needs at least one bookmark")
	}
	accepted := distinct(a.Bookmarks)
	if i := slices.IndexFunc(a.Rejected, func(id int64) bool { return hasSorted(accepted, id) }); i >= 0 {
		return invalid("rejected", "bookmark %d is both accepted and rejected", a.Rejected[i])
	}
	return nil
}
