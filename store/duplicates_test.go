package store_test

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/eulermark/eulermark/store"
)

func (f *fixture) saveURL(url string, fields store.BookmarkEdit) int64 {
	f.t.Helper()
	fields.URL = &url
	b, _, err := f.saveFields(fields)
	f.ok(err)
	return b.ID
}

func (f *fixture) duplicateIDs(limit, offset int) (groups [][]int64) {
	f.t.Helper()
	page, _, err := f.Duplicates(f.t.Context(), limit, offset)
	f.ok(err)
	groups = make([][]int64, len(page))
	for i, group := range page {
		for _, b := range group {
			groups[i] = append(groups[i], b.ID)
		}
	}
	return groups
}

func (f *fixture) mergeInto(into int64, others ...int64) store.Step {
	f.t.Helper()
	step, err := f.MergeDuplicates(f.t.Context(), []store.DuplicateMerge{{Bookmarks: others, Into: into}})
	f.ok(err)
	return step
}

func TestNearDuplicatesAreListedFoundAndPointedOut(t *testing.T) {
	f := newFixture(t)
	for _, url := range []string{
		"http://soup.example/leek", "https://soup.example/leek?utm_source=mail", "https://www.soup.example/leek",
		"https://soup.example/leeks", "https://süd.example", "https://xn--sd-xka.example",
	} {
		f.saveURL(url, store.BookmarkEdit{})
	}
	f.equal(f.duplicateIDs(0, 0), "[[3 2 1] [5 6]]")
	f.equal(f.duplicateIDs(1, 1), "[[5 6]]")
	search := func(text string) []int64 {
		ids, err := f.BookmarkIDs(t.Context(), store.BookmarkFilter{Search: text})
		f.ok(err)
		return ids
	}
	f.equal(search("!duplicate soup"), "[3 2 1]")
	near, err := f.DuplicatesOf(t.Context(), "http://soup.example/leek/")
	f.ok(err)
	f.equal(near, []store.Bookmark{f.get(2), f.get(3)})

	f.edit(6, store.BookmarkEdit{URL: new("https://nord.example")})
	f.equal(f.duplicateIDs(0, 0), "[[3 2 1]]")
	f.equal(search("not !duplicate"), "[6 5 4]")
}

func TestTheSharedTwinsAreFourGroups(t *testing.T) {
	text, err := os.ReadFile("../../shared/data/bookmarks/faults/url-twins.txt")
	if err != nil {
		t.Skip("the shared data is not here")
	}
	f := newFixture(t)
	for url := range strings.FieldsSeq(string(text)) {
		f.saveURL(url, store.BookmarkEdit{})
	}
	f.equal(f.duplicateIDs(0, 0), "[[1 2] [3 4 5] [6 7] [8 10 9]]")
}

func TestMergingDuplicatesLosesNothingAndIsOneStep(t *testing.T) {
	f := newFixture(t)
	ref, earliest := f.chain(), time.Date(2014, 3, 1, 0, 0, 0, 0, time.UTC)
	kept := f.saveURL("https://soup.example/leek", store.BookmarkEdit{
		Description: new("Green"), Notes: new("Add salt"), Tags: &[]string{"food"}, Archived: new(true),
	})
	other := f.saveURL("http://soup.example/leek", store.BookmarkEdit{
		Title: new("Leek"), Description: new("Quick"), Notes: new("Serves four"), Private: new(true), Unread: new(true), Added: earliest,
	})
	f.drop(ref, inAB, other)
	before := f.state()

	step := f.mergeInto(kept, kept, other)
	b := f.get(kept)
	f.equal([]any{b.URL, b.Title, b.Description, b.Tags, b.Added}, []any{"https://soup.example/leek", "Leek", "Green", "[a b food]", earliest})
	f.equal(b.Notes, "Add salt\n\nQuick\n\nServes four")
	f.equal([]bool{b.Private, b.Unread, b.Archived}, "[true true false]")
	f.equal(f.dot(ref, kept).At, inAB)
	f.equal([]int{len(f.view(ref).Dots), len(f.trashed()), len(f.duplicateIDs(0, 0))}, "[1 0 0]")
	after := f.state()

	// What a redo merges away again must outlast the erasure of what can no longer be redone.
	for range 2 {
		f.equal(len(f.undo(step.ID).Left), 0)
		f.equal(f.state(), before)
		f.redoWhole()
		f.ok(f.store.FinishErasures(t.Context()))
		f.equal(f.state(), after)
	}
}

func TestDeletingForGoodErasesTheDuplicatesThatWereMergedIn(t *testing.T) {
	f := newFixture(t)
	kept := f.saveURL("https://soup.example/leek", store.BookmarkEdit{Title: new("Leek")})
	step := f.mergeInto(kept, f.saveURL("http://soup.example/leek", store.BookmarkEdit{Title: new("Grandmother's secret")}))
	_, err := f.DeleteBookmarks(t.Context(), kept)
	f.ok(err)
	f.erases("Grandmother", func() error { return f.EmptyTrash(t.Context(), nil) })
	if _, err := f.Undo(t.Context(), step.ID); err == nil {
		t.Error("the merge can still be undone")
	}
	f.equal(f.titles(store.BookmarkFilter{}), "[]")
}

func TestABadMergeOfDuplicatesChangesNothing(t *testing.T) {
	f := newFixture(t)
	for i, url := range []string{"https://a.example", "http://a.example", "https://b.example", "http://b.example"} {
		f.saveURL(url, store.BookmarkEdit{Notes: new(strings.Repeat(fmt.Sprint(i), 1+i/2*600_000))})
	}
	refused := func(into, other int64, kind store.ErrorKind, cause string) {
		t.Helper()
		_, err := f.MergeDuplicates(t.Context(), []store.DuplicateMerge{{Bookmarks: []int64{2}, Into: 1}, {Bookmarks: []int64{other}, Into: into}})
		f.refused(err, kind, cause)
		f.equal(f.duplicateIDs(0, 0), "[[1 2] [3 4]]")
	}
	refused(3, 9, store.NotFound, "no bookmark 9")
	refused(3, 3, store.Invalid, "at least two")
	refused(2, 1, store.Invalid, "only one merge")
	refused(3, 4, store.Conflict, "longer than the limit")
	refused(3, f.save("other"), store.Conflict, "not a near duplicate")
}

func BenchmarkDuplicatesAmong100000(b *testing.B) {
	f, batch := newFixture(b), syntheticBatch(95_000, 200)
	for _, original := range batch.Bookmarks[:5000] {
		batch.Bookmarks = append(batch.Bookmarks, store.Bookmark{URL: original.URL + "?utm_source=feed"})
	}
	f.load(batch)
	b.Run("list after a change", func(b *testing.B) {
		for b.Loop() {
			f.edit(1, store.BookmarkEdit{Notes: new(time.Now().String())})
			f.equal(len(f.duplicateIDs(50, 0)), 50)
		}
	})
	b.Run("list again", func(b *testing.B) {
		for b.Loop() {
			f.equal(len(f.duplicateIDs(50, 50)), 50)
		}
	})
	b.Run("check a link", func(b *testing.B) {
		for b.Loop() {
			near, err := f.DuplicatesOf(b.Context(), "http://site7.example.com/page/7")
			f.ok(err)
			f.equal(len(near), 2)
		}
	})
}
