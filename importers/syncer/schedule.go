package syncer

import (
	"context"
	"sync"
	"time"

	"github.com/eulermark/eulermark/diagram/panics"
	"github.com/eulermark/eulermark/store"
)

const (
	// scheduleTick is short beside the five minutes that runs are at least apart.
	scheduleTick = 30 * time.Second
	// A first push to Pinboard takes hours and must not hold up the others, but each run keeps a library in memory.
	scheduledAtOnce = 4
)

// Schedule runs the connections of all accounts as they fall due, until ctx ends. It never approves anything.
func (s *Syncer) Schedule(ctx context.Context) {
	var runs sync.WaitGroup
	defer runs.Wait()
	places := make(chan struct{}, scheduledAtOnce)
	for more := true; more; more = wait(ctx, scheduleTick) {
		for _, next := range s.dueSyncs(ctx) {
			select {
			case <-ctx.Done():
				return
			case places <- struct{}{}:
			}
			runs.Go(func() {
				defer func() { <-places }()
				s.runScheduled(ctx, next)
			})
		}
	}
}

func (s *Syncer) dueSyncs(ctx context.Context) []store.DueSync {
	defer panics.Log(s.log, "reading the sync schedule")
	due, err := s.store.DueSyncs(ctx, time.Now())
	if err != nil && ctx.Err() == nil {
		s.log.Error("cannot read the sync schedule", "error", err)
	}
	return due
}

func (s *Syncer) runScheduled(ctx context.Context, due store.DueSync) {
	log := s.log.With("account", due.AccountID, "connection", due.ConnectionID)
	defer panics.Log(log, "scheduled sync")
	ctx, cancel := context.WithCancel(ctx)
	defer cancel() // or a run that panics would renew its lease for ever
	report, err := s.Run(ctx, s.store.Library(due.AccountID), due.ConnectionID, Options{})
	switch {
	case ctx.Err() != nil:
	case err != nil:
		log.Warn("scheduled sync failed", "error", err)
	case report.NeedsApproval:
		log.Info("scheduled sync awaits approval")
	case len(report.Changes) > 0:
		log.Info("synced", "here", report.Here.String(), "there", report.There.String())
	}
}

// wait tells whether the time passed before ctx ended.
func wait(ctx context.Context, duration time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(duration):
		return true
	}
}
