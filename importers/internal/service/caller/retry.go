package caller

import (
	"context"
	"errors"
	"fmt"
	"time"
)

const (
	// Doubling from a second, seven attempts span a minute: enough for a restart or a rate limit's window.
	maxAttempts   = 7
	probeAttempts = 2
	firstWait     = time.Second
	// A service that asks for a longer wait is left alone until the next run.
	longestWait = 10 * time.Minute
)

// Read makes a call that changes nothing, and repeats it after a 429, a 5xx or a broken connection.
func (c *Caller) Read(ctx context.Context, request Request) error {
	return c.repeat(ctx, request.Purpose, func(f *failure) bool { return f.passing }, func() error {
		_, err := c.send(ctx, request)
		return err
	})
}

// Find reads one record, and reports false if the service says that there is none. A proxy answers 404 too
// while the service behind it is away, so a 404 counts only if the check then succeeds and the 404 comes again.
func (c *Caller) Find(ctx context.Context, request, check Request) (bool, error) {
	err := c.Read(ctx, request)
	if !errors.Is(err, ErrNotFound) {
		return err == nil, err
	}
	check.Purpose = Listing // in a run, as patient as any other call
	if err := c.Read(ctx, check); err != nil {
		return false, err
	}
	if err = c.Read(ctx, request); errors.Is(err, ErrNotFound) {
		return false, nil
	}
	return err == nil, err
}

// Writer makes the calls that change something.
type Writer struct {
	// Unsure is true once a write may have taken effect without our hearing of it.
	Unsure bool

	caller    *Caller
	throttled bool
}

// Edit runs steps that read and then write. When a write fails in passing, all the steps run again
// after a wait: so a write is neither made twice nor made from a reading that has gone stale.
func (c *Caller) Edit(ctx context.Context, steps func(*Writer) error) error {
	writer := &Writer{caller: c}
	return c.repeat(ctx, OneRecord, func(f *failure) bool { return f.passing }, func() error { return steps(writer) })
}

// Write makes a call. Edit's steps return its error, unless they can deal with it.
func (w *Writer) Write(ctx context.Context, request Request) error {
	// Under a tight limit, reading again would use up every turn. So after a second 429 the write itself waits.
	insist := w.throttled
	return w.caller.repeat(ctx, OneRecord, func(f *failure) bool { return insist && f.throttled }, func() error {
		repeated, err := w.caller.send(ctx, request)
		f, failed := errors.AsType[*failure](err)
		w.throttled = w.throttled || failed && f.throttled
		w.Unsure = w.Unsure || repeated || failed && f.passing && !f.throttled
		return err
	})
}

func (c *Caller) repeat(ctx context.Context, purpose Purpose, worthIt func(*failure) bool, attempt func() error) error {
	attempts, patience, backoff := maxAttempts, longestWait, firstWait
	if purpose == Probe {
		attempts, patience = probeAttempts, probeTimeout
	}
	if c.Pace != nil {
		backoff = max(backoff, c.Pace.Gap)
	}
	for made := 1; ; made, backoff = made+1, backoff*2 {
		err := attempt()
		f, failed := errors.AsType[*failure](err)
		switch {
		case !failed || !worthIt(f):
			return err
		case f.wait > patience:
			return &failure{message: fmt.Sprintf("%s; it asks to be left alone for %s", f.message, f.wait.Round(time.Second))}
		case made == attempts:
			return &failure{message: fmt.Sprintf("%s (tried %d times)", f.message, made), kind: f.kind}
		}
		if err := clockOf(ctx).Sleep(ctx, max(f.wait, backoff)); err != nil {
			return err
		}
	}
}
