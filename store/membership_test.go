package store_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
)

// shown spells out what a view says of bookmarks, whatever the spots of their dots.
func shown(view store.View) string {
	dots := map[int64]string{}
	for _, dot := range view.Dots {
		dots[dot.ID] = fmt.Sprint(dot.Tags, dot.Title, dot.URL)
	}
	text := fmt.Sprint(dots, view.Tray)
	for _, zone := range view.Zones {
		text += fmt.Sprint(zone.Labels, zone.Count)
	}
	return text
}

func TestAViewKeptUpToDateEqualsOneReadAfresh(t *testing.T) {
	f := newFixture(t)
	beside := openFixture(t, f.dir) // as another process would
	random, ctx := rand.New(rand.NewPCG(7, 7)), t.Context()
	tags := []string{"a", "b", "c", "s"}
	var ids []int64
	for i := range 12 {
		ids = append(ids, f.save(fmt.Sprint(i), tags[i%4], tags[i/3]))
	}
	refs := []store.DiagramRef{f.chain(), f.chain("s")}
	spots := []diagram.Point{inA, inAB, inB, inC, outside}

	for round := range 150 {
		actor := []*fixture{f, beside}[random.IntN(2)]
		id, ref, tag := ids[random.IntN(len(ids))], refs[random.IntN(2)], tags[random.IntN(4)]
		// Some of these are refused, once their bookmark has been deleted.
		switch random.IntN(9) {
		case 0, 1, 2:
			_, _, _ = actor.Drop(ctx, ref, store.Drop{Bookmarks: []int64{id}, At: &spots[random.IntN(len(spots))]})
		case 3:
			_, _, _ = actor.Unpark(ctx, ref, []int64{id})
		case 4:
			_, _, _ = actor.EditBookmark(ctx, id, store.BookmarkEdit{Title: new(fmt.Sprint("round ", round)), Archived: new(round%3 == 0)})
		case 5:
			_, _ = actor.EditBookmarks(ctx, []int64{id}, store.BulkEdit{RemoveTags: []string{tag}})
		case 6:
			_, _ = actor.DeleteBookmarks(ctx, id)
			ids = append(ids, actor.save(fmt.Sprint("new", round), tag, "s"))
		default:
			_, _ = actor.Undo(ctx, 0)
			if len(actor.everything().Diagrams) < 2 || len(actor.view(refs[1]).Curves) < 3 {
				_, err := actor.Redo(ctx)
				f.ok(err)
			}
		}
		fresh := openFixture(t, f.dir)
		f.equal(shown(f.view(ref)), shown(fresh.view(ref)))
		f.ok(fresh.store.Close())
	}
}

func TestAViewForgetsADropThatWasRolledBack(t *testing.T) {
	f := newFixture(t)
	id, ref := f.save("one", "a"), f.chain()
	before := shown(f.view(ref))

	// The step is the last thing that a drop writes, after it has made its view.
	f.exec("CREATE TRIGGER refuse BEFORE INSERT ON steps BEGIN SELECT raise(ABORT, 'no room'); END")
	if _, _, err := f.Drop(t.Context(), ref, store.Drop{Bookmarks: []int64{id}, At: &inC}); err == nil {
		t.Fatal("the drop was stored without its step")
	}
	f.exec("DROP TRIGGER refuse")
	f.tagID("takes the version that the drop would have had")
	f.equal(shown(f.view(ref)), before)
}
