package store_test

import (
	"testing"
	"time"

	"github.com/eulermark/eulermark/store"
)

func TestSavingAKnownURLEditsOnlyWhatWasSent(t *testing.T) {
	f := newFixture(t)
	id := f.save("page", "Go, Machine Learning")
	b, _, err := f.saveFields(store.BookmarkEdit{
		URL: new("HTTPS://example.com:443/page/"), Notes: new("later"), Tags: &[]string{"GO", "sql"},
	})
	f.ok(err)
	f.equal([]any{b.ID, b.URL, b.Title, b.Notes, b.Tags}, []any{id, "https://example.com/page", "page", "later", "[Go sql]"})
}

func TestABadBookmarkChangesNothing(t *testing.T) {
	f := newFixture(t)
	id := f.save("one")
	f.save("two")
	before := f.state()
	for cause, fields := range map[string]store.BookmarkEdit{
		"javascript: is not allowed": {URL: new("javascript:alert(1)")},
		"“two” already has this URL": {URL: new("https://example.com/two/"), Tags: &[]string{"fresh"}},
		"markup such as <b>":         {Title: new("changed"), Tags: &[]string{"fresh", "<b>bold</b>"}},
	} {
		_, _, err := f.EditBookmark(t.Context(), id, fields)
		f.refused(err, store.Invalid, cause)
	}
	_, err := f.DeleteBookmarks(t.Context(), id, 99)
	f.refused(err, store.NotFound, "99")
	f.equal(f.state(), before)
}

func TestListingBookmarks(t *testing.T) {
	f := newFixture(t)
	f.edit(f.save("Crème", "food", "two words"), store.BookmarkEdit{Notes: new("100% butter"), Unread: new(true)})
	f.edit(f.save("apple", "food"), store.BookmarkEdit{Private: new(true)})
	f.save("東京ガイド")
	f.edit(f.save("old", "food"), store.BookmarkEdit{Archived: new(true)})

	for search, want := range map[string]string{
		"":                          "[東京ガイド apple Crème]",
		"CREME":                     "[Crème]",
		"ガイド":                       "[東京ガイド]",
		"%":                         "[Crème]",
		`"'; DROP TABLE tags; ?"`:   "[]",
		"#FOOD not apple":           "[Crème]",
		`#"two words" or !untagged`: "[東京ガイド Crème]",
		"!unread !unknown":          "[]",
		"#foo":                      "[]",
	} {
		f.equal(f.titles(store.BookmarkFilter{Search: search}), want)
	}
	f.equal(f.titles(store.BookmarkFilter{Archived: true}), "[old]")
	f.equal(f.titles(store.BookmarkFilter{Private: new(true)}), "[apple]")
	f.equal(f.titles(store.BookmarkFilter{AddedSince: time.Now().Add(time.Hour)}), "[]")
	f.equal(f.titles(store.BookmarkFilter{Sort: "title_asc", Limit: 1, Offset: 1}), "[Crème]")

	page, err := f.Bookmarks(t.Context(), store.BookmarkFilter{Search: "(apple"})
	f.ok(err)
	f.equal([]any{page.Total, page.Hint}, []any{0, "close the bracket with )"})
}

func TestTendingTags(t *testing.T) {
	f := newFixture(t)
	id := f.save("one", "a", "b")
	ref, scoped := f.chain(), f.draw([]string{"b"})
	revision := f.view(ref).Revision

	_, _, err := f.EditTag(t.Context(), f.tagID("a"), store.TagEdit{Name: new("B")})
	f.refused(err, store.Conflict, "already a tag “b”")
	_, _, err = f.EditTag(t.Context(), f.tagID("a"), store.TagEdit{Colour: new("red;}")})
	f.refused(err, store.Invalid, "#rrggbb")

	_, _, err = f.EditTag(t.Context(), f.tagID("a"), store.TagEdit{Name: new("Alpha"), Colour: new("#AA0000")})
	f.ok(err)
	view := f.view(ref)
	f.equal([]any{view.Curves[0].Label, view.Curves[0].Colour, view.Revision}, []any{"Alpha", "#aa0000", revision + 1})
	f.equal(f.dot(ref, id).Tags, "[Alpha b]")

	step, err := f.DeleteTag(t.Context(), f.tagID("b"))
	f.ok(err)
	f.equal([]any{step.Lost, f.get(id).Tags, f.view(ref).Tags, f.view(scoped).Scope}, "[[b] [Alpha] [Alpha c] []]")
}
