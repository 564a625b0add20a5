package web

import (
	"context"
	"log/slog"
	"sync"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/diagram/panics"
	"github.com/eulermark/eulermark/importers/syncer"
	"github.com/eulermark/eulermark/store"
)

var (
	errSyncRunning = fiber.NewError(fiber.StatusConflict, "This connection is already syncing.")
	errStopping    = fiber.NewError(fiber.StatusConflict, "The server is stopping. Try again when it is back.")
)

// syncJobs runs syncs in the background: one can take hours, and must outlive the request and the page that started it.
type syncJobs struct {
	syncer *syncer.Syncer
	log    *slog.Logger

	lifetime context.Context
	end      context.CancelFunc
	workers  sync.WaitGroup

	mutex  sync.Mutex
	latest map[syncKey]*syncJob
}

type syncKey struct{ account, connection int64 }

type syncJob struct {
	cancel context.CancelFunc
	ended  chan struct{}
	state  syncState // guarded by syncJobs.mutex
}

// syncState is what the store does not know of a run.
type syncState struct {
	progress *syncProgressJSON // nil once it has ended; replaced, never changed
	refusal  string            // why it ended without leaving a report
}

func newSyncJobs(engine *syncer.Syncer, log *slog.Logger) *syncJobs {
	lifetime, end := context.WithCancel(context.Background())
	return &syncJobs{syncer: engine, log: log, lifetime: lifetime, end: end, latest: map[syncKey]*syncJob{}}
}

// schedule starts the scheduled runs, which go on until stop.
func (j *syncJobs) schedule() {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	if j.lifetime.Err() == nil {
		j.workers.Go(func() { j.syncer.Schedule(j.lifetime) })
	}
}

// stop cancels all runs, and waits until they have stored their reports or ctx ends.
func (j *syncJobs) stop(ctx context.Context) {
	j.mutex.Lock()
	j.end()
	j.mutex.Unlock()
	_ = waitFor(ctx, &j.workers) // a run that is cut off says so in its report
}

// test gives up when the server stops, so that a silent service cannot hold up the shutdown.
func (j *syncJobs) test(ctx context.Context, library *store.Library, id int64) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	defer context.AfterFunc(j.lifetime, cancel)()
	return j.syncer.Test(ctx, library, id)
}

func (j *syncJobs) start(key syncKey, library *store.Library, options syncer.Options) error {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	if j.lifetime.Err() != nil {
		return errStopping
	}
	if job := j.latest[key]; job != nil && job.state.progress != nil {
		return errSyncRunning
	}
	ctx, cancel := context.WithCancel(j.lifetime)
	job := &syncJob{cancel: cancel, ended: make(chan struct{}), state: syncState{progress: &syncProgressJSON{}}}
	j.latest[key] = job
	publish := func(state syncState) {
		j.mutex.Lock()
		defer j.mutex.Unlock()
		job.state = state
	}
	options.Progress = func(stage string, done, total int) {
		publish(syncState{progress: &syncProgressJSON{stage, progressJSON{Done: done, Total: total}}})
	}
	j.workers.Go(func() {
		defer close(job.ended)
		defer cancel()
		var end syncState
		if err := j.run(ctx, library, key.connection, options); err != nil && ctx.Err() == nil {
			p := problemOf(err)
			if p.status >= fiber.StatusInternalServerError {
				j.log.Error("sync failed", "connection", key.connection, "error", err)
			}
			end.refusal = p.detail
		}
		publish(end)
	})
	return nil
}

// run returns only the failures that no report tells of.
func (j *syncJobs) run(ctx context.Context, library *store.Library, id int64, options syncer.Options) error {
	return panics.Catch(func() error {
		if report, err := j.syncer.Run(ctx, library, id, options); report.Error == "" {
			return err
		}
		return nil
	})
}

// cancel ends a connection's job and forgets it. It reports whether the job was still running.
func (j *syncJobs) cancel(ctx context.Context, key syncKey) (wasRunning bool, err error) {
	j.mutex.Lock()
	job := j.latest[key]
	wasRunning = job != nil && job.state.progress != nil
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

// states returns the state of an account's jobs by connection. Call it before
// reading the store, or a run that ends in between would seem to have left no report.
func (j *syncJobs) states(account int64) map[int64]syncState {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	states := map[int64]syncState{}
	for key, job := range j.latest {
		if key.account == account {
			states[key.connection] = job.state
		}
	}
	return states
}
