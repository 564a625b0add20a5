package store

import (
	"fmt"
	"slices"
)

// reversal takes back the changes of a step, as far as they still stand. It
// writes through the transaction like any action, so it can be reversed in turn.
type reversal struct {
	*txn
	step changes
	left []string
}

// run restores rows first, then edits, then deletes, because rows refer to each other. Curves come
// before bookmarks, because missing geometry restarts the transaction, and little work should be lost then.
func (r *reversal) run() error {
	return untilFailure(
		r.restoreTags, r.revertTags, r.revertSearches, r.revertMapChoices,
		r.restoreDiagrams, r.revertDiagrams, r.revertCurves,
		r.restoreBookmarks, r.revertBookmarks, r.revertPins, r.revertRejections, r.revertUntaggings, r.revertFilings,
		r.deleteMadeDiagrams, r.deleteAddedBookmarks, r.deleteMadeTags,
		r.revertTrash, r.markReverted,
	)
}

func (r *reversal) leave(format string, args ...any) {
	r.left = append(r.left, fmt.Sprintf(format, args...))
}

// revertField sets a field back unless it has changed again, and tells whether it is as it was.
func revertField[T comparable](current *T, before, after T) bool {
	if *current == after {
		*current = before
	}
	return before == after || *current == before
}

func (r *reversal) restoreTags() error {
	var restored []edit[tagRow]
	_, deleted := outcomes(r.step.Tags)
	for _, row := range deleted {
		namesake, err := r.tagRowByName(row.Name)
		if err != nil {
			return err
		}
		if namesake != nil {
			r.step.replaceTag(row.ID, namesake.ID)
		} else {
			restored = append(restored, edit[tagRow]{After: &row})
		}
	}
	return r.writeTags(restored...)
}

// replaceTag makes a step refer to the tag that has since taken a deleted tag's name.
func (c *changes) replaceTag(deleted, successor int64) {
	replace := func(ids []int64) {
		if i := slices.Index(ids, deleted); i >= 0 {
			ids[i] = successor
		}
	}
	for _, e := range c.Edited {
		replace(e.Lost)
	}
	for _, row := range c.Deleted {
		replace(row.Tags)
	}
	for _, e := range c.Diagrams {
		if e.Before != nil {
			replace(e.Before.Scope)
		}
	}
	for _, e := range c.Searches {
		if e.Before != nil {
			replace(e.Before.Tags)
		}
	}
	for _, e := range c.Curves {
		if e.Before != nil && e.Before.TagID == deleted {
			e.Before.TagID = successor
		}
	}
}

func (r *reversal) revertTags() error {
	for _, e := range slices.Backward(r.step.Tags) {
		if e.Before != nil && e.After != nil {
			if err := r.revertTag(*e.Before, *e.After); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *reversal) revertTag(before, after tagRow) error {
	current, err := r.tagRow(after.ID)
	if err != nil {
		return err
	}
	if current == nil {
		r.leave("The tag %s has been deleted since.", quoted(after.Name))
		return nil
	}
	reverted := *current
	nameIsBack := revertField(&reverted.Name, before.Name, after.Name)
	if colourIsBack := revertField(&reverted.Colour, before.Colour, after.Colour); !nameIsBack || !colourIsBack {
		r.leave("The tag %s has changed since, and keeps that change.", quoted(current.Name))
	}
	namesake, err := r.tagRowByName(reverted.Name)
	if err != nil {
		return err
	}
	if namesake != nil && namesake.ID != current.ID {
		r.leave("The tag %s keeps its name, because another is now called %s.", quoted(current.Name), quoted(namesake.Name))
		reverted.Name = current.Name
	}
	if reverted == *current {
		return nil
	}
	if err := r.writeTags(edit[tagRow]{Before: current, After: &reverted}); err != nil {
		return err
	}
	return r.followRename(*current, reverted, r.step.searchIDs()...) // revertSearches sees to those
}

func (r *reversal) deleteMadeTags() error {
	var made []int64
	for _, e := range r.step.Tags {
		if e.Before == nil {
			made = append(made, e.After.ID)
		}
	}
	if len(made) == 0 {
		return nil
	}
	var unused []tagRow
	err := r.ownRows(&tagRow{}).Where("id"+inIDs, idList(made)).
		Where("NOT EXISTS (SELECT 1 FROM taggings WHERE tag_id = tags.id)").
		Where("NOT EXISTS (SELECT 1 FROM search_tags WHERE tag_id = tags.id)").
		Where("NOT EXISTS (SELECT 1 FROM curves WHERE tag_id = tags.id)").
		Where("NOT EXISTS (SELECT 1 FROM scopes WHERE tag_id = tags.id)").Find(&unused).Error
	if err != nil {
		return err
	}
	if err := r.writeTags(mapped(unused, func(row tagRow) edit[tagRow] { return edit[tagRow]{Before: &row} })...); err != nil {
		return err
	}
	kept, err := r.tagRows(made)
	if len(kept) == 1 {
		r.leave("Kept the tag %s, which is in use.", quoted(kept[0].Name))
	} else if len(kept) > 1 {
		r.leave("Kept %d tags that are in use.", len(kept))
	}
	return err
}
