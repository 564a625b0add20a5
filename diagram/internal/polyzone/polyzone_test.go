package polyzone

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/geom"
)

func TestZonesAgreeWithTheTracker(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 40 {
		var d diagram.Diagram
		for n := 0; n < 6; {
			e := diagram.Ellipse{CX: random.Float64(), CY: random.Float64(), RX: 0.05 + random.Float64()/2, RY: 0.05 + random.Float64()/2}
			if _, err := d.Add(diagram.Curve{Label: strconv.Itoa(n), Points: diagram.Curve{Ellipse: &e}.Flatten(0.01)}); err == nil {
				n++
			}
		}
		zones := Frame{Size: 1}.Arrangement(d.Curves(), 0).SimpleZones()
		if len(zones.Zones) != len(d.Zones())+1 || zones.Zones[0].Pieces != 0 {
			t.Fatalf("found %+v, want %v", zones.Zones, d.Zones())
		}
		for _, region := range d.Regions() {
			var key Key
			for _, label := range region.Labels {
				key ^= KeyOf(int(label[0] - '0'))
			}
			z, outlined := zones.Find(key), 0.0
			for _, loop := range z.Loops {
				outlined += geom.RingArea(zones.Outline(loop))
			}
			if z.Pieces != 1 || math.Abs(z.Area-region.Area) > 1e-6 || math.Abs(outlined-region.Area) > 1e-6 {
				t.Errorf("%v: %+v outlines %v, want area %v", region.Labels, z, outlined, region.Area)
			}
		}
	}
}

func TestKeepsLetsPiecesGoButNotCome(t *testing.T) {
	box := func(x, y, w, h float64) []geom.Vec {
		return []geom.Vec{{X: x, Y: y}, {X: x + w, Y: y}, {X: x + w, Y: y + h}, {X: x, Y: y + h}}
	}
	cross := NewArrangement([][]geom.Vec{box(0, 0.4, 1, 0.2), box(0.4, 0, 0.2, 1)})
	split, whole, apart := cross.Zones(), cross.With(1, box(0.8, 0.5, 1, 1)).Zones(), cross.With(1, box(2, 2, 1, 1)).Zones()
	if split.Find(KeyOf(0)).Pieces != 2 || !whole.Keeps(split) || split.Keeps(whole) || apart.Keeps(whole) {
		t.Errorf("split %+v, whole %+v, apart %+v", split.Zones, whole.Zones, apart.Zones)
	}
}
