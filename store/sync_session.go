package store

import (
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"time"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/diagram/panics"
	"github.com/eulermark/eulermark/store/internal/credential"
)

const (
	// syncLease is how long a run keeps its connection without a sign of life, and so how long a crash blocks the next run.
	syncLease = time.Minute
	// renewalInterval lets a few renewals be late before the lease is lost.
	renewalInterval = syncLease / 4
)

// SyncSession is one run's exclusive hold on a connection, across processes.
type SyncSession struct {
	Connection Connection
	Token      string

	library *Library
	key     string
	runID   int64
}

// SyncState is a library as it is, with what a connection remembers of the last sync.
type SyncState struct {
	Bookmarks []Bookmark        // oldest first
	Tags      []string          // the names of all tags
	Links     map[string][]byte // by URL key, in the sync engine's own format
	Spellings map[string]string // the tag that each of the service's spellings stands for
}

// syncLinkRow is what each side held when a bookmark was last synced.
type syncLinkRow struct {
	ConnectionID int64
	URLKey       string
	State        []byte
}

// syncSpellingRow names the tag that a service's spelling stands for.
type syncSpellingRow struct {
	ConnectionID int64
	Spelling     string
	Name         string
}

// DueSync names a connection whose scheduled run is due.
type DueSync struct {
	AccountID    int64
	ConnectionID int64
}

// DueSyncs returns the connections of all accounts that are due at a time, the longest waiting first.
func (s *Store) DueSyncs(ctx context.Context, now time.Time) (due []DueSync, err error) {
	err = s.readers.WithContext(ctx).Model(&connectionRow{}).Select("account_id, id AS connection_id").
		Where("every > 0 AND last_started + every <= ? AND lease_expires <= ?", now.Unix(), now.Unix()).
		Order("last_started, id").Find(&due).Error
	return due, err
}

// BeginSync takes a connection's lease and opens its report. A dry run does not put off the next scheduled one.
func (l *Library) BeginSync(ctx context.Context, connectionID int64, dryRun bool) (*SyncSession, error) {
	session, _, err := perform(ctx, l, func(t *txn) (*SyncSession, error) {
		row, err := t.requireConnection(connectionID)
		if err != nil {
			return nil, err
		}
		if row.Token == "" {
			return nil, errTokenForgotten
		}
		if row.LeaseExpires > t.now {
			return nil, refuse(Conflict, "%s is already being synced", quoted(row.Name))
		}
		s := &SyncSession{Token: row.Token, library: l, key: credential.NewSecret()}
		if s.Connection, err = t.connection(row); err != nil {
			return nil, err
		}
		row.LeaseKey, row.LeaseExpires = s.key, t.leaseEnd()
		if !dryRun {
			row.LastStarted = t.now
		}
		run := syncRunRow{ConnectionID: row.ID}
		if run.Report, err = json.Marshal(SyncRun{Started: fromSeconds(t.now), Preview: dryRun}); err != nil {
			return nil, err
		}
		if err := t.storeConnection(&row); err != nil {
			return nil, err
		}
		if err := t.db.Create(&run).Error; err != nil {
			return nil, err
		}
		s.runID = run.ID
		oldestKept := s.rows(t, &syncRunRow{}).Select("id").Order("id DESC").Offset(keptSyncRuns - 1).Limit(1)
		return s, s.rows(t, &syncRunRow{}).Where("id < (?)", oldestKept).Delete(nil).Error
	})
	return session, err
}

func (t *txn) leaseEnd() int64 { return t.now + int64(syncLease/time.Second) }

// rows starts a query on a table's rows for the session's connection.
func (s *SyncSession) rows(t *txn, table model) *gorm.DB {
	return t.ofConnection(table, s.Connection.ID)
}

func (s *SyncSession) connectionRow(t *txn) *gorm.DB {
	return t.ownRows(&connectionRow{}).Where("id = ?", s.Connection.ID)
}

// hold extends the lease. Every write of the session starts with it, so a run that has lost its lease writes nothing.
func (s *SyncSession) hold(t *txn) error {
	result := s.connectionRow(t).Where("lease_key = ?", s.key).Update("lease_expires", t.leaseEnd())
	if result.Error == nil && result.RowsAffected == 0 {
		return refuse(Conflict, "the connection was changed, removed or taken over during the run")
	}
	return result.Error
}

// KeepAlive renews the lease until ctx ends. It returns sooner with a refusal: a Conflict if the lease is lost,
// and another if whoever started the run may no longer edit the library.
func (s *SyncSession) KeepAlive(ctx context.Context) error {
	return s.renewEvery(ctx, renewalInterval)
}

func (s *SyncSession) renewEvery(ctx context.Context, interval time.Duration) error {
	for {
		select {
		case <-ctx.Done():
			return nil
		case <-time.After(interval):
		}
		// Any other failure, such as a long wait for the database, may be over by the next time.
		err := panics.Catch(func() error { return s.library.write(ctx, s.hold) })
		if _, isBug := errors.AsType[*panics.Error](err); isBug {
			slog.Error("sync lease not renewed", "error", err)
			return errors.New("the run could not renew its lease")
		}
		if refusal, lost := errors.AsType[*Error](err); lost && refusal.Kind != Busy {
			return refusal
		}
	}
}

// ApprovePush notes that the connection may push from now on.
func (s *SyncSession) ApprovePush(ctx context.Context) error {
	return s.library.write(ctx, func(t *txn) error {
		if err := s.hold(t); err != nil {
			return err
		}
		return s.connectionRow(t).Update("push_approved", true).Error
	})
}

// Finish stores the report and gives up the lease, even if whoever started the run has lost access.
func (s *SyncSession) Finish(ctx context.Context, report SyncRun) error {
	return s.library.asServer().write(ctx, func(t *txn) error {
		if err := s.saveReport(t, report); err != nil {
			return err
		}
		return s.connectionRow(t).Where("lease_key IN (?, '')", s.key).Update("lease_expires", 0).Error
	})
}

func (s *SyncSession) saveReport(t *txn, report SyncRun) error {
	encoded, err := json.Marshal(report)
	if err != nil {
		return err
	}
	return s.rows(t, &syncRunRow{}).Where("id = ?", s.runID).Update("report", encoded).Error
}

// State reads the library and the connection's memory at one moment.
func (s *SyncSession) State(ctx context.Context) (SyncState, error) {
	return query(ctx, s.library, func(t *txn) (SyncState, error) {
		var links []syncLinkRow
		var spellings []syncSpellingRow
		rows, err := scanBookmarks(t.ownRows(&bookmarkRow{}).Order("id"))
		if err != nil {
			return SyncState{}, err
		}
		tags, err := t.allTags()
		if err != nil {
			return SyncState{}, err
		}
		if err := s.rows(t, &syncLinkRow{}).Find(&links).Error; err != nil {
			return SyncState{}, err
		}
		if err := s.rows(t, &syncSpellingRow{}).Find(&spellings).Error; err != nil {
			return SyncState{}, err
		}
		names := namesOf(tags)
		state := SyncState{
			Bookmarks: mapped(rows, func(row bookmarkRow) Bookmark { return row.public(names) }),
			Tags:      mapped(tags, func(row tagRow) string { return row.Name }),
			Links:     make(map[string][]byte, len(links)),
			Spellings: make(map[string]string, len(spellings)),
		}
		for _, link := range links {
			state.Links[link.URLKey] = link.State
		}
		for _, row := range spellings {
			state.Spellings[row.Spelling] = row.Name
		}
		return state, nil
	})
}
