package store

import (
	"context"
	"errors"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store/internal/turns"
)

const (
	runningLayouts = 2  // each uses every core
	runningImports = 4  // each holds its file in memory, but may spend its time on a slow upload
	waitingJobs    = 64 // of one kind and account: several pages full of previews
)

// AwaitImport returns when it is the account's turn to read a file and import it. The turn lasts until leave is called.
func (l *Library) AwaitImport(ctx context.Context) (leave func(), err error) {
	return l.await(ctx, l.store.imports, "imports")
}

// inTurn runs a layout or a tidy-up. It must not be called within a transaction.
func (l *Library) inTurn(ctx context.Context, draw func() ([]diagram.Curve, error)) ([]diagram.Curve, error) {
	leave, err := l.await(ctx, l.store.layouts, "layouts")
	if err != nil {
		return nil, err
	}
	defer leave()
	return draw()
}

func (l *Library) await(ctx context.Context, queue *turns.Queue, jobs string) (leave func(), err error) {
	leave, err = queue.Await(ctx, l.account)
	if errors.Is(err, turns.ErrFull) {
		return nil, refuse(Busy, "%d of your %s are waiting already; try again when they are done", waitingJobs, jobs)
	}
	return leave, err
}
