package store

import (
	"context"
	"encoding/json"
	"fmt"
	"time"
)

// keptSyncRuns is how many reports a connection keeps.
const keptSyncRuns = 20

// SyncRun is the report of one run. It is stored as JSON, so its field names are part of the format.
type SyncRun struct {
	Started       time.Time
	Finished      time.Time  // zero while it runs, and if its process died
	Preview       bool       // nothing was written; the report says what would be
	NeedsApproval bool       // it is a preview of a first push, or of a change to most bookmarks, that awaits approval
	Error         string     // why it ended early, if it did
	Here          SyncCounts // in the library
	There         SyncCounts // in the service
	Privacy       SyncPrivacy
	Changes       []SyncChange
	MoreChanges   int            // counted, but not listed in Changes
	Conflicts     []SyncConflict // all of them
	Skipped       []Skipped
	Notes         []string // sentences about the run as a whole
	Steps         []int64  // what it added to the history
	// NextListing is when a service that limits its listings allows another.
	NextListing time.Time `json:",omitzero"`
}

// SyncCounts counts the bookmarks that a run wrote on one side.
type SyncCounts struct {
	Created, Changed, Deleted int
}

// SyncPrivacy counts the bookmarks that a run made private, and those that it made public, on each side.
type SyncPrivacy struct {
	PrivateHere, PublicHere, PrivateThere, PublicThere int
}

// SyncChange is what a run did to one bookmark on one side.
type SyncChange struct {
	Side   string // "here" or "there"
	Action string // "create", "change" or "delete"
	URL    string
	Detail string // such as "title, +go, −rust"
}

// SyncConflict is a text that differed on the two sides, with both values in full.
type SyncConflict struct {
	URL   string
	Field string
	Kept  string
	Other string
}

func (c SyncCounts) String() string {
	return fmt.Sprintf("%d created, %d changed, %d deleted", c.Created, c.Changed, c.Deleted)
}

// SyncRuns returns a connection's latest reports, newest first.
func (l *Library) SyncRuns(ctx context.Context, connectionID int64) ([]SyncRun, error) {
	return query(ctx, l, func(t *txn) ([]SyncRun, error) {
		row, err := t.requireConnection(connectionID)
		if err != nil {
			return nil, err
		}
		return t.syncRuns(row, -1)
	})
}

type syncRunRow struct {
	ID           int64
	ConnectionID int64
	Report       []byte
}

func (t *txn) syncRuns(c connectionRow, limit int) ([]SyncRun, error) {
	var rows []syncRunRow
	if err := t.ofConnection(&syncRunRow{}, c.ID).Order("id DESC").Limit(limit).Find(&rows).Error; err != nil {
		return nil, err
	}
	runs := make([]SyncRun, len(rows))
	for i, row := range rows {
		if err := json.Unmarshal(row.Report, &runs[i]); err != nil {
			return nil, err
		}
		if running := i == 0 && c.LeaseExpires > t.now; runs[i].Finished.IsZero() && !running {
			runs[i].Error = "the run was cut off; the next one goes on from where it stopped"
		}
	}
	return runs, nil
}
