package layout

import (
	"math/rand/v2"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/metrics"
)

func TestReadableAreasFollowCounts(t *testing.T) {
	for name, c := range map[string]struct {
		zones []Zone
		most  float64
	}{
		"a chain":          {counted(map[string]int{"a": 400, "ab": 12, "b": 90, "bc": 1, "c": 25, "d": 8}), 0.04},
		"a full overlap":   {counted(map[string]int{"a": 20, "ab": 186, "b": 60, "c": 40, "ac": 1}), 0.08},
		"separate folders": {counted(map[string]int{"a": 500, "b": 120, "c": 40, "d": 15, "e": 6}), 0.03},
		"nested folders":   {counted(map[string]int{"a": 300, "ab": 90, "abc": 20, "ad": 10, "e": 70, "ef": 30}), 0.04},
	} {
		for shape, canvas := range map[string]canvas{"screen": onScreen, "disc": inDisc} {
			t.Run(name+", "+shape, func(t *testing.T) {
				curves, err := (fullEffort / 10).readable(t.Context(), c.zones, canvas, nil)
				if sizes := zoneSizesOf(t, curves, err); sizes.placed(c.zones) < 1 {
					t.Errorf("some zones cannot be hit: %v", sizes)
				}
				requireTruthful(t, curves, c.zones, c.most)
			})
		}
	}
	t.Run("messy tags", func(t *testing.T) {
		zones := messyLibrary(rand.New(rand.NewPCG(7, 7)), 6, 600)
		curves, err := (fullEffort / 30).readable(t.Context(), zones, onScreen, nil)
		if placed := zoneSizesOf(t, curves, err).placed(zones); placed < 0.9 {
			t.Errorf("only %.0f%% placed", 100*placed)
		}
		requireTruthful(t, curves, zones, 0.125)
	})
}

func requireTruthful(t *testing.T, curves []diagram.Curve, zones []Zone, most float64) {
	t.Helper()
	d, err := diagram.New(curves...)
	if err != nil {
		t.Fatal(err)
	}
	if got := metrics.AreaError(d.Regions(), zones); got > most {
		t.Errorf("the area error is %.3f, want at most %v", got, most)
	}
	if got := metrics.Quotient(curves); got < 0.85 {
		t.Errorf("the quotient is %.2f", got)
	}
}

func TestReadableKeepsListedEmptyZonesBigEnoughToUse(t *testing.T) {
	for name, counts := range map[string]map[string]int{
		"beside many items": {"a": 900, "b": 400, "c": 150, "d": 0, "ab": 0, "ac": 0, "bc": 0, "abc": 0, "cd": 0},
		"beside few items":  {"a": 2, "b": 1, "c": 1, "d": 3, "ab": 0, "ac": 0, "bc": 0, "abc": 0, "bd": 0, "cd": 0, "bcd": 0},
		"without items":     {"a": 0, "b": 0, "c": 0, "ab": 0, "bc": 0},
	} {
		curves, err := (fullEffort / 10).readable(t.Context(), counted(counts), onScreen, nil)
		sizes := zoneSizesOf(t, curves, err)
		for tags := range counts {
			if sizes[tags].pixels < 28 {
				t.Errorf("%s: the zone %s is %.0f pixels wide", name, tags, sizes[tags].pixels)
			}
		}
	}
}
