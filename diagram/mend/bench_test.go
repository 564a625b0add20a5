package mend

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// refusal is an edit that a diagram does not accept.
type refusal struct {
	diagram  *diagram.Diagram
	replaced string
	wanted   diagram.Curve
}

func between(random *rand.Rand, low, high float64) float64 { return low + (high-low)*random.Float64() }

// randomCurve returns an ellipse, or a blob of 48 points, somewhere on a screen.
func randomCurve(random *rand.Rand, label string, isFreeForm bool) diagram.Curve {
	rx := between(random, 80, 220)
	e := diagram.Ellipse{
		CX: between(random, 200, 800), CY: between(random, 150, 500),
		RX: rx, RY: rx * between(random, 0.55, 1), Angle: between(random, -90, 90),
	}
	if !isFreeForm {
		return diagram.Curve{Label: label, Ellipse: &e}
	}
	const points = 48
	c, phase := diagram.Curve{Label: label}, between(random, 0, 2*math.Pi)
	for i := range points {
		t := 2 * math.Pi * float64(i) / points
		p := geom.Vec{X: e.RX * math.Cos(t), Y: e.RY * math.Sin(t)}.Scale(1 + 0.12*math.Sin(3*t+phase))
		c.Points = append(c.Points, diagram.Point(p.Turned(geom.Direction(geom.Radians(e.Angle))).Add(geom.Vec{X: e.CX, Y: e.CY})))
	}
	return c
}

// randomRefusal makes a refused edit among 3 to 10 curves, the edited one included. It is a new random
// curve, or a move of an old one by up to a share of its size. No refusal is passed over for being hard.
func randomRefusal(seed uint64, moveShare float64, isFreeForm bool) refusal {
	random, count := rand.New(rand.NewPCG(seed, 19)), 3+int(seed%8)
	isMove := moveShare > 0
	if !isMove {
		count--
	}
	for {
		d := new(diagram.Diagram)
		for attempt := 0; attempt < 500 && len(d.Curves()) < count; attempt++ {
			if c := randomCurve(random, string(rune('a'+len(d.Curves()))), isFreeForm); accepts(d, "", c) {
				_, _ = d.Add(c) // it has just been accepted
			}
		}
		curves := d.Curves()
		if len(curves) < count {
			continue
		}
		for range 20 {
			r := refusal{diagram: d, wanted: randomCurve(random, "new", isFreeForm)}
			if isMove {
				old := curves[random.IntN(count)]
				by := geom.Direction(between(random, 0, 2*math.Pi)).Scale(between(random, 0, moveShare*figure.LongerSide(old.Bounds())))
				r.replaced, r.wanted = old.Label, figure.Move([]diagram.Curve{old}, diagram.Point{}, diagram.Point(by), 1)[0]
			}
			if !accepts(d, r.replaced, r.wanted) {
				return r
			}
		}
	}
}

// displacement is the Hausdorff distance between two outlines, over the diameter of the first.
func displacement(from, to diagram.Curve) float64 {
	tolerance := figure.LongerSide(from.Bounds()) / 5000
	a, b := geom.Convert[geom.Vec](from.Flatten(tolerance)), geom.Convert[geom.Vec](to.Flatten(tolerance))
	farthest := func(points, ring []geom.Vec) (distance float64) {
		for _, p := range points {
			nearest := math.Inf(1)
			for i, q := range ring {
				offset, _ := geom.FromEdge(p, q, ring[(i+1)%len(ring)])
				nearest = min(nearest, offset.Len())
			}
			distance = max(distance, nearest)
		}
		return distance
	}
	diameter := 0.0
	for _, p := range a {
		for _, q := range a {
			diameter = max(diameter, p.Dist(q))
		}
	}
	return max(farthest(a, b), farthest(b, a)) / diameter
}

// kept samples the wanted curve on a grid, and reports whether the mended diagram still has each overlap
// with another curve, and each zone, that holds a fiftieth of the samples.
func (r refusal) kept(mended diagram.Curve) (overlaps, zones bool) {
	const side = 50
	others := slices.DeleteFunc(r.diagram.Curves(), func(c diagram.Curve) bool { return c.Label == r.replaced })
	after, err := diagram.New(append(others, mended)...)
	if err != nil {
		return false, false
	}
	setOf := func(has func(diagram.Curve) bool) (set int) {
		for i, c := range others {
			set |= bit(has(c)) << i
		}
		return set
	}
	drawn, overlapped := map[int]bool{}, 0
	for _, zone := range after.Zones() {
		if slices.Contains(zone, mended.Label) {
			set := setOf(func(c diagram.Curve) bool { return slices.Contains(zone, c.Label) })
			drawn[set], overlapped = true, overlapped|set
		}
	}
	box, inZone, inCurve, samples := r.wanted.Bounds(), map[int]int{}, make([]int, len(others)), 0
	for i := range side * side {
		p := diagram.Point{X: box.Min.X + box.Width()*float64(i%side)/side, Y: box.Min.Y + box.Height()*float64(i/side)/side}
		if r.wanted.Contains(p) {
			set := setOf(func(c diagram.Curve) bool { return c.Contains(p) })
			inZone[set]++
			samples++
			for k := range others {
				inCurve[k] += set >> k & 1
			}
		}
	}
	overlaps, zones = true, true
	for k, count := range inCurve {
		overlaps = overlaps && (50*count < samples || overlapped>>k&1 == 1)
	}
	for set, count := range inZone {
		zones = zones && (50*count < samples || drawn[set])
	}
	return overlaps, zones
}

// BenchmarkNearest reports, of 400 refusals of each kind, the shares that are mended at all and by a displacement of
// under a tenth. Of the mended ones, it reports the shares that keep all overlaps and all zones. Times include failures.
func BenchmarkNearest(b *testing.B) {
	const count = 400
	for _, kind := range []struct {
		name       string
		moveShare  float64
		isFreeForm bool
	}{{"drawn", 0, false}, {"nudged", 0.1, false}, {"moved", 0.5, false}, {"moved-free-form", 0.5, true}} {
		b.Run(kind.name, func(b *testing.B) {
			refusals, results := make([]refusal, count), make([]diagram.Curve, count)
			for i := range refusals {
				refusals[i] = randomRefusal(uint64(i), kind.moveShare, kind.isFreeForm)
			}
			times := slices.Repeat([]float64{math.Inf(1)}, count) // the best of each refusal's runs
			for b.Loop() {
				for i, r := range refusals {
					start := time.Now()
					results[i], _ = Nearest(r.diagram, r.replaced, r.wanted)
					times[i] = min(times[i], 1000*time.Since(start).Seconds())
				}
			}
			var mended, near, keptOverlaps, keptZones int
			for i, r := range refusals {
				if results[i].Label != "" {
					overlaps, zones := r.kept(results[i])
					mended, near = mended+1, near+bit(displacement(r.wanted, results[i]) < 0.1)
					keptOverlaps, keptZones = keptOverlaps+bit(overlaps), keptZones+bit(zones)
				}
			}
			slices.Sort(times)
			b.ReportMetric(100*float64(mended)/count, "%mended")
			b.ReportMetric(100*float64(near)/count, "%under-a-tenth")
			b.ReportMetric(100*float64(keptOverlaps)/float64(mended), "%overlaps-kept")
			b.ReportMetric(100*float64(keptZones)/float64(mended), "%zones-kept")
			b.ReportMetric(times[count/2], "median-ms")
			b.ReportMetric(times[count*95/100], "p95-ms")
		})
	}
}
