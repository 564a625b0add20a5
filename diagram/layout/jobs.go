package layout

import (
	"cmp"
	"context"
	"math/rand/v2"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/eulermark/eulermark/diagram/panics"
)

// progress reports one stretch of a layout's work. The zero value reports nothing.
type progress func(done float64)

// report says that the given share of this stretch is done.
func (p progress) report(done float64) {
	if p != nil {
		p(done)
	}
}

// part returns the stretch between two shares of this one.
func (p progress) part(from, to float64) progress {
	return func(done float64) { p.report(min(to, from+done*(to-from))) }
}

// runJobs runs job for 0 to n-1 on all cores and returns the results in that
// order. Each job gets random numbers that depend only on seed and its index,
// so the results do not depend on the number of cores. Once ctx is cancelled no
// job starts, and the error is ctx's; a long job should watch ctx itself.
// A panic in a job or a report ends the run in the same way, and is its error.
func runJobs[T any](ctx context.Context, n int, seed uint64, p progress, job func(i int, random *rand.Rand) T) ([]T, error) {
	results := make([]T, n)
	var (
		next     atomic.Int64
		workers  sync.WaitGroup
		mu       sync.Mutex
		finished int
	)
	running, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	finish := func() {
		mu.Lock()
		defer mu.Unlock()
		finished++
		p.report(float64(finished) / float64(n))
	}
	work := func() error {
		for i := int(next.Add(1)) - 1; i < n && running.Err() == nil; i = int(next.Add(1)) - 1 {
			results[i] = job(i, rand.New(rand.NewPCG(seed, uint64(i)))) //nolint:gosec // Layouts must repeat.
			finish()
		}
		return ctx.Err()
	}
	for range min(n, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			if err := panics.Catch(work); err != nil {
				fail(err)
			}
		})
	}
	workers.Wait()
	if err := cmp.Or(ctx.Err(), context.Cause(running)); err != nil {
		return nil, err
	}
	return results, nil
}
