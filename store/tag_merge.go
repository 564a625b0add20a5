package store

import (
	"context"
	"maps"
	"slices"
)

// TagMerge names tags, and the one that takes their place.
type TagMerge struct {
	Tags []int64
	Into int64
}

// tagHeirs maps tags that are to be deleted to those that take their place, or to 0 if none does.
type tagHeirs map[int64]int64

func (h tagHeirs) retired() []int64 { return slices.Sorted(maps.Keys(h)) }

// replace returns, sorted, the tags with each retired one replaced by its heir.
func (h tagHeirs) replace(tags []int64) (replaced []int64) {
	for _, tag := range tags {
		if heir, isRetired := h[tag]; !isRetired {
			replaced = append(replaced, tag)
		} else if heir != 0 {
			replaced = append(replaced, heir)
		}
	}
	return distinct(replaced)
}

// MergeTags passes the bookmarks, curves, scopes and rules of some tags to another, which it returns, and deletes them.
func (l *Library) MergeTags(ctx context.Context, ids []int64, into int64) (Tag, Step, error) {
	return performUndrawing(ctx, l, func(t *txn, layouts *removalLayouts) (Tag, error) {
		if err := t.mergeTags([]TagMerge{{ids, into}}, layouts); err != nil {
			return Tag{}, err
		}
		return t.tag(into)
	})
}

// MergeTagGroups makes many merges as one step. A tag can be in only one of them.
func (l *Library) MergeTagGroups(ctx context.Context, merges []TagMerge) (Step, error) {
	_, step, err := performUndrawing(ctx, l, func(t *txn, layouts *removalLayouts) (struct{}, error) {
		return struct{}{}, t.mergeTags(merges, layouts)
	})
	return step, err
}

func (t *txn) mergeTags(merges []TagMerge, layouts *removalLayouts) error {
	var named []int64
	for _, merge := range merges {
		named = append(append(named, merge.Tags...), merge.Into)
	}
	names, err := t.tagNames(named)
	if err != nil {
		return err
	}
	if i := slices.IndexFunc(named, func(id int64) bool { return !names.has(id) }); i >= 0 {
		return noSuchTag(named[i])
	}
	heirs, err := heirsOf(merges, names)
	if err != nil {
		return err
	}
	what, into := plural(len(heirs), "tag"), plural(len(merges), "other")
	if len(heirs) == 1 {
		what = quoted(names[merges[0].Tags[0]])
	}
	if len(merges) == 1 {
		into = quoted(names[merges[0].Into])
	}
	t.summary = "Merge " + what + " into " + into
	return t.retireTags(heirs, layouts)
}

func heirsOf(merges []TagMerge, names tagNames) (tagHeirs, error) {
	if len(merges) == 0 {
		return nil, invalid("merges", "there must be at least one merge")
	}
	heirs, seen := tagHeirs{}, map[int64]bool{}
	for _, merge := range merges {
		switch {
		case len(merge.Tags) == 0:
			return nil, invalid("tags", "a merge needs at least one tag")
		case slices.Contains(merge.Tags, merge.Into):
			return nil, invalid("into", "a tag cannot be merged into itself")
		}
		for _, tag := range append(distinct(merge.Tags), merge.Into) {
			if seen[tag] {
				return nil, invalid("merges", "the tag %s is in more than one merge", quoted(names[tag]))
			}
			if seen[tag] = true; tag != merge.Into {
				heirs[tag] = merge.Into
			}
		}
	}
	return heirs, nil
}
