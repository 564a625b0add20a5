package layout

import (
	"context"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/describe"
	"github.com/eulermark/eulermark/diagram/internal/figure"
)

// tidyScale rounds a fresh drawing's numbers to hundredths, far below any visible gap.
const tidyScale = 100

// describeZones validates zones and puts them in canonical form, with sorted
// labels. More than maxTags tags, which must not exceed describe.MaxLabels, are too complex.
func describeZones(zones []Zone, maxTags int) (describe.Description, error) {
	index := map[string]int{}
	for _, zone := range zones {
		if zone.Count < 0 {
			return describe.Description{}, fmt.Errorf("%w: the zone %q has the negative count %d", ErrInvalidDescription, zone.Tags, zone.Count)
		}
		for _, tag := range zone.Tags {
			if err := (diagram.Curve{Label: tag, Ellipse: &diagram.Ellipse{RX: 1, RY: 1}}).Validate(); err != nil {
				return describe.Description{}, fmt.Errorf("%w: the zone %q has a tag that is empty or cannot be a label", ErrInvalidDescription, zone.Tags)
			}
			index[tag] = 0
		}
	}
	if len(index) == 0 {
		return describe.Description{}, fmt.Errorf("%w: it has no tags", ErrInvalidDescription)
	}
	if len(index) > maxTags {
		return describe.Description{}, fmt.Errorf("%w: %d tags, and the limit is %d", ErrTooComplex, len(index), maxTags)
	}
	labels := slices.Sorted(maps.Keys(index))
	for i, label := range labels {
		index[label] = i
	}
	sets := make([]describe.Zone, len(zones))
	for i, zone := range zones {
		sets[i].Count = zone.Count
		for _, tag := range zone.Tags {
			sets[i].Set = sets[i].Set.With(index[tag])
		}
	}
	return describe.New(labels, sets), nil
}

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

// fitToBox returns copies of the curves, centred on the origin, scaled to fill
// the width by height box and rounded. Rounding moves curves a little, so check them afterwards.
func fitToBox(curves []diagram.Curve) []diagram.Curve {
	bounds := figure.Bounds(curves)
	scale := min(width/bounds.Width(), height/bounds.Height())
	return figure.Move(curves, bounds.Center(), diagram.Point{}, scale, tidy)
}

// tidy rounds x. Adding 0 turns -0 into 0.
func tidy(x float64) float64 { return math.Round(x*tidyScale)/tidyScale + 0 }
