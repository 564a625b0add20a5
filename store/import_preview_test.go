package store_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/eulermark/eulermark/store"
)

func TestPreviewShowsTheFirstBookmarksAfterAllMerging(t *testing.T) {
	const passedOver, between = 49, 1500 // so that entries meet across chunks
	f := newFixture(t)
	f.load(store.Batch{Bookmarks: []store.Bookmark{{URL: "https://known.test/", Title: "Mine", Tags: []string{"Go"}}}})

	entries := slices.Repeat([]store.Bookmark{{URL: "javascript:void(0)"}}, passedOver)
	entries = append(entries,
		store.Bookmark{URL: " https://new.test/ ", Tags: []string{"go"}},
		store.Bookmark{URL: "https://new.test/", Tags: []string{"again"}},
		store.Bookmark{URL: "https://known.test/", Title: "Theirs", Tags: []string{"web"}})
	for i := range between {
		entries = append(entries, store.Bookmark{URL: fmt.Sprintf("https://more.test/%d", i)})
	}
	entries = append(entries, store.Bookmark{URL: "https://new.test/", Title: "Late"})
	report, err := f.Import(t.Context(), store.Batch{Bookmarks: entries}, store.ImportOptions{DryRun: true, Preview: 3})
	f.ok(err)

	var got []string
	for _, b := range report.Preview {
		got = append(got, fmt.Sprintf("%d %s %q %v %v", b.ID, b.URL, b.Title, b.Tags, b.Known))
	}
	want := []string{
		`0 https://new.test/ "Late" [again Go] false`,
		`0 https://known.test/ "Mine" [Go web] true`,
		`0 https://more.test/0 "" [] false`,
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
