package geom

import (
	"slices"
	"testing"
)

func TestRingMeasures(t *testing.T) {
	outer, hole := []Vec{{0, 0}, {8, 0}, {0, 6}}, []Vec{{1, 1}, {1, 4}, {2, 4}, {2, 1}}
	if area, length, centre := RingArea(outer), RingLength(outer), RingCentroid(outer); area != 24 || length != 24 || centre.Dist(Vec{8.0 / 3, 2}) > 1e-12 {
		t.Errorf("area %g, length %g, centroid %v", area, length, centre)
	}
	// A line through a corner must still go in and out by turns.
	for y, want := range map[float64][]float64{3: {0, 1, 2, 4}, 0: {0, 8}, 6: nil, -1: nil} {
		if got := LevelCuts([][]Vec{outer, hole}, y); !slices.Equal(got, want) {
			t.Errorf("the cuts at %g are %v, want %v", y, got, want)
		}
	}
}

func TestFromEdge(t *testing.T) {
	for _, c := range []struct {
		p, offset Vec
		along     float64
	}{{Vec{1, 2}, Vec{0, 2}, 0.25}, {Vec{-1, 2}, Vec{-1, 2}, 0}, {Vec{7, -1}, Vec{3, -1}, 1}} {
		if offset, along := FromEdge(c.p, Vec{}, Vec{4, 0}); offset != c.offset || along != c.along {
			t.Errorf("%v is %v from the point at %g", c.p, offset, along)
		}
	}
}
