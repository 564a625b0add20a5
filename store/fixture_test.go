package store_test

import (
	"database/sql"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
)

// A fixture is a library on a real database, whose helpers end the test on any error.
type fixture struct {
	*store.Library
	t     testing.TB
	store *store.Store
	dir   string
}

func newFixture(t testing.TB) *fixture {
	t.Helper()
	return openFixture(t, t.TempDir())
}

func openFixture(t testing.TB, dir string) *fixture {
	t.Helper()
	f := &fixture{t: t, dir: dir}
	var err error
	f.store, err = store.Open(t.Context(), dir, nil)
	f.ok(err)
	t.Cleanup(func() { f.ok(f.store.Close()) })
	owner, err := f.store.Owner(t.Context())
	f.ok(err)
	f.Library = f.store.Library(owner.ID)
	return f
}

func (f *fixture) ok(err error) {
	f.t.Helper()
	if err != nil {
		f.t.Fatal(err)
	}
}

func (f *fixture) refused(err error, kind store.ErrorKind, cause string) {
	f.t.Helper()
	if refusal, ok := errors.AsType[*store.Error](err); !ok || refusal.Kind != kind || !strings.Contains(refusal.Message, cause) {
		f.t.Fatalf("got %v, want a refusal of kind %d with %q", err, kind, cause)
	}
}

func (f *fixture) equal(got, want any) {
	f.t.Helper()
	if fmt.Sprint(got) != fmt.Sprint(want) {
		f.t.Fatalf("got  %v\nwant %v", got, want)
	}
}

// exec changes the database behind the store's back.
func (f *fixture) exec(statement string) {
	f.t.Helper()
	db, err := sql.Open("sqlite3", filepath.Join(f.dir, "eulermark.db"))
	f.ok(err)
	_, err = db.ExecContext(f.t.Context(), statement)
	f.ok(errors.Join(err, db.Close()))
}

func (f *fixture) saveFields(fields store.BookmarkEdit) (store.Bookmark, store.Step, error) {
	return f.SaveBookmark(f.t.Context(), *fields.URL, func(*store.Bookmark) (store.BookmarkEdit, error) { return fields, nil })
}

func (f *fixture) save(title string, tags ...string) int64 {
	f.t.Helper()
	b, _, err := f.saveFields(store.BookmarkEdit{URL: new("https://example.com/" + title), Title: &title, Tags: &tags})
	f.ok(err)
	return b.ID
}

func (f *fixture) edit(id int64, fields store.BookmarkEdit) store.Step {
	f.t.Helper()
	_, step, err := f.EditBookmark(f.t.Context(), id, fields)
	f.ok(err)
	return step
}

func (f *fixture) get(id int64) store.Bookmark {
	f.t.Helper()
	b, err := f.Bookmark(f.t.Context(), id)
	f.ok(err)
	return b
}

func (f *fixture) titles(filter store.BookmarkFilter) []string {
	f.t.Helper()
	page, err := f.Bookmarks(f.t.Context(), filter)
	f.ok(err)
	var titles []string
	for _, b := range page.Bookmarks {
		titles = append(titles, b.Title)
	}
	return titles
}

func (f *fixture) tagID(name string) int64 {
	f.t.Helper()
	tag, _, err := f.SaveTag(f.t.Context(), name, nil)
	f.ok(err)
	return tag.ID
}

func round(label string, x, y, r float64) diagram.Curve {
	return diagram.Curve{Label: label, Ellipse: &diagram.Ellipse{CX: x, CY: y, RX: r, RY: r}}
}

// Spots in the diagram that chain draws.
var (
	inA     = diagram.Point{X: -50, Y: 10}
	inAB    = diagram.Point{X: 75, Y: 10}
	inB     = diagram.Point{X: 150, Y: 10}
	inC     = diagram.Point{X: 350, Y: 10}
	outside = diagram.Point{X: 0, Y: 300}
)

// chain draws a, b and c in a row, so that a and c do not meet.
func (f *fixture) chain(scope ...string) store.DiagramRef {
	f.t.Helper()
	return f.draw(scope, round("a", 0, 0, 100), round("b", 150, 0, 100), round("c", 300, 0, 100))
}

func (f *fixture) draw(scope []string, curves ...diagram.Curve) store.DiagramRef {
	f.t.Helper()
	view, _, err := f.CreateDiagram(f.t.Context(), store.NewDiagram{Name: "test", Scope: scope})
	f.ok(err)
	ref := store.DiagramRef{ID: view.ID}
	for _, curve := range curves {
		_, _, err := f.AddCurve(f.t.Context(), ref, store.CurveEdit{Curve: curve})
		f.ok(err)
	}
	return ref
}

func (f *fixture) view(ref store.DiagramRef) store.View {
	f.t.Helper()
	view, err := f.Diagram(f.t.Context(), ref.ID)
	f.ok(err)
	return view
}

func (f *fixture) drop(ref store.DiagramRef, at diagram.Point, ids ...int64) store.Step {
	f.t.Helper()
	_, step, err := f.Drop(f.t.Context(), ref, store.Drop{Bookmarks: ids, At: &at})
	f.ok(err)
	return step
}

func (f *fixture) undo(step int64) store.Step {
	f.t.Helper()
	undone, err := f.Undo(f.t.Context(), step)
	f.ok(err)
	return undone
}

func (f *fixture) dot(ref store.DiagramRef, id int64) store.Dot {
	f.t.Helper()
	dots := f.view(ref).Dots
	i := slices.IndexFunc(dots, func(dot store.Dot) bool { return dot.ID == id })
	if i < 0 {
		f.t.Fatalf("bookmark %d has no dot", id)
	}
	return dots[i]
}

func (f *fixture) everything() (batch store.Batch) {
	f.t.Helper()
	f.ok(f.Export(f.t.Context(), store.BookmarkFilter{}, func(s *store.Snapshot) (err error) {
		if batch.Tags, err = s.Tags(); err != nil {
			return err
		}
		if batch.Diagrams, err = s.Diagrams(); err != nil {
			return err
		}
		return s.Bookmarks(func(b store.Bookmark) error {
			batch.Bookmarks = append(batch.Bookmarks, b)
			return nil
		})
	}))
	return batch
}

// state spells out all that the library holds.
func (f *fixture) state() string {
	f.t.Helper()
	all := f.everything()
	text := fmt.Sprintln(all.Bookmarks, all.Tags, slices.Sorted(slices.Values(f.trashed())))
	for _, d := range all.Diagrams {
		text += fmt.Sprintln(d.Name, d.Scope, d.Colours, d.Pins)
		for _, c := range d.Curves {
			text += fmt.Sprintln(c.Label, c.Ellipse, c.Points)
		}
	}
	return text
}
