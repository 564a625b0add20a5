package store

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"log/slog"
	"time"

	"github.com/eulermark/eulermark/diagram/panics"
)

// errNoShare does not say whether a link ever existed.
var errNoShare = refuse(NotFound, "This link does not exist, or no longer does.")

// visit is what a share showed to its last visitor.
type visit struct {
	version int64 // of the library, when shared was made
	shared  *Shared
}

// shareState is what has to be asked for each visit.
type shareState struct {
	AccountID, Version, Expires int64
}

// shareState uses raw SQL, since GORM would take a third of the time of serving a cached page (BenchmarkSharedPage).
func (s *Store) shareState(ctx context.Context, key string) (state shareState, err error) {
	const ask = `SELECT account_id, version, expires FROM shares JOIN accounts ON accounts.id = account_id
		WHERE link_key = ? AND (expires = 0 OR expires > ?)`
	err = s.readers.ConnPool.QueryRowContext(ctx, ask, key, time.Now().Unix()).Scan(&state.AccountID, &state.Version, &state.Expires)
	if errors.Is(err, sql.ErrNoRows) {
		return state, errNoShare
	}
	return state, err
}

// Shared returns what a link shows. While that has not changed, it is the same
// pointer. A link that is revoked, expired or suspended is NotFound.
func (s *Store) Shared(ctx context.Context, key string) (*Shared, error) {
	state, err := s.shareState(ctx, key)
	if err != nil {
		return nil, err
	}
	return s.sharedSince(ctx, key, state)
}

// sharedSince returns what a link shows at the given version of its library, or a later one.
func (s *Store) sharedSince(ctx context.Context, key string, state shareState) (shared *Shared, err error) {
	s.caches.visits.With(key, func(v *visit) { // under the key's lock, so that a crowd of visitors makes it once
		if shared = v.shared; shared != nil && v.version >= state.Version {
			return
		}
		shared, err = query(ctx, s.Library(state.AccountID), func(t *txn) (*Shared, error) {
			version, err := t.version()
			if err != nil {
				return nil, err
			}
			fresh, err := t.shared(key, v.shared)
			v.version, v.shared = version.Number, fresh
			return fresh, err
		})
	})
	return shared, err
}

func (t *txn) shared(key string, earlier *Shared) (*Shared, error) {
	row, err := findOne[shareRow](t.ownRows(&shareRow{}).Where("link_key = ?", key))
	if row == nil {
		return nil, cmp.Or(err, errNoShare)
	}
	s, err := t.loadDiagram(row.DiagramID)
	if err != nil || row.isSuspended(s) {
		return nil, cmp.Or(err, errNoShare)
	}
	var content shareContent
	frozen := len(row.Frozen) > 0
	if frozen {
		content, err = t.thawed(row.Frozen)
	} else {
		content, _, err = t.shareContent(s)
	}
	if err != nil {
		return nil, err
	}
	shared, err := content.visitorView(t, *row, frozen, earlier)
	if err != nil {
		return nil, err
	}
	return shared, nil
}

// WatchShared sends a link's digest now and whenever it changes, so that
// visitors learn nothing of other changes. It closes the channel when the share or ctx ends.
func (s *Store) WatchShared(ctx context.Context, key string) <-chan int64 {
	digests := make(chan int64)
	go func() {
		defer close(digests)
		defer panics.Log(slog.Default(), "watching a share")
		state, err := s.shareState(ctx, key)
		if err != nil {
			return
		}
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		if state.Expires != 0 {
			defer time.AfterFunc(time.Until(fromSeconds(state.Expires)), cancel).Stop()
		}
		sent := int64(-1)
		for state.Version = range s.Library(state.AccountID).Watch(ctx) {
			shared, err := s.sharedSince(ctx, key, state)
			if err != nil {
				return
			}
			if shared.Digest != sent {
				select {
				case digests <- shared.Digest:
					sent = shared.Digest
				case <-ctx.Done():
				}
			}
		}
	}()
	return digests
}
