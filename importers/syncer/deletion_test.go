package syncer

import (
	"fmt"
	"testing"

	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/store"
)

func TestDeletions(t *testing.T) {
	st := openStore(t)
	deleteHere := func(w *world) { w.delete(one) }
	deleteThere := func(w *world) { w.remote.remove(one) }
	editHere := func(w *world) { w.tag(one, "a", "b") }
	editThere := func(w *world) { w.remote.retag(w.remote.find(one), []string{"b"}, nil) }
	sync := func(w *world) { w.sync() }
	turnOn := func(w *world) { w.configure(func(c *store.Connection) { c.Deletions = true }) }
	mode := func(mode string) func(*world) {
		return func(w *world) { w.configure(func(c *store.Connection) { c.Mode = mode }) }
	}
	list := func(from int) func(*world) {
		return func(w *world) {
			w.remote.listed = func(all []service.Record) []service.Record { return all[min(from, len(all)):] }
		}
	}
	listAll := func(w *world) { w.remote.listed = nil }
	type steps = []func(*world)
	for name, c := range map[string]struct {
		steps       steps
		here, there string
	}{
		"off, here":              {steps{deleteHere, sync, editThere}, "-", "a,b"},
		"off, there":             {steps{deleteThere, sync, editHere}, "a,b", "-"},
		"off, then unlisted":     {steps{deleteHere, sync, list(1), sync, listAll}, "-", "a"},
		"off, then saved anew":   {steps{deleteHere, sync, func(w *world) { w.tag(one, "b") }}, "a,b", "a,b"},
		"turned on later":        {steps{deleteHere, sync, turnOn}, "-", "a"},
		"on, here":               {steps{turnOn, deleteHere}, "-", "-"},
		"on, there":              {steps{turnOn, deleteThere}, "-", "-"},
		"on, here, edited there": {steps{turnOn, deleteHere, editThere}, "a,b", "a,b"},
		"on, there, edited here": {steps{turnOn, deleteThere, editHere}, "a,b", "a,b"},
		"on, here, pull only":    {steps{turnOn, mode("pull"), deleteHere}, "-", "a"},
		"on, there, push only":   {steps{turnOn, mode("push"), deleteThere}, "a", "-"},
		"only missing from list": {steps{turnOn, list(1)}, "a", "a"},
		"in a cut-short listing": {steps{turnOn, deleteThere, list(1)}, "a", "-"},
		"in an empty listing":    {steps{turnOn, func(w *world) { w.remote.records = nil }}, "a", "-"},
		"in an empty library":    {steps{turnOn, deleteHere, func(w *world) { w.delete(two); w.delete(three) }}, "-", "a"},
		"edited since it was listed": {steps{turnOn, deleteHere, func(w *world) {
			w.remote.trouble = func(string, bool) error { editThere(w); return nil }
			must(w.try(Options{}))
		}}, "a,b", "a,b"},
	} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(t, st, store.Connection{})
			for _, url := range []string{one, two, three} {
				w.tag(url, "a")
			}
			w.sync()
			for _, step := range c.steps {
				step(w)
			}
			w.sync()
			w.has(one, c.here, c.there)
		})
	}
}

func TestDeletingMostNeedsApproval(t *testing.T) {
	w := newWorld(t, openStore(t), store.Connection{Deletions: true})
	w.tag(one)
	for i := range manyBookmarks {
		w.remote.add(service.Record{URL: fmt.Sprint(two, i)})
	}
	first := w.sync()
	w.require(len(first.Steps) == 1, "one step for a whole pull", first.Steps)
	must(w.Undo(t.Context(), first.Steps[0]))
	held := must(w.try(Options{}))
	w.require(held.NeedsApproval && held.There.Deleted == manyBookmarks && len(w.remote.records) == manyBookmarks+1, "a preview", held)
	w.sync()
	w.require(len(w.remote.records) == 1, "the approved deletions")
}

func TestAReusedIDIsAnotherBookmark(t *testing.T) {
	w := newWorld(t, openStore(t), store.Connection{})
	w.tag(one, "a")
	w.sync()
	w.remote.records = []service.Record{{ID: w.remote.records[0].ID, URL: two, Tags: []string{"b"}}}
	w.sync()
	w.has(one, "a", "-")
	w.has(two, "b", "b")
}
