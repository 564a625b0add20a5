package store

import (
	"context"
	"sync"

	"gorm.io/gorm"
)

// Each account gets a part of the read connections, so that its slow requests keep only itself waiting.
const (
	readConnections   = 64
	queriesPerAccount = 4
	exportsPerAccount = 2 // counted apart, since one lasts as long as its download
)

// readTurns holds a place for each of an account's running reads.
type readTurns struct{ queries, exports chan struct{} }

type turnsByAccount struct{ sync.Map }

func (t *turnsByAccount) of(account int64) readTurns {
	turns, isKnown := t.Load(account)
	if !isKnown {
		turns, _ = t.LoadOrStore(account, readTurns{make(chan struct{}, queriesPerAccount), make(chan struct{}, exportsPerAccount)})
	}
	return turns.(readTurns)
}

// read waits for a place among turns, and then asks one consistent state of the library.
func (l *Library) read(ctx context.Context, turns chan struct{}, ask func(*txn) error) error {
	select {
	case turns <- struct{}{}:
		defer func() { <-turns }()
	case <-ctx.Done():
		return ctx.Err()
	}
	return l.store.readers.WithContext(ctx).Transaction(func(db *gorm.DB) error { return ask(l.begin(db)) })
}
