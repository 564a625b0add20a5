package store_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
)

// randomStep tries one change of any kind. Most of its ids exist, and a refusal is fine.
func (f *fixture) randomStep(random *rand.Rand) store.Step {
	ctx := f.t.Context()
	id := func(most int64) int64 { return 1 + random.Int64N(most) }
	tag := func() string { return string(rune('a' + random.IntN(6))) }
	url := func() string { return fmt.Sprint("https://example.com/", id(12)) }
	at := diagram.Point{X: random.Float64() * 300, Y: random.Float64() * 200}
	ref, curve := store.DiagramRef{ID: id(2)}, store.CurveEdit{Curve: round(tag(), at.X, at.Y, 40+random.Float64()*80)}
	fields := store.BookmarkEdit{URL: new(url()), Title: new(tag()), Tags: &[]string{tag(), tag()}, Archived: new(id(5) == 1)}

	var step store.Step
	var err error
	switch random.IntN(31) {
	case 0, 1, 2:
		_, step, err = f.saveFields(fields)
	case 3, 4:
		_, step, err = f.EditBookmark(ctx, id(8), fields)
	case 5:
		step, err = f.DeleteBookmarks(ctx, id(8))
	case 6, 7:
		_, step, err = f.EditTag(ctx, id(6), store.TagEdit{Name: new(strings.ToUpper(tag())), Colour: new(fmt.Sprint("#00000", id(9)))})
	case 8:
		step, err = f.DeleteTag(ctx, id(8))
	case 9:
		_, step, err = f.CreateDiagram(ctx, store.NewDiagram{Name: tag(), Scope: []string{tag()}})
	case 10:
		_, step, err = f.RenameDiagram(ctx, ref, tag())
	case 11:
		step, err = f.DeleteDiagram(ctx, store.DiagramRef{ID: 1 + id(2)})
	case 12, 13, 14:
		curve.Bookmarks = []int64{id(4)}
		_, step, err = f.AddCurve(ctx, ref, curve)
	case 15, 16:
		_, step, err = f.UpdateCurve(ctx, ref, id(6), curve)
	case 17:
		_, step, err = f.RemoveCurve(ctx, ref, id(6))
	case 18:
		step.ID = f.load(store.Batch{Bookmarks: []store.Bookmark{{URL: url(), Notes: tag(), Tags: []string{tag()}}, {URL: url()}}}).Step
	case 19:
		_, step, err = f.MergeTags(ctx, []int64{id(6)}, id(8))
	case 20:
		step, err = f.EditBookmarks(ctx, []int64{id(4), id(4)}, store.BulkEdit{AddTags: []string{tag()}, RemoveTags: []string{tag()}, Private: new(id(2) == 1)})
	case 21, 22:
		step, err = f.RestoreBookmarks(ctx, id(8))
	case 23:
		_, step, err = f.Unpark(ctx, ref, []int64{id(4)})
	case 24:
		_, step, err = f.AddLinks(ctx, []store.Link{{URL: url()}, {URL: url()}}, []string{tag()})
	case 25:
		step, err = f.DeleteBookmarks(ctx, id(4))
	default:
		_, step, err = f.Drop(ctx, ref, store.Drop{Bookmarks: []int64{id(4)}, Links: []store.Link{{URL: url()}}, At: &at, AddOnly: id(4) == 1})
	}
	_, isRefusal := errors.AsType[*store.Error](err)
	if _, isFault := errors.AsType[*diagram.FaultError](err); !isRefusal && !isFault {
		f.ok(err)
	}
	return step
}

// checkViews holds each diagram against the bookmarks: every dot is in its zone, and nothing is missing.
func (f *fixture) checkViews() {
	diagrams, err := f.Diagrams(f.t.Context())
	f.ok(err)
	bookmarks := f.everything().Bookmarks
	for _, d := range diagrams {
		view := f.view(store.DiagramRef{ID: d.ID})
		want, got, zoneOf := map[string]int{}, map[string]int{}, map[int64][]string{}
		for _, b := range bookmarks {
			lacks := func(tag string) bool { return !slices.Contains(b.Tags, tag) }
			zoneOf[b.ID] = slices.Sorted(slices.Values(slices.DeleteFunc(slices.Clone(d.Tags), lacks)))
			if len(zoneOf[b.ID]) > 0 && !b.Archived && !slices.ContainsFunc(d.Scope, lacks) {
				want[fmt.Sprint(zoneOf[b.ID])]++
			}
		}
		for _, zone := range view.Zones {
			if zone.Count > 0 {
				got[fmt.Sprint(zone.Labels)] = zone.Count
			}
		}
		for _, entry := range view.Tray {
			got[fmt.Sprint(entry.Tags)] += entry.Count
		}
		f.equal(got, want)
		for _, dot := range view.Dots {
			for _, curve := range view.Curves {
				f.equal(curve.Contains(dot.At), slices.Contains(zoneOf[dot.ID], curve.Label))
			}
		}
	}
}

