package store_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
)

// fill adds, for each set of tags, the given number of bookmarks.
func (f *fixture) fill(counts map[string]int) {
	f.t.Helper()
	var batch store.Batch
	for tags, count := range counts {
		for i := range count {
			url := fmt.Sprint("https://example.com/", strings.ReplaceAll(tags, " ", "+"), "/", i)
			batch.Bookmarks = append(batch.Bookmarks, store.Bookmark{URL: url, Tags: strings.Fields(tags)})
		}
	}
	f.load(batch)
}

// bridged draws a diagram in which the curve "bridge" fills the gap in a ring, so that it cannot simply go.
func (f *fixture) bridged() store.DiagramRef {
	f.t.Helper()
	view, _, err := f.CreateDiagram(f.t.Context(), store.NewDiagram{Name: "ring", Curves: []diagram.Curve{
		round("bridge", 95, 55, 40), round("a", 0, 0, 100), round("b", 190, 0, 100), round("c", 95, 165, 100),
	}})
	f.ok(err)
	return store.DiagramRef{ID: view.ID}
}

func TestANewDiagramIsLaidOutAsPreviewed(t *testing.T) {
	f := newFixture(t)
	f.fill(map[string]int{"go": 20, "go sql": 4, "sql": 9, "web": 3})
	before, tags := f.state(), []string{"SQL", "go, fresh", "sql"}
	for _, mode := range []string{"", "exact"} {
		options := store.LayoutOptions{Mode: mode}
		preview, err := f.Preview(t.Context(), tags, nil, options)
		f.ok(err)
		f.equal([]any{preview.Count, preview.Placed, f.state()}, []any{33, 33, before})

		view, _, err := f.CreateDiagram(t.Context(), store.NewDiagram{Name: "x", Tags: tags, Layout: options})
		f.ok(err)
		f.equal([]any{view.Tags, view.Tray, len(view.Dots)}, "[[fresh go sql] [] 33]")
		for i, curve := range view.Curves {
			want := preview.Curves[i]
			f.equal([]any{curve.Equal(want.Curve), curve.Colour, curve.Count}, []any{true, want.Colour, want.Count})
		}
		f.undo(0)
	}
	_, _, err := f.CreateDiagram(t.Context(), store.NewDiagram{Name: "x", Tags: tags, Layout: store.LayoutOptions{Mode: "pretty"}})
	f.refused(err, store.Invalid, "neither readable nor exact")
}

func TestLayingOutIsOneStepThatChangesNoBookmark(t *testing.T) {
	f := newFixture(t)
	f.fill(map[string]int{"a": 5, "a c": 4, "b": 3})
	ref := f.chain()
	before, old, bookmarks := f.state(), f.view(ref), f.everything().Bookmarks

	view, _, err := f.LayOut(t.Context(), ref, store.LayoutOptions{})
	f.ok(err)
	f.equal([]any{len(old.Tray), len(view.Tray), f.everything().Bookmarks}, []any{1, 0, bookmarks})
	f.equal([]any{view.Curves[2].ID, view.Curves[2].Colour}, []any{old.Curves[2].ID, old.Curves[2].Colour})
	f.checkViews()
	f.undo(0)
	f.equal(f.state(), before)
}

func TestALayoutHoldsNoLockAndYieldsToChangesMadeMeanwhile(t *testing.T) {
	f := newFixture(t)
	f.fill(map[string]int{"a b": 2, "b c": 2, "a c": 2})
	ref := f.chain()
	drawn := errors.New("no progress was reported")
	drawMeanwhile := func(float64) {
		if drawn != nil {
			_, _, drawn = f.AddCurve(t.Context(), ref, store.CurveEdit{Curve: round("d", 0, 400, 50)})
		}
	}
	_, _, err := f.LayOut(t.Context(), ref, store.LayoutOptions{Progress: drawMeanwhile})
	f.ok(drawn)
	f.refused(err, store.Conflict, "meanwhile")

	before := f.state()
	ctx, cancel := context.WithCancel(t.Context())
	_, _, err = f.LayOut(ctx, ref, store.LayoutOptions{Progress: func(float64) { cancel() }})
	f.equal([]any{errors.Is(err, context.Canceled), f.state()}, []any{true, before})
}

func TestFittingATagAndAZone(t *testing.T) {
	f := newFixture(t)
	f.fill(map[string]int{"a": 5, "a c": 4, "b": 3, "c": 2, "b Deep": 3})
	ref := f.chain()

	view, step, err := f.Fit(t.Context(), ref, store.Fit{Tag: "deep"}, store.LayoutOptions{})
	f.ok(err)
	isDeep := func(entry store.TrayEntry) bool { return slices.Contains(entry.Tags, "Deep") }
	f.equal([]any{step.Summary, view.Curves[3].Count, slices.ContainsFunc(view.Tray, isDeep)}, "[Draw “Deep” 3 false]")

	view, _, err = f.Fit(t.Context(), ref, store.Fit{Zone: []string{"c", "a"}}, store.LayoutOptions{})
	f.ok(err)
	f.equal(view.Tray, "[]")

	for cause, fit := range map[string]store.Fit{"already draws": {Tag: "A"}, "does not draw": {Zone: []string{"z"}}, "either": {}} {
		_, _, err := f.Fit(t.Context(), ref, fit, store.LayoutOptions{})
		f.refused(err, store.Invalid, cause)
	}
}

