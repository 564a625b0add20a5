package benchmarks

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/layout"
	"github.com/eulermark/eulermark/diagram/metrics"
	"github.com/eulermark/eulermark/diagram/render"
	"github.com/eulermark/eulermark/diagram/tidy"
	"github.com/eulermark/eulermark/internal/freehand"
)

// No constant was chosen on the drawings of these seeds. Tune on others, or the figures mean nothing.
const firstUnseenSeed = 1_000_000

func freehandDrawings() (drawings []diagram.Drawing) {
	for i := range 30 {
		drawings = append(drawings, freehand.Drawing(firstUnseenSeed+uint64(i), 3+i%6, 0))
	}
	return drawings
}

// exactLayouts lays out libraries of 150 bookmarks with four to seven tags, each rarer than the last.
// The items are the dots that find room.
func exactLayouts(b *testing.B) (drawings []diagram.Drawing) {
	for i := range 12 {
		random := rand.New(rand.NewPCG(firstUnseenSeed, uint64(i)))
		var zones []layout.Zone
		for len(zones) < 150 {
			var tags []string
			for tag := range 4 + i%4 {
				if random.Float64() < 0.8/float64(tag+2) {
					tags = append(tags, fmt.Sprint("tag", tag))
				}
			}
			if len(tags) > 0 {
				zones = append(zones, layout.Zone{Tags: tags, Count: 1})
			}
		}
		curves, err := layout.Exact(b.Context(), zones, layout.Options{})
		must(b, err)
		drawing := diagram.Drawing{Curves: curves}
		picture, err := render.Of(drawing, zones...)
		must(b, err)
		for _, dot := range picture.Dots {
			drawing.Items = append(drawing.Items, diagram.Item{X: dot.At.X, Y: dot.At.Y, Tags: dot.Tags})
		}
		drawings = append(drawings, drawing)
	}
	return drawings
}

// tidyUnseen reports the smoother as the command runs it, and then as the app does.
func tidyUnseen(b *testing.B, drawings []diagram.Drawing) {
	b.Run("smooth", func(b *testing.B) {
		compareTidied(b, drawings, func(d diagram.Drawing) ([]diagram.Curve, error) {
			smoothed, err := tidy.Smooth(b.Context(), d, tidy.SmoothSettings{Move: true, Separate: true}, tidy.Options{})
			return smoothed.Curves, err
		})
	})
	b.Run("app", func(b *testing.B) {
		compareTidied(b, drawings, func(d diagram.Drawing) ([]diagram.Curve, error) {
			outcome, err := tidy.Improve(b.Context(), tidy.Job{Curves: d.Curves, Count: freehand.Counter(d.Items)}, tidy.Options{})
			return outcome.Curves, err
		})
	})
}

func compareTidied(b *testing.B, drawings []diagram.Drawing, run func(diagram.Drawing) ([]diagram.Curve, error)) {
	results := make([][]diagram.Curve, len(drawings))
	for b.Loop() {
		for i, d := range drawings {
			var err error
			results[i], err = run(d)
			must(b, err)
		}
	}
	figures := map[string]float64{"inputs": float64(len(drawings)), "made-worse": 0, "unchanged": 0}
	for i, d := range drawings {
		before, after := looksOf(b, d.Curves, d.Items), looksOf(b, results[i], d.Items)
		for when, l := range map[string]looks{"before": before, "after": after} {
			figures["%round-"+when] += l.mean / float64(len(drawings))
			figures["%worst-"+when] += l.worst / float64(len(drawings))
			figures["%area-error-"+when] += l.areaError / float64(len(drawings))
		}
		// Half a point is what the app's message would show.
		if max(before.mean-after.mean, before.worst-after.worst, after.areaError-before.areaError) > 0.5 {
			figures["made-worse"]++
		}
		if slices.EqualFunc(d.Curves, results[i], diagram.Curve.Equal) {
			figures["unchanged"]++
		}
	}
	for unit, figure := range figures {
		b.ReportMetric(figure, unit)
	}
}

// looks are in percent.
type looks struct{ mean, worst, areaError float64 }

func looksOf(b *testing.B, curves []diagram.Curve, items []diagram.Item) looks {
	d, err := diagram.New(curves...)
	must(b, err)
	var zones []metrics.Zone
	for _, item := range items {
		zones = append(zones, metrics.Zone{Tags: item.Tags, Count: 1})
	}
	l := looks{100 * metrics.Quotient(curves), 100, 100 * metrics.AreaError(d.Regions(), zones)}
	for i := range curves {
		l.worst = min(l.worst, 100*metrics.Quotient(curves[i:i+1]))
	}
	return l
}
