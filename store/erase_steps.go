package store

import (
	"bytes"
	"context"
	"encoding/json"
	"slices"
	"strings"

	"gorm.io/gorm"
)

// erasedName is what the summary of a step calls a bookmark that is gone for good.
const erasedName = "a deleted bookmark"

func ownSteps(t *txn) *gorm.DB { return t.ownRows(&stepRow{}) }

// mayConcern reports whether a step's JSON may mention the bookmarks, so that most steps need no decoding.
// It compares every id in the text, including those of tags and diagrams.
func (e *erasure) mayConcern(encoded []byte) bool {
	if bytes.Contains(encoded, []byte(`"Trash":`)) {
		return true
	}
	for rest := range bytes.SplitSeq(encoded, []byte(`ID":`)) {
		var id int64
		for ; len(rest) > 0 && '0' <= rest[0] && rest[0] <= '9'; rest = rest[1:] {
			id = 10*id + int64(rest[0]-'0')
		}
		if e.ids[id] {
			return true
		}
	}
	return false
}

// learnFromSteps finds the earlier titles and URLs of the bookmarks, and
// adds to the erasure those that were restored by merging them into one of these.
func (l *Library) learnFromSteps(ctx context.Context, e *erasure) error {
	var merged []bookmarkRow
	err := rewriteEach(ctx, l, ownSteps, func(row stepRow) (func(*txn) *gorm.DB, error) {
		var c changes
		if !e.mayConcern(row.Changes) {
			return nil, nil
		}
		if err := json.Unmarshal(row.Changes, &c); err != nil {
			return nil, err
		}
		found, err := e.learnFromStep(c)
		merged = append(merged, found...)
		return nil, err
	})
	if err != nil {
		return err
	}
	added, err := l.listMergedAway(ctx, e, merged)
	if err != nil || len(added) == 0 {
		return err
	}
	for _, row := range added {
		e.ids[row.ID] = true
		e.learn(row, 0)
	}
	return l.learnFromSteps(ctx, e)
}

// learnFromStep records the titles and URLs that the bookmarks have in a step. It returns the bookmarks that the
// step restored by merging or merged as duplicates, except those merged into a bookmark that is not being erased.
func (e *erasure) learnFromStep(c changes) (merged []bookmarkRow, err error) {
	states, lasting := c.Deleted, map[string]bool{}
	for _, edited := range c.Edited {
		switch {
		case edited.Fields == nil:
		case e.ids[edited.ID]:
			states = append(states, *edited.Fields.Before, *edited.Fields.After)
		default:
			lasting[edited.Fields.After.urlKey()] = true
		}
	}
	for _, state := range states {
		if e.ids[state.ID] {
			e.learn(state, 0)
		}
	}
	heirs := c.absorbedInto()
	for _, row := range c.Deleted {
		if e.ids[heirs[row.ID]] && !e.ids[row.ID] {
			e.learn(row, 0)
			merged = append(merged, row)
		}
	}
	for _, entry := range c.Trash {
		var stored trashedBookmark
		if err := json.Unmarshal(entry.row().Bookmark, &stored); err != nil {
			return nil, err
		}
		if entry.After == nil && !e.ids[stored.Row.ID] && !lasting[stored.Row.urlKey()] {
			merged = append(merged, stored.Row)
		}
	}
	return merged, nil
}

// listMergedAway lists for erasure, and returns, the merged bookmarks that had an erased URL, unless that URL is saved again.
func (l *Library) listMergedAway(ctx context.Context, e *erasure, merged []bookmarkRow) ([]bookmarkRow, error) {
	merged = slices.DeleteFunc(merged, func(row bookmarkRow) bool { return !e.hadURL(row.URL) })
	if len(merged) == 0 {
		return nil, nil
	}
	err := l.write(ctx, func(t *txn) error {
		saved, err := t.bookmarksByKey(mapped(merged, bookmarkRow.urlKey))
		if err != nil {
			return err
		}
		merged = slices.DeleteFunc(merged, func(row bookmarkRow) bool { return saved[row.urlKey()].ID != 0 })
		ids := bookmarkIDs(merged)
		// The ids come from json_each, which is no table and has no model.
		absent := t.db.Raw("SELECT value AS bookmark_id FROM json_each(?) WHERE value NOT IN (?) AND value NOT IN (?)",
			idList(ids), t.bookmarksAmong(ids).Select("id"), t.trashAmong(ids).Select("bookmark_id"))
		if err := t.listForErasure(absent); err != nil {
			return err
		}
		listed, err := t.beyondRestoring(ids)
		merged = slices.DeleteFunc(merged, func(row bookmarkRow) bool { return !hasSorted(listed, row.ID) })
		return err
	})
	return merged, err
}

