package main

import (
	"context"
	"errors"
	"io/fs"
	"log/slog"
	"net"
	"net/netip"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/importers"
	"github.com/eulermark/eulermark/importers/guard"
	"github.com/eulermark/eulermark/importers/syncer"
	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web"
)

// peer is a real server on loopback.
type peer struct {
	*store.Library
	tb         testing.TB
	url, token string
	engine     *syncer.Syncer
}

func (p *peer) ok(err error) {
	p.tb.Helper()
	if err != nil {
		p.tb.Fatal(err)
	}
}

func startPeer(tb testing.TB) *peer {
	p, ctx, quiet := &peer{tb: tb}, tb.Context(), slog.New(slog.DiscardHandler)
	st, err := store.Open(ctx, tb.TempDir(), nil)
	p.ok(err)
	owner, err := st.Owner(ctx)
	p.ok(err)
	p.token, err = st.AddToken(ctx, owner.ID, "")
	p.ok(err)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	p.ok(err)
	client := guard.NewClient(guard.Policy{Allowed: []netip.Prefix{netip.MustParsePrefix("127.0.0.1/32")}})
	p.Library, p.url, p.engine = st.Library(owner.ID), "http://"+listener.Addr().String(), syncer.New(st, client, quiet)
	server, ended := web.New(st, web.Config{Log: quiet}), make(chan error, 1)
	go func() { ended <- server.Listen(listener) }()
	tb.Cleanup(func() {
		err := server.Shutdown(context.Background())
		_ = listener.Close() // in case the server had not begun to listen
		<-ended              //nolint:errcheck // it may report that very closing
		p.ok(errors.Join(err, st.Close()))
	})
	return p
}

// connect returns a function that syncs, and requires that a second run then writes nothing.
func (p *peer) connect(other *peer, kind, mode string) (sync func() store.SyncRun) {
	ctx, token := p.tb.Context(), other.token
	if kind == store.KindPinboard {
		token = "owner:" + token
	}
	c, err := p.AddConnection(ctx, store.Connection{Kind: kind, BaseURL: other.url, Mode: mode, Deletions: true}, token)
	p.ok(err)
	return func() store.SyncRun {
		p.tb.Helper()
		first, err := p.engine.Run(ctx, p.Library, c.ID, syncer.Options{Approve: true})
		p.ok(err)
		steps := [2]int64{p.lastStep(), other.lastStep()}
		second, err := p.engine.Run(ctx, p.Library, c.ID, syncer.Options{})
		p.ok(err)
		if len(second.Changes) > 0 || steps != [2]int64{p.lastStep(), other.lastStep()} {
			p.tb.Fatalf("a second run wrote something: %+v", second.Changes)
		}
		return first
	}
}

func (p *peer) lastStep() int64 {
	history, err := p.History(p.tb.Context())
	p.ok(err)
	return history.Undo.ID
}

func (p *peer) tag(url string, tags ...string) int64 {
	saved, _, err := p.SaveBookmark(p.tb.Context(), url, func(*store.Bookmark) (store.BookmarkEdit, error) {
		return store.BookmarkEdit{Tags: &tags}, nil
	})
	p.ok(err)
	return saved.ID
}

func (p *peer) bookmarks() (all []store.Bookmark) {
	p.ok(p.Export(p.tb.Context(), store.BookmarkFilter{}, func(s *store.Snapshot) error {
		return s.Bookmarks(func(b store.Bookmark) error {
			all = append(all, b)
			return nil
		})
	}))
	return all
}

// tagSets ignores how a protocol spells the gap between words.
func (p *peer) tagSets() map[string]string {
	gaps, sets := strings.NewReplacer(" ", "-", "_", "-"), map[string]string{}
	for _, b := range p.bookmarks() {
		tags := strings.Split(gaps.Replace(strings.ToLower(strings.Join(b.Tags, ","))), ",")
		slices.Sort(tags)
		sets[b.URL] = strings.Join(slices.Compact(tags), ",")
	}
	return sets
}

func (p *peer) agreesWith(other *peer) {
	p.tb.Helper()
	ours, theirs := p.tagSets(), other.tagSets()
	if len(ours) != len(theirs) {
		p.tb.Errorf("%d bookmarks here and %d there", len(ours), len(theirs))
	}
	for url, tags := range ours {
		if theirs[url] != tags {
			p.tb.Fatalf("%s has %q here and %q there", url, tags, theirs[url])
		}
	}
}

var servedKinds = []string{store.KindPinboard, store.KindLinkding}

func TestTwoServersSync(t *testing.T) {
	const shared, ours, theirs = "https://example.org/ü?a=1&b=2", "https://example.org/ours/", "https://example.org/theirs"
	for _, kind := range servedKinds {
		t.Run(kind, func(t *testing.T) {
			a, b := startPeer(t), startPeer(t)
			sync := a.connect(b, kind, store.ModeBoth)
			a.tag(shared, "machine learning", "C++", "R&D")
			b.tag(shared, "machine learning", "deep water")
			a.tag(ours, "to read")
			doomed := b.tag(theirs, "go")
			sync()
			a.agreesWith(b)
			if created, err := b.BookmarkByURL(t.Context(), ours); err != nil || !created.Private {
				t.Errorf("created as %+v, error %v", created, err)
			}

			a.tag(ours, "to read", "new here")
			b.tag(ours)
			b.tag(shared, "deep water", "C++")
			_, err := b.DeleteBookmarks(t.Context(), doomed)
			b.ok(err)
			sync()
			a.agreesWith(b)
			if sets := a.tagSets(); len(sets) != 2 || sets[ours] != "new-here" || sets[shared] != "c++,deep-water" {
				t.Errorf("ended with %v", sets)
			}
		})
	}
}

// BenchmarkTwoServersSyncALargeFile pushes a library to a second server, and pulls it from there into a third.
func BenchmarkTwoServersSyncALargeFile(b *testing.B) {
	content, err := os.ReadFile("../../../shared/data/bookmarks/files/delicious-large.html")
	if errors.Is(err, fs.ErrNotExist) {
		b.Skip("delicious-large.html is not beside the repository")
	}
	for _, kind := range servedKinds {
		b.Run(kind, func(b *testing.B) {
			for b.Loop() {
				first, second, third := startPeer(b), startPeer(b), startPeer(b)
				first.ok(err)
				file, err := importers.Read(strings.NewReader(string(content)), "")
				first.ok(err)
				_, err = file.Import(b.Context(), first.Library, store.ImportOptions{})
				first.ok(err)
				push := first.connect(second, kind, store.ModeBoth)()
				pull := third.connect(second, kind, store.ModePull)()
				if len(push.Skipped)+len(pull.Skipped) > 0 || push.Here != (store.SyncCounts{}) {
					b.Errorf("skipped %v and %v; here %v", push.Skipped, pull.Skipped, push.Here)
				}
				first.agreesWith(second)
				first.agreesWith(third)
				b.ReportMetric(float64(push.There.Created), "bookmarks")
				b.ReportMetric(push.Finished.Sub(push.Started).Seconds(), "s/push")
				b.ReportMetric(pull.Finished.Sub(pull.Started).Seconds(), "s/pull")
			}
		})
	}
}
