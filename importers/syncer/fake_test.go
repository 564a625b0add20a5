package syncer

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/importers/internal/service/standin"
	"github.com/eulermark/eulermark/store"
)

const testToken = "me:s3cr3t/key"

var (
	kinds      = []string{store.KindPinboard, store.KindLinkding, store.KindKarakeep}
	errDropped = errors.New("connection dropped")
)

// fake is a service in memory, with a real connector's traits. It shortens titles and tags links to videos by itself.
type fake struct {
	traits  service.Traits
	kind    string
	records []service.Record
	lastID  int
	writes  int
	listed  func([]service.Record) []service.Record
	// trouble is called before and after each call takes effect.
	trouble func(call string, done bool) error
}

const fakeTitleLength = 40

func (f *fake) Traits() service.Traits      { return f.traits }
func (f *fake) Check(context.Context) error { return f.fail("check", false) }

func (f *fake) fail(call string, done bool) error {
	if f.trouble == nil {
		return nil
	}
	return f.trouble(call, done)
}

func (f *fake) find(url string) *service.Record {
	for i, r := range f.records {
		if r.URL == url || r.ID == url {
			return &f.records[i]
		}
	}
	return nil
}

func (f *fake) remove(url string) {
	f.records = slices.DeleteFunc(f.records, func(r service.Record) bool { return r.URL == url || r.ID == url })
}

func (f *fake) add(r service.Record) *service.Record {
	f.lastID++
	if r.ID, r.Added = strconv.Itoa(f.lastID), time.Unix(int64(f.lastID), 0); f.kind == store.KindPinboard {
		r.ID = r.URL
	}
	f.records = append(f.records, r)
	return f.find(r.URL)
}

func (f *fake) sameTag(a, b string) bool {
	return a == b || f.traits.FoldsTags && strings.EqualFold(a, b)
}

func (f *fake) retag(r *service.Record, add, remove []string) {
	r.Tags = slices.DeleteFunc(slices.Clone(r.Tags), func(tag string) bool {
		return slices.ContainsFunc(remove, func(other string) bool { return f.sameTag(tag, other) })
	})
	for _, tag := range add {
		if !slices.ContainsFunc(r.Tags, func(other string) bool { return f.sameTag(tag, other) }) {
			r.Tags = append(r.Tags, f.traits.SpellTag(tag))
		}
	}
}

func (f *fake) apply(r *service.Record, change service.Change) {
	f.writes++
	held, sent := recordValues(*r), recordValues(change.Values)
	for _, field := range fieldsIn(change.Fields & f.traits.Fields) {
		field.copy(&held, &sent)
	}
	held.Title = cmp.Or(squeezed(held.Title), held.URL)
	held.Title = held.Title[:min(len(held.Title), fakeTitleLength)]
	id, added := r.ID, r.Added
	*r = held.record()
	r.ID, r.Added, r.URL = id, added, cmp.Or(change.URL, r.URL)
	if f.retag(r, change.AddTags, change.RemoveTags); strings.Contains(r.URL, "video") {
		f.retag(r, []string{"auto"}, nil)
	}
}

func (f *fake) List(context.Context, func(int)) ([]service.Record, error) {
	records := slices.Clone(f.records)
	if f.listed != nil {
		records = f.listed(records)
	}
	return records, f.fail("list", false)
}

func (f *fake) Get(_ context.Context, id string) (*service.Record, error) {
	if err := f.fail("get", false); err != nil || f.find(id) == nil {
		return nil, err
	}
	return new(*f.find(id)), nil
}

func (f *fake) Create(_ context.Context, record service.Record) (service.Record, bool, error) {
	if err := f.fail("create", false); err != nil {
		return service.Record{}, false, err
	}
	if known := f.find(record.URL); known != nil {
		return *known, false, nil
	}
	r := f.add(service.Record{URL: record.URL})
	if f.kind == store.KindKarakeep { // which takes the tags in a second request
		f.apply(r, service.Change{Fields: everyField, Values: record})
		if err := f.fail("create", true); err != nil {
			return service.Record{}, false, err
		}
	}
	f.apply(r, service.Change{Fields: everyField, Values: record, AddTags: record.Tags})
	return *r, true, f.fail("create", true)
}

