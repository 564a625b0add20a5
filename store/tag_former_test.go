package store_test

import (
	"testing"

	"github.com/eulermark/eulermark/store"
)

func TestARestoredBookmarkFollowsItsTags(t *testing.T) {
	type action = func(*fixture)
	rename := func(from, to string) action {
		return func(f *fixture) {
			_, _, err := f.EditTag(f.t.Context(), f.tagID(from), store.TagEdit{Name: &to})
			f.ok(err)
		}
	}
	merge := func(from, into string) action {
		return func(f *fixture) {
			_, _, err := f.MergeTags(f.t.Context(), []int64{f.tagID(from)}, f.tagID(into))
			f.ok(err)
		}
	}
	remove := func(name string) action {
		return func(f *fixture) {
			_, err := f.DeleteTag(f.t.Context(), f.tagID(name))
			f.ok(err)
		}
	}
	add := func(name string) action { return func(f *fixture) { f.tagID(name) } }
	undo := func(f *fixture) { f.undo(0) }
	redo := func(f *fixture) { f.reverseAll(f.Redo) }
	for name, c := range map[string]struct {
		actions []action
		want    string
	}{
		"renamed":                  {[]action{rename("a", "z")}, "[b z]"},
		"renamed, name taken":      {[]action{rename("a", "z"), add("a")}, "[b z]"},
		"renamed, undone":          {[]action{rename("a", "z"), undo}, "[a b]"},
		"merged":                   {[]action{merge("a", "c")}, "[b c]"},
		"merged into its other":    {[]action{merge("a", "b")}, "[b]"},
		"merged twice and renamed": {[]action{merge("a", "c"), merge("c", "d"), rename("d", "e")}, "[b e]"},
		"merged, undone":           {[]action{merge("a", "c"), undo}, "[a b]"},
		"merged, redone":           {[]action{merge("a", "c"), undo, redo}, "[b c]"},
		"merged, undone, deleted":  {[]action{merge("a", "c"), undo, remove("a")}, "[a b]"},
		"merged the other way":     {[]action{merge("a", "c"), undo, merge("c", "a")}, "[a b]"},
		"deleted":                  {[]action{remove("a")}, "[a b]"},
		"renamed and deleted":      {[]action{rename("a", "z"), remove("z")}, "[b z]"},
		"deleted, undone, renamed": {[]action{remove("a"), undo, rename("a", "z")}, "[b z]"},
		"deleted, made, renamed":   {[]action{remove("a"), add("A"), rename("A", "z")}, "[b z]"},
	} {
		t.Run(name, func(t *testing.T) {
			f := newFixture(t)
			id := f.save("page", "b", "a")
			f.delete(id)
			for _, act := range c.actions {
				act(f)
			}
			listed, _, err := f.Trash(t.Context(), 0, 0)
			f.ok(err)
			f.equal(listed[0].Tags, c.want)
			before := f.state()
			for range 2 {
				f.restore(id)
				f.equal(f.get(id).Tags, c.want)
				f.equal([]any{f.undo(0).Left, f.state()}, []any{"[]", before})
			}
		})
	}
}

func TestUndoingADeletionFollowsALaterMerge(t *testing.T) {
	f := newFixture(t)
	id := f.save("page", "a")
	deletion, err := f.DeleteBookmarks(t.Context(), id)
	f.ok(err)
	_, _, err = f.MergeTags(t.Context(), []int64{f.tagID("a")}, f.tagID("b"))
	f.ok(err)
	f.equal([]any{f.undo(deletion.ID).Left, f.get(id).Tags}, "[[] [b]]")
}
