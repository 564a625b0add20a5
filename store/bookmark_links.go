package store

import (
	"context"

	"github.com/eulermark/eulermark/store/internal/identity"
)

// Link is an address dragged in from outside.
type Link struct {
	URL   string
	Title string
}

// AddLinks saves, as one step, those of the links that are new, and tells how many were. Known ones stay as they are.
func (l *Library) AddLinks(ctx context.Context, links []Link, tags []string) (int, Step, error) {
	return perform(ctx, l, func(t *txn) (int, error) {
		if err := checkTaggings(len(links), len(identity.SplitTags(tags))); err != nil {
			return 0, err
		}
		var added []bookmarkRow
		var given []int64
		for _, link := range links {
			known, err := t.bookmarkRowByURL(link.URL)
			if err != nil {
				return 0, err
			}
			if known != nil {
				continue
			}
			if len(added) == 0 { // no sooner, or known links would make tags
				if given, err = t.typedTags("tag_names", tags); err != nil {
					return 0, err
				}
			}
			row, err := t.createBookmark(BookmarkEdit{URL: &link.URL, Title: &link.Title}, given...)
			if err != nil {
				return 0, err
			}
			added = append(added, row)
		}
		t.summary = "Add " + describe(added...)
		return len(added), nil
	})
}
