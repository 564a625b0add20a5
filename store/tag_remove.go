package store

import (
	"context"
	"slices"
)

// DeleteTag takes a tag off every bookmark, diagram and scope, and deletes it.
// A diagram that would be ill-formed without its curve is laid out again.
func (l *Library) DeleteTag(ctx context.Context, id int64) (Step, error) {
	return l.change(ctx, func(t *txn) error {
		row, err := t.requireTag(id)
		if err != nil {
			return err
		}
		t.summary = "Delete the tag " + quoted(row.Name)
		return t.retireTag(row, nil)
	})
}

// MergeTag passes a tag's bookmarks, curves and scopes to another, which it returns, and deletes it.
func (l *Library) MergeTag(ctx context.Context, id, into int64) (Tag, Step, error) {
	return perform(ctx, l, func(t *txn) (Tag, error) {
		row, err := t.requireTag(id)
		if err != nil {
			return Tag{}, err
		}
		heir, err := t.requireTag(into)
		if err != nil {
			return Tag{}, err
		}
		if id == into {
			return Tag{}, invalid("into", "a tag cannot be merged into itself")
		}
		t.summary = "Merge " + quoted(row.Name) + " into " + quoted(heir.Name)
		if err := t.retireTag(row, []int64{into}); err != nil {
			return Tag{}, err
		}
		return t.tag(into)
	})
}

// retireTag deletes a tag and puts its heir, if it has one, in its place.
func (t *txn) retireTag(row tagRow, heir []int64) error {
	carries := hasAnyTag(row.ID)
	carriers, err := scanBookmarks(t.own("bookmarks").Where(carries.sql, carries.args...))
	if err != nil {
		return err
	}
	if err := t.retag(carriers, []int64{row.ID}, heir); err != nil {
		return err
	}
	using, err := t.diagramsUsing(row.ID)
	if err != nil {
		return err
	}
	if err := t.eachSheet(using, func(s *sheet) error { return t.retireFrom(s, row.ID, heir) }); err != nil {
		return err
	}
	return t.writeTags(edit[tagRow]{Before: &row})
}

func (t *txn) retireFrom(s *sheet, tag int64, heir []int64) error {
	drawn := s.drawnTags()
	if i := slices.Index(drawn, tag); i >= 0 {
		if len(without(heir, slices.Concat(drawn, s.Scope))) == 0 {
			return t.undrawAnyhow(s, i)
		}
		curves := slices.Clone(s.curves)
		curves[i].TagID = heir[0]
		return t.replaceCurves(s.curves, curves)
	}
	if i := slices.IndexFunc(drawn, func(id int64) bool { return slices.Contains(heir, id) }); i >= 0 {
		if err := t.undrawAnyhow(s, i); err != nil { // the heir joins the scope, which is never drawn
			return err
		}
	}
	after := s.diagramRow
	after.Scope = distinct(append(without(s.Scope, []int64{tag}), heir...))
	return t.writeDiagram(edit[diagramRow]{Before: &s.diagramRow, After: &after})
}

// undrawAnyhow removes a curve, and lays the others out again if it must.
func (t *txn) undrawAnyhow(s *sheet, index int) error {
	draw, err := t.planRemoval(s, index, LayoutOptions{})
	if err != nil {
		return err
	}
	curves, err := draw()
	if err != nil {
		return err
	}
	return t.setCurves(s, curves)
}
