// Package watch tells watchers when a version number changes, whichever process has changed it.
package watch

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

// A Hub polls each watched version once, however many are watching it. Its zero value is ready to use.
type Hub struct {
	mutex sync.Mutex
	byID  map[int64]*watch
}

// A watch is the watchers of one version.
type watch struct {
	told map[chan int64]int64 // the last version that each watcher was sent
	wake chan struct{}
}

// Watch sends the version that read returns, now and whenever it changes. It closes the channel when ctx
// ends or read fails. A slow receiver gets only the latest. Watchers of one id share the first one's read.
func (h *Hub) Watch(ctx context.Context, id int64, read func() (int64, error)) <-chan int64 {
	versions := make(chan int64, 1)
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.byID == nil {
		h.byID = map[int64]*watch{}
	}
	current := h.byID[id]
	if current == nil {
		current = &watch{told: map[chan int64]int64{}, wake: make(chan struct{}, 1)}
		h.byID[id] = current
		go h.poll(id, current, read)
	}
	current.told[versions] = -1
	current.wakeUp()
	context.AfterFunc(ctx, func() {
		h.mutex.Lock()
		defer h.mutex.Unlock()
		current.drop(versions)
	})
	return versions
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

// WakeAll has every watched version read now, without waiting for the next poll.
func (h *Hub) WakeAll() {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	for _, current := range h.byID {
		current.wakeUp()
	}
}

func (h *Hub) poll(id int64, current *watch, read func() (int64, error)) {
	ticks := time.NewTicker(pollInterval)
	defer ticks.Stop()
	for isWatched := true; isWatched; {
		select {
		case <-current.wake:
		case <-ticks.C:
		}
		var version int64
		err := panics.Catch(func() (err error) {
			version, err = read()
			return err
		})
		if _, isBug := errors.AsType[*panics.Error](err); isBug {
			slog.Error("library not watched", "error", err)
		}
		isWatched = h.tell(id, current, version, err)
	}
}

// tell passes a version on, and reports whether anyone is still watching.
func (h *Hub) tell(id int64, current *watch, number int64, err error) bool {
	h.mutex.Lock()
	defer h.mutex.Unlock()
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
		delete(h.byID, id)
	}
	return len(current.told) > 0
}
