package syncer

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/store"
)

func TestTheFirstPushIsPreviewed(t *testing.T) {
	w := newWorld(t, openStore(t), store.Connection{})
	w.tag(one, "a")
	w.remote.add(service.Record{URL: two, Tags: []string{"b"}})
	var preview store.SyncRun
	for _, options := range []Options{{DryRun: true, Approve: true}, {}} {
		preview = must(w.try(options))
		w.require(preview.Preview && preview.NeedsApproval && preview.Here.Created == 1 && preview.There.Created == 1, "a preview", preview)
		w.has(one, "a", "-")
		w.has(two, "-", "b")
	}
	report := w.sync()
	w.require(reflect.DeepEqual(report.Changes, preview.Changes), "the changes of the preview", report, preview)

	w.configure(func(c *store.Connection) { c.BaseURL, c.Deletions = "http://other.invalid", true })
	w.remote.remove(one)
	preview = must(w.try(Options{}))
	w.require(preview.NeedsApproval && preview.There.Created == 1 && preview.Here.Deleted == 0, "a new start", preview)
}

func TestEditsDuringARunSurvive(t *testing.T) {
	w := newWorld(t, openStore(t), store.Connection{})
	w.tag(one, "a")
	w.sync()
	w.remote.find(one).Tags = []string{"a", "b"}
	must(w.try(Options{Progress: func(stage string, _, _ int) {
		if stage == "merging" {
			w.tag(one, "a", "c")
		}
	}}))
	w.has(one, "a,c", "a,b")
	w.sync()
	w.has(one, "a,b,c", "a,b,c")

	const video = "https://example.org/video"
	w.tag(video, "a")
	w.tag(two, "a")
	w.remote.trouble = func(call string, done bool) error {
		if call == "create" && done {
			w.tag(video, "d")
			w.delete(two)
		}
		return nil
	}
	must(w.try(Options{}))
	w.remote.trouble = nil
	w.sync()
	w.has(video, "auto,d", "auto,d")
	w.has(two, "-", "-")
}

func TestOneRunAtATime(t *testing.T) {
	w := newWorld(t, openStore(t), store.Connection{})
	var rival error
	w.remote.trouble = func(string, bool) error {
		_, rival = w.try(Options{})
		return nil
	}
	must(w.try(Options{}))
	refusal, ok := errors.AsType[*store.Error](rival)
	w.require(ok && refusal.Kind == store.Conflict, "a conflict", rival)
}

func TestFailuresAreReportedWithoutTheToken(t *testing.T) {
	w := newWorld(t, openStore(t), store.Connection{})
	w.tag(one)
	w.tag(two)
	w.tag(three)
	replies := []error{service.ErrRejected, nil, errDropped}
	w.remote.trouble = func(call string, done bool) (err error) {
		if call == "check" {
			return errors.New("bad key s3cr3t/key")
		}
		if call == "create" && !done {
			if err, replies = replies[0], replies[1:]; err != nil {
				err = fmt.Errorf("%w: %s %s", err, testToken, url.QueryEscape(testToken))
			}
		}
		return err
	}
	_, err := w.try(Options{Approve: true})
	stored := must(w.SyncRuns(t.Context(), w.connection.ID))[0]
	w.require(strings.Contains(stored.Error, "dropped") && stored.There.Created == 1 && len(stored.Skipped) == 1, "a full report", stored)
	all := fmt.Sprint(err, stored, w.syncer.Test(t.Context(), w.Library, w.connection.ID))
	w.require(!strings.Contains(all, "s3cr3t") && strings.Contains(all, "bad key"), "no token", all)
}

func TestScheduleRunsWhatIsDueAndApprovesNothing(t *testing.T) {
	st := openStore(t)
	idle := newWorld(t, st, store.Connection{})
	w := newWorld(t, st, store.Connection{Every: time.Hour})
	w.tag(one, "a")
	ctx, stop := context.WithCancel(t.Context())
	stopped := make(chan struct{})
	go func() {
		defer close(stopped)
		w.syncer.Schedule(ctx)
	}()
	var last *store.SyncRun
	for last == nil || last.Finished.IsZero() {
		time.Sleep(time.Millisecond)
		last = must(w.Connection(ctx, w.connection.ID)).LastRun
	}
	stop()
	<-stopped
	w.require(last.NeedsApproval && w.remote.writes == 0, "only a preview", last)
	w.require(len(must(idle.SyncRuns(t.Context(), idle.connection.ID))) == 0, "no run on demand")
	w.require(len(must(st.DueSyncs(t.Context(), time.Now()))) == 0, "nothing due now")
	w.require(len(must(st.DueSyncs(t.Context(), time.Now().Add(time.Hour)))) == 1, "one due in an hour")
}
