// Package turns limits how many jobs run at once, in all and for each account, so that no account can starve the others.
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
	InAll   int // the most jobs that run at once
	Each    int // the most jobs of one account that run at once
	Waiting int // the most jobs that one account may have beyond Each
}

// A Queue makes jobs wait for their turn. A job first takes one of its account's slots, and then one of the
// shared slots. So however many jobs an account has, only a few of them compete with those of other accounts.
type Queue struct {
	limits Limits
	slots  chan struct{} // shared by all accounts

	mutex    sync.Mutex
	accounts map[int64]*accountJobs // of the accounts that have any
}

type accountJobs struct {
	slots chan struct{}
	count int // running and waiting
}

// New returns an empty queue.
func New(limits Limits) *Queue {
	return &Queue{limits: limits, slots: make(chan struct{}, limits.InAll), accounts: map[int64]*accountJobs{}}
}

// Await blocks until a job of the account may run. The job calls leave when it is done.
func (q *Queue) Await(ctx context.Context, account int64) (leave func(), err error) {
	own := q.join(account)
	if own == nil {
		return nil, ErrFull
	}
	if take(ctx, own.slots) {
		if take(ctx, q.slots) {
			return sync.OnceFunc(func() {
				<-q.slots
				<-own.slots
				q.quit(account)
			}), nil
		}
		<-own.slots
	}
	q.quit(account)
	return nil, ctx.Err()
}

// take waits for a free slot, and returns false if ctx ends first.
func take(ctx context.Context, slots chan<- struct{}) bool {
	select {
	case slots <- struct{}{}:
		return true
	case <-ctx.Done():
		return false
	}
}

// join counts one more job of the account, or returns nil if it has too many.
func (q *Queue) join(account int64) *accountJobs {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	own := q.accounts[account]
	if own == nil {
		own = &accountJobs{slots: make(chan struct{}, q.limits.Each)}
		q.accounts[account] = own
	}
	if own.count-q.limits.Each >= q.limits.Waiting {
		return nil
	}
	own.count++
	return own
}

func (q *Queue) quit(account int64) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	if q.accounts[account].count--; q.accounts[account].count == 0 {
		delete(q.accounts, account)
	}
}
