package store_test

import (
	"testing"

	"github.com/eulermark/eulermark/store"
)

func (f *fixture) trashed() (titles []string) {
	f.t.Helper()
	page, _, err := f.Trash(f.t.Context(), 0, 0)
	f.ok(err)
	for _, b := range page {
		titles = append(titles, b.Title)
	}
	return titles
}

func (f *fixture) delete(ids ...int64) {
	f.t.Helper()
	_, err := f.DeleteBookmarks(f.t.Context(), ids...)
	f.ok(err)
}

func TestTheTrashFollowsUndoAndRedo(t *testing.T) {
	f := newFixture(t)
	id := f.save("one", "a")
	f.save("never wanted")
	f.undo(0)
	before := f.get(id)

	f.delete(id)
	f.equal(f.trashed(), "[one]")
	f.undo(0)
	f.equal(f.trashed(), "[]")
	_, err := f.Redo(t.Context())
	f.ok(err)
	_, err = f.DeleteTag(t.Context(), f.tagID("a"))
	f.ok(err)

	_, err = f.RestoreBookmarks(t.Context(), id)
	f.ok(err)
	f.equal([]any{f.get(id), f.trashed()}, []any{before, "[]"})
	f.undo(0)
	f.equal([]any{f.titles(store.BookmarkFilter{}), f.trashed()}, "[[] [one]]")

	f.ok(f.EmptyTrash(t.Context(), nil))
	_, err = f.RestoreBookmarks(t.Context(), id)
	f.refused(err, store.NotFound, "no longer in the trash")
}

func TestRestoringAURLThatWasSavedAgainMergesAndCanBeUndone(t *testing.T) {
	f := newFixture(t)
	old := f.save("page", "old")
	f.delete(old)
	again := f.save("page", "new")
	_, err := f.RestoreBookmarks(t.Context(), old)
	f.ok(err)
	f.equal([]any{f.get(again).Tags, f.titles(store.BookmarkFilter{}), f.trashed()}, "[[new old] [page] []]")
	f.undo(0)
	f.equal([]any{f.get(again).Tags, f.trashed()}, "[[new] [page]]")
	_, err = f.Redo(t.Context())
	f.ok(err)
	f.equal([]any{f.get(again).Tags, f.trashed()}, "[[new old] []]")

	f.undo(0)
	_, err = f.RestoreBookmarks(t.Context(), old)
	f.ok(err)
	f.equal(f.get(again).Tags, "[new old]")
}

func TestUndoingADeletionLeavesABookmarkThatIsBackUnderAnotherURL(t *testing.T) {
	f := newFixture(t)
	id := f.save("page")
	deletion, err := f.DeleteBookmarks(t.Context(), id)
	f.ok(err)
	_, err = f.RestoreBookmarks(t.Context(), id)
	f.ok(err)
	f.edit(id, store.BookmarkEdit{URL: new("https://example.com/moved")})
	f.equal([]any{f.undo(deletion.ID).Left, f.get(id).URL}, "[[Left “page”, restored from the trash since.] https://example.com/moved]")
}
