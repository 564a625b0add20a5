package store

import "context"

// TagCount says how many of some bookmarks have a tag.
type TagCount struct {
	Name  string
	Count int
}

// BookmarkTags returns the tags of the bookmarks that pass a filter, by name.
func (l *Library) BookmarkTags(ctx context.Context, filter BookmarkFilter) ([]TagCount, error) {
	return query(ctx, l, func(t *txn) ([]TagCount, error) {
		parsed, err := t.readWhole(filter)
		if err != nil {
			return nil, err
		}
		library, err := t.catalog()
		if err != nil {
			return nil, err
		}
		found, _, err := t.matchingIn(library, filter, parsed, filter.archiveTest)
		counts := found.TagCounts()
		return mapped(library.tags.ByName(counts), func(id int64) TagCount { return TagCount{library.tags.Name(id), counts[id]} }), err
	})
}
