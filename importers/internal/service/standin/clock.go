package standin

import (
	"context"
	"sync/atomic"
	"time"

	"github.com/eulermark/eulermark/importers/internal/service/caller"
)

// Clock is time that passes only by waiting, and at once.
type Clock struct{ slept atomic.Int64 }

// NoWait returns a context under which connectors wait on the returned clock, and never sleep.
func NoWait(ctx context.Context) (context.Context, *Clock) {
	clock := &Clock{}
	return caller.WithClock(ctx, clock), clock
}

// Slept returns the sum of all waits.
func (c *Clock) Slept() time.Duration { return time.Duration(c.slept.Load()) }

// Now counts from the start of 2030.
func (c *Clock) Now() time.Time {
	return time.Date(2030, time.January, 1, 0, 0, 0, 0, time.UTC).Add(c.Slept())
}

// Sleep moves the clock on.
func (c *Clock) Sleep(ctx context.Context, duration time.Duration) error {
	c.slept.Add(int64(duration))
	return ctx.Err()
}
