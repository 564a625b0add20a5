package store

import (
	"context"
	"errors"
	"log/slog"
	"sync"
	"time"

	"github.com/eulermark/eulermark/diagram/panics"
)

// pollInterval is how soon a change by another process is noticed. This process's own are noticed at once.
const pollInterval = time.Second

// Watch sends the library's version number now and whenever it changes, until
// ctx ends or the library is gone; then it closes the channel. A slow reader gets only the latest.
func (l *Library) Watch(ctx context.Context) <-chan int64 {
	versions := make(chan int64, 1)
	w := &l.store.watchers
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.byAccount == nil {
		w.byAccount = map[int64]*watch{}
	}
	current := w.byAccount[l.account]
	if current == nil {
		current = &watch{told: map[chan int64]int64{}, wake: make(chan struct{}, 1)}
		w.byAccount[l.account] = current
		go w.poll(l, current)
	}
	current.told[versions] = -1
	current.wakeUp()
	context.AfterFunc(ctx, func() {
		w.mutex.Lock()
		defer w.mutex.Unlock()
		current.drop(versions)
	})
	return versions
}

// watchers polls each watched library once, however many are watching it.
type watchers struct {
	mutex     sync.Mutex
	byAccount map[int64]*watch
}

type watch struct {
	told map[chan int64]int64 // the last version that each watcher was sent
	wake chan struct{}
}

func (w *watch) wakeUp() {
	select {
	case w.wake <- struct{}{}:
	default:
	}
}

func (w *watch) drop(versions chan int64) {
	if _, isWatching := w.told[versions]; isWatching {
		delete(w.told, versions)
		close(versions)
	}
}

func (w *watchers) wakeAll() {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	for _, current := range w.byAccount {
		current.wakeUp()
	}
}

func (w *watchers) poll(l *Library, current *watch) {
	ticks := time.NewTicker(pollInterval)
	defer ticks.Stop()
	for isWatched := true; isWatched; {
		select {
		case <-current.wake:
		case <-ticks.C:
		}
		var version Version
		err := panics.Catch(func() (err error) {
			version, err = l.Version(context.Background())
			return err
		})
		if _, isBug := errors.AsType[*panics.Error](err); isBug {
			slog.Error("library not watched", "error", err)
		}
		isWatched = w.tell(l.account, current, version.Number, err)
	}
}

// tell passes a version on, and reports whether anyone is still watching.
func (w *watchers) tell(account int64, current *watch, number int64, err error) bool {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	for versions, told := range current.told {
		if err != nil {
			current.drop(versions)
		} else if told != number {
			select {
			case <-versions: // unread, and out of date
			default:
			}
			versions <- number
			current.told[versions] = number
		}
	}
	if len(current.told) == 0 {
		delete(w.byAccount, account)
	}
	return len(current.told) > 0
}