func TestRemovingACurveThatHoldsTheDiagramTogether(t *testing.T) {
	f := newFixture(t)
	f.fill(map[string]int{"a b": 2, "b c": 2, "a c": 2, "bridge": 1})
	ref := f.bridged()
	bridge, before := f.view(ref).Curves[0], f.state()

	_, _, err := f.RemoveCurve(t.Context(), ref, bridge.ID)
	if _, illFormed := errors.AsType[*diagram.FaultError](err); !illFormed {
		t.Fatalf("got %v, want a fault", err)
	}
	for name, remove := range map[string]func() error{
		"remove": func() error {
			_, _, err := f.RemoveCurveAndLayOut(t.Context(), ref, bridge.ID, store.LayoutOptions{})
			return err
		},
		"delete": func() error {
			_, err := f.DeleteTag(t.Context(), bridge.TagID)
			return err
		},
		"merge": func() error {
			_, _, err := f.MergeTags(t.Context(), []int64{bridge.TagID}, f.tagID("a"))
			return err
		},
	} {
		f.ok(remove())
		f.equal([]any{name, f.view(ref).Tags}, []any{name, "[a b c]"})
		f.checkViews()
		f.undo(0)
		f.equal(f.state(), before)
	}
}

func TestAMergedTagsCurvesAndScopesPassOn(t *testing.T) {
	f := newFixture(t)
	id := f.save("one", "old", "x")
	drawing := f.draw(nil, round("old", 0, 0, 50))
	scoped := f.draw([]string{"old"}, round("new", 0, 0, 50), round("x", 200, 0, 50))
	before := f.state()

	tag, _, err := f.MergeTags(t.Context(), []int64{f.tagID("old")}, f.tagID("new"))
	f.ok(err)
	f.equal([]any{tag.Count, f.get(id).Tags, f.view(drawing).Tags, f.view(scoped).Scope, f.view(scoped).Tags}, "[1 [new x] [new] [new] [x]]")
	f.equal([]any{f.undo(0).Left, f.state()}, []any{"[]", before})
}

func TestDrillingIntoAZone(t *testing.T) {
	f := newFixture(t)
	f.fill(map[string]int{"a all monads": 5, "a all types": 3, "a all b": 2, "c elsewhere": 9})
	ref := f.chain()

	view, step, err := f.DrillInto(t.Context(), ref, []string{"A"}, store.LayoutOptions{})
	f.ok(err)
	f.equal([]any{view.Name, view.Scope, view.Tags, step.ID != 0}, "[a [a] [b monads types] true]")

	again, step, err := f.DrillInto(t.Context(), ref, []string{"a"}, store.LayoutOptions{})
	f.ok(err)
	f.equal([]any{again.ID, step.ID}, []any{view.ID, 0})

	deeper, _, err := f.DrillInto(t.Context(), store.DiagramRef{ID: view.ID}, []string{"types"}, store.LayoutOptions{})
	f.ok(err)
	f.equal([]any{deeper.Name, deeper.Scope}, "[a + types [a types]]")
}

func TestTopicsAndRelatedTags(t *testing.T) {
	f := newFixture(t)
	f.fill(map[string]int{"go": 30, "go web": 6, "go sql": 5, "go cli": 4, "food": 20, "food soup": 4, "food cake": 3, "food rice": 2, "": 6, "web": 1})
	f.edit(f.save("archived", "go", "soup"), store.BookmarkEdit{Archived: new(true)})

	proposal, err := f.Topics(t.Context())
	f.ok(err)
	f.equal(proposal, "{[{go [go web sql cli] 46 []} {food [food soup cake rice] 29 []}] 81 75}")

	related, err := f.RelatedTags(t.Context(), []string{"Food"}, nil)
	f.ok(err)
	f.equal([]any{related[0].Name, related[0].Together, related[3].Name, related[3].Count}, "[soup 4 go 45]")
	related, err = f.RelatedTags(t.Context(), nil, []string{"web"})
	f.ok(err)
	f.equal([]any{len(related), related[0].Name, related[0].Count}, "[1 go 6]")
}

func TestUndoAndRedoPutDotsBackOnTheirSpots(t *testing.T) {
	f := newFixture(t)
	f.fill(map[string]int{"a": 25, "a b": 4, "b": 12, "c": 9})
	ref := f.chain()
	drawn := f.view(ref)
	moved, _, err := f.UpdateCurve(t.Context(), ref, drawn.Curves[0].ID, store.CurveEdit{Curve: round("a", 10, 45, 100)})
	f.ok(err)
	laidOut, _, err := f.LayOut(t.Context(), ref, store.LayoutOptions{})
	f.ok(err)

	f.undo(0)
	f.equal(spotsIn(f.view(ref)), spotsIn(moved))
	_, err = f.Redo(t.Context())
	f.ok(err)
	f.equal(spotsIn(f.view(ref)), spotsIn(laidOut))
	f.undo(0)
	f.undo(0)
	f.equal(spotsIn(f.view(ref)), spotsIn(drawn))
}

func spotsIn(view store.View) map[int64]diagram.Point {
	spots := map[int64]diagram.Point{}
	for _, dot := range view.Dots {
		spots[dot.ID] = dot.At
	}
	return spots
}
