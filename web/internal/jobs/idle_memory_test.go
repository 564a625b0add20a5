package jobs

import (
	"slices"
	"testing"
)

func TestTheServerRestsOnceAfterEachBurstOfWork(t *testing.T) {
	const heartbeat, page, upload = 4 << 10, 600 << 10, 50 << 20
	var meter workMeter
	var allocated uint64
	var rests []int
	for i, work := range []uint64{heartbeat, upload, upload, heartbeat, heartbeat, page, 0, page, page, page, 0} {
		if allocated += work; meter.hasEnded(allocated) {
			rests = append(rests, i)
		}
	}
	if want := []int{3, 10}; !slices.Equal(rests, want) {
		t.Fatalf("rested after the intervals %v, want %v", rests, want)
	}
}
