package store_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/store"
)

// subjectBatch has 30 bookmarks for each subject. Their tags are the subject, and two that start with it.
func subjectBatch(subjects ...string) (batch store.Batch) {
	for _, subject := range subjects {
		for i := range 30 {
			batch.Bookmarks = append(batch.Bookmarks, store.Bookmark{
				URL: fmt.Sprintf("https://%s.example/%d", subject, i), Title: subject,
				Tags: []string{subject, subject + "craft", subject + "lore"}[:1+i%3],
			})
		}
	}
	return batch
}

func (f *fixture) importSubjects(subjects ...string) (step int64) {
	report, err := f.Import(f.t.Context(), subjectBatch(subjects...), store.ImportOptions{})
	f.ok(err)
	return report.Step
}

func newMapFixture(t *testing.T, dir string) *fixture {
	f := openFixture(t, dir)
	f.importSubjects("bread", "sailing", "chess", "opera", "moss", "radio")
	f.save("loose")
	return f
}

// soundMap returns the map, and checks that its discs are apart and that its counts are those of the bookmarks.
func (f *fixture) soundMap() store.Map {
	f.t.Helper()
	shown, err := f.Map(f.t.Context())
	f.ok(err)
	counts := map[string]int{}
	for _, b := range f.everything().Bookmarks {
		has := func(tag string) bool { return slices.Contains(b.Tags, tag) }
		var holders []string
		for _, island := range shown.Islands {
			if slices.ContainsFunc(island.Tags, has) && !slices.ContainsFunc(island.Scope, func(tag string) bool { return !has(tag) }) {
				holders = append(holders, island.ID)
			}
		}
		if len(b.Tags) == 0 {
			holders = []string{"untagged"}
		} else if holders == nil {
			holders = []string{"other"}
		}
		for _, id := range holders {
			if !b.Archived {
				counts[id]++
			}
		}
	}
	for i, a := range shown.Islands {
		if a.Count != counts[a.ID] || a.Radius <= 0 || a.Name == "" {
			f.t.Fatalf("%+v should hold %d", a, counts[a.ID])
		}
		delete(counts, a.ID)
		for _, b := range shown.Islands[:i] {
			if math.Hypot(a.X-b.X, a.Y-b.Y) <= a.Radius+b.Radius {
				f.t.Fatalf("%+v overlaps %+v", a, b)
			}
		}
	}
	f.equal(len(counts), 0)
	return shown
}

func (f *fixture) islandOf(tag string) store.Island {
	f.t.Helper()
	for _, island := range f.soundMap().Islands {
		if slices.Contains(island.Tags, tag) {
			return island
		}
	}
	return store.Island{}
}

// stillHas checks that a map's topics are where they were.
func (f *fixture) stillHas(before store.Map) {
	f.t.Helper()
	now := f.soundMap().Islands
	for _, was := range before.Islands {
		isIt := func(is store.Island) bool { return is.ID == was.ID && is.X == was.X && is.Y == was.Y }
		if was.Kind == store.TopicIsland && !slices.ContainsFunc(now, isIt) {
			f.t.Errorf("%+v has moved or gone", was)
		}
	}
}

func TestLookingAtTheMapChangesNothingAndItStaysPut(t *testing.T) {
	dir := t.TempDir()
	f := newMapFixture(t, dir)
	state := f.state()
	history, err := f.History(t.Context())
	f.ok(err)
	first := f.soundMap()
	rearranged, err := f.RearrangeMap(t.Context())
	f.ok(err)
	f.equal(rearranged, first)
	after, err := f.History(t.Context())
	f.ok(err)
	f.equal(after, history)
	f.equal(f.state(), state)

	f.save("one", "chess")
	f.save("two", "opera", "moss")
	f.save("three", "rare")
	f.stillHas(first)
	f.equal(openFixture(t, dir).soundMap(), f.soundMap())

	f.draw(nil, round("rare", 0, 0, 100))
	f.saveTagged(15, "kite", "kites")
	f.stillHas(first)
	f.equal(f.islandOf("rare").Kind, store.DiagramIsland)
	f.equal(f.islandOf("kites").Count, 15)
}

func TestAnImportAndItsUndoLeaveTheOtherIslands(t *testing.T) {
	f := newMapFixture(t, t.TempDir())
	first := f.soundMap()
	step := f.importSubjects("tea", "glass", "yoga")
	f.stillHas(first)
	f.equal(f.islandOf("yoga").Kind, store.TopicIsland)
	f.undo(step)
	f.stillHas(first)
	f.equal(len(f.soundMap().Islands), len(first.Islands))
}

