package store_test

import (
	"slices"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
)

var wholeChain = store.Window{Box: diagram.Rect{Min: diagram.Point{X: -100, Y: -100}, Max: diagram.Point{X: 400, Y: 100}}, Spacing: 0.01}

func TestARevealedBookmarkIsDroppedLikeAnyOther(t *testing.T) {
	f := newFixture(t)
	ref := f.chain()
	f.crowd(400, "kite", store.Bookmark{Tags: []string{"a"}})
	reveal := func() []store.Dot {
		revealed, err := f.Reveal(t.Context(), ref.ID, wholeChain)
		f.ok(err)
		return revealed.Dots
	}
	before := reveal()
	f.equal(len(before)+len(f.view(ref).Dots), 400)
	f.equal(reveal(), before)

	moved := before[100]
	f.equal([]any{moved.Title, moved.Tags}, []any{f.get(moved.ID).Title, "[a]"})
	f.drop(ref, inC, moved.ID)
	f.equal([]any{f.dot(ref, moved.ID).At, f.get(moved.ID).Tags}, []any{inC, "[c]"})
	f.equal(reveal(), slices.Delete(before, 100, 101))
}
