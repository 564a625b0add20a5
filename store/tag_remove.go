package store

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/eulermark/eulermark/store/internal/identity"
)

// DeleteTag takes a tag off every bookmark, diagram, scope and rule, and deletes it.
// A diagram that would be ill-formed without its curve is laid out again.
func (l *Library) DeleteTag(ctx context.Context, id int64) (Step, error) {
	_, step, err := performUndrawing(ctx, l, func(t *txn, layouts *removalLayouts) (tagRow, error) {
		row, err := t.requireTag(id)
		if err != nil {
			return row, err
		}
		t.summary = "Delete the tag " + quoted(row.Name)
		return row, t.retireTags(tagHeirs{id: 0}, layouts)
	})
	return step, err
}

// retireTags deletes tags and puts their heirs in their place.
func (t *txn) retireTags(heirs tagHeirs, layouts *removalLayouts) error {
	rows, err := t.tagRows(heirs.retired())
	if err != nil {
		return err
	}
	return untilFailure(
		func() error { return t.retireFromBookmarks(heirs) },
		func() error { return t.retireFromDiagrams(heirs, layouts) },
		func() error { return t.retireFromSearches(rows, heirs) },
		func() error { return t.passRejections(heirs) },
		func() error { return t.inheritUntaggings(heirs) },
		func() error {
			return t.writeTags(mapped(rows, func(row tagRow) edit[tagRow] { return edit[tagRow]{Before: &row} })...)
		},
		func() error { return t.noteHeirs(heirs) },
		func() error { return t.noteMapHeirs(heirs) },
	)
}

func (t *txn) retireFromBookmarks(heirs tagHeirs) error {
	carries := hasAnyTag(heirs.retired()...)
	carriers, err := scanBookmarks(t.ownRows(&bookmarkRow{}).Where(carries.sql, carries.args...))
	if err != nil {
		return err
	}
	return t.updateBookmarks(mapped(carriers, func(before bookmarkRow) bookmarkUpdate {
		after := before
		after.Tags, after.Modified = heirs.replace(before.Tags), t.now
		return bookmarkUpdate{before, after}
	}))
}

func (t *txn) retireFromSearches(retired []tagRow, heirs tagHeirs) error {
	searches, err := t.searchRows()
	if err != nil || len(searches) == 0 {
		return err
	}
	names, err := t.tagNames(slices.Collect(maps.Values(heirs)))
	if err != nil {
		return err
	}
	newNames := make(map[string]string, len(retired))
	for _, row := range retired {
		newNames[identity.TagKey(row.Name)] = names[heirs[row.ID]]
	}
	return t.followTags(searches, newNames, heirs)
}

func (t *txn) retireFromDiagrams(heirs tagHeirs, layouts *removalLayouts) error {
	diagrams, err := t.diagramsUsing(heirs.retired()...)
	if err != nil {
		return err
	}
	var unfinished error
	err = t.eachDiagram(diagrams, func(s *loadedDiagram) error {
		err := t.retireFrom(s, heirs, layouts)
		if errors.Is(err, errLayoutNeeded) {
			unfinished, err = err, nil // so that one attempt asks for the layouts of all diagrams
		}
		return err
	})
	return cmp.Or(err, unfinished)
}

// retireFrom replaces tags by their heirs in one diagram's curves and scope. It writes the scope
// only once, because undo checks each change of scope against the original curves.
func (t *txn) retireFrom(s *loadedDiagram, heirs tagHeirs, layouts *removalLayouts) (err error) {
	scope := heirs.replace(s.Scope)
	leaving := slices.Concat(heirs.retired(), scope) // a scope is never drawn
	for _, tag := range s.drawnTags() {
		if !slices.Contains(leaving, tag) {
			continue
		}
		if err := t.passCurve(s, tag, without(heirs.replace([]int64{tag}), slices.Concat(s.drawnTags(), scope)), layouts); err != nil {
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
