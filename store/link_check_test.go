package store_test

import (
	"testing"

	"github.com/eulermark/eulermark/store"
)

func (f *fixture) found(id int64, verdict store.LinkVerdict, movedTo string) {
	f.t.Helper()
	result := store.LinkResult{BookmarkID: id, URL: f.get(id).URL, Verdict: verdict}
	if movedTo != "" {
		result.MovedTo = "https://example.com/" + movedTo
	}
	f.ok(f.RecordLinkResults(f.t.Context(), []store.LinkResult{result}))
}

func (f *fixture) linkCheck() store.LinkCheck {
	f.t.Helper()
	check, err := f.LinkCheck(f.t.Context())
	f.ok(err)
	return check
}

func TestALinkCheckQueuesTheWebLinksOfAFilter(t *testing.T) {
	f := newFixture(t)
	first, second := f.save("first", "a"), f.save("second", "a")
	f.save("other", "b")
	f.edit(f.save("mail", "a"), store.BookmarkEdit{URL: new("mailto:me@example.com")})
	f.refused(f.StartLinkCheck(t.Context(), store.BookmarkFilter{Search: "#a", Diagram: 9}), store.NotFound, "diagram")
	f.ok(f.StartLinkCheck(t.Context(), store.BookmarkFilter{Search: "#a"}))
	f.refused(f.StartLinkCheck(t.Context(), store.BookmarkFilter{}), store.Conflict, "Stop")
	f.found(first, store.LinkGone, "")
	f.equal(f.linkCheck(), "{true 2 1 map[gone:1]}")
	f.delete(second)
	f.ok(f.SetLinkCheckRunning(t.Context(), true))
	f.equal(f.linkCheck(), "{false 2 0 map[gone:1]}")
}

func TestALinkResultCountsWhileTheURLIsTheSame(t *testing.T) {
	f := newFixture(t)
	dead, broken := f.save("dead"), store.BookmarkFilter{Search: "!broken"}
	f.found(f.save("doubtful"), store.LinkUnsure, "")
	f.equal(f.titles(broken), "[]")
	f.found(dead, store.LinkGone, "")
	f.equal(f.titles(broken), "[dead]")

	step := f.edit(dead, store.BookmarkEdit{URL: new("https://example.com/mended")})
	f.ok(f.RecordLinkResults(t.Context(), []store.LinkResult{{BookmarkID: dead, URL: "https://example.com/late", Verdict: store.LinkWorking}}))
	f.equal([]any{f.titles(broken), f.linkCheck().Found}, "[[] map[unsure:1]]")
	f.undo(step.ID)
	f.equal(f.titles(broken), "[dead]")

	f.found(dead, store.LinkMoved, "dead/")
	f.equal([]any{f.titles(broken), f.linkCheck().Found}, "[[] map[unsure:1 working:1]]")
}

func TestUpdatingMovedLinksMergesInOneStep(t *testing.T) {
	f := newFixture(t)
	saved, old, older, lone := f.save("saved", "a"), f.save("old", "b"), f.save("older", "c"), f.save("lone")
	here, there := f.save("here"), f.save("there")
	f.edit(old, store.BookmarkEdit{Notes: new("my note"), Unread: new(true)})
	for id, to := range map[int64]string{old: "saved", older: "old", lone: "new", here: "there", there: "here"} {
		f.found(id, store.LinkMoved, to)
	}
	before := f.state()
	_, err := f.UpdateMovedLinks(t.Context(), []int64{lone, saved})
	f.refused(err, store.Conflict, "not known to have moved")

	step, err := f.UpdateMovedLinks(t.Context(), nil)
	f.ok(err)
	kept := f.get(saved)
	f.equal([]any{kept.Tags, kept.Notes, kept.Unread, f.get(lone).URL}, "[[a b c] my note\n\nold\n\nolder true https://example.com/new]")
	f.equal(f.titles(store.BookmarkFilter{}), "[there here lone saved]")
	f.equal(f.undo(step.ID).Left, "[]")
	f.equal([]any{f.state() == before, f.linkCheck().Found}, "[true map[moved:5]]")
	_, err = f.Redo(t.Context())
	f.ok(err)
	f.equal(f.titles(store.BookmarkFilter{}), "[there here lone saved]")
}

func TestLinkResultsAreErased(t *testing.T) {
	f := newFixture(t)
	id := f.save("mine")
	f.found(id, store.LinkMoved, "my-secret")
	merged := f.save("merged-secret")
	f.found(merged, store.LinkMoved, "mine")
	_, err := f.UpdateMovedLinks(t.Context(), []int64{merged})
	f.ok(err)
	f.delete(id)
	f.erases("my-secret", f.emptyTrash)
	f.equal(f.holding("merged-secret"), "[]")

	account, err := f.store.AddAccount(t.Context(), "ada")
	f.ok(err)
	theirs := &fixture{Library: f.store.Library(account.ID), t: t, store: f.store, dir: f.dir}
	theirs.found(theirs.save("theirs"), store.LinkMoved, "their-secret")
	f.equal(f.linkCheck().Found, "map[]")
	f.erases("their-secret", func() error { return f.store.RemoveAccount(t.Context(), "ada") })
}
