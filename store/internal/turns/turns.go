// Package turns shares a few places for heavy work among accounts.
package turns

import (
	"context"
	"errors"
	"sync"
)

// ErrFull refuses an account that has too much work waiting.
var ErrFull = errors.New("too many are waiting")

// A Queue gives each account one place at a time, so that none can take them all.
type Queue struct {
	places      chan struct{}
	mostWaiting int

	mutex sync.Mutex
	lines map[int64]*line
}

// A line is one account's work. Only its head competes for a place.
type line struct {
	head   chan struct{}
	length int
}

// New returns a queue in which mostWaiting jobs of an account may stand behind its first.
func New(places, mostWaiting int) *Queue {
	return &Queue{places: make(chan struct{}, places), mostWaiting: mostWaiting, lines: map[int64]*line{}}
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
		own = &line{head: make(chan struct{}, 1)}
		q.lines[account] = own
	}
	if own.length > q.mostWaiting {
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
