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

// manyBookmarks is the number of deletions or privacy changes from which a run may need approval.
const manyBookmarks = 20

// snapshot holds the library and the service's records as they were at the start of a run.
type snapshot struct {
	state    store.SyncState
	records  []service.Record
	gone     map[string]bool // by the key of a link
	cutShort bool            // the listing left out records that exist
	report   reporter
}

func (r *run) takeSnapshot(ctx context.Context) (*snapshot, error) {
	listed, err := r.list(ctx)
	if err != nil {
		return nil, err
	}
	s := &snapshot{gone: map[string]bool{}}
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

// list fetches the service's records. The time of the next allowed listing is stored with each
// run's report, so that a rate limit also holds after a restart.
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

func (s *snapshot) add(record service.Record) {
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

// shortTagBytes is the length below which a tag is not checked, because only very long tags can fail.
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

// deletesMost tells whether a run would delete most of what was synced, as after undoing a first pull or changing accounts.
func (s *snapshot) deletesMost(preview store.SyncRun) bool {
	deleted := preview.Here.Deleted + preview.There.Deleted
	return deleted >= manyBookmarks && 2*deleted > len(s.state.Links)
}

func (s *snapshot) isFirstSync() bool { return len(s.state.Links) == 0 && len(s.state.Bookmarks) > 0 }

// changesMostPrivacy tells whether a first run would change the privacy of most of the library, which empties or fills its shares.
func (s *snapshot) changesMostPrivacy(preview store.SyncRun) bool {
	changed := preview.Privacy.PrivateHere + preview.Privacy.PublicHere
	return s.isFirstSync() && changed >= manyBookmarks && 2*changed > len(s.state.Bookmarks)
}
