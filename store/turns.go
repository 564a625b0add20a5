package store

import (
	"context"
	"errors"
	"math"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store/internal/turns"
)

const (
	runningQueries    = 32
	runningExports    = 24 // counted apart, since one lasts as long as its download
	runningMapQueries = 8  // counted apart, so that a page that asks for a whole map does not keep its list waiting
	// readConnections leaves some over for logins and version checks, which do not queue.
	readConnections = runningQueries + runningExports + runningMapQueries + 8

	runningLayouts  = 2  // each uses every core
	runningSketches = 2  // of the map; each takes a fraction of a second
	runningImports  = 4  // each holds its file in memory, but may spend its time on a slow upload
	waitingJobs     = 64 // of one kind and account: several pages full of previews
)

// queues limit each kind of work, so that one account's slow work does not delay other accounts.
// Never wait in a queue within a transaction.
type queues struct{ queries, mapQueries, exports, layouts, sketches, imports *turns.Queue }

func newQueues() queues {
	return queues{
		queries:    turns.New(turns.Limits{InAll: runningQueries, Each: 4, Waiting: math.MaxInt}),
		mapQueries: turns.New(turns.Limits{InAll: runningMapQueries, Each: 2, Waiting: math.MaxInt}),
		sketches:   turns.New(turns.Limits{InAll: runningSketches, Each: 2, Waiting: math.MaxInt}),
		exports:    turns.New(turns.Limits{InAll: runningExports, Each: 2, Waiting: math.MaxInt}),
		layouts:    turns.New(turns.Limits{InAll: runningLayouts, Each: 1, Waiting: waitingJobs}),
		imports:    turns.New(turns.Limits{InAll: runningImports, Each: 1, Waiting: waitingJobs}),
	}
}

// AwaitImport returns when it is the account's turn to read a file and import it. The turn lasts until leave is called.
func (l *Library) AwaitImport(ctx context.Context) (leave func(), err error) {
	return l.await(ctx, l.store.queues.imports, "imports")
}

// inTurn waits for the account's turn, and then runs a layout or a tidy-up.
func (l *Library) inTurn(ctx context.Context, draw func() ([]diagram.Curve, error)) ([]diagram.Curve, error) {
	leave, err := l.await(ctx, l.store.queues.layouts, "layouts")
	if err != nil {
		return nil, err
	}
	defer leave()
	defer l.store.layingOut.Begin()()
	return draw()
}

func (l *Library) await(ctx context.Context, queue *turns.Queue, jobs string) (leave func(), err error) {
	leave, err = queue.Await(ctx, l.account)
	if errors.Is(err, turns.ErrFull) {
		return nil, refuse(Busy, "%d of your %s are waiting already; try again when they are done", waitingJobs, jobs)
	}
	return leave, err
}
