package watch

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func TestChangesArriveAtOnceWhenWokenAndOtherwiseAtTheNextPoll(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var hub Hub
		var version atomic.Int64
		ctx, cancel := context.WithCancel(t.Context())
		versions, began := hub.Watch(ctx, 1, func() (int64, error) { return version.Load(), nil }), time.Now()
		expect := func(want int64, after time.Duration) {
			t.Helper()
			if got := <-versions; got != want || time.Since(began) != after {
				t.Errorf("got version %d after %v, want %d after %v", got, time.Since(began), want, after)
			}
		}
		expect(0, 0)
		for range 2 { // the first is not received in time, and gives way to the second
			version.Add(1)
			hub.WakeAll()
			synctest.Wait()
		}
		expect(2, 0)
		version.Add(1)
		expect(3, pollInterval)

		cancel()
		if _, isOpen := <-versions; isOpen {
			t.Error("the channel outlived its context")
		}
		time.Sleep(2 * pollInterval) // synctest fails the test if the polling goes on
	})
}

func TestAFailedReadEndsTheWatch(t *testing.T) {
	var hub Hub
	if _, isOpen := <-hub.Watch(t.Context(), 1, func() (int64, error) { return 0, errors.New("gone") }); isOpen {
		t.Error("a version was sent")
	}
}
