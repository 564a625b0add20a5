// Package syncer keeps a library and an account at a bookmarking service in step.
//
// A run lists the service, pairs its records with our bookmarks, takes in its changes as one step, and then
// sends ours one at a time. Start at [Syncer.Run]; pass.go goes through the bookmarks, and merge.go and
// merge_push.go have the rules for a single one.
package syncer

import (
	"context"
	"fmt"
	"log/slog"
	"net/http"

	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/importers/internal/service/karakeep"
	"github.com/eulermark/eulermark/importers/internal/service/linkding"
	"github.com/eulermark/eulermark/importers/internal/service/pinboard"
	"github.com/eulermark/eulermark/store"
)

// Syncer runs connections. It is safe for concurrent use.
type Syncer struct {
	store   *store.Store
	log     *slog.Logger
	connect func(c store.Connection, token string) (service.Service, error)
}

// Options steers a run.
type Options struct {
	DryRun   bool                                // report, but write nothing on either side
	Approve  bool                                // allow the connection's first push, or the deletion or hiding of most bookmarks
	Progress func(stage string, done, total int) // total is 0 while unknown; may be nil
}

// New returns a Syncer that reaches services through the client.
func New(st *store.Store, client *http.Client, log *slog.Logger) *Syncer {
	connect := func(c store.Connection, token string) (service.Service, error) {
		switch c.Kind {
		case store.KindPinboard:
			return pinboard.New(c.BaseURL, token, client)
		case store.KindLinkding:
			return linkding.New(c.BaseURL, token, client)
		case store.KindKarakeep:
			return karakeep.New(c.BaseURL, token, client)
		}
		return nil, fmt.Errorf("this version of Eulermark cannot sync with %s", c.Kind)
	}
	return &Syncer{store: st, log: log, connect: connect}
}

// Test tries a connection's address and token, and writes nothing. No error holds the token.
func (s *Syncer) Test(ctx context.Context, library *store.Library, connectionID int64) error {
	connection, err := library.Connection(ctx, connectionID)
	if err != nil {
		return err
	}
	token, err := library.ConnectionToken(ctx, connectionID)
	if err != nil {
		return err
	}
	remote, err := s.connect(connection, token)
	if err == nil {
		err = remote.Check(ctx)
	}
	return redact(err, token)
}
