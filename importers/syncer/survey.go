package syncer

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/store"
)

// manyBookmarks is more than someone deletes or hides by hand without a second look.
const manyBookmarks = 20

// survey is both sides as a run found them.
type survey struct {
	state    store.SyncState
	records  []service.Record
	gone     map[string]bool // by the key of a link
	cutShort bool            // the listing left out records that exist
	report   reporter
}

func (r *run) survey(ctx context.Context) (*survey, error) {
	listed, err := r.list(ctx)
	if err != nil {
		return nil, err
	}
	s := &survey{gone: map[string]bool{}}
	for _, record := range listed {
		s.add(record)
	}
	// A listing can take minutes, so the library is read after it.
	if s.state, err = r.session.State(ctx); err != nil {
		return nil, err
	}
	paired, err := pairUp(s.state, s.records, nil, r.service.Traits())
	if err != nil {
		return nil, err
	}
	missing := slices.DeleteFunc(paired.pairs, func(p *pair) bool { return !p.missing() })
	if len(listed) == 0 && len(missing) > 0 {
		s.report.note("The service listed no bookmarks, which never counts as deleting them. " +
			"To send them all again, remove the connection and add it anew.")
		return s, nil
	}
	for i, p := range missing {
		r.progress("checking", i, len(missing))
		record, err := r.service.Get(ctx, p.link.RemoteID)
		switch {
		case errors.Is(err, service.ErrRejected):
			s.report.skip(p.link.There.URL, r.redact(err))
		case err != nil:
			return nil, err
		case record != nil && p.link.owns(*record):
			s.cutShort = true
			s.add(*record)
		default:
			s.gone[p.key] = true
		}
	}
	if s.cutShort {
		s.report.note("The service's listing was incomplete, so nothing was taken as deleted there.")
		clear(s.gone)
	}
	return s, nil
}

// list keeps a service's limit on listings across processes, by way of the stored reports.
func (r *run) list(ctx context.Context) ([]service.Record, error) {
	stage := "listing"
	if rationed, ok := r.service.(service.Rationed); ok {
		rationed.DeferListing(ctx, r.nextListing)
		if next := rationed.NextListing(); time.Until(next) > 0 {
			stage = fmt.Sprintf("listing, which the service may hold up for another %s", time.Until(next).Round(time.Second))
		}
		defer func() { r.nextListing = rationed.NextListing() }()
	}
	r.progress(stage, 0, 0)
	return r.service.List(ctx, func(listed int) { r.progress("listing", listed, 0) })
}

func (s *survey) add(record service.Record) {
	record, err := tidied(record)
	if err != nil {
		s.report.skip(record.URL, err)
		return
	}
	s.records = append(s.records, record)
	for _, tag := range record.Tags {
		if len(tag) < shortTagBytes {
			continue
		}
		if _, err := store.SplitTag(tag); err != nil {
			s.report.skip(record.URL, err)
		}
	}
}

// shortTagBytes spares ordinary tags a check that only very long ones fail.
const shortTagBytes = 64

// tidied returns a record with its texts as we would store them, so that storing them does not look like an edit.
func tidied(record service.Record) (service.Record, error) {
	b, err := recordValues(record).bookmark().Tidied()
	if err != nil {
		return record, fmt.Errorf("the library cannot hold it: %w", err)
	}
	record.URL, record.Title, record.Description, record.Notes = b.URL, b.Title, b.Description, b.Notes
	return record, nil
}

// isSweeping tells whether a run would delete most of what was synced, as after undoing a first pull or changing accounts.
func (s *survey) isSweeping(preview store.SyncRun) bool {
	deleted := preview.Here.Deleted + preview.There.Deleted
	return deleted >= manyBookmarks && 2*deleted > len(s.state.Links)
}

func (s *survey) isFirstMeeting() bool { return len(s.state.Links) == 0 && len(s.state.Bookmarks) > 0 }

// upendsPrivacy tells whether a first run would change the privacy of most of the library, which empties or fills its shares.
func (s *survey) upendsPrivacy(preview store.SyncRun) bool {
	changed := preview.Privacy.PrivateHere + preview.Privacy.PublicHere
	return s.isFirstMeeting() && changed >= manyBookmarks && 2*changed > len(s.state.Bookmarks)
}
