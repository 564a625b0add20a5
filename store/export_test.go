package store_test

import (
	"context"
	"sync"
	"testing"

	"github.com/eulermark/eulermark/store"
)

func TestStalledExportsKeepNoOtherReadWaiting(t *testing.T) {
	f := newFixture(t)
	f.save("one", "a")
	account, err := f.store.AddAccount(t.Context(), "other")
	f.ok(err)

	ctx, release := context.WithCancel(t.Context())
	var exports sync.WaitGroup
	defer exports.Wait()
	defer release()
	const moreThanConnections = 100
	begun := make(chan struct{}, moreThanConnections)
	for range moreThanConnections {
		exports.Go(func() {
			_ = f.Export(ctx, store.BookmarkFilter{}, func(*store.Snapshot) error {
				begun <- struct{}{}
				<-ctx.Done()
				return nil
			})
		})
	}
	<-begun
	<-begun

	f.equal(f.titles(store.BookmarkFilter{}), "[one]")
	f.ok(f.store.Library(account.ID).Export(t.Context(), store.BookmarkFilter{}, func(*store.Snapshot) error { return nil }))
	f.equal(len(begun), 0)
}
