// Package syncer keeps a library and an account at a bookmarking service in step.
package syncer

import (
	"context"
	"errors"
	"log/slog"
	"net/http"

	"github.com/eulermark/eulermark/store"
)

// Syncer runs connections. It is safe for concurrent use.
type Syncer struct {
	store  *store.Store
	client *http.Client
	log    *slog.Logger
}

// Options steers a run.
type Options struct {
	DryRun   bool                                // report, but write nothing on either side
	Approve  bool                                // allow the connection's first push
	Progress func(stage string, done, total int) // total is 0 while unknown; may be nil
}

// New returns a Syncer that reaches services through the client.
func New(st *store.Store, client *http.Client, log *slog.Logger) *Syncer {
	return &Syncer{store: st, client: client, log: log}
}

var errUnfinished = errors.New("sync is not available yet")

// Test tries a connection's address and token, and writes nothing. No error holds the token.
func (s *Syncer) Test(ctx context.Context, library *store.Library, connectionID int64) error {
	return errUnfinished
}

// TestUnsaved is Test for a connection that has not been stored.
func (s *Syncer) TestUnsaved(ctx context.Context, connection store.Connection, token string) error {
	return errUnfinished
}

// Run syncs a connection once and stores the report. If it would push for the first time and
// that is not approved, it only previews. A run that fails returns its report with the error; one that
// cannot start returns a *store.Error: NotFound, or Conflict while another run is under way.
func (s *Syncer) Run(ctx context.Context, library *store.Library, connectionID int64, options Options) (store.SyncRun, error) {
	return store.SyncRun{}, errUnfinished
}

// Schedule runs the connections of all accounts as they fall due, until ctx ends. It never approves a first push.
func (s *Syncer) Schedule(ctx context.Context) { <-ctx.Done() }
