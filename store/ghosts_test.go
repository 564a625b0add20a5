package store_test

import (
	"fmt"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
)

func (f *fixture) mentions(ref store.DiagramRef) store.Ghosts {
	f.t.Helper()
	offer, err := f.MentionGhosts(f.t.Context(), ref.ID, f.view(ref).Curves[0].ID)
	f.ok(err)
	return offer
}

func TestMentionsLandWhereTheirTagsWouldPutThem(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.save("Rust in action", "rust", "work")
	f.save("Trust no one", "work")
	f.save("Rust at home")
	f.edit(f.save("Rust of old", "work"), store.BookmarkEdit{Archived: new(true)})
	f.save("Rust alone", "work")
	f.save("Rust for the web", "web", "work")
	f.save("Rust on iron", "metal", "work")
	f.edit(f.save("A book", "work"), store.BookmarkEdit{Notes: new("one line\nabout Rust\nand another")})
	curves := []diagram.Curve{round("rust", 0, 0, 100), round("web", 120, 0, 100), round("metal", 600, 0, 100)}
	tracker, err := diagram.New(curves...)
	f.ok(err)
	ref := f.draw([]string{"work"}, curves...)
	before := f.view(ref).Dots

	var got []string
	for _, ghost := range f.mentions(ref).Ghosts {
		got = append(got, fmt.Sprint(ghost.Title, ghost.Tags, ghost.Zone, ghost.At != nil))
		if ghost.At == nil {
			continue
		}
		f.equal(tracker.ZoneAt(*ghost.At), ghost.Zone)
		for _, dot := range before {
			if dot.At == *ghost.At {
				t.Errorf("%q covers %q", ghost.Title, dot.Title)
			}
		}
	}
	f.equal(got, []string{
		"Rust on iron[metal] [metal rust] false", "Rust for the web[web] [rust web] true", "Rust alone[] [rust] true", "A book[] [rust] true",
	})
	f.equal(f.view(ref).Dots, before)
}

func TestARejectedMentionStaysAwayUntilThatIsUndone(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	id := f.save("Rust on iron")
	ref := f.draw(nil, round("rust", 0, 0, 100))
	step, err := f.Reject(t.Context(), []int64{id}, []string{"rust"})
	f.ok(err)
	f.equal(f.mentions(ref).Total, 0)
	f.undo(step.ID)
	f.equal(f.mentions(ref).Total, 1)
}

func TestGhostsAreShownInAZoneThatIsFull(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	for i := range 40 {
		f.save(fmt.Sprint("Kept ", i), "rust")
	}
	f.save("Rust one")
	f.save("Rust two")
	ref := f.draw(nil, round("rust", 0, 0, 40), round("wide", 400, 0, 300))
	for _, zone := range f.view(ref).Zones {
		if zone.Count > 0 && zone.Shown == zone.Count {
			t.Fatal("the zone is not full")
		}
	}
	ghosts := f.mentions(ref).Ghosts
	f.equal(len(ghosts), 2)
	if ghosts[0].At == nil || ghosts[1].At == nil || *ghosts[0].At == *ghosts[1].At {
		t.Errorf("the ghosts are at %v and %v", ghosts[0].At, ghosts[1].At)
	}
}
