package layout

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
)

// requireFilledDisc fails unless the curves lie in the disc, reach its edge and cover a share of it.
func requireFilledDisc(t *testing.T, curves []diagram.Curve, share float64) {
	t.Helper()
	d, err := figure.Check(curves)
	if err != nil {
		t.Fatal(err)
	}
	var reach, area float64
	for _, region := range d.Regions() {
		area += region.Area
		for _, p := range region.Outline[0] {
			reach = max(reach, p.Distance(diagram.Point{}))
		}
	}
	if covered := area / (math.Pi * RoundRadius * RoundRadius); reach > RoundRadius || reach < 0.98*RoundRadius || covered < share {
		t.Errorf("the curves reach %.1f and cover %.2f of the disc", reach, covered)
	}
}

func TestRoundFillsADiscAndRepeats(t *testing.T) {
	zones := messyLibrary(rand.New(rand.NewPCG(6, 1)), 6, 150)
	curves, err := Round(t.Context(), zones, Options{})
	if placed := zoneSizesOf(t, curves, err).placed(zones); placed < 0.9 {
		t.Errorf("only %.0f%% placed", 100*placed)
	}
	requireFilledDisc(t, curves, 0.55)
	if again, err := Round(t.Context(), zones, Options{}); err != nil || !reflect.DeepEqual(curves, again) {
		t.Errorf("a second layout gave %v, %v", again, err)
	}
}

func TestRoundPacksTagsThatNeverMeetByTheirCounts(t *testing.T) {
	curves, err := Round(t.Context(), counted(map[string]int{"a": 200, "b": 90, "c": 60, "d": 30, "e": 12, "f": 3}), Options{})
	if sizes := zoneSizesOf(t, curves, err); len(sizes) != 6 {
		t.Fatalf("zones are %v", sizes)
	}
	requireFilledDisc(t, curves, 0.5)
	for i, c := range curves {
		if isOval(c) || i > 0 && c.Ellipse.RX >= curves[i-1].Ellipse.RX {
			t.Errorf("%s is %+v", c.Label, *c.Ellipse)
		}
	}
}
