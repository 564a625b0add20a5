package store_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
)

func (f *fixture) load(batch store.Batch) store.ImportReport {
	f.t.Helper()
	report, err := f.Import(f.t.Context(), batch, store.ImportOptions{Source: "file"})
	f.ok(err)
	return report
}

func TestImportMergesWithoutOverwriting(t *testing.T) {
	f := newFixture(t)
	id := f.save("page", "Go")
	f.edit(id, store.BookmarkEdit{Notes: new("mine")})
	batch := store.Batch{Bookmarks: []store.Bookmark{
		{URL: "https://EXAMPLE.com/page/", Title: "other", Description: "first", Notes: "in", Tags: []string{"go", "<b>"}, Private: true},
		{URL: "https://example.com/page", Description: "second", Notes: "mine"},
		{URL: "https://example.org", Added: time.Unix(1500000000, 0), Tags: []string{"ok", strings.Repeat("x", 300)}},
		{URL: "https://example.org/"},
		{URL: "javascript:void(0)", Tags: []string{"never made"}},
	}}

	report := f.load(batch)
	f.equal([]any{report.Added, report.Merged, report.Unchanged, len(report.Skipped), report.NewTags}, "[1 2 1 2 [<b> ok]]")
	b := f.get(id)
	f.equal([]any{b.URL, b.Title, b.Description, b.Notes, b.Tags, b.Private},
		[]any{"https://example.com/page", "page", "first", "mine\n\nin\n\nsecond", "[<b> Go]", true})
	f.equal(f.get(id+1).Added, "2017-07-14 02:40:00 +0000 UTC")

	before := f.state()
	again := f.load(batch)
	f.equal([]any{again.Added, again.Merged, again.Unchanged, again.Step, f.state()}, []any{0, 0, 4, 0, before})
}

func TestADryRunReportsAndStoresNothing(t *testing.T) {
	f := newFixture(t)
	before := f.state()
	batch := store.Batch{Bookmarks: []store.Bookmark{{URL: "https://example.com", Tags: []string{"a"}}}}
	report, err := f.Import(t.Context(), batch, store.ImportOptions{DryRun: true})
	f.ok(err)
	f.equal([]any{report.Added, report.NewTags, report.Step, f.state()}, []any{1, "[a]", 0, before})
}

func TestALargeImportIsOneStep(t *testing.T) {
	f := newFixture(t)
	empty := f.state()
	var batch store.Batch
	for i := range 2500 {
		batch.Bookmarks = append(batch.Bookmarks, store.Bookmark{URL: fmt.Sprint("https://example.com/", i%2000), Tags: []string{fmt.Sprint(i % 7)}})
	}
	var progress []int
	report, err := f.Import(t.Context(), batch, store.ImportOptions{Progress: func(done, _ int) { progress = append(progress, done) }})
	f.ok(err)
	f.equal([]any{report.Added, report.Merged, progress}, "[2000 500 [1000 2000 2500]]")

	full := f.state()
	f.equal([]any{f.undo(0).Left, f.state()}, []any{"[]", empty})
	_, err = f.Redo(t.Context())
	f.ok(err)
	f.equal(f.state(), full)
}

func TestALibraryGoesWholeIntoAnother(t *testing.T) {
	f := newFixture(t)
	ref := f.chain("topic")
	f.drop(ref, inAB, f.save("one", "x"))
	f.drop(ref, outside, f.save("two"))
	_, _, err := f.RemoveCurve(t.Context(), ref, f.view(ref).Curves[0].ID)
	f.ok(err)
	_, _, err = f.SaveTag(t.Context(), "unused", new("#123456"))
	f.ok(err)
	all := f.everything()

	other := newFixture(t)
	other.load(all)
	copied := other.everything()
	f.equal(copied.Bookmarks, all.Bookmarks)
	f.equal([]any{copied.Diagrams[0].Scope, copied.Diagrams[0].Pins, copied.Diagrams[0].Colours},
		[]any{"[topic]", all.Diagrams[0].Pins, "map[b:#d55e00 c:#009e73]"})
	f.equal([]any{copied.Tags[4].Name, copied.Tags[4].Colour}, "[unused #123456]")
	f.equal(other.load(all).Step, 0)
}

func TestAnIllFormedDiagramIsSkippedWithItsReason(t *testing.T) {
	f := newFixture(t)
	report := f.load(store.Batch{Diagrams: []store.SavedDiagram{
		{Name: "touching", Curves: []diagram.Curve{round("a", 0, 0, 10), round("b", 20, 0, 10)}},
		{Name: "twins", Curves: []diagram.Curve{round("a", 0, 0, 10), round("A", 90, 0, 10)}},
	}})
	f.equal([]any{report.Skipped[0].What, report.Skipped[1], report.Step}, "[touching {twins the diagram uses the tag “A” twice} 0]")
}
