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
	if len(links) == 0 {
		return 0, Step{}, invalid("links", "there must be at least one link")
	}
	if err := checkTaggings(len(links), len(identity.SplitTags(tags))); err != nil {
		return 0, Step{}, err
	}
	return perform(ctx, l, func(t *txn) (int, error) {
		_, added, err := t.saveLinks(links, tags)
		t.summary = "Add " + t.mention(added...)
		return len(added), err
	})
}

// saveLinks adds the links that are new, with the tags. It returns the ids of all, and the new bookmarks.
func (t *txn) saveLinks(links []Link, tags []string) (ids []int64, added []bookmarkRow, err error) {
	if err := checkListLength("links", len(links), maxLinks); err != nil {
		return nil, nil, err
	}
	var given []int64
	for _, link := range links {
		known, err := t.bookmarkRowByURL(link.URL)
		if err != nil {
			return nil, nil, err
		}
		if known != nil {
			ids = append(ids, known.ID)
			continue
		}
		if len(added) == 0 { // no sooner, or known links would make tags
			if given, err = t.typedTags("tag_names", tags); err != nil {
				return nil, nil, err
			}
		}
		row, err := t.createBookmark(BookmarkEdit{URL: &link.URL, Title: &link.Title}, given...)
		if err != nil {
			return nil, nil, err
		}
		ids, added = append(ids, row.ID), append(added, row)
	}
	return ids, added, nil
}
