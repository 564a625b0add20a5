package store_test

import (
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
)

// longestWait runs work, and returns the longest that another writer waited meanwhile.
func (f *fixture) longestWait(b *testing.B, work func()) time.Duration {
	done, longest := make(chan struct{}), make(chan time.Duration, 1)
	go func() {
		var most time.Duration
		for {
			select {
			case <-done:
				longest <- most
				return
			case <-time.After(time.Millisecond):
			}
			asked := time.Now()
			if err := f.store.LogOut(b.Context(), "unknown"); err != nil { // a write that changes nothing
				b.Error(err)
			}
			most = max(most, time.Since(asked))
		}
	}()
	work()
	close(done)
	return <-longest
}

// longPolyline is the i-th of a chain of round curves.
func longPolyline(i int, shift float64) diagram.Curve {
	const points = 3000
	curve := diagram.Curve{Label: fmt.Sprint("tag", i)}
	for p := range points {
		sin, cos := math.Sincos(2 * math.Pi * float64(p) / points)
		curve.Points = append(curve.Points, diagram.Point{X: float64(i%8)*150 + 100*cos, Y: float64(i/8)*250 + shift + 100*sin})
	}
	return curve
}

func BenchmarkLockWith64LongPolylines(b *testing.B) {
	f := newFixture(b)
	ctx, ref := b.Context(), store.DiagramRef{ID: 1}
	drawn, batch := store.NewDiagram{Name: "long"}, store.Batch{}
	for i := range 64 {
		drawn.Curves = append(drawn.Curves, longPolyline(i, 0))
	}
	for i := range 2000 {
		batch.Bookmarks = append(batch.Bookmarks, store.Bookmark{URL: fmt.Sprint("https://example.com/", i), Tags: []string{fmt.Sprint("tag", i%64)}})
	}
	f.load(batch)
	view, _, err := f.CreateDiagram(ctx, drawn)
	f.ok(err)

	move := func() {
		_, _, err := f.UpdateCurve(ctx, ref, view.Curves[3].ID, store.CurveEdit{Curve: longPolyline(3, 10)})
		f.ok(err)
	}
	deleteTag := func() {
		_, err := f.DeleteTag(ctx, view.Curves[3].TagID)
		f.ok(err)
	}
	undo := func() {
		_, err := f.Undo(ctx, 0)
		f.ok(err)
	}
	waits := map[string]time.Duration{}
	for b.Loop() {
		waits["move"] += f.longestWait(b, move)
		waits["undo"] += f.longestWait(b, undo)
		waits["delete-tag"] += f.longestWait(b, deleteTag)
		undo()
		_, err := f.Diagram(ctx, ref.ID)
		f.ok(err)
	}
	for name, wait := range waits {
		b.ReportMetric(wait.Seconds()*1000/float64(b.N), "ms-locked/"+name)
	}
}

func BenchmarkFill100TitlesAfterAnImportOf100000(b *testing.B) {
	var links []store.Link
	var batch store.Batch
	for i := range 100 {
		links = append(links, store.Link{URL: fmt.Sprint("https://example.org/", i)})
	}
	for i := range 100_000 {
		batch.Bookmarks = append(batch.Bookmarks, store.Bookmark{URL: fmt.Sprint("https://example.com/", i)})
	}
	var wait time.Duration
	for b.Loop() {
		b.StopTimer()
		f := newFixture(b)
		_, step, err := f.AddLinks(b.Context(), links, nil)
		f.ok(err)
		unfilled, err := f.Unfilled(b.Context(), step.ID)
		f.ok(err)
		f.load(batch)
		b.StartTimer()
		wait += f.longestWait(b, func() {
			for _, bookmark := range unfilled {
				f.ok(f.Fill(b.Context(), bookmark, "Title", "Description"))
			}
		})
	}
	b.ReportMetric(wait.Seconds()*1000/float64(b.N), "ms-locked")
}
