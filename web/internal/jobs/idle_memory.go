package jobs

import (
	"context"
	"log/slog"
	"runtime/debug"
	"runtime/metrics"
	"time"

	"github.com/eulermark/eulermark/diagram/panics"
	"github.com/eulermark/eulermark/store"
)

const (
	idleCheckInterval = 3 * time.Second
	// quietBytes is more than an interval's health checks and heartbeats allocate, and less than a page's requests.
	quietBytes = 256 << 10
	// spareBytes is the least that is worth giving back.
	spareBytes = 2 << 20
)

// ReleaseIdleMemory gives memory back to the system after each burst of work. Left
// alone, Go and SQLite would keep for minutes what one import or login took.
func ReleaseIdleMemory(ctx context.Context, st *store.Store, log *slog.Logger) {
	ticks := time.NewTicker(idleCheckInterval)
	defer ticks.Stop()
	var work workMeter
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticks.C:
		}
		if work.hasEnded(allocatedBytes()) {
			releaseMemory(ctx, st, log)
		}
	}
}

func releaseMemory(ctx context.Context, st *store.Store, log *slog.Logger) {
	defer panics.Log(log, "releasing memory")
	st.ReleaseMemory(ctx)
	debug.FreeOSMemory()
	debug.FreeOSMemory() // what a sync.Pool holds outlives one collection
}

// workMeter detects work from the bytes that the process has allocated, so that no job has to report itself.
type workMeter struct{ atLastCheck, atLastRelease uint64 }

// hasEnded reports, once, that there has been work and that there was none since the last call.
func (m *workMeter) hasEnded(allocated uint64) bool {
	isQuiet := allocated-m.atLastCheck < quietBytes
	m.atLastCheck = allocated
	if !isQuiet || allocated-m.atLastRelease < spareBytes {
		return false
	}
	m.atLastRelease = allocated
	return true
}

func allocatedBytes() uint64 {
	sample := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}