func TestUndoAndRedoRetraceAnyHistory(t *testing.T) {
	for seed := range uint64(4) {
		f, random := newFixture(t), rand.New(rand.NewPCG(seed, 1))
		f.chain()
		states := []string{f.state()}
		for range 70 {
			if f.randomStep(random).ID == 0 {
				f.equal(f.state(), states[len(states)-1])
			} else {
				states = append(states, f.state())
			}
		}
		f.checkViews()
		for _, want := range slices.Backward(states[:len(states)-1]) {
			f.equal([]any{f.undo(0).Left, f.state()}, []any{"[]", want})
		}
		for _, want := range states[1:] {
			step, err := f.Redo(t.Context())
			f.ok(err)
			f.equal([]any{step.Left, f.state()}, []any{"[]", want})
		}
	}
}

func TestUndoingStepsInAnyOrderKeepsTheLibrarySound(t *testing.T) {
	for seed := range uint64(6) {
		f, random := newFixture(t), rand.New(rand.NewPCG(seed, 2))
		f.chain()
		var steps []int64
		for range 90 {
			if step := f.randomStep(random); step.ID != 0 {
				steps = append(steps, step.ID)
			}
			if len(steps) > 0 && random.IntN(3) == 0 {
				i := random.IntN(len(steps))
				f.undo(steps[i])
				steps = slices.Delete(steps, i, i+1)
				f.checkViews()
			}
		}
	}
}

func TestUndoLeavesAndReportsWhatHasChangedSince(t *testing.T) {
	f := newFixture(t)
	ref, one, two := f.chain(), f.save("one", "a"), f.save("two", "a")
	first := f.drop(ref, inB, one, two)
	f.drop(ref, inC, two)
	f.edit(one, store.BookmarkEdit{Title: new("renamed"), Tags: &[]string{"b", "later"}})

	undone := openFixture(t, f.dir).undo(first.ID)
	f.equal([]any{f.get(one).Title, f.get(one).Tags, f.get(two).Tags}, "[renamed [a later] [c]]")
	f.equal([]any{undone.Gained, undone.Lost, undone.Left}, "[[a] [b] [Left the later changes to “two” as they are.]]")
	_, err := f.Undo(t.Context(), first.ID)
	f.refused(err, store.Conflict, "already undone")
}

func TestUndoingAnImportKeepsEditedBookmarks(t *testing.T) {
	f := newFixture(t)
	report := f.load(store.Batch{Bookmarks: []store.Bookmark{
		{URL: "https://example.com/1", Tags: []string{"kept"}}, {URL: "https://example.com/2", Tags: []string{"gone"}},
	}})
	f.edit(1, store.BookmarkEdit{Title: new("mine")})
	f.equal(f.undo(report.Step).Left, "[Kept “mine”, changed since. Kept the tag “kept”, which is in use.]")
	f.equal([]any{f.titles(store.BookmarkFilter{}), len(f.everything().Tags)}, "[[mine] 1]")
}

func TestUndoNeverStoresAnIllFormedDiagram(t *testing.T) {
	f := newFixture(t)
	ref := f.chain()
	_, removal, err := f.RemoveCurve(t.Context(), ref, f.view(ref).Curves[0].ID)
	f.ok(err)
	_, _, err = f.AddCurve(t.Context(), ref, store.CurveEdit{Curve: round("d", 0, 0, 100)})
	f.ok(err)
	left := f.undo(removal.ID).Left
	f.equal([]any{strings.Contains(left[0], "would not be wellformed"), f.view(ref).Tags}, "[true [b c d]]")
}

func TestANewStepEndsRedo(t *testing.T) {
	f := newFixture(t)
	_, err := f.Undo(t.Context(), 0)
	f.refused(err, store.Conflict, "nothing to undo")
	f.save("one")
	f.undo(0)
	history, err := f.History(t.Context())
	f.ok(err)
	f.equal([]any{history.Undo.ID, history.Redo.Summary}, "[0 Add “one”]")

	f.save("two")
	_, err = f.Redo(t.Context())
	f.refused(err, store.Conflict, "nothing to redo")
}

func TestTheHistoryKeepsTheLatest500Steps(t *testing.T) {
	f := newFixture(t)
	id := f.save("0")
	for i := range 501 {
		f.edit(id, store.BookmarkEdit{Unread: new(i%2 == 0)})
	}
	_, err := f.Undo(t.Context(), 2)
	f.refused(err, store.NotFound, "not in the history")
	f.undo(3)
}

func TestAnUndoCountsAsARecentChange(t *testing.T) {
	f := newFixture(t)
	f.load(store.Batch{Bookmarks: []store.Bookmark{{URL: "https://example.com", Title: "old", Added: time.Unix(1e9, 0)}}})
	recent := store.BookmarkFilter{ModifiedSince: time.Now().Add(-time.Hour)}
	f.equal(f.titles(recent), "[]")
	f.edit(1, store.BookmarkEdit{Unread: new(true)})
	f.undo(0)
	f.equal([]any{f.titles(recent), f.get(1).Modified.Unix()}, "[[old] 1000000000]")
}
