package jobs

import (
	"context"
	"log/slog"
	"sync"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/diagram/panics"
	"github.com/eulermark/eulermark/importers/syncer"
	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/problem"
)

// The reasons why a sync is not started.
var (
	ErrSyncRunning = fiber.NewError(fiber.StatusConflict, "This connection is already syncing.")
	errStopping    = fiber.NewError(fiber.StatusConflict, "The server is stopping. Try again when it is back.")
)

// Syncs runs syncs in the background: one can take hours, and must outlive the request and the page that started it.
type Syncs struct {
	syncer *syncer.Syncer
	log    *slog.Logger

	lifetime context.Context
	end      context.CancelFunc
	workers  sync.WaitGroup

	mutex  sync.Mutex
	latest map[SyncKey]*syncJob
}

// SyncKey names one connection of one account.
type SyncKey struct{ Account, Connection int64 }

type syncJob struct {
	cancel context.CancelFunc
	ended  chan struct{}
	state  SyncState // guarded by Syncs.mutex
}

// SyncState is the part of a run's state that is not stored.
type SyncState struct {
	Progress *SyncProgress // nil once it has ended; replaced, never changed
	Refusal  string        // why it ended without leaving a report
}

// SyncProgress is how far a run has come in its current stage.
type SyncProgress struct {
	Stage       string
	Done, Total int
}

// NewSyncs returns a runner with no runs.
func NewSyncs(engine *syncer.Syncer, log *slog.Logger) *Syncs {
	lifetime, end := context.WithCancel(context.Background())
	return &Syncs{syncer: engine, log: log, lifetime: lifetime, end: end, latest: map[SyncKey]*syncJob{}}
}

// Schedule starts the scheduled runs, which go on until Stop.
func (j *Syncs) Schedule() {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	if j.lifetime.Err() == nil {
		j.workers.Go(func() { j.syncer.Schedule(j.lifetime) })
	}
}

// Stop cancels all runs, and waits until they have stored their reports or ctx ends.
func (j *Syncs) Stop(ctx context.Context) {
	j.mutex.Lock()
	j.end()
	j.mutex.Unlock()
	_ = WaitFor(ctx, &j.workers) // a run that is cut off says so in its report
}

// Test tries a connection. It gives up when the server stops, so that a silent service cannot hold up the shutdown.
func (j *Syncs) Test(ctx context.Context, library *store.Library, id int64) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	defer context.AfterFunc(j.lifetime, cancel)()
	return j.syncer.Test(ctx, library, id)
}

// Start begins a run, unless the connection has one under way or the server is stopping.
func (j *Syncs) Start(key SyncKey, library *store.Library, options syncer.Options) error {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	if j.lifetime.Err() != nil {
		return errStopping
	}
	if job := j.latest[key]; job != nil && job.state.Progress != nil {
		return ErrSyncRunning
	}
	ctx, cancel := context.WithCancel(j.lifetime)
	job := &syncJob{cancel: cancel, ended: make(chan struct{}), state: SyncState{Progress: &SyncProgress{}}}
	j.latest[key] = job
	publish := func(state SyncState) {
		j.mutex.Lock()
		defer j.mutex.Unlock()
		job.state = state
	}
	options.Progress = func(stage string, done, total int) {
		publish(SyncState{Progress: &SyncProgress{Stage: stage, Done: done, Total: total}})
	}
	j.workers.Go(func() {
		defer close(job.ended)
		defer cancel()
		var end SyncState
		if err := j.run(ctx, library, key.Connection, options); err != nil && ctx.Err() == nil {
			p := problem.Of(err)
			if p.Status >= fiber.StatusInternalServerError {
				j.log.Error("sync failed", "connection", key.Connection, "error", err)
			}
			end.Refusal = p.Detail
		}
		publish(end)
	})
	return nil
}

// run syncs once. It returns an error only if the run's stored report does not hold it.
func (j *Syncs) run(ctx context.Context, library *store.Library, id int64, options syncer.Options) error {
	return panics.Catch(func() error {
		if report, err := j.syncer.Run(ctx, library, id, options); report.Error == "" {
			return err
		}
		return nil
	})
}

// Cancel ends a connection's job and forgets it. It reports whether the job was still running.
func (j *Syncs) Cancel(ctx context.Context, key SyncKey) (wasRunning bool, err error) {
	j.mutex.Lock()
	job := j.latest[key]
	wasRunning = job != nil && job.state.Progress != nil
	if !wasRunning {
		delete(j.latest, key)
	}
	j.mutex.Unlock()
	if !wasRunning {
		return false, nil
	}
	job.cancel()
	select {
	case <-job.ended:
		return true, nil
	case <-ctx.Done():
		return true, ctx.Err()
	}
}

// States returns the state of an account's jobs by connection. Call it before
// reading the store, or a run that ends in between would seem to have left no report.
func (j *Syncs) States(account int64) map[int64]SyncState {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	states := map[int64]SyncState{}
	for key, job := range j.latest {
		if key.Account == account {
			states[key.Connection] = job.state
		}
	}
	return states
}
