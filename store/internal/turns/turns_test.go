package turns

import (
	"context"
	"errors"
	"slices"
	"testing"
	"testing/synctest"
)

func TestAccountsTakeTurns(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		q := New(Limits{InAll: 2, Each: 1, Waiting: 3})
		started, finish := make(chan int64, 9), make(chan struct{})
		for _, account := range []int64{1, 1, 1, 1, 2, 3} {
			go func() {
				leave, err := q.Await(t.Context(), account)
				if err != nil {
					t.Error(err)
					return
				}
				started <- account
				<-finish
				leave()
				leave()
			}()
			synctest.Wait()
		}
		if _, err := q.Await(t.Context(), 1); !errors.Is(err, ErrFull) || len(started) != 2 {
			t.Errorf("a fifth job got %v while %d run", err, len(started))
		}
		var order []int64
		for range 6 {
			order = append(order, <-started)
			finish <- struct{}{}
			synctest.Wait()
		}
		if !slices.Equal(order, []int64{1, 2, 3, 1, 1, 1}) || len(q.accounts) != 0 {
			t.Errorf("the order was %v, and %d accounts are left", order, len(q.accounts))
		}
	})
}

func TestGivingUpLeavesNothingBehind(t *testing.T) {
	q := New(Limits{InAll: 1, Each: 1, Waiting: 1})
	leave, err := q.Await(t.Context(), 1)
	if err != nil {
		t.Fatal(err)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for i := range int64(20) {
		if _, err := q.Await(ended, 1+i%2); !errors.Is(err, context.Canceled) {
			t.Fatal(err)
		}
	}
	if leave(); len(q.accounts)+len(q.slots) != 0 {
		t.Errorf("%d accounts and %d slots are held", len(q.accounts), len(q.slots))
	}
}

func TestAnAccountCanHaveSeveralPlaces(t *testing.T) {
	q := New(Limits{InAll: 3, Each: 2})
	for i, want := range []error{nil, nil, ErrFull} {
		if _, err := q.Await(t.Context(), 1); !errors.Is(err, want) {
			t.Errorf("job %d got %v, want %v", i, err, want)
		}
	}
	if _, err := q.Await(t.Context(), 2); err != nil {
		t.Error(err)
	}
}
