package store

import (
	"context"
	"slices"
	"strings"
)

// BulkEdit is what to do to many bookmarks. A nil flag stays as it is.
type BulkEdit struct {
	AddTags    []string
	RemoveTags []string
	Private    *bool
	Unread     *bool
	Archived   *bool
}

// EditBookmarks changes all of the bookmarks, or none.
func (l *Library) EditBookmarks(ctx context.Context, ids []int64, bulk BulkEdit) (Step, error) {
	return l.change(ctx, func(t *txn) error {
		rows, err := t.requireBookmarks(ids...)
		if err != nil || len(rows) == 0 {
			return err
		}
		give, err := t.typedTags("add_tags", bulk.AddTags)
		if err != nil {
			return err
		}
		unwanted, err := t.lookUpTags("remove_tags", bulk.RemoveTags)
		if err != nil {
			return err
		}
		updates, err := t.retagging(rows, tagIDs(unwanted), give)
		if err != nil {
			return err
		}
		for i := range updates {
			after := &updates[i].after
			setIfGiven(&after.Private, bulk.Private)
			setIfGiven(&after.Unread, bulk.Unread)
			setIfGiven(&after.Archived, bulk.Archived)
		}
		updates = slices.DeleteFunc(updates, func(u bookmarkUpdate) bool { return !u.changesAnything() })
		t.summary = bulk.summary(t.mention(mapped(updates, func(u bookmarkUpdate) bookmarkRow { return u.after })...))
		return t.updateBookmarks(updates)
	})
}

// summary names an edit that does one thing by that thing.
func (b BulkEdit) summary(what string) string {
	var phrases []string
	flag := func(value *bool, set, cleared string) {
		if value != nil {
			phrases = append(phrases, map[bool]string{true: set, false: cleared}[*value])
		}
	}
	flag(b.Private, "Make @ private", "Make @ shareable")
	flag(b.Unread, "Mark @ unread", "Mark @ read")
	flag(b.Archived, "Archive @", "Unarchive @")
	if len(b.AddTags) > 0 {
		phrases = append(phrases, "Tag @")
	}
	if len(b.RemoveTags) > 0 {
		phrases = append(phrases, "Untag @")
	}
	if len(phrases) != 1 {
		return "Edit " + what
	}
	return strings.Replace(phrases[0], "@", what, 1)
}
