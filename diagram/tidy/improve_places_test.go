package tidy_test

import (
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/tidy"
)

func TestImproveLeavesSeparatePiecesWhereTheyWere(t *testing.T) {
	oval := func(label string, x, y, rx, ry float64) diagram.Curve {
		return diagram.Curve{Label: label, Ellipse: &diagram.Ellipse{CX: x, CY: y, RX: rx, RY: ry, Angle: 10}}
	}
	counts := map[string]int{"a": 40, "b": 3, "c": 12}
	for name, pieces := range map[string][][]diagram.Curve{
		"one below a pair": {{oval("a", 0, 0, 200, 110), oval("b", 220, 0, 200, 110)}, {oval("c", 100, 600, 120, 60)}},
		"four corners":     {{oval("a", 0, 0, 200, 110)}, {oval("b", 700, 0, 200, 110)}, {oval("c", 100, 600, 120, 60)}, {oval("d", 800, 700, 120, 60)}},
		"nested":           {{oval("a", 0, 0, 500, 300)}, {oval("b", -300, 0, 100, 50)}, {oval("c", 300, 0, 100, 60)}, {oval("d", 100, 600, 120, 60)}},
		"a polyline far off": {
			{oval("a", 9000, 0, 200, 110), oval("b", 9000, 150, 200, 110)},
			{{Label: "c", Points: []diagram.Point{{X: 8900, Y: 1200}, {X: 9200, Y: 1200}, {X: 9000, Y: 1350}}}},
		},
	} {
		job := tidy.Job{Count: func(zone []string) int { return counts[zone[len(zone)-1]] / len(zone) }}
		for _, piece := range pieces {
			job.Curves = append(job.Curves, piece...)
		}
		outcome, before, _ := improve(t, job)
		if outcome.After < outcome.Before+0.05 {
			t.Errorf("%s: roundness went from %.2f to %.2f", name, outcome.Before, outcome.After)
		}
		rest := outcome.Curves
		for _, piece := range pieces {
			way := figure.Bounds(piece).Center().Distance(figure.Bounds(rest[:len(piece)]).Center())
			if share := way / figure.LongerSide(before.Bounds()); share > 0.12 {
				t.Errorf("%s: %s moved by %.0f%% of the drawing", name, piece[0].Label, 100*share)
			}
			rest = rest[len(piece):]
		}
	}
}
