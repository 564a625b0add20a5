package syncer

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/eulermark/eulermark/importers/guard"
	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/importers/internal/service/standin"
	"github.com/eulermark/eulermark/store"
)

// connected is a library that reaches a stand-in through the real connector.
type connected struct {
	*world
	server *standin.Server
}

func connect(t *testing.T, st *store.Store, server *standin.Server, c store.Connection) connected {
	w := newWorld(t, st, c)
	w.connection.BaseURL = server.URL
	w.connection = must(w.EditConnection(t.Context(), w.connection, standin.Token))
	w.syncer = New(st, guard.NewClient(standin.Policy()), slog.New(slog.DiscardHandler))
	return connected{w, server}
}

func (w connected) preview() store.SyncRun { return must(w.try(Options{DryRun: true})) }
func (w connected) run() store.SyncRun     { return must(w.try(Options{Approve: true})) }

// sync runs twice, and requires that the second run has nothing to write or to report.
func (w connected) sync() store.SyncRun {
	w.t.Helper()
	first, writes := w.run(), w.server.Writes()
	second := w.run()
	w.require(len(second.Changes)+len(second.Conflicts)+len(second.Skipped) == 0 && w.server.Writes() == writes, "rest", first, second)
	return first
}

func mentions(run store.SyncRun, words string) bool {
	return strings.Contains(fmt.Sprint(run.Notes, run.Skipped), words)
}

func TestScrapedTextOnlyFillsEmptyFields(t *testing.T) {
	st, page := openStore(t), standin.Page{Title: "Page", Description: "From the page"}
	for _, mode := range []string{store.ModeBoth, store.ModePush, store.ModePull} {
		w := connect(t, st, standin.Karakeep(t), store.Connection{Kind: store.KindKarakeep})
		for _, url := range []string{one, two} {
			w.save(url, store.BookmarkEdit{Title: new("Mine"), Description: new("My words")})
		}
		w.tag(three)
		w.sync()
		w.connection.Mode = mode
		must(w.EditConnection(t.Context(), w.connection, ""))
		w.server.Crawl(one, page)
		w.server.Crawl(two, standin.Page{})
		w.server.Crawl(three, page)
		run := w.sync()
		w.require(slices.ContainsFunc(run.Conflicts, func(c store.SyncConflict) bool { return c.Other == page.Description }), "the other text", run)
		for _, url := range []string{one, two} {
			w.require(w.local(url).Title == "Mine" && w.local(url).Description == "My words", "our words here", mode, w.local(url))
			w.require((w.server.Record(url).Description == "My words") == (mode != store.ModePull), "our words there again", mode, w.server.Record(url))
		}
		filled := w.local(three).Title == page.Title && w.local(three).Description == page.Description
		w.require(filled == (mode != store.ModePush), "empty fields filled", mode, w.local(three))

		// A second crawl cannot be told from an edit, and a cleared title uncovers the page's.
		w.server.Edit(one, func(r *service.Record) { r.Title, r.Description = "", "Later" })
		run = w.sync()
		w.require(w.local(one).Title == "Mine" && w.local(one).Description == "My words" && w.server.Record(one).Description == "Later", "each side's own", mode)
		w.require(len(run.Conflicts) == 2 || mode == store.ModePush, "both reported", mode, run.Conflicts)
	}
}

func TestACrawlIsNoEditThatBeatsADeletion(t *testing.T) {
	w := connect(t, openStore(t), standin.Karakeep(t), store.Connection{Kind: store.KindKarakeep, Deletions: true})
	w.tag(one)
	w.tag(two)
	w.sync()
	w.server.Crawl(one, standin.AnyPage)
	w.delete(one)
	w.sync()
	w.require(w.local(one) == nil && w.server.Record(one) == nil, "deleted on both sides")
}

