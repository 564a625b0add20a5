package store

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/diagram"
)

func (f accountFixture) pastLimit(err error, limit int) {
	f.t.Helper()
	if err == nil || !strings.Contains(err.Error(), fmt.Sprint(" ", limit, " ")) {
		f.t.Fatalf("got %v, want a refusal that names the limit of %d", err, limit)
	}
}

func (f accountFixture) imported(batch Batch) ImportReport {
	f.t.Helper()
	report, err := f.Library(f.owner.ID).Import(f.t.Context(), batch, ImportOptions{})
	f.ok(err)
	return report
}

func skipReason(report ImportReport) error {
	return fmt.Errorf("%v", report.Skipped)
}

// discs returns n circles that are apart from each other and from the origin.
func discs(n int) (curves []diagram.Curve) {
	for i := range n {
		at := &diagram.Ellipse{CX: 300 + float64(i%25)*30, CY: float64(i/25) * 30, RX: 10, RY: 10}
		curves = append(curves, diagram.Curve{Label: fmt.Sprint("disc", i), Ellipse: at})
	}
	return curves
}

// withZones starts from a rosette, in which every two circles cross.
func withZones(zones int) []diagram.Curve {
	petals := int(math.Sqrt(float64(zones)))
	curves := discs(zones - (petals*petals - petals + 1))
	for i := range petals {
		y, x := math.Sincos(2 * math.Pi * float64(i) / float64(petals))
		curves = append(curves, diagram.Curve{Label: fmt.Sprint("petal", i), Ellipse: &diagram.Ellipse{CX: 70 * x, CY: 70 * y, RX: 100, RY: 100}})
	}
	return curves
}

// withPoints returns triangles whose last corner is repeated.
func withPoints(points int) []diagram.Curve {
	curves := discs(20)
	for i, disc := range curves {
		x, count := disc.Ellipse.CX, (points+i)/len(curves)
		corners := append([]diagram.Point{{X: x + 20}, {X: x, Y: 20}}, slices.Repeat([]diagram.Point{{X: x}}, count-2)...)
		curves[i] = diagram.Curve{Label: disc.Label, Points: corners}
	}
	return curves
}

func TestADiagramsSizeIsLimitedByEveryWayIn(t *testing.T) {
	for limit, drawing := range map[int]func(int) []diagram.Curve{maxCurves: discs, maxPoints: withPoints, maxZones: withZones} {
		f := newAccountFixture(t)
		l, past := f.Library(f.owner.ID), drawing(limit+1)
		_, _, err := l.CreateDiagram(t.Context(), NewDiagram{Name: "past", Curves: past})
		f.pastLimit(err, limit)
		report := f.imported(Batch{Diagrams: []SavedDiagram{{Name: "past", Curves: past}, {Name: "at", Curves: drawing(limit)}}})
		f.pastLimit(skipReason(report), limit)
		if len(report.Diagrams) != 1 {
			t.Fatalf("at the limit of %d: %v", limit, report.Skipped)
		}

		oneMore := diagram.Curve{Label: "more", Points: []diagram.Point{{Y: -300}, {X: 20, Y: -300}, {Y: -320}}}
		_, _, err = l.AddCurve(t.Context(), DiagramRef{ID: report.Diagrams[0]}, CurveEdit{Curve: oneMore})
		f.pastLimit(err, limit)
		_, err = l.JudgeCurve(t.Context(), report.Diagrams[0], CurveTrial{Curve: oneMore})
		f.pastLimit(err, limit)
		_, err = l.JudgeCurve(t.Context(), report.Diagrams[0], CurveTrial{Curve: oneMore, Replaces: 1})
		f.ok(err)
	}
}

func numberedTags(n int) (tags []string) {
	for i := range n {
		tags = append(tags, fmt.Sprint("tag", i))
	}
	return tags
}

