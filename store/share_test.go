package store_test

import (
	"testing"
	"time"

	"github.com/eulermark/eulermark/store"
)

func (f *fixture) share(ref store.DiagramRef, settings store.ShareSettings) store.Share {
	f.t.Helper()
	share, err := f.AddShare(f.t.Context(), ref, settings)
	f.ok(err)
	return share
}

func (f *fixture) visit(share store.Share) *store.Shared {
	f.t.Helper()
	shared, err := f.store.Shared(f.t.Context(), share.Key)
	f.ok(err)
	return shared
}

func sharedTitles(shared *store.Shared) (titles []string) {
	for _, b := range shared.Bookmarks {
		titles = append(titles, b.Title)
	}
	return titles
}

func TestHiddenBookmarksLeaveNoTraceInAShare(t *testing.T) {
	f := newFixture(t)
	ref := f.chain()
	public := f.save("public", "a", "undrawn")
	f.edit(public, store.BookmarkEdit{URL: new("https://ada:secret@example.com/a:b@c"), Notes: new("mine")})
	share := f.share(ref, store.ShareSettings{})
	before := f.visit(share)
	f.equal([]any{before.Bookmarks[0].URL, before.Bookmarks[0].Notes, before.Bookmarks[0].Tags}, "[https://example.com/a:b@c  [a]]")

	f.edit(f.save("private", "a"), store.BookmarkEdit{Private: new(true)})
	f.edit(f.save("archived", "b"), store.BookmarkEdit{Archived: new(true)})
	f.edit(f.save("local", "a", "c"), store.BookmarkEdit{URL: new("FILE:///home/ada")})
	f.edit(f.save("app", "a", "b"), store.BookmarkEdit{URL: new("Obsidian://open?vault=diary")})
	f.drop(ref, outside, f.save("parked"))
	f.edit(public, store.BookmarkEdit{Notes: new("changed"), Tags: &[]string{"a", "other"}})
	f.equal(f.visit(share) == before, true)

	preview, err := f.PreviewShare(t.Context(), ref.ID, store.ShareSettings{})
	f.ok(err)
	f.equal([]any{preview.Private, preview.Local, preview.Shared.Digest, preview.Shared.Dots}, []any{1, 2, before.Digest, before.Dots})
}

func TestAFrozenShareOnlyEverLosesBookmarks(t *testing.T) {
	f := newFixture(t)
	ref, moved, withdrawn, deleted := f.chain(), f.save("moved", "a"), f.save("withdrawn", "a"), f.save("deleted", "b")
	frozen, live := f.share(ref, store.ShareSettings{Frozen: true}), f.share(ref, store.ShareSettings{Title: "Live"})
	f.equal(sharedTitles(f.visit(frozen)), "[deleted withdrawn moved]")

	f.drop(ref, inC, moved, f.save("later"))
	f.edit(withdrawn, store.BookmarkEdit{Private: new(true)})
	_, err := f.DeleteBookmarks(t.Context(), deleted)
	f.ok(err)
	f.equal([]any{f.visit(frozen).Name, sharedTitles(f.visit(frozen)), f.visit(frozen).Bookmarks[0].Tags}, "[test [moved] [a]]")
	f.equal([]any{f.visit(live).Name, sharedTitles(f.visit(live)), f.visit(live).Bookmarks[1].Tags}, "[Live [later moved] [c]]")
}

func TestLosingAScopesTagSuspendsAShare(t *testing.T) {
	f := newFixture(t)
	ref := f.chain(".topic")
	f.save("out of scope", "a", "other")
	share := f.share(ref, store.ShareSettings{})
	f.equal([]any{len(share.Warnings), sharedTitles(f.visit(share))}, "[1 []]")

	for _, end := range []func() (store.Step, error){
		func() (store.Step, error) { return f.DeleteTag(t.Context(), f.tagID(".topic")) },
		func() (store.Step, error) {
			_, step, err := f.MergeTags(t.Context(), []int64{f.tagID(".topic")}, f.tagID("other"))
			return step, err
		},
		func() (store.Step, error) { return f.DeleteDiagram(t.Context(), ref) },
	} {
		_, err := end()
		f.ok(err)
		_, err = f.store.Shared(t.Context(), share.Key)
		f.refused(err, store.NotFound, "no longer")
		f.undo(0)
		f.equal(sharedTitles(f.visit(share)), "[]")
	}
}

func TestVisitorsHearOfVisibleChangesUntilAShareEnds(t *testing.T) {
	f := newFixture(t)
	ref := f.chain()
	share, brief := f.share(ref, store.ShareSettings{}), f.share(ref, store.ShareSettings{Expires: time.Now().Add(2 * time.Second)})
	digests := f.store.WatchShared(t.Context(), share.Key)
	f.equal(<-digests, f.visit(share).Digest)
	f.save("undrawn")
	f.save("drawn", "a")
	f.equal(<-digests, f.visit(share).Digest)

	f.ok(f.RevokeShare(t.Context(), ref, share.ID))
	_, open := <-digests
	f.equal(open, false)

	for range f.store.WatchShared(t.Context(), brief.Key) {
		t.Log("waiting for the expiry")
	}
	_, err := f.store.Shared(t.Context(), brief.Key)
	f.refused(err, store.NotFound, "no longer")
	shares, err := f.Shares(t.Context(), ref.ID)
	f.ok(err)
	f.equal([]any{len(shares), shares[0].State}, "[1 expired]")

	_, err = f.AddShare(t.Context(), ref, store.ShareSettings{Expires: time.Now().Add(-time.Hour)})
	f.refused(err, store.Invalid, "expired already")
}
