// Package jobs runs the server's background work: syncs, fetching titles and icons, checking links, erasing old data and releasing memory.
package jobs

import (
	"context"
	"sync"
)

// A Lifetime tells running work how far the server's shutdown has come.
type Lifetime struct {
	Closing      context.Context // ends when the shutdown begins
	BeginClosing context.CancelFunc
	Working      context.Context // the parent of all requests; ends when the shutdown waits no longer
	CutOff       context.CancelCauseFunc
	Background   sync.WaitGroup // work on the store that a request has started, and that may outlive its connection
}

// NewLifetime returns the lifetime of a server that has not begun to shut down.
func NewLifetime() *Lifetime {
	l := new(Lifetime)
	l.Closing, l.BeginClosing = context.WithCancel(context.Background())
	l.Working, l.CutOff = context.WithCancelCause(context.Background())
	return l
}

// WaitFor returns ctx's error if that ends before the workers do.
func WaitFor(ctx context.Context, workers *sync.WaitGroup) error {
	ended := make(chan struct{})
	go func() {
		workers.Wait()
		close(ended)
	}()
	select {
	case <-ended:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}