// eraseFromSteps takes the bookmarks out of every step, and deletes the steps that this leaves empty.
func (l *Library) eraseFromSteps(ctx context.Context, e *erasure) error {
	isChanged := false
	err := rewriteEach(ctx, l, ownSteps, func(row stepRow) (func(*txn) *gorm.DB, error) {
		summary := e.reworded(row.Summary)
		if summary == row.Summary && !e.mayConcern(row.Changes) {
			return nil, nil
		}
		var c changes
		if err := json.Unmarshal(row.Changes, &c); err != nil {
			return nil, err
		}
		// A step that was reversed after the deletion names the bookmark only in its summary.
		// If it changes other bookmarks, the summary is about another one with the same name.
		if !e.dropFrom(&c) && (summary == row.Summary || len(c.touched()) > 0) {
			return nil, nil
		}
		isChanged = true
		encoded, err := json.Marshal(c)
		return func(t *txn) *gorm.DB {
			unchanged := t.ownRows(&stepRow{}).Where("id = ? AND changes = ?", row.ID, row.Changes)
			if c.isEmpty() {
				return unchanged.Delete(nil)
			}
			return unchanged.Updates(map[string]any{"summary": summary, "changes": encoded})
		}, err
	})
	if err != nil || !isChanged {
		return err
	}
	return l.write(ctx, (*txn).raiseVersion) // open pages name the next step to undo
}

// dropFrom removes the bookmarks from a step's changes, and reports whether there were any.
func (e *erasure) dropFrom(c *changes) bool {
	size := func() int {
		return len(c.Added) + len(c.Edited) + len(c.Deleted) + len(c.Trash) + len(c.Pins) + len(c.Rejections) + len(c.Filings)
	}
	before := size()
	// Redoing a restore would merge their text into the bookmarks that have their URLs now.
	mergeTargets := map[string]bool{}
	c.Trash = slices.DeleteFunc(c.Trash, func(entry edit[trashRow]) bool {
		var stored trashedBookmark
		if e.ids[entry.row().BookmarkID] && entry.After != nil && json.Unmarshal(entry.After.Bookmark, &stored) == nil {
			mergeTargets[stored.Row.urlKey()] = true
		}
		return e.ids[entry.row().BookmarkID]
	})
	c.Edited = slices.DeleteFunc(c.Edited, func(b editedBookmark) bool {
		return e.ids[b.ID] || len(mergeTargets) > 0 && b.Fields != nil && mergeTargets[b.Fields.Before.urlKey()]
	})
	c.Added = slices.DeleteFunc(c.Added, func(b addedBookmark) bool { return e.ids[b.ID] })
	c.Deleted = slices.DeleteFunc(c.Deleted, func(b bookmarkRow) bool { return e.ids[b.ID] })
	c.Untrashed = slices.DeleteFunc(c.Untrashed, func(id int64) bool { return e.ids[id] })
	c.Pins = slices.DeleteFunc(c.Pins, func(pin edit[pinRow]) bool { return e.ids[pin.row().BookmarkID] })
	c.Rejections = slices.DeleteFunc(c.Rejections, func(r edit[rejectionRow]) bool { return e.ids[r.row().BookmarkID] })
	c.Filings = slices.DeleteFunc(c.Filings, func(f edit[filingRow]) bool { return e.ids[f.row().BookmarkID] })
	for i, u := range c.Untagged {
		c.Untagged[i].Bookmarks = slices.DeleteFunc(u.Bookmarks, func(id int64) bool { return e.ids[id] })
	}
	return size() < before
}

// reworded takes a bookmark's name out of a summary. A tag or a diagram may be called the same,
// so it looks only where bookmarks are named: after the first word, and after "tag" in drawing round one.
func (e *erasure) reworded(summary string) string {
	verb, _, _ := strings.Cut(summary, " ")
	var starts []int
	isOfTag := slices.Contains([]string{"Draw", "Merge", "Recolour", "Remove", "Rename"}, verb) || verb == "Move" && !strings.Contains(summary, "” to ")
	if !isOfTag {
		starts = append(starts, len(verb)+1)
	}
	const drawnRound = "” and tag "
	if i := strings.Index(summary, drawnRound); i >= 0 {
		starts = append(starts, i+len(drawnRound))
	}
	for _, start := range starts {
		for end := len(summary); end > start; end-- {
			if e.names[summary[start:end]] {
				return summary[:start] + erasedName + summary[end:]
			}
		}
	}
	return summary
}
