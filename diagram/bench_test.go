package diagram_test

import (
	"fmt"
	"testing"

	"github.com/eulermark/eulermark/diagram"
)

func run(b *testing.B, name string, wantErr bool, work func() error) {
	b.Helper()
	b.Run(name, func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			if err := work(); (err != nil) != wantErr {
				b.Fatalf("got %v", err)
			}
		}
	})
}

// The verdict should take at most 1 ms, and a twentieth of the rebuild's time.
func BenchmarkOneMoreAmong500(b *testing.B) {
	curves := chain(500)
	d := mustNew(b, curves...)
	extra, bar := ellipse("new", 150*250+75, 60, 60, 50, 10), ellipse("new", 150*250, 0, 20, 200, 0)
	run(b, "verdict", false, func() error { return d.CheckAdd(extra) })
	run(b, "refusal", true, func() error { return d.CheckAdd(bar) })
	run(b, "add", false, func() error { _, err := d.Clone().Add(extra); return err })
	run(b, "update", false, func() error { return d.CheckUpdate("c250", similarity{scale: 1, dy: 5}.curve(curves[250])) })
	curves = append(curves, extra)
	run(b, "rebuild", false, func() error { _, err := diagram.New(curves...); return err })
}

// crowded grows a diagram of n ellipses with clear gaps and many zones.
func crowded(n int) *diagram.Diagram {
	r, d := seeded(1), new(diagram.Diagram)
	for i := range n {
		best := d
		for try := 0; try < 300 || best == d; try++ {
			next, c := d.Clone(), randomCurve(r, fmt.Sprint("c", i))
			if _, err := next.Add(c); c.Ellipse != nil && err == nil && next.CheckVisibleGaps() == nil && len(next.Zones()) > len(best.Zones()) {
				best = next
			}
		}
		d = best
	}
	return d
}

func BenchmarkLiveVerdictAmong20(b *testing.B) {
	ellipses := crowded(20).Curves()
	polylines := make([]Curve, len(ellipses))
	for i, c := range ellipses {
		polylines[i] = sampled(c, 300)
	}
	for name, curves := range map[string][]Curve{"ellipses": ellipses, "polylines": polylines} {
		d := mustNew(b, curves...)
		name = fmt.Sprint(name, " in ", len(d.Zones()), " zones")
		run(b, name+"/update", false, func() error { return d.CheckUpdate("c5", curves[5]) })
		run(b, name+"/visible gaps", false, d.CheckVisibleGaps)
		run(b, name+"/rebuild", false, func() error { _, err := diagram.New(curves...); return err })
	}
}

func BenchmarkRegionsOf12(b *testing.B) {
	d := crowded(12)
	for b.Loop() {
		d.Regions()
	}
	b.ReportMetric(float64(len(d.Zones())), "zones")
}
