package store_test

import (
	"context"
	"slices"
	"sync"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
)

// meanwhile returns a progress report that makes a change once, between a plan and its write.
// Reports come from other goroutines, so the change returns its error.
func (f *fixture) meanwhile(change func(context.Context) error) func(float64) {
	var once sync.Once
	f.t.Cleanup(func() { once.Do(func() { f.t.Error("no progress was reported") }) })
	return func(float64) {
		once.Do(func() {
			if err := change(f.t.Context()); err != nil {
				f.t.Error(err)
			}
		})
	}
}

func TestTidyingKeepsDotsAsTheyAreWhenItEnds(t *testing.T) {
	dropAt := func(at diagram.Point) func(*fixture, store.DiagramRef, []int64) error {
		return func(f *fixture, ref store.DiagramRef, ids []int64) error {
			_, _, err := f.Drop(f.t.Context(), ref, store.Drop{Bookmarks: ids, At: &at})
			return err
		}
	}
	for name, change := range map[string]func(*fixture, store.DiagramRef, []int64) error{
		"deleted": func(f *fixture, _ store.DiagramRef, ids []int64) error {
			_, err := f.DeleteBookmarks(f.t.Context(), ids...)
			return err
		},
		"parked": dropAt(diagram.Point{X: 0, Y: 900}),
		"moved":  dropAt(diagram.Point{X: 450, Y: 80}),
	} {
		t.Run(name, func(t *testing.T) {
			f := newFixture(t)
			f.fill(map[string]int{"a": 25, "a b": 4, "b": 9})
			ref := f.draw(nil, needle("a", 0, 0, 0), needle("b", 400, 60, 20))
			ids := []int64{f.view(ref).Dots[0].ID, f.view(ref).Dots[1].ID}
			var latest store.View
			view, step, err := f.Tidy(t.Context(), ref, store.TidyOptions{KeepDots: true, Progress: f.meanwhile(func(ctx context.Context) (err error) {
				if err = change(f, ref, ids); err == nil {
					latest, err = f.Diagram(ctx, ref.ID)
				}
				return err
			})})
			f.ok(err)
			f.equal([]any{step.ID > 0, len(view.Dots)}, []any{true, len(latest.Dots)})
			for _, dot := range latest.Dots {
				f.equal(f.dot(ref, dot.ID), dot)
			}
			f.checkViews()
		})
	}
}

func TestExploringAZoneTwiceAtOnceMakesOneDiagram(t *testing.T) {
	f := newFixture(t)
	f.fill(map[string]int{"a x": 3, "a y": 3, "a x y": 2})
	ref := f.chain()
	other := openFixture(t, f.dir) // it has turns of its own, so it can overtake
	var first store.View
	second, step, err := f.DrillInto(t.Context(), ref, []string{"a"}, store.LayoutOptions{Progress: f.meanwhile(func(ctx context.Context) (err error) {
		first, _, err = other.DrillInto(ctx, ref, []string{"a"}, store.LayoutOptions{})
		return err
	})})
	f.ok(err)
	diagrams, err := f.Diagrams(t.Context())
	f.ok(err)
	f.equal([]any{second.ID, step.ID, len(diagrams)}, []any{first.ID, 0, 2})
}

func TestALayoutRevivesNoTagThatWasRenamedOrDeletedMeanwhile(t *testing.T) {
	type useCase func(*fixture, store.DiagramRef, store.LayoutOptions) (store.View, store.Step, error)
	create := func(f *fixture, _ store.DiagramRef, options store.LayoutOptions) (store.View, store.Step, error) {
		return f.CreateDiagram(f.t.Context(), store.NewDiagram{Name: "new", Tags: []string{"x", "y"}, Scope: []string{"a"}, Layout: options})
	}
	explore := func(f *fixture, ref store.DiagramRef, options store.LayoutOptions) (store.View, store.Step, error) {
		return f.DrillInto(f.t.Context(), ref, []string{"a"}, options)
	}
	fit := func(f *fixture, ref store.DiagramRef, options store.LayoutOptions) (store.View, store.Step, error) {
		return f.Fit(f.t.Context(), ref, store.Fit{Tag: "x"}, options)
	}
	for name, c := range map[string]struct {
		run     useCase
		tag     string
		deletes bool
	}{
		"create, drawn tag renamed":  {create, "x", false},
		"create, scope deleted":      {create, "a", true},
		"explore, drawn tag deleted": {explore, "x", true},
		"explore, scope renamed":     {explore, "a", false},
		"fit, tag renamed":           {fit, "x", false},
		"fit, tag deleted":           {fit, "x", true},
	} {
		t.Run(name, func(t *testing.T) {
			f := newFixture(t)
			f.fill(map[string]int{"a x": 3, "a y": 3, "a x y": 2})
			ref, id := f.chain(), f.tagID(c.tag)
			_, _, err := c.run(f, ref, store.LayoutOptions{Progress: f.meanwhile(func(ctx context.Context) (err error) {
				if c.deletes {
					_, err = f.DeleteTag(ctx, id)
				} else {
					_, _, err = f.EditTag(ctx, id, store.TagEdit{Name: new("other")})
				}
				return err
			})})
			f.refused(err, store.Conflict, "“"+c.tag+"” was renamed or deleted meanwhile")
			f.equal(slices.ContainsFunc(f.everything().Tags, func(tag store.Tag) bool { return tag.Name == c.tag }), false)
		})
	}
}
