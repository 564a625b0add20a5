package store_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/eulermark/eulermark/store"
)

func TestInboxSuggestsOnlyZones(t *testing.T) {
	f := newFixture(t)
	ref := f.chain()
	for i := range 5 {
		f.save(fmt.Sprint("soup-", i), "a")
		f.save(fmt.Sprint("train-", i), "b", "c")
		f.save(fmt.Sprint("kite-", i), "a", "c") // in the tray
	}
	f.save("elsewhere", "undrawn")
	f.edit(f.save("archived"), store.BookmarkEdit{Archived: new(true)})
	f.save("kite-new")
	f.save("train-new")

	inbox, err := f.Inbox(t.Context(), ref.ID, 0, 0)
	f.ok(err)
	f.equal(inbox.Total, 2)
	f.equal(inbox.Entries[0].Zones[0], "[b c]")
	f.equal(len(inbox.Entries[1].Zones), 3)
	for _, zone := range inbox.Entries[1].Zones {
		f.equal(fmt.Sprint(zone) == "[a c]", false)
	}

	inbox, err = f.Inbox(t.Context(), f.draw(nil).ID, 1, 1)
	f.ok(err)
	f.equal(inbox.Entries[0].Bookmark.Title, "kite-new")
	f.equal(inbox.Entries[0].Zones, "[]")
	_, err = f.Inbox(t.Context(), 99, 0, 0)
	f.refused(err, store.NotFound, "diagram")
}

func BenchmarkInbox(b *testing.B) {
	f := newFixture(b)
	random := rand.New(rand.NewPCG(1, 2))
	tags := [][]string{nil, {"a"}, {"b"}, {"c"}, {"a", "b"}, {"b", "c"}, {"a", "c"}}
	var batch store.Batch
	for i := range 100_000 {
		title := ""
		for range 8 {
			title += fmt.Sprint(" word", random.IntN(1+random.IntN(20_000)))
		}
		address := fmt.Sprintf("https://host%d.example/%d", random.IntN(3000), i)
		batch.Bookmarks = append(batch.Bookmarks, store.Bookmark{URL: address, Title: title, Tags: tags[i%len(tags)]})
	}
	_, err := f.Import(b.Context(), batch, store.ImportOptions{})
	f.ok(err)
	ref := f.chain()
	for b.Loop() {
		_, err := f.Inbox(b.Context(), ref.ID, 10, 0)
		f.ok(err)
	}
}
