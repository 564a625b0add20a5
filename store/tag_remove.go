package store

import (
	"cmp"
	"context"
	"errors"
	"slices"
)

// DeleteTag takes a tag off every bookmark, diagram and scope, and deletes it.
// A diagram that would be ill-formed without its curve is laid out again.
func (l *Library) DeleteTag(ctx context.Context, id int64) (Step, error) {
	_, step, err := performUndrawing(ctx, l, func(t *txn, layouts *removalLayouts) (tagRow, error) {
		row, err := t.requireTag(id)
		if err != nil {
			return row, err
		}
		t.summary = "Delete the tag " + quoted(row.Name)
		return row, t.retireTags([]tagRow{row}, nil, layouts)
	})
	return step, err
}

// MergeTags passes the bookmarks, curves and scopes of some tags to another, which it returns, and deletes them.
func (l *Library) MergeTags(ctx context.Context, ids []int64, into int64) (Tag, Step, error) {
	return performUndrawing(ctx, l, func(t *txn, layouts *removalLayouts) (Tag, error) {
		var rows []tagRow
		for _, id := range distinct(ids) {
			row, err := t.requireTag(id)
			if err != nil {
				return Tag{}, err
			}
			rows = append(rows, row)
		}
		heir, err := t.requireTag(into)
		switch {
		case err != nil:
			return Tag{}, err
		case len(rows) == 0:
			return Tag{}, invalid("tags", "a merge needs at least one tag")
		case slices.Contains(ids, into):
			return Tag{}, invalid("into", "a tag cannot be merged into itself")
		case len(rows) == 1:
			t.summary = "Merge " + quoted(rows[0].Name) + " into " + quoted(heir.Name)
		default:
			t.summary = "Merge " + plural(len(rows), "tag") + " into " + quoted(heir.Name)
		}
		if err := t.retireTags(rows, []int64{into}, layouts); err != nil {
			return Tag{}, err
		}
		return t.tag(into)
	})
}

// retireTags deletes tags and puts their heir, if they have one, in their place.
func (t *txn) retireTags(rows []tagRow, heir []int64, layouts *removalLayouts) error {
	carries := hasAnyTag(tagIDs(rows)...)
	carriers, err := scanBookmarks(t.ownRows(&bookmarkRow{}).Where(carries.sql, carries.args...))
	if err != nil {
		return err
	}
	if err := t.retag(carriers, tagIDs(rows), heir); err != nil {
		return err
	}
	if err := t.passRejections(tagIDs(rows), heir); err != nil {
		return err
	}
	var diagrams []int64
	for _, row := range rows {
		using, err := t.diagramsUsing(row.ID)
		if err != nil {
			return err
		}
		diagrams = append(diagrams, using...)
	}
	var unfinished error
	err = t.eachDiagram(distinct(diagrams), func(s *loadedDiagram) error {
		err := t.retireFrom(s, tagIDs(rows), heir, layouts)
		if errors.Is(err, errLayoutNeeded) {
			unfinished, err = err, nil // so that one attempt asks for the layouts of all diagrams
		}
		return err
	})
	if err := cmp.Or(err, unfinished); err != nil {
		return err
	}
	if err := t.writeTags(mapped(rows, func(row tagRow) edit[tagRow] { return edit[tagRow]{Before: &row} })...); err != nil {
		return err
	}
	return t.noteHeir(tagIDs(rows), heir)
}

// retireFrom replaces tags by their heir in one diagram's curves and scope. It writes the scope
// only once, because undo checks each change of scope against the original curves.
func (t *txn) retireFrom(s *loadedDiagram, tags, heir []int64, layouts *removalLayouts) (err error) {
	scope := without(s.Scope, tags)
	if len(scope) < len(s.Scope) {
		scope = distinct(append(scope, heir...))
	}
	leaving := slices.Concat(tags, scope) // a scope is never drawn
	for _, tag := range s.drawnTags() {
		if !slices.Contains(leaving, tag) {
			continue
		}
		if err := t.passCurve(s, tag, without(heir, slices.Concat(s.drawnTags(), scope)), layouts); err != nil {
			return err
		}
		if s, err = t.requireDiagram(DiagramRef{ID: s.ID}); err != nil {
			return err
		}
	}
	if slices.Equal(scope, s.Scope) {
		return nil
	}
	after := s.diagramRow
	after.Scope = scope
	return t.writeDiagram(edit[diagramRow]{Before: &s.diagramRow, After: &after})
}

// passCurve gives a tag's curve to the heir, or removes it if there is none.
func (t *txn) passCurve(s *loadedDiagram, tag int64, heir []int64, layouts *removalLayouts) error {
	i := slices.Index(s.drawnTags(), tag)
	if len(heir) == 0 {
		return layouts.undraw(t, s, i)
	}
	curves := slices.Clone(s.curves)
	curves[i].TagID = heir[0]
	return t.replaceCurves(s.curves, curves)
}
