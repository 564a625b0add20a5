package mend

import (
	"math"
	"slices"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/geom"
)

func disc(label string, x, y, radius float64) diagram.Curve {
	return diagram.Curve{Label: label, Ellipse: &diagram.Ellipse{CX: x, CY: y, RX: radius, RY: radius}}
}

func diagramOf(t *testing.T, curves ...diagram.Curve) *diagram.Diagram {
	t.Helper()
	d, err := diagram.New(curves...)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestEachKindOfFaultIsMendedNearby(t *testing.T) {
	a, b := disc("a", 0, 0, 100), disc("b", 150, 0, 100)
	for name, c := range map[string]struct {
		others   []diagram.Curve
		wanted   diagram.Curve
		overlaps []string
	}{
		"touching":     {[]diagram.Curve{a}, disc("n", 200, 0, 100), nil},
		"concurrent":   {[]diagram.Curve{a}, disc("n", 0, 0, 100), []string{"a"}},
		"triple point": {[]diagram.Curve{a, b}, disc("n", 75, 100+math.Sqrt(100*100-75*75), 100), []string{"a", "b"}},
		"enclosed gap": {[]diagram.Curve{a, b}, disc("n", 75, 175, 100), []string{"a", "b"}},
		"split zone":   {[]diagram.Curve{a}, diagram.Curve{Label: "n", Ellipse: &diagram.Ellipse{CX: 40, RX: 150, RY: 50}}, []string{"a"}},
	} {
		for _, scale := range []float64{1e-4, 1, 1e6} {
			for _, isFreeForm := range []bool{false, true} {
				curves := figure.Move(append(slices.Clone(c.others), c.wanted), diagram.Point{}, diagram.Point{X: 900 * scale}, scale)
				others, wanted := curves[:len(c.others)], curves[len(c.others)]
				if isFreeForm {
					wanted = diagram.Curve{Label: "n", Points: wanted.Flatten(0.2 * scale)}
				}
				d := diagramOf(t, others...)
				if !isFreeForm && accepts(d, "", wanted) {
					t.Fatalf("%s is no fault", name)
				}
				mended, ok := Nearest(d, "", wanted)
				if !ok || len(mended.Points) != len(wanted.Points) || displacement(wanted, mended) >= 0.1 {
					t.Fatalf("%s at scale %g, free-form %t: got %+v, %t", name, scale, isFreeForm, mended.Ellipse, ok)
				}
				if lost := lostOverlaps(t, others, mended, c.overlaps); len(lost) > 0 {
					t.Errorf("%s at scale %g: the overlaps with %v are lost", name, scale, lost)
				}
			}
		}
	}
}

func lostOverlaps(t *testing.T, others []diagram.Curve, mended diagram.Curve, labels []string) []string {
	t.Helper()
	after, err := figure.Check(append(slices.Clone(others), mended))
	if err != nil {
		t.Fatal(err)
	}
	return slices.DeleteFunc(slices.Clone(labels), func(label string) bool {
		_, found := after.MarkedPoint(label, mended.Label)
		return found
	})
}

func TestASmallStepGetsPastATangentAndLeavesAMargin(t *testing.T) {
	d := diagramOf(t, disc("a", 0, 0, 100), disc("b", 202, 0, 100))
	mended, ok := Nearest(d, "b", disc("b", 200.1, 0, 100))
	if !ok {
		t.Fatal("nothing was found")
	}
	if e := *mended.Ellipse; e.RX != 100 || e.RY != 100 || e.CX > 197 || e.CX < 190 {
		t.Errorf("got %+v, want the same circle, clearly overlapping", e)
	}
}

func TestWhatNeedsOrHasNoMending(t *testing.T) {
	d := diagramOf(t, diagram.Curve{Label: "a", Ellipse: &diagram.Ellipse{RX: 300, RY: 20}})
	if got, ok := Nearest(d, "", disc("n", 0, 90, 10)); !ok || !got.Equal(disc("n", 0, 90, 10)) {
		t.Errorf("a good curve became %+v, %t", got, ok)
	}
	for name, wanted := range map[string]diagram.Curve{
		"a cross":       {Label: "n", Ellipse: &diagram.Ellipse{RX: 20, RY: 300}},
		"a taken label": disc("a", 0, 90, 10),
		"not a number":  disc("n", math.NaN(), 0, 1),
		"a bow tie":     {Label: "n", Points: []diagram.Point{{}, {X: 40, Y: 40}, {X: 40}, {Y: 40}}},
		"a flat line":   {Label: "n", Points: []diagram.Point{{}, {X: 40}, {X: 80}}},
		"far away":      disc("a", 1e9, 0, 10),
	} {
		if got, ok := Nearest(d, "", wanted); ok {
			t.Errorf("%s became %+v", name, got)
		}
	}
}

func TestRandomRefusalsAreMendedAlikeEachTime(t *testing.T) {
	const count = 8
	mended := 0
	for seed := range uint64(count) {
		r := randomRefusal(seed, 0.5*float64(1-seed%2), seed%4 == 0)
		first, ok := Nearest(r.diagram, r.replaced, r.wanted)
		if !ok {
			continue
		}
		mended++
		if again, _ := Nearest(r.diagram, r.replaced, r.wanted); !again.Equal(first) {
			t.Errorf("seed %d: two different answers", seed)
		}
		if overlaps, _ := r.kept(first); !overlaps || !accepts(r.diagram, r.replaced, first) || displacement(r.wanted, first) > 1.0/3 {
			t.Errorf("seed %d: %+v is ill-formed, far away or has lost an overlap", seed, first)
		}
	}
	if mended < count*3/4 {
		t.Errorf("mended %d of %d", mended, count)
	}
}

func TestFacesAreTheTrackersZones(t *testing.T) {
	for seed := range uint64(8) {
		d := randomRefusal(seed, 0.5, seed%2 == 0).diagram
		var shapes []geom.Shape
		for _, c := range d.Curves() {
			shapes = append(shapes, shapeOf(c))
		}
		last := len(shapes) - 1
		a := newArrangement(shapes[:last], geom.Vec{})
		a.begin(shapes[last])
		for k, other := range shapes[:last] {
			a.relate(last, k, meetExactly(shapes[last], other))
		}
		faces := a.trace()
		if len(faces) != d.ZoneCount() {
			t.Fatalf("seed %d: %d faces for %d zones", seed, len(faces), d.ZoneCount())
		}
		for _, region := range d.Regions() {
			if len(region.Outline) == 1 && !slices.ContainsFunc(faces, func(f face) bool { return math.Abs(f.area-region.Area) < 1e-4 }) {
				t.Errorf("seed %d: no face has the area of %v", seed, region.Labels)
			}
		}
	}
}