func TestAYoungLibraryGetsTopicsAsItGrows(t *testing.T) {
	f := newFixture(t)
	f.equal(len(f.soundMap().Islands), 0)
	subjects := []string{"bread", "chess", "moss"}
	for i := range 24 {
		f.save(fmt.Sprint("link", i), subjects[i/8])
		if f.soundMap(); i%8 >= 4 {
			f.equal(f.islandOf(subjects[i/8]).Kind, store.TopicIsland)
		}
	}
}

func TestTopicsFollowTheirTags(t *testing.T) {
	f := newMapFixture(t, t.TempDir())
	f.save("stray", "games")
	first, chess := f.soundMap(), f.islandOf("chess")
	_, merge, err := f.MergeTags(t.Context(), []int64{f.tagID("chess")}, f.tagID("games"))
	f.ok(err)
	merged := f.islandOf("games")
	f.equal([]any{merged.ID, merged.Count, strings.HasPrefix(merged.Name, "games")}, []any{chess.ID, chess.Count + 1, true})
	f.undo(merge.ID)
	f.equal(f.soundMap(), first)

	_, _, err = f.EditTag(t.Context(), f.tagID("chess"), store.TagEdit{Name: new("shogi")})
	f.ok(err)
	f.equal(f.islandOf("shogi").Name, strings.Replace(chess.Name, "chess", "shogi", 1))
	_, err = f.DeleteTag(t.Context(), f.tagID("shogi"))
	f.ok(err)
	f.equal(strings.Contains(f.islandOf("chesscraft").Name, "shogi"), false)
	f.stillHas(first)
}

func TestChoicesAboutTheMapAreStepsThatOutlastAPlanAndAnExport(t *testing.T) {
	f, ctx := newMapFixture(t, t.TempDir()), t.Context()
	first, chess, opera := f.soundMap(), f.islandOf("chess"), f.islandOf("opera")
	made := func(step store.Step, err error) {
		f.ok(err)
		f.equal(step.ID > 0, true)
		f.soundMap()
	}
	made(f.HideTags(ctx, []string{"MOSS"}, true))
	made(f.RenameIsland(ctx, chess.ID, " Board  games "))
	made(f.DismissTopic(ctx, opera.ID, true))
	for range 3 {
		f.undo(0)
	}
	f.equal(f.soundMap(), first)
	for range 3 {
		made(f.Redo(ctx))
	}
	_, err := f.RearrangeMap(ctx)
	f.ok(err)

	batch, other := f.everything(), newFixture(t)
	f.ok(f.Export(ctx, store.BookmarkFilter{}, func(s *store.Snapshot) (err error) {
		batch.Map, err = s.Map()
		return err
	}))
	_, err = other.Import(ctx, batch, store.ImportOptions{})
	f.ok(err)
	for _, f := range []*fixture{f, other} {
		shown := f.soundMap()
		f.equal([]any{shown.Hidden, f.islandOf("moss").ID, f.islandOf("opera").ID}, []any{[]string{"moss"}, "", ""})
		f.equal(f.islandOf("chess").Name, "Board games")
		again, err := f.Import(ctx, batch, store.ImportOptions{})
		f.ok(err)
		f.equal(again.Step, int64(0))
		made(f.DismissTopic(ctx, shown.Dismissed[0].ID, false))
		made(f.HideTags(ctx, []string{"moss"}, false))
		f.equal([]int{f.islandOf("opera").Count, f.islandOf("moss").Count}, []int{30, 30})
	}

	_, err = f.RenameIsland(ctx, chess.ID, " ")
	f.refused(err, store.Invalid, "a topic needs a name")
	_, err = f.DismissTopic(ctx, "untagged", true)
	f.refused(err, store.Invalid, "is not a topic")
	_, err = f.HideTags(ctx, []string{"chess", "absent"}, true)
	f.refused(err, store.NotFound, "absent")
	f.equal(len(f.soundMap().Hidden), 0)
}

func TestAKeptTopicHasItsCurvesAndItsPlace(t *testing.T) {
	f := newMapFixture(t, t.TempDir())
	first, topic := f.soundMap(), f.islandOf("chess")
	drawn := f.mapView(placeOf(topic.ID), store.MapViewOptions{})
	view, step, err := f.KeepIsland(t.Context(), topic.ID)
	f.ok(err)
	kept := f.islandOf("chess")
	f.equal([]any{kept.Diagram, kept.Name, kept.X, kept.Y, kept.Radius}, []any{view.ID, topic.Name, topic.X, topic.Y, topic.Radius})
	f.equal(shapesOfView(f.mapView(placeOf(kept.ID), store.MapViewOptions{})), shapesOfView(drawn))
	f.equal(len(f.soundMap().Islands), len(first.Islands))
	f.undo(step.ID)
	f.equal(f.soundMap(), first)
	_, err = f.Redo(t.Context())
	f.ok(err)
	f.equal(f.islandOf("chess"), kept)
}
