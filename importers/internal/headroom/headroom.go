// Package headroom tells whether the process can hold more of a file. It goes by
// Go's memory limit, so that an import is refused before the system kills the server.
package headroom

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"

	"github.com/eulermark/eulermark/store"
)

// The shares of the limit that live data may fill. The rest is for the collector, SQLite and other requests.
const (
	readingShare = 0.6
	storingShare = 0.75
)

// ErrFull refuses a file that does not fit.
var ErrFull error = &store.Error{
	Kind:    store.Invalid,
	Message: "the file needs more memory than Eulermark may use on this machine; import it in parts, or allow more memory",
}

// ToRead refuses a file if holding more bytes of it would leave too little memory to store it.
func ToRead(more int64) error { return require(more, readingShare) }

// ToStore refuses a file whose storing is about to exhaust the memory.
func ToStore() error { return require(0, storingShare) }

func require(more int64, share float64) error {
	limit := debug.SetMemoryLimit(-1)
	fits := func() bool { return float64(liveBytes()+more) <= share*float64(limit) }
	if fits() {
		return nil
	}
	runtime.GC() // the last collection may have counted an earlier file
	if fits() {
		return nil
	}
	return ErrFull
}

func liveBytes() int64 {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