func TestPrivacyIsIgnoredWhileSharingIsOff(t *testing.T) {
	const four, five = "https://example.org/4", "https://example.org/5"
	w := connect(t, openStore(t), standin.Linkding(t), store.Connection{Publish: true})
	w.server.SetSharing(false)
	w.server.Put(service.Record{URL: one, Private: true}, service.Record{URL: two, Private: true}, service.Record{URL: four})
	w.tag(one)
	w.tag(three)
	w.save(five, store.BookmarkEdit{Private: new(true)})
	run := w.sync()
	w.require(run.Privacy == store.SyncPrivacy{} && mentions(run, "Sharing is switched off"), "no change, and a note", run)
	w.save(four, store.BookmarkEdit{Private: new(true)})
	w.require(len(w.sync().Changes) == 0, "nothing to send")

	w.server.SetSharing(true)
	w.require(w.sync().Privacy == store.SyncPrivacy{PrivateThere: 1}, "switching it on only hides what is private here")
	for url, private := range map[string]bool{one: false, two: false, three: false, four: true, five: true} {
		w.require(w.local(url).Private == private && w.server.Record(url).Private, "as it was here, and not shared there", url)
	}
	w.server.Edit(five, func(r *service.Record) { r.Private = false })
	w.require(w.sync().Privacy == store.SyncPrivacy{PublicHere: 1}, "the flag travels from then on")
}

func TestAPreviewCountsChangesOfPrivacy(t *testing.T) {
	w := newWorld(t, openStore(t), store.Connection{Mode: store.ModePull})
	for i := range manyBookmarks {
		w.tag(fmt.Sprint(two, i))
		w.remote.add(service.Record{URL: fmt.Sprint(two, i), Private: true})
	}
	want := store.SyncPrivacy{PrivateHere: manyBookmarks}
	held := must(w.try(Options{}))
	w.require(held.NeedsApproval && held.Privacy == want && !w.local(two+"0").Private, "a preview that awaits approval", held)
	w.require(w.sync().Privacy == want && w.local(two+"0").Private, "the approved change")
}

func TestAPushMakesLinkdingFetchNoPage(t *testing.T) {
	w := connect(t, openStore(t), standin.Linkding(t), store.Connection{})
	for i := range 10 {
		w.tag(fmt.Sprint(two, i))
	}
	w.require(w.run().There.Created == 10 && w.server.Calls() == 10+3, "a call for each link, after the profile and two lists", w.server.Calls())
	w.move(two+"0", one)
	w.sync()
	w.require(len(w.server.Fetched()) == 0, "no page fetched", w.server.Fetched())
}

func TestOldLinkding(t *testing.T) {
	w := connect(t, openStore(t), standin.OldLinkding(t), store.Connection{})
	w.save(one, store.BookmarkEdit{Title: new("Mine"), Added: time.Date(2010, 1, 2, 0, 0, 0, 0, time.UTC)})
	run := w.sync()
	w.require(mentions(run, "did not keep the dates") && mentions(run, "fetches the page"), "notes on dates and fetching", run.Notes)
	for _, archived := range []bool{true, false} {
		w.save(one, store.BookmarkEdit{Archived: &archived})
		w.require(len(w.sync().Skipped) == 0 && w.server.Record(one).Archived == archived, "archiving that takes effect")
	}
	w.server.Edit(one, func(r *service.Record) { r.Title = "" })
	w.sync()
	w.require(w.local(one).Title == "Mine", "our title, not the page's", w.local(one))

	other := connect(t, openStore(t), w.server, store.Connection{})
	other.sync()
	w.require(other.local(one).Title == standin.AnyPage.Title && other.local(one).Description == standin.AnyPage.Description, "the page's texts for want of others")
}

func TestWhatTheServiceDidNotKeepIsReported(t *testing.T) {
	w := newWorld(t, openStore(t), store.Connection{Publish: true})
	w.save(one, store.BookmarkEdit{Title: new("T")})
	w.sync()
	w.save(one, store.BookmarkEdit{Notes: new("N"), Archived: new(true), Private: new(true)})
	w.syncer.connect = func(store.Connection, string) (service.Service, error) { return deaf{w.remote}, nil }
	run := must(w.try(Options{}))
	w.require(mentions(run, "did not keep the notes, the private flag, the archived flag"), "the fields", run.Skipped)
	w.require(run.There == store.SyncCounts{} && run.Privacy == store.SyncPrivacy{}, "nothing counted as done", run)
	run = must(w.try(Options{}))
	w.require(len(run.Skipped) == 1 && strings.HasSuffix(run.Skipped[0].Reason, "keep the private flag"), "privacy tried again", run.Skipped)
	w.require(w.local(one).Notes == "N" && w.local(one).Archived && w.local(one).Private, "ours untouched")
}

