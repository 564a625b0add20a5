package store_test

import (
	"math/rand/v2"
	"testing"

	"github.com/eulermark/eulermark/store"
)

func TestWordsMatchTagNamesAsTheyAreNow(t *testing.T) {
	f := newFixture(t)
	f.save("one", "Pâtisserie")
	f.equal(f.titles(store.BookmarkFilter{Search: "PATIS"}), "[one]")
	_, _, err := f.EditTag(t.Context(), f.tagID("pâtisserie"), store.TagEdit{Name: new("お菓子")})
	f.ok(err)
	f.equal([]any{f.titles(store.BookmarkFilter{Search: "patis"}), f.titles(store.BookmarkFilter{Search: "菓子"})}, "[[] [one]]")
}

func TestAListThatHasFollowedChangesEqualsAFreshOne(t *testing.T) {
	f, random := newFixture(t), rand.New(rand.NewPCG(7, 7))
	watcher := openFixture(t, f.dir)
	f.chain()
	for round := range 12 {
		for range 1 + round {
			if f.randomStep(random).ID != 0 && random.IntN(4) == 0 {
				f.undo(0)
			}
		}
		fresh := openFixture(t, f.dir)
		for _, filter := range []store.BookmarkFilter{{}, {Search: "#a or not #b", Sort: "title_asc"}, {Search: "d", Archived: true}} {
			got, err := watcher.BookmarkIDs(t.Context(), filter)
			f.ok(err)
			want, err := fresh.BookmarkIDs(t.Context(), filter)
			f.ok(err)
			f.equal(got, want)
		}
	}
}

func TestAListCatchesUpAfterMoreVersionsThanAreNoted(t *testing.T) {
	f := newFixture(t)
	f.titles(store.BookmarkFilter{})
	f.save("first")
	id := f.save("second")
	for i := range 205 {
		f.edit(id, store.BookmarkEdit{Unread: new(i%2 == 0)})
	}
	f.equal(f.titles(store.BookmarkFilter{}), "[second first]")
}

func TestMatchesAreCountedByZone(t *testing.T) {
	f := newFixture(t)
	shown := f.save("pie", "a", "b")
	f.save("pier", "a", "c")
	f.save("pied")
	f.save("cake", "a", "b")
	ref := f.chain()
	matches, err := f.Matches(t.Context(), ref.ID, "pie")
	f.ok(err)
	f.equal(matches, store.Matches{Count: 2, Dots: []int64{shown}, Zones: []store.TrayEntry{
		{Tags: []string{"a", "c"}, Count: 1}, {Tags: []string{"a", "b"}, Count: 1},
	}})
	matches, err = f.Matches(t.Context(), ref.ID, "pie or")
	f.ok(err)
	f.equal([]any{matches.Count, matches.Hint != ""}, "[0 true]")
}

func TestABulkEditIsOneStep(t *testing.T) {
	f := newFixture(t)
	ids := []int64{f.save("one", "old"), f.save("two", "old", "kept"), f.save("three", "new")}
	before := f.state()
	step, err := f.EditBookmarks(t.Context(), ids, store.BulkEdit{AddTags: []string{"NEW"}})
	f.ok(err)
	f.equal(step.Summary, "Tag 2 bookmarks")
	f.undo(0)

	_, err = f.EditBookmarks(t.Context(), ids, store.BulkEdit{RemoveTags: []string{"old, unknown"}, Private: new(true)})
	f.ok(err)
	f.equal([]any{f.get(ids[1]).Tags, f.titles(store.BookmarkFilter{Private: new(true)})}, "[[kept] [three two one]]")
	f.undo(0)
	_, err = f.EditBookmarks(t.Context(), append(ids, 99), store.BulkEdit{Archived: new(true)})
	f.refused(err, store.NotFound, "99")
	f.equal(f.state(), before)
}
