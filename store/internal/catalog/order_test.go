package catalog_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/eulermark/eulermark/store/internal/catalog"
	"github.com/eulermark/eulermark/store/internal/search"
)

func everything(*catalog.Entry) bool { return true }

func idsOf(entries catalog.Entries) (ids []int64) {
	for _, entry := range entries {
		ids = append(ids, entry.ID)
	}
	return ids
}

// numbered makes entries with the ids 1, 2 and so on, of which the last is the newest.
func numbered(texts ...string) (entries []catalog.Entry) {
	for i, text := range texts {
		entries = append(entries, catalog.Entry{ID: int64(i + 1), Added: int64(i), Modified: int64(i % 2), Text: search.Fold(text)})
	}
	return entries
}

func TestOrdersBreakTiesByDate(t *testing.T) {
	entries := catalog.Entries{}.With(nil, numbered(
		"Zebra\n\n\nhttps://www.b.example/", "Éclair\nz\n\nhttps://me@c.example/", "\nA note\n\nhttp://b.example/x",
		"eclair\na\n\nmailto:a@a.example", "Apple\n\n\nhttps://a.example/",
	))
	for name, want := range map[string][]int64{
		"": {5, 4, 3, 2, 1}, "nonsense": {5, 4, 3, 2, 1}, "added_desc": {5, 4, 3, 2, 1}, "added_asc": {1, 2, 3, 4, 5},
		"modified_asc": {5, 3, 1, 4, 2}, "modified_desc": {4, 2, 5, 3, 1},
		"title_asc": {5, 4, 2, 3, 1}, "title_desc": {1, 3, 4, 2, 5},
		"site_asc": {5, 3, 1, 2, 4}, "site_desc": {4, 2, 3, 1, 5},
	} {
		for _, without := range []int64{0, 3} {
			found := entries.Select(func(e *catalog.Entry) bool { return e.ID != without })
			catalog.NewOrders(entries).Sort(found, name)
			want := slices.DeleteFunc(slices.Clone(want), func(id int64) bool { return id == without })
			if got := idsOf(found); !slices.Equal(got, want) {
				t.Errorf("by %q: got %v, want %v", name, got, want)
			}
		}
	}
}

func TestOrdersThatFollowEditsEqualFreshOnes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var entries catalog.Entries
	followed := catalog.NewOrders(entries)
	for round := range 300 {
		var stale []int64
		var fresh []catalog.Entry
		for id := range int64(200) {
			if round > 0 && random.IntN(60) > 0 {
				continue
			}
			if stale = append(stale, id); random.IntN(4) > 0 {
				text := fmt.Sprintf("%d\n\n\nhttps://%d.example/", random.IntN(30), random.IntN(9))
				fresh = append(fresh, catalog.Entry{ID: id, Added: random.Int64N(4), Modified: random.Int64N(9), Text: text})
			}
		}
		entries = entries.With(stale, fresh)
		followed = followed.Next(entries)
		for _, name := range []string{"title_asc", "site_desc", "modified_desc"} {
			got, want := entries.Select(everything), entries.Select(everything)
			followed.Sort(got, name)
			catalog.NewOrders(entries).Sort(want, name)
			if !slices.Equal(got, want) {
				t.Fatalf("round %d by %s: got %v, want %v", round, name, idsOf(got), idsOf(want))
			}
		}
	}
}

func TestRelevancePrefersNamesAndWholeWords(t *testing.T) {
	loose := numbered(
		"Gophers on Go\n\n\nhttps://a.example/", "Tagged\n\n\nhttps://b.example/",
		"Gophers\nGo\n\nhttps://c.example/", "Tagged in part\n\n\nhttps://d.example/",
		"Described\nLong ago, go\n\nhttps://e.example/", "Linked\n\n\nhttps://go.example/",
		"Last\nAgo, go2\n\nhttps://f.example/",
	)
	loose[1].Tags, loose[3].Tags = []int64{1}, []int64{2}
	entries, tags := catalog.Entries{}.With(nil, loose), catalog.NewTags(map[int64]string{1: "Go", 2: "golang"})
	for text, want := range map[string][]int64{
		"GO":            {2, 1, 4, 3, 6, 5, 7},
		"go -last":      {2, 1, 4, 3, 6, 5, 7},
		"go or gophers": {1, 3, 2, 4, 6, 5, 7},
		"#go":           {7, 6, 5, 4, 3, 2, 1},
	} {
		query, err := search.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		for needed := range want {
			found := entries.Select(everything)
			tags.Rank(found, query, needed)
			got, sure := idsOf(found), needed
			if needed == 0 {
				sure = len(want)
			}
			if !slices.Equal(got[:sure], want[:sure]) || len(slices.Compact(slices.Sorted(slices.Values(got)))) != len(want) {
				t.Errorf("the first %d for %q: got %v, want %v", sure, text, got, want)
			}
		}
	}
}
