package store_test

import (
	"math"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
)

func TestADropRewritesOnlyTheDrawnTags(t *testing.T) {
	f := newFixture(t)
	ref, id := f.chain(), f.save("one", "c", "undrawn")

	step := f.drop(ref, inAB, id)
	f.equal([]any{f.get(id).Tags, step.Gained, step.Lost, step.Summary}, "[[a b undrawn] [a b] [c] Move “one” to a + b]")
	f.equal(f.dot(ref, id).At, inAB)

	f.drop(ref, outside, id)
	f.equal([]any{f.get(id).Tags, f.dot(ref, id).Tags, f.dot(ref, id).At}, []any{"[undrawn]", "[]", outside})

	view, _, err := f.Unpark(t.Context(), ref, []int64{id})
	f.ok(err)
	f.equal(len(view.Dots), 0)
}

func TestAddingKeepsTagsAndTheTrayKeepsWhatHasNoZone(t *testing.T) {
	f := newFixture(t)
	ref, one, two := f.chain(), f.save("one", "c"), f.save("two", "b")

	view, _, err := f.Drop(t.Context(), ref, store.Drop{Bookmarks: []int64{one}, At: &inA, AddOnly: true})
	f.ok(err)
	f.equal([]any{view.Tray, len(view.Dots), view.Curves[0].Count}, "[[{[a c] 1}] 1 1]")

	view, _, err = f.Drop(t.Context(), ref, store.Drop{Bookmarks: []int64{two}, Zone: &[]string{"C", "a"}})
	f.ok(err)
	f.equal(view.Tray, "[{[a c] 2}]")
	f.equal(f.titles(store.BookmarkFilter{Diagram: ref.ID, Zone: []string{"a", "c"}}), "[two one]")
	f.equal(f.titles(store.BookmarkFilter{Diagram: ref.ID, Zone: []string{"a"}}), "[]")
}

func TestScopeAndArchiveLimitADiagram(t *testing.T) {
	f := newFixture(t)
	ref := f.chain("topic")
	f.save("in", "topic", "a")
	f.save("loose", "topic")
	stranger := f.save("out", "a")
	f.edit(f.save("archived", "topic", "a"), store.BookmarkEdit{Archived: new(true)})

	f.equal([]any{f.view(ref).Zones[0].Count, len(f.view(ref).Dots)}, "[1 1]")
	f.equal(f.titles(store.BookmarkFilter{Diagram: ref.ID}), "[loose in]")
	f.equal(f.titles(store.BookmarkFilter{Diagram: ref.ID, Undrawn: true}), "[loose]")

	f.drop(ref, inB, stranger)
	f.equal(f.get(stranger).Tags, "[b topic]")

	_, _, err := f.AddCurve(t.Context(), ref, store.CurveEdit{Curve: round("Topic", 0, 500, 50)})
	f.refused(err, store.Invalid, "scope")
}

func TestADroppedLinkBecomesABookmarkInOneStep(t *testing.T) {
	f := newFixture(t)
	ref, known := f.chain(), f.save("known", "undrawn")
	before := f.state()
	links := []store.Link{{URL: "https://example.org/", Title: "new"}, {URL: "https://example.com/known/", Title: "ignored"}}

	_, _, err := f.Drop(t.Context(), ref, store.Drop{Links: links, At: &inC})
	f.ok(err)
	f.equal([]any{f.titles(store.BookmarkFilter{Search: "#c"}), f.get(known).Tags}, "[[new known] [c undrawn]]")

	f.undo(0)
	f.equal(f.state(), before)
}

func TestABadDropChangesNothing(t *testing.T) {
	f := newFixture(t)
	ref, ids := f.chain(), []int64{f.save("one", "a")}
	before := f.state()
	for cause, drop := range map[string]store.Drop{
		"needs x and y":   {Bookmarks: ids},
		"must be numbers": {Bookmarks: ids, At: &diagram.Point{X: math.NaN()}},
		"does not draw":   {Bookmarks: ids, Zone: &[]string{"z"}},
		"at least one":    {At: &inB},
		"not allowed":     {Bookmarks: ids, Links: []store.Link{{URL: "https://example.org"}, {URL: "javascript:1"}}, At: &inB},
	} {
		_, _, err := f.Drop(t.Context(), ref, drop)
		f.refused(err, store.Invalid, cause)
	}
	ref.Revision = new(f.view(ref).Revision - 1)
	_, _, err := f.Drop(t.Context(), ref, store.Drop{Bookmarks: ids, At: &inB})
	f.refused(err, store.Stale, "stale")
	f.equal(f.state(), before)
}

func TestDotsKeepTheirSpotsThroughDropsAndRestarts(t *testing.T) {
	f := newFixture(t)
	ref := f.chain()
	var ids []int64
	for _, title := range []string{"1", "2", "3", "4", "5", "6"} {
		ids = append(ids, f.save(title, "a"))
	}
	before := f.view(ref).Dots

	f.drop(ref, inC, ids[5])
	restarted := openFixture(t, f.dir)
	for _, dot := range before {
		if dot.ID != ids[5] {
			f.equal(restarted.dot(ref, dot.ID).At, dot.At)
		}
	}
}