func (f *fake) Update(_ context.Context, id string, change service.Change) (service.Record, error) {
	if err := f.fail("update", false); err != nil || f.find(id) == nil {
		return service.Record{}, cmp.Or(err, service.ErrGone)
	}
	f.apply(f.find(id), change)
	return *f.find(id), f.fail("update", true)
}

func (f *fake) Delete(_ context.Context, id string) error {
	if err := f.fail("delete", false); err != nil {
		return err
	}
	f.writes++
	f.remove(id)
	return f.fail("delete", true)
}

// world is a real library, connected to a fake.
type world struct {
	*store.Library
	t          *testing.T
	syncer     *Syncer
	remote     *fake
	connection store.Connection
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func openStore(t *testing.T) *store.Store {
	st := must(store.Open(t.Context(), t.TempDir(), nil))
	t.Cleanup(func() { _ = st.Close() })
	return st
}

var accounts int

func newWorld(t *testing.T, st *store.Store, c store.Connection) *world {
	accounts++
	w := &world{t: t, syncer: New(st, &http.Client{}, slog.New(slog.DiscardHandler))}
	w.Library = st.Library(must(st.AddAccount(t.Context(), "user"+strconv.Itoa(accounts))).ID)
	c.Kind, c.BaseURL = cmp.Or(c.Kind, store.KindLinkding), "http://service.invalid"
	w.connection = must(w.AddConnection(t.Context(), c, testToken))
	w.remote = &fake{kind: c.Kind, traits: must(w.syncer.connect(w.connection, testToken)).Traits()}
	w.syncer.connect = func(store.Connection, string) (service.Service, error) { return w.remote, nil }
	return w
}

func (w *world) try(options Options) (store.SyncRun, error) {
	ctx, _ := standin.NoWait(w.t.Context())
	return w.syncer.Run(ctx, w.Library, w.connection.ID, options)
}

// sync runs twice, and requires that the second run writes nothing.
func (w *world) sync() store.SyncRun {
	w.t.Helper()
	first := must(w.try(Options{Approve: true}))
	writes := w.remote.writes
	if second := must(w.try(Options{})); len(second.Changes)+len(second.Steps)+len(second.Conflicts) > 0 || w.remote.writes != writes {
		w.t.Fatalf("a second run wrote something: %+v\nafter %+v", second, first)
	}
	return first
}

func (w *world) local(url string) *store.Bookmark { return must(w.BookmarkByURL(w.t.Context(), url)) }

func (w *world) save(url string, edit store.BookmarkEdit) {
	_, _, err := w.SaveBookmark(w.t.Context(), url, func(*store.Bookmark) (store.BookmarkEdit, error) { return edit, nil })
	must(0, err)
}

func (w *world) tag(url string, tags ...string) { w.save(url, store.BookmarkEdit{Tags: &tags}) }

func (w *world) move(from, to string) {
	_, _, err := w.EditBookmark(w.t.Context(), w.local(from).ID, store.BookmarkEdit{URL: &to})
	must(0, err)
}

func (w *world) delete(url string) { must(w.DeleteBookmarks(w.t.Context(), w.local(url).ID)) }

func (w *world) configure(change func(*store.Connection)) {
	change(&w.connection)
	w.connection = must(w.EditConnection(w.t.Context(), w.connection, testToken))
}

// has checks a bookmark's tags on both sides, each as a sorted list or "-" for no bookmark.
func (w *world) has(url, wantHere, wantThere string) {
	w.t.Helper()
	gotHere, gotThere := "-", "-"
	if b := w.local(url); b != nil {
		gotHere = strings.Join(slices.Sorted(slices.Values(b.Tags)), ",")
	}
	if r := w.remote.find(url); r != nil {
		gotThere = strings.Join(slices.Sorted(slices.Values(r.Tags)), ",")
	}
	if gotHere != wantHere || gotThere != wantThere {
		w.t.Fatalf("%s has %q here and %q there, want %q and %q", url, gotHere, gotThere, wantHere, wantThere)
	}
}

func (w *world) require(holds bool, what string, seen ...any) {
	w.t.Helper()
	if !holds {
		w.t.Fatalf("want: %s\nseen: %+v", what, seen)
	}
}
