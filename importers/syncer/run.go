package syncer

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/store"
)

// run is one sync of one connection.
type run struct {
	library     *store.Library
	session     *store.SyncSession
	service     service.Service
	started     time.Time
	progress    func(stage string, done, total int)
	nextListing time.Time // when the service may be listed again
}

// Run syncs a connection once and stores the report. If it would push for the first time, or delete or hide most of
// the bookmarks, and that is not approved, it only previews. A run that fails returns its report with the
// error; one that cannot start returns a *store.Error: NotFound, or Conflict while another run is under way.
func (s *Syncer) Run(ctx context.Context, library *store.Library, connectionID int64, options Options) (store.SyncRun, error) {
	session, err := library.BeginSync(ctx, connectionID, options.DryRun)
	if err != nil {
		return store.SyncRun{}, err
	}
	r := &run{library: library, session: session, started: time.Now().UTC(), progress: options.Progress}
	if last := session.Connection.LastRun; last != nil {
		if r.nextListing = last.NextListing; last.Finished.IsZero() {
			r.nextListing = r.started.Add(time.Hour) // it may have listed just before it died; a service waits only its own gap
		}
	}
	if r.progress == nil {
		r.progress = func(string, int, int) {}
	}
	leased, stop := context.WithCancelCause(ctx)
	var renewing sync.WaitGroup
	renewing.Go(func() { stop(session.KeepAlive(leased)) })

	var report store.SyncRun
	if r.service, err = s.connect(session.Connection, session.Token); err == nil {
		report, err = r.sync(leased, options)
	}
	if err != nil && leased.Err() != nil {
		err = context.Cause(leased)
	}
	stop(nil)
	renewing.Wait()

	report.Started, report.Finished, report.Preview = r.started, time.Now().UTC(), report.Preview || options.DryRun
	report.NextListing = r.nextListing
	if err = r.redact(err); errors.Is(err, context.Canceled) {
		report.Error = "the run was stopped; the next one goes on from there"
	} else if err != nil {
		report.Error = err.Error()
	}
	return report, errors.Join(err, session.Finish(context.WithoutCancel(ctx), report))
}

func (r *run) redact(err error) error { return redact(err, r.session.Token) }

func (r *run) sync(ctx context.Context, options Options) (store.SyncRun, error) {
	s, err := r.takeSnapshot(ctx)
	if err != nil {
		return store.SyncRun{}, err
	}
	c := r.session.Connection
	if options.DryRun || !options.Approve && (!c.PushApproved && c.Mode != store.ModePull || c.Deletions || s.isFirstSync()) {
		preview, err := r.makePass(ctx, s, true)
		if !c.PushApproved && preview.There != (store.SyncCounts{}) {
			preview.NeedsApproval = true
			preview.note("This is a preview of the first push. Nothing is written on either side until you approve it.")
		}
		if s.deletesMost(preview.SyncRun) {
			preview.NeedsApproval = true
			preview.note("This would delete most of the synced bookmarks. Nothing is written on either side until you approve it.")
		}
		if s.changesMostPrivacy(preview.SyncRun) {
			preview.NeedsApproval = true
			preview.note("This would make most of the library private. Nothing is written on either side until you approve it.")
		}
		if err != nil || options.DryRun || preview.NeedsApproval {
			return preview.SyncRun, err
		}
	}
	if options.Approve && !c.PushApproved && c.Mode != store.ModePull {
		if err := r.session.ApprovePush(ctx); err != nil {
			return store.SyncRun{}, err
		}
	}
	report, err := r.makePass(ctx, s, false)
	return report.SyncRun, err
}

func (r *run) makePass(ctx context.Context, s *snapshot, dry bool) (reporter, error) {
	p, err := r.newPass(s, dry)
	if err != nil {
		return reporter{}, err
	}
	err = p.all(ctx)
	return p.report, err
}