// deaf accepts every change, and makes none.
type deaf struct{ *fake }

func (d deaf) Update(_ context.Context, id string, _ service.Change) (service.Record, error) {
	return *d.find(id), nil
}

func TestLinkdingTakesReorderedParametersForOneURL(t *testing.T) {
	const ours, theirs = one + "?a=1&b=x+y", one + "?b=x%20y&a=1"
	w := connect(t, openStore(t), standin.Linkding(t), store.Connection{Deletions: true})
	w.tag(ours, "a")
	w.server.Put(service.Record{URL: theirs, Tags: []string{"b"}})
	run := w.sync()
	w.require(len(run.Skipped) == 0 && w.local(theirs) == nil && len(w.local(ours).Tags) == 2 && len(w.server.Record(theirs).Tags) == 2, "one bookmark", run)

	w.tag(theirs, "c")
	w.tag(two + "?a=1&b=2")
	w.tag(two + "?b=2&a=1")
	for _, run := range []store.SyncRun{w.preview(), w.sync()} {
		w.require(len(run.Skipped) == 2 && run.There == store.SyncCounts{Created: 1}, "each duplicate reported once", run)
	}
	id := w.server.Record(theirs).ID
	w.delete(ours)
	w.sync()
	w.require(w.server.Record(theirs).ID == id && slices.Contains(w.server.Record(theirs).Tags, "c"), "the duplicate takes over the record")
}

func TestLinkdingsRefusalsAreForeseenAndExplained(t *testing.T) {
	w := connect(t, openStore(t), standin.Linkding(t), store.Connection{})
	for _, url := range []string{"mailto:ann@example.org", "file:///notes.txt", "zotero://select/a.b", "http://wiki/a.b", "http://localhost:8/", "ftp://a:b@example.org", "http://[::1]/"} {
		w.tag(url)
	}
	for _, run := range []store.SyncRun{w.preview(), w.run()} {
		w.require(run.There.Created == 3 && strings.Count(fmt.Sprint(run.Skipped), "LD_DISABLE_URL_VALIDATION") == 4, "three sent, four explained", run)
	}
}

func TestAFullKarakeepStillTakesChanges(t *testing.T) {
	w := connect(t, openStore(t), standin.Karakeep(t), store.Connection{Kind: store.KindKarakeep})
	w.tag(one)
	w.sync()
	w.server.SetQuota(1)
	for _, url := range []string{one, two, three} {
		w.tag(url, "a")
	}
	run, err := w.try(Options{})
	w.require(errors.Is(err, service.ErrFull) && strings.Contains(run.Error, "quota") && !strings.Contains(run.Error, "token"), "the cause", err)
	w.require(len(w.server.Record(one).Tags) == 1, "the change")
	w.server.SetQuota(0)
	w.require(w.sync().There.Created == 2, "the rest, once there is room")
}

// rationed stands for the connector of a new process, which knows of no earlier listing.
type rationed struct {
	*fake
	told, next time.Time
}

func (r *rationed) NextListing() time.Time                         { return r.next }
func (r *rationed) DeferListing(_ context.Context, next time.Time) { r.told = next }

func TestTheNextListingIsRememberedBetweenProcesses(t *testing.T) {
	w := newWorld(t, openStore(t), store.Connection{Kind: store.KindPinboard})
	first, second := &rationed{fake: w.remote, next: time.Unix(2e9, 0)}, &rationed{fake: w.remote}
	for _, process := range []*rationed{first, second} {
		w.syncer.connect = func(store.Connection, string) (service.Service, error) { return process, nil }
		must(w.try(Options{DryRun: process == first}))
	}
	w.require(first.told.IsZero() && second.told.Equal(first.next), "the preview's limit", second.told)
}
