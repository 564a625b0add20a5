package store_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
)

// syntheticBatch gives each bookmark three tags, drawn with a weight of about 1/rank.
func syntheticBatch(bookmarks, tags int) (batch store.Batch) {
	random := rand.New(rand.NewPCG(1, 1))
	tag := func() string { return fmt.Sprint("tag", int(math.Pow(float64(tags), random.Float64()))-1) }
	for i := range bookmarks {
		batch.Bookmarks = append(batch.Bookmarks, store.Bookmark{
			URL: fmt.Sprintf("https://site%d.example.com/page/%d", i%500, i), Title: fmt.Sprint("Bookmark number ", i),
			Tags: []string{tag(), tag(), tag()},
		})
	}
	return batch
}

func BenchmarkImport10000(b *testing.B) {
	batch := syntheticBatch(10_000, 200)
	for b.Loop() {
		newFixture(b).load(batch)
	}
}

func BenchmarkLibraryOf100000(b *testing.B) {
	f := newFixture(b)
	f.load(syntheticBatch(100_000, 2000))
	var curves []diagram.Curve
	for i := range 12 {
		curves = append(curves, round(fmt.Sprint("tag", i), float64(i)*90, float64(i%2)*150, 140))
	}
	ref := f.draw(nil, curves...)

	b.Run("open", func(b *testing.B) {
		for b.Loop() {
			f.view(ref)
		}
	})
	b.Run("drop", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			f.drop(ref, diagram.Point{X: float64(i * 37 % 1000), Y: 70}, int64(1+i))
		}
	})
	all, err := f.BookmarkIDs(b.Context(), store.BookmarkFilter{})
	f.ok(err)
	b.Run("retag 10000", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			_, err := f.EditBookmarks(b.Context(), all[:10_000], store.BulkEdit{AddTags: []string{fmt.Sprint("new", i)}})
			f.ok(err)
		}
	})
	b.Run("mark all", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			_, err := f.EditBookmarks(b.Context(), all, store.BulkEdit{Unread: new(i%2 == 0)})
			f.ok(err)
		}
	})
	f.titles(store.BookmarkFilter{})
	for name, filter := range map[string]store.BookmarkFilter{
		"list":     {},
		"zone":     {Diagram: ref.ID, Zone: []string{"tag0", "tag1"}},
		"undrawn":  {Diagram: ref.ID, Undrawn: true},
		"two tags": {Search: "#tag0 #tag1"},
		"word":     {Search: "4711"},

		"by title":               {Sort: "title_asc"},
		"word by title":          {Search: "4711", Sort: "title_asc"},
		"common word":            {Search: "example"},
		"common word by site":    {Search: "example", Sort: "site_asc"},
		"common word by rank":    {Search: "example", Sort: "relevance"},
		"word of titles by rank": {Search: "number", Sort: "relevance"},
	} {
		filter.Limit = 30
		f.titles(filter)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				f.titles(filter)
			}
		})
	}
}
