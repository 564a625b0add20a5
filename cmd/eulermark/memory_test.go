package main

import (
	"errors"
	"testing"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

func TestTheLowestKnownMemoryLimitHolds(t *testing.T) {
	unknown := func() (uint64, error) { return 0, memlimit.ErrNoCgroup }
	if limit, err := lowestOf(memlimit.Limit(900), unknown, memlimit.Limit(300), memlimit.Limit(500))(); limit != 300 || err != nil {
		t.Errorf("got %d, %v", limit, err)
	}
	if _, err := lowestOf(unknown)(); !errors.Is(err, memlimit.ErrNoLimit) {
		t.Errorf("got %v", err)
	}
}
