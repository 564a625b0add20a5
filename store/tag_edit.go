package store

import (
	"context"
	"regexp"
	"strings"

	"github.com/eulermark/eulermark/store/internal/identity"
)

// TagEdit holds the fields to set on a tag. A nil field stays as it is.
type TagEdit struct {
	Name   *string
	Colour *string
}

// SaveTag finds or makes the named tag, and sets its colour if one is given.
func (l *Library) SaveTag(ctx context.Context, name string, colour *string) (Tag, Step, error) {
	return perform(ctx, l, func(t *txn) (Tag, error) {
		row, err := t.typedTag("name", name)
		if err != nil {
			return Tag{}, err
		}
		isNew := len(t.done.Tags) > 0
		tag, err := t.editTag(row, TagEdit{Colour: colour})
		if isNew {
			t.summary = "Add the tag " + quoted(row.Name)
		}
		return tag, err
	})
}

// EditTag renames or recolours a tag, on every bookmark, diagram and rule.
func (l *Library) EditTag(ctx context.Context, id int64, fields TagEdit) (Tag, Step, error) {
	return perform(ctx, l, func(t *txn) (Tag, error) {
		row, err := t.requireTag(id)
		if err != nil {
			return Tag{}, err
		}
		return t.editTag(row, fields)
	})
}

func (t *txn) editTag(before tagRow, fields TagEdit) (tag Tag, err error) {
	after := before
	if fields.Colour != nil {
		if after.Colour, err = validColour(*fields.Colour); err != nil {
			return tag, err
		}
		t.summary = "Recolour " + quoted(before.Name)
	}
	if fields.Name != nil && *fields.Name != before.Name {
		if after.Name, err = typedTagName("name", *fields.Name); err != nil {
			return tag, err
		}
		namesake, err := t.tagRowByName(after.Name)
		if err != nil {
			return tag, err
		}
		if namesake != nil && namesake.ID != before.ID {
			return tag, refuse(Conflict, "there is already a tag %s", quoted(namesake.Name))
		}
		t.summary = "Rename " + quoted(before.Name) + " to " + quoted(after.Name)
	}
	if after != before {
		if err := t.writeTags(edit[tagRow]{Before: &before, After: &after}); err != nil {
			return tag, err
		}
		if err := t.followRename(before, after); err != nil {
			return tag, err
		}
	}
	return t.tag(before.ID)
}

var colourPattern = regexp.MustCompile(`^(#[0-9a-fA-F]{6})?$`)

func validColour(colour string) (string, error) {
	if !colourPattern.MatchString(colour) {
		return "", invalid("colour", "the colour %.20q is not of the form #rrggbb", colour)
	}
	return strings.ToLower(colour), nil
}

// typedTagName checks a new name that someone typed. An import skips the test
// for markup: such a tag is still text, and leaving it out would lose it.
func typedTagName(field, typed string) (string, error) {
	name, err := identity.TagName(typed)
	if err != nil {
		return "", invalid(field, "%v", err)
	}
	if markup := identity.Markup(name); markup != "" {
		return "", invalid(field, "a tag cannot hold HTML markup such as %s", markup)
	}
	return name, nil
}

// typedTag finds or makes the tag that someone typed.
func (t *txn) typedTag(field, typed string) (tagRow, error) {
	row, err := t.lookUpTag(field, typed)
	if err != nil || row.ID != 0 {
		return row, err
	}
	row.Added = t.now
	if row.ID, err = t.nextID(&tagRow{}); err != nil {
		return row, err
	}
	return row, t.writeTags(edit[tagRow]{After: &row})
}

// typedTags finds or makes tags, which commas may separate, and returns their sorted ids.
func (t *txn) typedTags(field string, typed []string) ([]int64, error) {
	names := identity.SplitTags(typed)
	if err := checkTagCount(field, len(names)); err != nil {
		return nil, err
	}
	var ids []int64
	for _, name := range names {
		row, err := t.typedTag(field, name)
		if err != nil {
			return nil, err
		}
		ids = append(ids, row.ID)
	}
	return distinct(ids), nil
}

// writeTags makes, changes or deletes tags. One that is deleted must be unused.
func (t *txn) writeTags(edits ...edit[tagRow]) error {
	t.done.Tags = append(t.done.Tags, edits...)
	if err := t.noteFormerTags(edits); err != nil {
		return err
	}
	written, deleted := outcomes(edits)
	stored := mapped(written, func(row tagRow) storedTag { return storedTag{row, t.account, identity.TagKey(row.Name)} })
	err := t.db.Clauses(orUpdate("name", "name_key", "colour")).CreateInBatches(stored, createBatch).Error
	if err != nil || len(deleted) == 0 {
		return err
	}
	return t.ownRowsAmong(&tagRow{}, "id", tagIDs(deleted)).Delete(nil).Error
}
