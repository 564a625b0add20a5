package store_test

import (
	"fmt"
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
