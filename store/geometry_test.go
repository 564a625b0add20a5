package store

import (
	"errors"
	"fmt"
	"testing"

	"github.com/eulermark/eulermark/diagram"
)

func circleAt(label string, y float64) diagram.Curve {
	return diagram.Curve{Label: label, Ellipse: &diagram.Ellipse{CY: y, RX: 50, RY: 50}}
}

// onBuild runs observe whenever the store is about to build a drawing's geometry.
func (f accountFixture) onBuild(observe func()) { f.caches.geometries.BeforeBuild = observe }

func (f accountFixture) isLocked() bool {
	writer, err := f.writer.DB()
	f.ok(err)
	return writer.Stats().InUse > 0
}

func TestNoWriteBuildsGeometryUnderTheLock(t *testing.T) {
	f := newAccountFixture(t)
	l, ctx, ref := f.Library(f.owner.ID), t.Context(), DiagramRef{ID: 1}
	failure := func(_ View, _ Step, err error) error { return err }
	stepFailure := func(_ Step, err error) error { return err }
	for _, c := range []struct {
		name string
		run  func() error
	}{
		{"create", func() error { return failure(l.CreateDiagram(ctx, ring())) }},
		{"add", func() error { return failure(l.AddCurve(ctx, ref, CurveEdit{Curve: circleAt("d", 600)})) }},
		{"move", func() error { return failure(l.UpdateCurve(ctx, ref, 5, CurveEdit{Curve: circleAt("", 700)})) }},
		{"undo", func() error { return stepFailure(l.Undo(ctx, 0)) }},
		{"redo", func() error { return stepFailure(l.Redo(ctx)) }},
		{"remove", func() error { return failure(l.RemoveCurve(ctx, ref, 5)) }},
		{"delete a tag that needs a layout", func() error { return stepFailure(l.DeleteTag(ctx, 1)) }},
		{"undo that", func() error { return stepFailure(l.Undo(ctx, 0)) }},
		{"lay out", func() error { return failure(l.LayOut(ctx, ref, LayoutOptions{})) }},
		{"delete a drawn tag", func() error { return stepFailure(l.DeleteTag(ctx, 2)) }},
		{"edit after a rename", func() error {
			_, _, err := l.EditTag(ctx, 3, TagEdit{Name: new("renamed")})
			return errors.Join(err, failure(l.RenameDiagram(ctx, ref, "other")))
		}},
	} {
		builds := map[bool]int{}
		f.onBuild(func() { builds[f.isLocked()]++ })
		if err := c.run(); err != nil || builds[true] > 0 || builds[false] == 0 {
			t.Fatalf("%s: %d builds under the lock, %d outside it, error %v", c.name, builds[true], builds[false], err)
		}
	}
}

func TestACurveIsJudgedAgainstWhatWasDrawnWhileItsGeometryWasBuilt(t *testing.T) {
	f := newAccountFixture(t)
	l, ctx, ref := f.Library(f.owner.ID), t.Context(), DiagramRef{ID: 1}
	_, _, err := l.CreateDiagram(ctx, ring())
	f.ok(err)
	f.onBuild(func() {
		f.onBuild(nil)
		_, _, err := l.AddCurve(ctx, ref, CurveEdit{Curve: circleAt("first", 600)})
		f.ok(err)
	})
	_, _, err = l.AddCurve(ctx, ref, CurveEdit{Curve: circleAt("second", 600)})
	if _, illFormed := errors.AsType[*diagram.FaultError](err); !illFormed {
		t.Errorf("a curve on top of another got %v", err)
	}
}

func TestAWriteThatIsAlwaysOvertakenStillEnds(t *testing.T) {
	f := newAccountFixture(t)
	l, ctx, ref := f.Library(f.owner.ID), t.Context(), DiagramRef{ID: 1}
	_, _, err := l.CreateDiagram(ctx, ring())
	f.ok(err)
	overtaken := 0
	var overtake func()
	overtake = func() {
		if f.isLocked() {
			return
		}
		f.onBuild(nil)
		overtaken++
		_, _, err := l.AddCurve(ctx, ref, CurveEdit{Curve: circleAt(fmt.Sprint(overtaken), float64(600+200*overtaken))})
		f.ok(err)
		f.onBuild(overtake)
	}
	f.onBuild(overtake)
	view, _, err := l.AddCurve(ctx, ref, CurveEdit{Curve: circleAt("slow", 600)})
	if f.ok(err); overtaken != mostRestarts || len(view.Curves) != len(ring().Curves)+overtaken+1 {
		t.Errorf("overtaken %d times, and left %d curves", overtaken, len(view.Curves))
	}
}

// addUnfilled saves a link without a title.
func (f accountFixture) addUnfilled(url string) Unfilled {
	l := f.Library(f.owner.ID)
	_, step, err := l.AddLinks(f.t.Context(), []Link{{URL: url}}, nil)
	f.ok(err)
	unfilled, err := l.Unfilled(f.t.Context(), step.ID)
	f.ok(err)
	return unfilled[0]
}

func TestFillingDecodesAndRewritesOnlyItsOwnNotes(t *testing.T) {
	f := newAccountFixture(t)
	l, ctx := f.Library(f.owner.ID), t.Context()
	bookmark := f.addUnfilled("https://example.org/bare")
	_, _, err := l.EditBookmark(ctx, bookmark.id, BookmarkEdit{Notes: new(`{"ID":1,"Digest": and {"ID":1,"Modified":[`)})
	f.ok(err)
	later := f.imported(Batch{Bookmarks: []Bookmark{{URL: "https://example.org/imported"}}}).Step
	f.ok(f.writer.Exec("UPDATE steps SET changes = CAST(changes || ' fails any decoding' AS BLOB) WHERE id = ?", later).Error)

	plan, err := query(ctx, l, func(t *txn) (*fillPlan, error) { return t.planFill(bookmark, filling{title: "Fetched"}) })
	if f.ok(err); len(plan.amendments) != 1 || plan.amendments[0].step != bookmark.step {
		t.Fatalf("the amendments are %v", plan.amendments)
	}
	f.ok(l.Fill(ctx, bookmark, "Fetched", ""))
	for _, step := range []int64{later - 1, bookmark.step} {
		undone, err := l.Undo(ctx, step)
		if f.ok(err); len(undone.Left) > 0 {
			t.Errorf("undo left %v", undone.Left)
		}
	}
}

func TestAPlannedFillingYieldsOnlyToChangesOfItsBookmark(t *testing.T) {
	f := newAccountFixture(t)
	l, ctx := f.Library(f.owner.ID), t.Context()
	var plans []*fillPlan
	for _, url := range []string{"https://example.org/1", "https://example.org/2"} {
		bookmark := f.addUnfilled(url)
		plan, err := query(ctx, l, func(t *txn) (*fillPlan, error) { return t.planFill(bookmark, filling{title: "Fetched"}) })
		f.ok(err)
		plans = append(plans, plan)
	}
	_, _, err := l.EditBookmark(ctx, 2, BookmarkEdit{Title: new("Typed")})
	f.ok(err)
	f.ok(l.write(ctx, plans[0].apply))
	if err := l.write(ctx, plans[1].apply); !errors.Is(err, errStaleFill) {
		t.Errorf("filling a title that was typed meanwhile got %v", err)
	}
}
