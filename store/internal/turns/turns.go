// Package turns shares a few places for work among accounts.
package turns

import (
	"context"
	"errors"
	"sync"
)

// ErrFull refuses an account that has too much work waiting.
var ErrFull = errors.New("too many are waiting")

// Limits says how many jobs a queue holds.
type Limits struct {
	InAll   int // that run
	Each    int // of one account that run, so that none can take all places
	Waiting int // of one account that stand behind those
}

// A Queue has jobs wait until it is their account's turn.
type Queue struct {
	limits Limits
	places chan struct{}

	mutex sync.Mutex
	lines map[int64]*line
}

// A line is one account's work. Only its head competes for a place.
type line struct {
	head   chan struct{}
	length int
}

// New returns an empty queue.
func New(limits Limits) *Queue {
	return &Queue{limits: limits, places: make(chan struct{}, limits.InAll), lines: map[int64]*line{}}
}

// Await returns once the account has a place, which it keeps until it calls leave.
func (q *Queue) Await(ctx context.Context, account int64) (leave func(), err error) {
	own := q.join(account)
	if own == nil {
		return nil, ErrFull
	}
	if enter(ctx, own.head) {
		if enter(ctx, q.places) {
			return sync.OnceFunc(func() {
				<-q.places
				<-own.head
				q.quit(account)
			}), nil
		}
		<-own.head
	}
	q.quit(account)
	return nil, ctx.Err()
}

func enter(ctx context.Context, room chan<- struct{}) bool {
	select {
	case room <- struct{}{}:
		return true
	case <-ctx.Done():
		return false
	}
}

// join returns nil if the account's line is full.
func (q *Queue) join(account int64) *line {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	own := q.lines[account]
	if own == nil {
		own = &line{head: make(chan struct{}, q.limits.Each)}
		q.lines[account] = own
	}
	if own.length-q.limits.Each >= q.limits.Waiting {
		return nil
	}
	own.length++
	return own
}

func (q *Queue) quit(account int64) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	if q.lines[account].length--; q.lines[account].length == 0 {
		delete(q.lines, account)
	}
}
