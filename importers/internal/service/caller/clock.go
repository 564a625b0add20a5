package caller

import (
	"context"
	"sync"
	"time"
)

// Clock tells the time and waits.
type Clock interface {
	Now() time.Time
	Sleep(ctx context.Context, duration time.Duration) error
}

type clockKey struct{}

// WithClock makes calls under the returned context wait on clock, so that tests need not sleep.
func WithClock(ctx context.Context, clock Clock) context.Context {
	return context.WithValue(ctx, clockKey{}, clock)
}

func clockOf(ctx context.Context) Clock {
	if clock, ok := ctx.Value(clockKey{}).(Clock); ok {
		return clock
	}
	return wallClock{}
}

// Now tells the time by the context's clock.
func Now(ctx context.Context) time.Time { return clockOf(ctx).Now() }

type wallClock struct{}

func (wallClock) Now() time.Time { return time.Now() }

func (wallClock) Sleep(ctx context.Context, duration time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(duration):
		return nil
	}
}

// Pace keeps calls at least Gap apart. A nil Pace never waits.
type Pace struct {
	Gap time.Duration

	mutex sync.Mutex
	next  time.Time
}

// Due reports whether a call could go at once.
func (p *Pace) Due(ctx context.Context) bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return !p.next.After(clockOf(ctx).Now())
}

// Next returns when the next call may go.
func (p *Pace) Next() time.Time {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.next
}

// Defer holds calls back until next, though never for more than Gap: the clock may have been set back.
func (p *Pace) Defer(ctx context.Context, next time.Time) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if latest := clockOf(ctx).Now().Add(p.Gap); next.After(latest) {
		next = latest
	}
	if next.After(p.next) {
		p.next = next
	}
}

// Await returns when a call could go, and leaves the turn to it.
func (p *Pace) Await(ctx context.Context) error {
	clock := clockOf(ctx)
	return clock.Sleep(ctx, max(0, p.Next().Sub(clock.Now())))
}

// wait takes a turn only when it has come, so a cancelled call delays nobody.
func (p *Pace) wait(ctx context.Context) error {
	if p == nil {
		return nil
	}
	clock := clockOf(ctx)
	for {
		p.mutex.Lock()
		now := clock.Now()
		left := p.next.Sub(now)
		if left <= 0 {
			p.next = now.Add(p.Gap)
		}
		p.mutex.Unlock()
		if left <= 0 {
			return nil
		}
		if err := clock.Sleep(ctx, left); err != nil {
			return err
		}
	}
}

// restart counts the gap from the end of a call, since we cannot know when the service saw it begin.
func (p *Pace) restart(ctx context.Context) {
	if p == nil {
		return
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.next = clockOf(ctx).Now().Add(p.Gap)
}
