package store

import (
	"context"
	"slices"

	"github.com/eulermark/eulermark/store/internal/catalog"
)

// RulePreview says what applying a rule would do.
type RulePreview struct {
	Matches  int        // the bookmarks that its search finds, archived ones included
	Gaining  int        // those of them that would gain a tag
	Withheld int        // those that lack one of its tags and would not get it: a person removed it, or there is no room
	Gains    []RuleGain // the requested page of the gaining, newest first
}

// RuleGain is a bookmark as it is, and the tags that a rule would add to it.
type RuleGain struct {
	Bookmark Bookmark
	Tags     []string
}

// rulePlan is what a rule does to the bookmarks that are stored.
type rulePlan struct {
	matches, withheld int
	gaining           []int64 // newest first
	gains             map[int64][]int64
}

// PreviewRule tells what a rule with this search and these tags would do to the library. It stores nothing.
func (l *Library) PreviewRule(ctx context.Context, search string, tags []string, limit, offset int) (RulePreview, error) {
	if err := checkRuleTags(tags); err != nil {
		return RulePreview{}, err
	}
	return query(ctx, l, func(t *txn) (preview RulePreview, err error) {
		added, err := t.lookUpTags("tags", tags)
		if err != nil {
			return preview, err
		}
		library, err := t.catalog()
		if err != nil {
			return preview, err
		}
		plan, err := t.planRule(searchRow{Query: search, Tags: distinct(tagIDs(added))}, library)
		if err != nil {
			return preview, err
		}
		page := plan.gaining[min(max(offset, 0), len(plan.gaining)):]
		page = page[:min(max(limit, 0), len(page))]
		stored, err := t.bookmarkRows(page)
		if err != nil {
			return preview, err
		}
		names, err := t.tagNames(slices.Concat(mapped(page, func(id int64) []int64 { return stored[id].Tags })...))
		preview = RulePreview{Matches: plan.matches, Gaining: len(plan.gaining), Withheld: plan.withheld}
		addedNames := namesOf(added)
		for _, id := range page {
			if row, exists := stored[id]; exists { // the catalog may be a moment ahead
				preview.Gains = append(preview.Gains, RuleGain{row.public(names), addedNames.sorted(plan.gains[id])})
			}
		}
		return preview, err
	})
}

func (t *txn) planRule(row searchRow, library *libraryCatalog) (plan rulePlan, err error) {
	parsed, err := parseSaved(row.Query, true)
	if err != nil {
		return plan, err
	}
	found := library.entries.Select(library.tags.Matching(parsed, entryFlags()))
	lacking := found.Select(catalog.Not(catalog.HasEvery(row.Tags)))
	unwanted, err := t.unwantedTags(entryIDs(lacking))
	plan = rulePlan{matches: len(found), gains: map[int64][]int64{}}
	for _, entry := range lacking {
		gains := ruleGains(entry.Tags, row.Tags, unwanted[entry.ID])
		if len(gains) < len(without(row.Tags, entry.Tags)) {
			plan.withheld++
		}
		if len(gains) > 0 {
			plan.gaining, plan.gains[entry.ID] = append(plan.gaining, entry.ID), gains
		}
	}
	return plan, err
}

// applyRule does what PreviewRule tells. The catalog must be of the transaction's own version.
func (t *txn) applyRule(row searchRow, library *libraryCatalog) error {
	plan, err := t.planRule(row, library)
	if err != nil || len(plan.gaining) == 0 {
		return err
	}
	if err := checkTaggings(len(plan.gaining), len(row.Tags)); err != nil {
		return err
	}
	rows, err := scanBookmarks(t.bookmarksAmong(plan.gaining))
	if err != nil {
		return err
	}
	t.summary = "Tag " + t.mention(rows...) + " by " + row.described()
	return t.updateBookmarks(mapped(rows, func(before bookmarkRow) bookmarkUpdate {
		after := before.withTags(plan.gains[before.ID])
		after.Modified = t.now
		return bookmarkUpdate{before, after}
	}))
}
