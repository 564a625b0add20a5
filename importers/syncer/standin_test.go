package syncer

import (
	"fmt"
	"log/slog"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/eulermark/eulermark/importers/guard"
	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/importers/internal/service/standin"
	"github.com/eulermark/eulermark/store"
)

// Through the real connectors, every tag that either side adds reaches the other, whatever happens to the requests.
func TestConnectorsConvergeDespiteFaults(t *testing.T) {
	st := openStore(t)
	servers := []*standin.Server{standin.Pinboard(t), standin.Linkding(t, "auto"), standin.Karakeep(t)}
	for i, server := range servers {
		t.Run(kinds[i], func(t *testing.T) {
			w := newWorld(t, st, store.Connection{Kind: kinds[i]})
			w.connection.BaseURL = server.URL
			must(w.EditConnection(t.Context(), w.connection, standin.Token))
			engine := New(st, guard.NewClient(standin.Policy()), slog.New(slog.DiscardHandler))
			ctx, _ := standin.NoWait(t.Context())
			run := func() (store.SyncRun, error) {
				return engine.Run(ctx, w.Library, w.connection.ID, Options{Approve: true})
			}
			must(0, engine.Test(ctx, w.Library, w.connection.ID))
			server.SetPageSize(2)
			edits := rand.New(rand.NewPCG(1, 2))
			server.SetFaults(func(call standin.Call) standin.Fault {
				if fault := standin.Fault(rand.New(rand.NewPCG(uint64(call.Number), 3)).IntN(14)); fault <= standin.CutShort {
					return fault
				}
				return standin.None
			})
			want := map[string][]string{}
			for n := range 24 {
				url, ours, theirs := someURLs[edits.IntN(len(someURLs))], fmt.Sprint("our tag ", n), fmt.Sprint("theirs", n)
				if local := w.local(url); local == nil {
					w.tag(url, ours)
				} else {
					w.tag(url, append(local.Tags, ours)...)
				}
				if !server.Edit(url, func(r *service.Record) { r.Tags = append(r.Tags, theirs) }) {
					server.Put(service.Record{URL: url, Title: "Theirs", Tags: []string{theirs}})
				}
				if want[url] = append(want[url], ours, theirs); n%2 == 0 {
					_, _ = run() // it may fail
				}
			}
			server.SetFaults(nil)
			must(run())
			writes := server.Writes()
			last := must(run())
			w.require(len(last.Changes) == 0 && server.Writes() == writes && len(server.Records()) == len(want), "rest, and no duplicates", last)
			for url, tags := range want {
				local := w.local(url).Tags
				w.require(slices.Equal(slices.Sorted(slices.Values(without(local, []string{"auto"}))), slices.Sorted(slices.Values(tags))), "all tags", local, tags)
				w.require(len(server.Record(url).Tags) == len(local), "as many tags there", server.Record(url), local)
			}
		})
	}
}
