package store_test

import (
	"context"
	"testing"
)

func TestWatchersHearOfChangesFromAnyProcess(t *testing.T) {
	f := newFixture(t)
	ctx, cancel := context.WithCancel(t.Context())
	versions, idle := f.Watch(ctx), f.Watch(t.Context())
	f.equal(<-versions, 0)

	f.save("one")
	f.equal(<-versions, 1)
	first, err := f.Version(t.Context())
	f.ok(err)

	openFixture(t, f.dir).undo(0)
	f.equal(<-versions, 2)
	late := f.Watch(t.Context()) // returns only once the others have all been told
	f.equal([]any{<-idle, <-late}, "[2 2]")
	second, err := f.Version(t.Context())
	f.ok(err)
	f.equal(second.Changed.After(first.Changed), true)

	cancel()
	_, open := <-versions
	f.equal(open, false)
}
