package syncer

import (
	"testing"

	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/importers/internal/service/standin"
	"github.com/eulermark/eulermark/store"
)

func TestAnEditedURLIsANewRecordAtPinboard(t *testing.T) {
	st := openStore(t)
	for deletions, old := range map[bool]string{true: "-", false: "a,b"} {
		w := newWorld(t, st, store.Connection{Kind: store.KindPinboard, Deletions: deletions})
		w.tag(one, "a")
		w.sync()
		w.move(one, two)
		w.remote.find(one).Tags = []string{"a", "b"}
		w.sync()
		w.has(one, "-", old)
		w.has(two, "a,b", "a,b")
	}
}

func TestAnEditedURLKeepsItsRecord(t *testing.T) {
	st := openStore(t)
	for _, deletions := range []bool{true, false} {
		for kind, server := range map[string]*standin.Server{store.KindLinkding: standin.Linkding(t), store.KindKarakeep: standin.Karakeep(t)} {
			w := connect(t, st, server, store.Connection{Kind: kind, Deletions: deletions})
			w.tag(one, "a")
			w.sync()
			id := server.Record(one).ID
			w.move(one, two)
			server.Edit(one, func(r *service.Record) { r.Tags = []string{"a", "b"} })
			preview, run := w.preview(), w.sync()
			w.require(run.There == store.SyncCounts{Changed: 1} && preview.There == run.There, "one change", preview, run)
			w.require(len(server.Records()) == 1 && server.Record(two).ID == id && len(w.local(two).Tags) == 2, "the same record", server.Records())

			w.move(two, two+"/")
			w.sync()
			w.require(server.Records()[0].URL == two+"/", "a mere respelling is sent too", server.Records())

			server.Edit(two+"/", func(r *service.Record) { r.URL = three })
			w.sync()
			w.require(w.local(two) == nil && w.local(three) != nil, "ours follows an edit there")
		}
	}
}

func TestHardMoves(t *testing.T) {
	const four = "https://example.org/4"
	st := openStore(t)
	failAt := func(done bool) func(*world) {
		return func(w *world) {
			w.move(one, three)
			w.remote.trouble = func(call string, after bool) error {
				return map[bool]error{true: errDropped}[call == "update" && after == done]
			}
			_, err := w.try(Options{})
			w.require(err != nil, "a failure")
			w.remote.trouble = nil
		}
	}
	for name, c := range map[string]struct {
		edit          func(*world)
		first, second string // where the two records end up
		records       int
	}{
		"a chain":                 {func(w *world) { w.move(two, three); w.move(one, two) }, two, three, 2},
		"the old URL saved anew":  {func(w *world) { w.move(one, three); w.tag(one, "c") }, three, two, 3},
		"edited on both sides":    {func(w *world) { w.move(one, three); w.remote.find(one).URL = four }, three, two, 2},
		"the same on both sides":  {func(w *world) { w.move(one, three); w.remote.find(one).URL = three }, three, two, 2},
		"to a URL that is there":  {func(w *world) { w.move(one, three); w.remote.add(service.Record{URL: three}) }, one, two, 3},
		"cut off before the edit": {failAt(false), three, two, 2},
		"cut off after the edit":  {failAt(true), three, two, 2},
	} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(t, st, store.Connection{Deletions: true})
			w.tag(one, "a")
			w.tag(two, "b")
			w.sync()
			c.edit(w)
			run := w.sync()
			held := w.remote.records
			w.require(len(held) == c.records && run.There.Deleted == 0 && held[0].URL == c.first && held[1].URL == c.second, "no record lost", held)
			w.require(len(held[0].Tags) == 1 && len(held[1].Tags) == 1, "no tags mixed up", held)
			w.require((len(run.Conflicts) == 1) == (name == "edited on both sides"), "a conflict only for two new URLs", run.Conflicts)
		})
	}
}

func TestARefusedURLHoldsUpNothingElse(t *testing.T) {
	const mail = "mailto:ann@example.org"
	st := openStore(t)
	for kind, server := range map[string]*standin.Server{store.KindLinkding: standin.Linkding(t), store.KindKarakeep: standin.Karakeep(t)} {
		w := connect(t, st, server, store.Connection{Kind: kind, Deletions: true})
		w.tag(one, "a")
		w.sync()
		w.move(one, mail)
		w.tag(mail, "a", "b")
		for _, run := range []store.SyncRun{w.preview(), w.run()} {
			w.require(len(run.Skipped) == 1 && mentions(run, "only http"), "the reason", run.Skipped)
		}
		w.require(len(server.Record(one).Tags) == 2, "the tag at the old URL", server.Records())
		w.move(mail, two)
		w.sync()
		w.require(len(server.Records()) == 1 && server.Record(two) != nil, "the next URL", server.Records())
	}
}
