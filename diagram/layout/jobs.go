package layout

import (
	"context"
	"math/rand/v2"
	"runtime"
	"sync"
	"sync/atomic"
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
func runJobs[T any](ctx context.Context, n int, seed uint64, p progress, job func(i int, random *rand.Rand) T) ([]T, error) {
	results := make([]T, n)
	var (
		next     atomic.Int64
		workers  sync.WaitGroup
		mu       sync.Mutex
		finished int
	)
	for range min(n, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			for i := int(next.Add(1)) - 1; i < n && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
				results[i] = job(i, rand.New(rand.NewPCG(seed, uint64(i)))) //nolint:gosec // Layouts must repeat.
				mu.Lock()
				finished++
				p.report(float64(finished) / float64(n))
				mu.Unlock()
			}
		})
	}
	workers.Wait()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return results, nil
}
