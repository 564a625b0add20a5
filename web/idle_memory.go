package web

import (
	"context"
	"runtime/debug"
	"runtime/metrics"
	"time"

	"github.com/eulermark/eulermark/diagram/panics"
)

const (
	restInterval = 3 * time.Second
	// quietBytes is more than an interval's health checks and heartbeats allocate, and less than a page's requests.
	quietBytes = 256 << 10
	// spareBytes is the least that is worth giving back.
	spareBytes = 2 << 20
)

// restWhenIdle gives memory back to the system after each burst of work. Left
// alone, Go and SQLite would keep for minutes what one import or login took.
func (s *Server) restWhenIdle(ctx context.Context) {
	ticks := time.NewTicker(restInterval)
	defer ticks.Stop()
	var work workMeter
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticks.C:
		}
		if work.hasEnded(allocatedBytes()) {
			s.releaseMemory(ctx)
		}
	}
}

func (s *Server) releaseMemory(ctx context.Context) {
	defer panics.Log(s.log, "releasing memory")
	s.store.ReleaseMemory(ctx)
	debug.FreeOSMemory()
	debug.FreeOSMemory() // what a sync.Pool holds outlives one collection
}

// A workMeter tells work from the bytes that the process has ever allocated, which no kind of job can forget to report.
type workMeter struct{ atLastLook, atLastRest uint64 }

// hasEnded reports, once, that there has been work and that there was none since the last call.
func (m *workMeter) hasEnded(allocated uint64) bool {
	isQuiet := allocated-m.atLastLook < quietBytes
	m.atLastLook = allocated
	if !isQuiet || allocated-m.atLastRest < spareBytes {
		return false
	}
	m.atLastRest = allocated
	return true
}

func allocatedBytes() uint64 {
	sample := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}
