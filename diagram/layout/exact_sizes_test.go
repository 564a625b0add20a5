package layout

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/metrics"
)

// withCounts reads zones such as "ab=12", whose tags are single letters.
func withCounts(t *testing.T, text string) []Zone {
	t.Helper()
	var zones []Zone
	for zone := range strings.FieldsSeq(text) {
		tags, digits, _ := strings.Cut(zone, "=")
		count, err := strconv.Atoi(digits)
		if err != nil {
			t.Fatal(err)
		}
		zones = append(zones, Zone{Tags: strings.Split(tags, ""), Count: count})
	}
	return zones
}

func TestExactAreasFollowCounts(t *testing.T) {
	for name, test := range map[string]struct {
		zones    string
		maxError float64
	}{
		"two curves":    {"a=200 ab=1 b=30", 0.02},
		"apart":         {"a=400 b=100 c=25 d=60 de=20 e=90", 0.03},
		"folders":       {"a=300 ab=80 ac=40 acd=10 e=150 ef=1", 0.03},
		"in an overlap": {"a=200 b=150 ab=60 abc=30", 0.05},
		"tangled":       {"a=186 b=240 c=120 d=90 e=150 ab=40 ac=1 ad=12 bc=25 be=1 cd=2 ce=30 de=1 abc=3 acd=1 bce=2 abd=1", 0.15},
		"huge counts":   {"a=2000000000 ab=1 b=500000000 c=1", 0.03},
	} {
		t.Run(name, func(t *testing.T) {
			zones := withCounts(t, test.zones)
			d, _ := drawnExactly(t, zones)
			if got := metrics.AreaError(d.Regions(), zones); got > test.maxError {
				t.Errorf("the area error is %.3f, want at most %g", got, test.maxError)
			}
			if turn := sharpestTurn(d.Curves()); turn > 0.3 {
				t.Errorf("a curve has a kink of %.2f radians", turn)
			}
			areas := make([]float64, len(zones))
			for _, region := range d.Regions() {
				if i := slices.IndexFunc(zones, func(z Zone) bool { return slices.Equal(z.Tags, region.Labels) }); i >= 0 {
					areas[i] = region.Area
					if pixels := 2000 * region.Room / figure.LongerSide(d.Bounds()); pixels < 16 {
						t.Errorf("%v is %.1f pixels wide", zones[i], pixels)
					}
				}
			}
			wantFullZonesLarger(t, zones, areas)
		})
	}
}

func wantFullZonesLarger(t *testing.T, zones []Zone, areas []float64) {
	t.Helper()
	for i, full := range zones {
		for j, sparse := range zones {
			if full.Count >= 50*sparse.Count && areas[i] < 2*areas[j] {
				t.Errorf("%v has the area %.0f, and %v has %.0f", full, areas[i], sparse, areas[j])
			}
		}
	}
}

func TestExactKeepsEmptyZonesUsable(t *testing.T) {
	for _, text := range []string{"a=900 b=700 c=0 ab=0 ac=0 bc=0 abc=0 d=0 ae=0", "a=0 b=0 ab=0 c=0"} {
		d, _ := drawnExactly(t, withCounts(t, text))
		if pixels := 1000 * narrowestZone(d) / figure.LongerSide(d.Bounds()); pixels < 28 {
			t.Errorf("%s: a zone is %.1f pixels wide", text, pixels)
		}
	}
}
