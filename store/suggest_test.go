package store_test

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/eulermark/eulermark/store"
)

// saveMany imports links of one site with one title, and returns their ids.
func (f *fixture) saveMany(site, title string, count int, tags ...string) []int64 {
	f.t.Helper()
	before, err := f.BookmarkIDs(f.t.Context(), store.BookmarkFilter{})
	f.ok(err)
	var batch store.Batch
	for i := range count {
		address := fmt.Sprintf("https://%s/%d", site, len(before)+i)
		batch.Bookmarks = append(batch.Bookmarks, store.Bookmark{URL: address, Title: title, Tags: tags})
	}
	_, err = f.Import(f.t.Context(), batch, store.ImportOptions{})
	f.ok(err)
	after, err := f.BookmarkIDs(f.t.Context(), store.BookmarkFilter{})
	f.ok(err)
	return slices.DeleteFunc(after, func(id int64) bool { return slices.Contains(before, id) })
}

func (f *fixture) pileSizes() (sizes []string) {
	f.t.Helper()
	piles, err := f.Piles(f.t.Context())
	f.ok(err)
	for _, pile := range piles.Piles {
		if !pile.New {
			sizes = append(sizes, fmt.Sprint(pile.Name, " ", len(pile.Bookmarks)))
		}
	}
	return sizes
}

func newSortedFixture(t *testing.T) *fixture {
	f := newFixture(t)
	f.saveMany("pots.example", "Leek broth", 30, "soups")
	f.saveMany("rails.example", "Night trains", 30, "journeys")
	f.saveMany("grid.example", "Kerning pairs", 30, "type")
	return f
}

func TestPilesFollowTheLibrary(t *testing.T) {
	f := newSortedFixture(t)
	soups := f.saveMany("pots.example", "Leek broth", 5)
	f.saveMany("rails.example", "Night trains", 3)
	stray := f.saveMany("jackets.test", "Waxed cotton", 1)
	state := f.state()
	f.equal(f.pileSizes(), "[soups 5 journeys 3]")
	f.equal(f.state(), state)
	piles, err := f.Piles(t.Context())
	f.ok(err)
	f.equal(piles.Unpiled, stray)

	f.edit(soups[0], store.BookmarkEdit{Archived: new(true)})
	_, err = f.DeleteBookmarks(t.Context(), soups[1])
	f.ok(err)
	step := f.edit(soups[2], store.BookmarkEdit{Title: new("Night trains"), URL: new("https://rails.example/x")})
	f.equal(f.pileSizes(), "[journeys 4 soups 2]")
	f.undo(step.ID)
	_, _, err = f.EditTag(t.Context(), f.tagID("soups"), store.TagEdit{Name: new("broths")})
	f.ok(err)
	f.equal(slices.Sorted(slices.Values(f.pileSizes())), "[broths 3 journeys 3]")
}

func TestARejectedTagIsNotOfferedAgain(t *testing.T) {
	f := newSortedFixture(t)
	soups := f.saveMany("pots.example", "Leek broth", 4)
	step, err := f.Reject(t.Context(), soups[:1], []string{"soups"})
	f.ok(err)
	f.equal(f.pileSizes(), "[soups 3]")
	found, err := f.Candidates(t.Context(), []string{"soups", "no such tag"}, nil)
	f.ok(err)
	f.equal(len(found["soups"]), 3)
	tags, err := f.SureTags(t.Context(), store.Bookmark{URL: f.get(soups[0]).URL})
	f.ok(err)
	f.equal(tags, "[]")
	f.undo(step.ID)
	f.equal(f.pileSizes(), "[soups 4]")
}

func TestAGroupNamedLikeATagGetsAnotherName(t *testing.T) {
	f := newFixture(t)
	var links []int64
	for i, title := range []string{"Kayak rolls on a river", "A river kayak", "Kayak hire by the river", "River maps for a kayak", "Tide tables", "Mortgage rates"} {
		links = append(links, f.saveMany(fmt.Sprint("site", i, ".test"), title, 1)...)
	}
	proposed := func() string {
		piles, err := f.Piles(t.Context())
		f.ok(err)
		if len(piles.Piles) != 1 || !piles.Piles[0].New || len(piles.Piles[0].Bookmarks) != 4 {
			t.Fatalf("the piles are %+v", piles.Piles)
		}
		return strings.ToLower(piles.Piles[0].Name)
	}
	f.equal(proposed(), "kayak")
	f.saveMany("rails.example", "Night trains", 1, "Kayaks")
	_, err := f.Reject(t.Context(), links, []string{"Kayaks"})
	f.ok(err)
	f.equal(proposed(), "river")
}

func TestCandidatesKeepToTheScope(t *testing.T) {
	f := newSortedFixture(t)
	f.saveMany("pots.example", "Leek broth", 2)
	winter := f.saveMany("pots.example", "Leek broth", 1, "winter")
	for scope, want := range map[string]int{"": 3, "winter": 1, "no such tag": 0} {
		found, err := f.Candidates(t.Context(), []string{"soups", "type"}, []string{scope})
		f.ok(err)
		f.equal(len(found["soups"]), want)
		f.equal(len(found["type"]), 0)
	}
	similar, err := f.Similar(t.Context(), winter, 100)
	f.ok(err)
	f.equal(len(similar), 32)
	f.equal(similar[0].Reason, "like “Leek broth”")
}

func TestTheModelServesReadersDuringWrites(t *testing.T) {
	f := newSortedFixture(t)
	var readers sync.WaitGroup
	for range 3 {
		readers.Go(func() {
			for range 10 {
				if _, err := f.Piles(t.Context()); err != nil {
					t.Error(err)
				}
				if _, err := f.SuggestTags(t.Context(), store.Bookmark{Title: "Broth"}); err != nil {
					t.Error(err)
				}
			}
		})
	}
	for range 10 {
		f.saveMany("pots.example", "Leek broth", 1)
	}
	readers.Wait()
	f.equal(f.pileSizes(), "[soups 10]")
}