func TestABookmarksSizeIsLimitedByEveryWayIn(t *testing.T) {
	f := newAccountFixture(t)
	l, ctx := f.Library(f.owner.ID), t.Context()
	past := Bookmark{URL: "https://a.example", Tags: []string{strings.Join(numberedTags(maxTags+1), ",")}}
	_, err := past.Tidied()
	f.pastLimit(err, maxTags)
	report := f.imported(Batch{Bookmarks: []Bookmark{past}})
	f.pastLimit(skipReason(report), maxTags)

	full := Bookmark{URL: past.URL, Tags: append(numberedTags(maxTags), "TAG0"), Notes: strings.Repeat("a", maxTextBytes-3)}
	if report := f.imported(Batch{Bookmarks: []Bookmark{full, {URL: full.URL, Notes: "b"}}}); len(report.NewTags) != maxTags || report.Merged != 1 {
		t.Fatalf("at the limits: %v", report.Skipped)
	}
	f.pastLimit(skipReason(f.imported(Batch{Bookmarks: []Bookmark{{URL: full.URL, Tags: []string{"more"}}}})), maxTags)
	f.pastLimit(skipReason(f.imported(Batch{Bookmarks: []Bookmark{{URL: full.URL, Notes: "c"}}})), maxTextBytes)

	_, err = l.EditBookmarks(ctx, []int64{1}, BulkEdit{AddTags: []string{"more"}})
	f.pastLimit(err, maxTags)
	view, _, err := l.CreateDiagram(ctx, NewDiagram{Name: "x", Curves: discs(1)})
	f.ok(err)
	_, _, err = l.Drop(ctx, DiagramRef{ID: view.ID}, Drop{Bookmarks: []int64{1}, Zone: &view.Tags})
	f.pastLimit(err, maxTags)
	_, err = l.EditBookmarks(ctx, []int64{1}, BulkEdit{AddTags: []string{"more"}, RemoveTags: []string{"tag0"}})
	f.ok(err)

	// What cannot be merged back stays in the trash.
	_, err = l.DeleteBookmarks(ctx, 1)
	f.ok(err)
	f.imported(Batch{Bookmarks: []Bookmark{{URL: full.URL, Tags: []string{"another"}}}})
	_, err = l.RestoreBookmarks(ctx, 1)
	f.refused(err, Conflict)
}

func TestTheTagsThatAStepGivesOutAreLimited(t *testing.T) {
	f := newAccountFixture(t)
	const bookmarks = MaxTaggings / maxTags
	f.ok(checkTaggings(bookmarks, maxTags))
	_, _, err := f.Library(f.owner.ID).AddLinks(t.Context(), make([]Link, bookmarks+1), numberedTags(maxTags))
	f.pastLimit(err, MaxTaggings)
	_, err = new(txn).retagging(make([]bookmarkRow, bookmarks+1), nil, make([]int64, maxTags))
	f.pastLimit(err, MaxTaggings)
}

func TestWhatAnAccountHasIsLimited(t *testing.T) {
	f := newAccountFixture(t)
	l, ctx := f.Library(f.owner.ID), t.Context()
	// fill inserts rows, numbered by i, and then adds the last that fits and one more.
	fill := func(limit, rows int, insert string, add func() error) {
		t.Helper()
		f.ok(f.writer.Exec("WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ?) INSERT INTO "+insert+" FROM n", rows).Error)
		f.ok(add())
		err := add()
		f.refused(err, Conflict)
		f.pastLimit(err, limit)
	}
	fill(maxDiagrams, maxDiagrams-1, "diagrams (account_id, name, revision) SELECT 1, i, 1", func() error {
		_, _, err := l.CreateDiagram(ctx, NewDiagram{Name: "x"})
		return err
	})
	f.pastLimit(skipReason(f.imported(Batch{Diagrams: []SavedDiagram{{Name: "y"}}})), maxDiagrams)

	const shares = "shares (account_id, diagram_id, link_key, title, scope, added, expires) SELECT 1, "
	share := func(diagram int64) func() error {
		return func() error {
			_, err := l.AddShare(ctx, DiagramRef{ID: diagram}, ShareSettings{})
			return err
		}
	}
	fill(maxShares, maxShares-1, shares+"1, i, '', '', 0, 0", share(1))
	fill(maxAccountShares, maxAccountShares-maxShares-1, shares+"i + 1, -i, '', '', 0, 0", share(2))
	fill(maxTokens, maxTokens-1, "tokens (account_id, key_hash, key_start, name, added) SELECT 1, i, '', '', 0", func() error {
		_, err := f.AddToken(ctx, f.owner.ID, "")
		return err
	})
	for i := range maxConnections + 1 {
		_, err := l.AddConnection(ctx, Connection{Name: fmt.Sprint(i), Kind: KindLinkding, BaseURL: fmt.Sprintf("https://%d.invalid", i)}, "token")
		if i < maxConnections {
			f.ok(err)
		} else {
			f.pastLimit(err, maxConnections)
		}
	}
}

