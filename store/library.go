package store

import (
	"context"
	"time"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/store/internal/drawing"
	"github.com/eulermark/eulermark/store/internal/turns"
)

// Library is one account's bookmarks, tags, diagrams and history. Whatever
// belongs to another account does not exist for it.
type Library struct {
	store   *Store
	account int64
	author  int64 // who acts in it: a member, or else the library's own account, which in a team library is the server
}

// Library returns the library of an account, or a team library in which the server itself acts.
func (s *Store) Library(accountID int64) *Library {
	return &Library{store: s, account: accountID, author: accountID}
}

// ID returns the id of the library, which is that of its account.
func (l *Library) ID() int64 { return l.account }

// txn is a transaction bound to one account. Its methods that change rows note
// each change in done, which is what makes every use case undoable.
type txn struct {
	db      *gorm.DB
	account int64
	author  int64 // see Library
	caches  *caches
	now     int64
	done    changes
	summary string // what the history will call this step
	// mentioned is the one bookmark that the summary names, if any.
	mentioned mentionedBookmark
	ruled     int // how many of done.Added the rules have seen

	requests *drawing.Requests // nil where geometry may be built in place, as in a read
}

func (l *Library) begin(db *gorm.DB) *txn {
	return &txn{db: db, account: l.account, author: l.author, caches: l.store.caches, now: time.Now().Unix()}
}

// read waits until the account may use one more read connection, and then runs ask in one read transaction.
func (l *Library) read(ctx context.Context, queue *turns.Queue, ask func(*txn) error) error {
	leave, err := queue.Await(ctx, l.account)
	if err != nil {
		return err
	}
	defer leave()
	return l.store.readers.WithContext(ctx).Transaction(func(db *gorm.DB) error { return ask(l.begin(db)) })
}

// write runs an action as one transaction, which cannot be undone: the history gets no step.
func (l *Library) write(ctx context.Context, action func(*txn) error) error {
	return l.writeWithGeometry(ctx, action)
}

// query answers a question from one consistent state of the library.
func query[T any](ctx context.Context, l *Library, ask func(*txn) (T, error)) (answer T, err error) {
	err = l.read(ctx, l.store.queues.queries, func(t *txn) error {
		answer, err = ask(t)
		return err
	})
	return answer, err
}

// perform runs an action as one transaction and one step in the history. The rules tag the bookmarks that it adds.
func perform[T any](ctx context.Context, l *Library, action func(*txn) (T, error)) (result T, step Step, err error) {
	err = l.write(ctx, func(t *txn) error {
		if result, err = action(t); err != nil {
			return err
		}
		if err := untilFailure(t.noteUntaggings, t.tagArrivals); err != nil {
			return err
		}
		step, err = t.recordStep()
		return err
	})
	return result, step, err
}

// change runs an action that has no result as one transaction and one step.
func (l *Library) change(ctx context.Context, action func(*txn) error) (Step, error) {
	_, step, err := perform(ctx, l, func(t *txn) (struct{}, error) { return struct{}{}, action(t) })
	return step, err
}
