package metrics_test

import (
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/metrics"
)

func TestAreaError(t *testing.T) {
	// The zones a, a and b, and b have the areas 3, 1 and 6.
	d, err := diagram.New(box("a", 0, 0, 2, 2), box("b", 1, 1, 3.5, 2))
	if err != nil {
		t.Fatal(err)
	}
	zone := func(count int, tags ...string) metrics.Zone { return metrics.Zone{Tags: tags, Count: count} }
	for name, c := range map[string]struct {
		zones []metrics.Zone
		want  float64
	}{
		"true":              {[]metrics.Zone{zone(30, "a"), zone(10, "a", "b"), zone(60, "b")}, 0},
		"swapped":           {[]metrics.Zone{zone(6, "a"), zone(1, "a", "b"), zone(3, "b")}, 0.3},
		"an empty zone":     {[]metrics.Zone{zone(3, "a"), zone(6, "b")}, 0.1},
		"a missing zone":    {[]metrics.Zone{zone(3, "a"), zone(1, "a", "b"), zone(6, "b"), zone(10, "c")}, 0.5},
		"repeats, untagged": {[]metrics.Zone{zone(6, "a"), zone(1, "a", "b"), zone(1, "b", "a"), zone(12, "b"), zone(99)}, 0},
		"no items":          {[]metrics.Zone{zone(0, "a")}, 0},
	} {
		near(t, name, metrics.AreaError(d.Regions(), c.zones), c.want)
	}
	near(t, "nothing drawn", metrics.AreaError(nil, []metrics.Zone{zone(1, "a")}), 1)
}
