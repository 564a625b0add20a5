package store

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/eulermark/eulermark/store/internal/catalog"
	"github.com/eulermark/eulermark/store/internal/identity"
	"github.com/eulermark/eulermark/store/internal/search"
)

// rule is a saved search that adds tags, ready to run.
type rule struct {
	query search.Query
	tags  []int64
}

func (t *txn) rules() (rules []rule, err error) {
	rows, err := t.searchRows()
	if err != nil {
		return nil, err
	}
	for _, row := range rows {
		if len(row.Tags) == 0 {
			continue
		}
		parsed, err := search.Parse(row.Query)
		if err != nil {
			return nil, err
		}
		rules = append(rules, rule{parsed, row.Tags})
	}
	return rules, nil
}

// ruleGains returns those of a rule's tags that a bookmark lacks, may be given, and has room for.
func ruleGains(has, ruleTags, unwanted []int64) []int64 {
	gains := without(without(ruleTags, has), unwanted)
	return gains[:min(len(gains), max(maxTags-len(has), 0))]
}

// RuleTags returns the tags that the rules would add to a link if it were saved now.
func (l *Library) RuleTags(ctx context.Context, link Bookmark) ([]string, error) {
	return query(ctx, l, func(t *txn) ([]string, error) {
		rules, err := t.rules()
		if err != nil || len(rules) == 0 {
			return []string{}, err
		}
		own := tagNames{}
		for i, name := range identity.SplitTags(link.Tags) {
			known, err := t.tagRowByName(name)
			if err != nil {
				return nil, err
			}
			if known == nil {
				known = &tagRow{ID: -1 - int64(i), Name: name}
			}
			own[known.ID] = known.Name
		}
		row := fieldsRow(link)
		row.ID, row.Tags = 0, slices.Sorted(maps.Keys(own))
		gains, err := t.gainsByRules(rules, []bookmarkRow{row}, own)
		if err != nil {
			return nil, err
		}
		names, err := t.tagNames(gains[0])
		return names.sorted(gains[0]), err
	})
}

// gainsOf returns the tags that the rules add to one bookmark.
func (t *txn) gainsOf(row bookmarkRow) ([]int64, error) {
	rules, err := t.rules()
	if err != nil || len(rules) == 0 {
		return nil, err
	}
	gains, err := t.gainsByRules(rules, []bookmarkRow{row}, nil)
	if err != nil {
		return nil, err
	}
	return gains[0], nil
}

// gainsByRules returns, for each bookmark, the tags that the rules add. unsaved names tags that may not be stored.
func (t *txn) gainsByRules(rules []rule, rows []bookmarkRow, unsaved tagNames) ([][]int64, error) {
	// The searches can meet no other tags than these, so a large library's are not read.
	names, err := t.tagNames(slices.Concat(append(
		mapped(rows, func(b bookmarkRow) []int64 { return b.Tags }),
		mapped(rules, func(r rule) []int64 { return r.tags })...)...))
	if err != nil {
		return nil, err
	}
	maps.Copy(names, unsaved)
	unwanted, err := t.unwantedTags(bookmarkIDs(rows))
	if err != nil {
		return nil, err
	}
	tags := catalog.NewTags(names)
	tests := mapped(rules, func(r rule) catalog.Test { return tags.Matching(r.query, entryFlags()) })
	return mapped(rows, func(row bookmarkRow) []int64 {
		entry := catalog.Entry{Text: catalog.TextOf(row.searchText()), Added: cmp.Or(row.Added, t.now), Tags: row.Tags, Unread: row.Unread, Private: row.Private}
		// All rules of a round see the same tags, so their order does not matter. The next round sees what they added.
		for {
			var offered []int64
			for i, finds := range tests {
				if finds(&entry) {
					offered = append(offered, rules[i].tags...)
				}
			}
			gains := ruleGains(entry.Tags, distinct(offered), unwanted[row.ID])
			if len(gains) == 0 {
				return without(entry.Tags, row.Tags)
			}
			entry.Tags = distinct(slices.Concat(entry.Tags, gains))
		}
	}), nil
}

// tagArrivals runs the rules on the bookmarks that the transaction has added since the last call, unless they came
// out of the trash. perform calls it after every action, so an action needs it only to return what the rules did.
func (t *txn) tagArrivals() error {
	if t.ruled == len(t.done.Added) {
		return nil
	}
	arrivals := t.done.Added[t.ruled:]
	t.ruled = len(t.done.Added)
	rules, err := t.rules()
	if err != nil || len(rules) == 0 {
		return err
	}
	taggings := 0
	for chunk := range slices.Chunk(arrivals, importChunk) {
		ids := mapped(chunk, func(a addedBookmark) int64 { return a.ID })
		rows, err := scanBookmarks(t.bookmarksAmong(slices.DeleteFunc(ids, func(id int64) bool { return hasSorted(t.done.Untrashed, id) })))
		if err != nil {
			return err
		}
		gains, err := t.gainsByRules(rules, rows, nil)
		if err != nil {
			return err
		}
		updates := make([]bookmarkUpdate, len(rows))
		for i, row := range rows {
			updates[i] = bookmarkUpdate{row, row.withTags(gains[i])}
			taggings += len(updates[i].after.Tags)
		}
		if taggings > MaxTaggings {
			return refuse(Invalid, "one step can give out at most %d tags in all, and with those of your rules these bookmarks have more; bring them in parts", MaxTaggings)
		}
		if err := t.updateBookmarks(updates); err != nil {
			return err
		}
	}
	return nil
}

func (b bookmarkRow) withTags(more []int64) bookmarkRow {
	if len(more) > 0 {
		b.Tags = distinct(slices.Concat(b.Tags, more))
	}
	return b
}
