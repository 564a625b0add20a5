package store_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
)

// crowd imports bookmarks that have one word in common, and returns their ids.
func (f *fixture) crowd(count int, word string, like store.Bookmark) (ids []int64) {
	f.t.Helper()
	var batch store.Batch
	for i := range count {
		like.URL, like.Title = fmt.Sprintf("https://%s%d.example/", word[:1], i+1000*len(word)), fmt.Sprint(word, " ", i)
		batch.Bookmarks = append(batch.Bookmarks, like)
	}
	_, err := f.Import(f.t.Context(), batch, store.ImportOptions{})
	f.ok(err)
	page, err := f.Bookmarks(f.t.Context(), store.BookmarkFilter{Search: word, Limit: count})
	f.ok(err)
	for _, b := range page.Bookmarks {
		ids = append(ids, b.ID)
	}
	f.equal(len(ids), count)
	return ids
}

func captionsOf(view store.View) (captions []string) {
	for _, zone := range view.Zones {
		if zone.Caption != nil {
			captions = append(captions, fmt.Sprint(zone.Labels, zone.Caption))
		}
	}
	return captions
}

func TestACaptionOutlastsADropButNotAChangeOfContents(t *testing.T) {
	f := newFixture(t)
	ref := f.chain()
	f.crowd(20, "sourdough", store.Bookmark{Tags: []string{"a"}})
	f.crowd(30, "telescope", store.Bookmark{Tags: []string{"c"}})
	f.crowd(4, "few", store.Bookmark{Tags: []string{"a", "b"}})
	kites := f.crowd(40, "kite", store.Bookmark{})
	const before = "[[a] [sourdough] [c] [telescope]]"
	f.equal(captionsOf(f.view(ref)), before)

	drop := func(at diagram.Point, ids ...int64) []string {
		view, _, err := f.Drop(t.Context(), ref, store.Drop{Bookmarks: ids, At: &at})
		f.ok(err)
		return captionsOf(view)
	}
	for _, id := range kites[:10] {
		f.equal(drop(inA, id), before)
	}
	f.equal(captionsOf(f.view(ref)), "[[a] [sourdough kite] [c] [telescope]]")
	f.equal(drop(inB, kites...), "[[a] [sourdough] [b] [kite] [c] [telescope]]")
}

func TestASharesCaptionsAndRevealedDotsAreOfWhatItShows(t *testing.T) {
	f := newFixture(t)
	ref := f.chain()
	public := f.crowd(150, "sourdough", store.Bookmark{Tags: []string{"a", "undrawn"}, Notes: "diary"})
	withdrawn := f.crowd(60, "kite", store.Bookmark{Tags: []string{"a"}})
	f.crowd(100, "secret", store.Bookmark{Tags: []string{"a"}, Private: true})
	share := f.share(ref, store.ShareSettings{})
	f.equal(captionsOf(f.view(ref)), "[[a] [sourdough secret kite]]")
	f.equal(captionsOf(f.visit(share).View), "[[a] [sourdough kite]]")

	for _, id := range withdrawn {
		f.edit(id, store.BookmarkEdit{Private: new(true)})
	}
	shared := f.visit(share)
	f.equal(captionsOf(shared.View), "[[a] [sourdough]]")
	revealed, titles := shared.Reveal(wholeChain), []string{}
	for _, dot := range slices.Concat(shared.Dots, revealed.Dots) {
		titles = append(titles, dot.Title)
	}
	f.equal([]any{len(revealed.Dots) > 0, revealed.More, len(titles)}, []any{true, 0, len(public)})
	f.equal(slices.Sorted(slices.Values(titles)), slices.Sorted(slices.Values(sharedTitles(shared))))
}
