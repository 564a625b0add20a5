package store_test

import (
	"testing"

	"github.com/eulermark/eulermark/store"
)

const bareURL = "https://example.org/bare"

// dropBare saves bareURL in the zone a, and returns its id.
func (f *fixture) dropBare(ref store.DiagramRef) (int64, store.Unfilled) {
	f.t.Helper()
	_, step, err := f.Drop(f.t.Context(), ref, store.Drop{Links: []store.Link{{URL: bareURL}}, Zone: &[]string{"a"}})
	f.ok(err)
	unfilled, err := f.Unfilled(f.t.Context(), step.ID)
	f.ok(err)
	f.equal(len(unfilled), 1)
	saved, err := f.BookmarkByURL(f.t.Context(), bareURL)
	f.ok(err)
	return saved.ID, unfilled[0]
}

func (f *fixture) redoWhole() {
	f.t.Helper()
	step, err := f.Redo(f.t.Context())
	f.ok(err)
	f.equal(len(step.Left), 0)
}

func TestFillingLeavesUndoAndRedoWhole(t *testing.T) {
	f := newFixture(t)
	id, unfilled := f.dropBare(f.chain())
	f.edit(id, store.BookmarkEdit{Notes: new("mine"), Tags: &[]string{"b"}})
	f.edit(id, store.BookmarkEdit{Title: new("Typed")})
	f.undo(0)
	before, err := f.History(t.Context())
	f.ok(err)

	f.ok(f.Fill(t.Context(), unfilled, "Fetched", "About"))
	after, err := f.History(t.Context())
	f.ok(err)
	f.equal([]int64{after.Undo.ID, after.Redo.ID, after.Version}, []int64{before.Undo.ID, before.Redo.ID, before.Version + 1})
	f.equal(f.titles(store.BookmarkFilter{Search: "about"}), []string{"Fetched"})

	f.redoWhole()
	f.equal(f.get(id).Title, "Typed")
	for range 3 {
		f.equal(len(f.undo(0).Left), 0)
	}
	f.equal(len(f.titles(store.BookmarkFilter{})), 0)
	f.redoWhole()
	f.equal(f.get(id).Title, "Fetched")
}

func TestFillingKeepsWhatWasTyped(t *testing.T) {
	f := newFixture(t)
	id, unfilled := f.dropBare(f.chain())
	f.edit(id, store.BookmarkEdit{Title: new("Typed")})
	f.ok(f.Fill(t.Context(), unfilled, "Fetched", "About"))
	f.equal([]string{f.get(id).Title, f.get(id).Description}, []string{"Typed", "About"})
	f.undo(0)
	f.undo(0)
	f.equal(len(f.titles(store.BookmarkFilter{})), 0)
}

func TestFillingPassesOverAMovedOrDeletedBookmark(t *testing.T) {
	f := newFixture(t)
	id, unfilled := f.dropBare(f.chain())
	f.edit(id, store.BookmarkEdit{URL: new("https://example.org/other")})
	f.ok(f.Fill(t.Context(), unfilled, "Fetched", ""))
	f.equal(f.get(id).Title, "")
	f.undo(0)
	f.undo(0)
	f.ok(f.Fill(t.Context(), unfilled, "Fetched", ""))
	f.equal(len(f.titles(store.BookmarkFilter{})), 0)
}

func TestAddLinksAddsTheNewOnesOrNone(t *testing.T) {
	f := newFixture(t)
	known, _ := f.dropBare(f.chain())
	links := []store.Link{{URL: bareURL + "/"}, {URL: "https://example.org/1"}, {URL: "https://EXAMPLE.org/1"}}
	_, _, err := f.AddLinks(t.Context(), append(links, store.Link{URL: "javascript:1"}), nil)
	f.refused(err, store.Invalid, "javascript")
	added, _, err := f.AddLinks(t.Context(), links, []string{"b"})
	f.ok(err)
	f.equal(added, 1)
	f.equal(f.get(known).Tags, []string{"a"})
	f.equal(len(f.titles(store.BookmarkFilter{Search: "#b"})), 1)
}