func TestHistoryIsLimitedInStepsAndBytes(t *testing.T) {
	f := newAccountFixture(t)
	l := f.Library(f.owner.ID)
	step := func(wantKept int) {
		t.Helper()
		_, _, err := l.CreateDiagram(t.Context(), NewDiagram{Name: "x"})
		f.ok(err)
		var kept int
		if f.ok(f.writer.Raw("SELECT count(*) FROM steps").Scan(&kept).Error); kept != wantKept {
			t.Fatalf("%d steps are kept, want %d", kept, wantKept)
		}
	}
	f.ok(f.writer.Exec(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ?)
		INSERT INTO steps (account_id, summary, undone_order, changes) SELECT 1, '', 0, x'' FROM n`, historyLength-1).Error)
	step(historyLength)
	step(historyLength)

	// Steps 500 and 501 have one size, and so have the next. With step 10 they are to fill the budget exactly.
	f.ok(f.writer.Exec("UPDATE steps SET changes = zeroblob(? - 3 * (SELECT length(changes) FROM steps WHERE id = 500)) WHERE id = 10", historyBytes).Error)
	step(historyLength)
	step(historyLength + 3 - 10)
	f.ok(l.begin(f.writer).shrinkHistory(1))
	step(2)
}

func TestUndoGivesNoBookmarkTooManyTags(t *testing.T) {
	f := newAccountFixture(t)
	l, ctx := f.Library(f.owner.ID), t.Context()
	f.imported(Batch{Bookmarks: []Bookmark{{URL: "https://a.example", Tags: numberedTags(maxTags)}}})
	removal, err := l.EditBookmarks(ctx, []int64{1}, BulkEdit{RemoveTags: []string{"tag0"}})
	f.ok(err)
	_, err = l.EditBookmarks(ctx, []int64{1}, BulkEdit{AddTags: []string{"more"}})
	f.ok(err)
	undone, err := l.Undo(ctx, removal.ID)
	f.ok(err)
	b, err := l.Bookmark(ctx, 1)
	if f.ok(err); len(b.Tags) != maxTags || len(undone.Left) != 1 {
		t.Errorf("the bookmark has %d tags, and the undo left %q", len(b.Tags), undone.Left)
	}
}

func TestUndoMakesNoDiagramTooLarge(t *testing.T) {
	f := newAccountFixture(t)
	l, ctx, curves := f.Library(f.owner.ID), t.Context(), discs(maxCurves+1)
	view, _, err := l.CreateDiagram(ctx, NewDiagram{Name: "x", Curves: curves[1:]})
	f.ok(err)
	ref := DiagramRef{ID: view.ID}
	_, removal, err := l.RemoveCurve(ctx, ref, view.Curves[0].ID)
	f.ok(err)
	_, _, err = l.AddCurve(ctx, ref, CurveEdit{Curve: curves[0]})
	f.ok(err)
	undone, err := l.Undo(ctx, removal.ID)
	f.ok(err)
	f.pastLimit(fmt.Errorf("%v", undone.Left), maxCurves)
}

func TestASyncStoresNoBookmarkWithTooManyTags(t *testing.T) {
	f := newAccountFixture(t)
	l, ctx := f.Library(f.owner.ID), t.Context()
	connection, err := l.AddConnection(ctx, Connection{Kind: KindLinkding, BaseURL: "https://service.invalid"}, "token")
	f.ok(err)
	session, err := l.BeginSync(ctx, connection.ID, false)
	f.ok(err)
	_, err = session.Commit(ctx, SyncCommit{Writes: []*SyncWrite{{After: &Bookmark{URL: "https://a.example", Tags: numberedTags(maxTags + 1)}}}})
	f.pastLimit(err, maxTags)
}

func TestBookmarksThatBringTheirTagsAreLimitedToo(t *testing.T) {
	f := newAccountFixture(t)
	// Commas separate tags, so one spelling can stand for a thousand.
	entry := Bookmark{URL: "https://a.test/", Tags: []string{strings.Join(numberedTags(maxTags), ",")}}
	entries := slices.Repeat([]Bookmark{entry}, MaxTaggings/maxTags+1)
	f.ok(checkSpelledTaggings(entries[1:]))
	for _, dryRun := range []bool{true, false} {
		_, err := f.Library(f.owner.ID).Import(t.Context(), Batch{Bookmarks: entries}, ImportOptions{DryRun: dryRun})
		f.pastLimit(err, MaxTaggings)
	}
	restoring := importRun{keepsIDs: true}
	f.pastLimit(restoring.importBatch(Batch{Bookmarks: entries}, nil), MaxTaggings)
	pulled := slices.Repeat([]*SyncWrite{{After: &entry}}, len(entries))
	f.pastLimit(new(txn).syncBookmarks(pulled), MaxTaggings)
}
