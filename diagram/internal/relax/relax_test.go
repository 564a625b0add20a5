package relax

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/describe"
	"github.com/eulermark/eulermark/diagram/internal/geom"
	"github.com/eulermark/eulermark/diagram/internal/icurves"
)

// plan returns labels and a dual for zones given as bit masks, with the same size for each zone.
func plan(t *testing.T, masks ...int) ([]string, *icurves.Dual, []Size) {
	t.Helper()
	var labels []string
	for label := 0; slices.Max(masks)>>label > 0; label++ {
		labels = append(labels, string(rune('a'+label)))
	}
	zones := make([]describe.Zone, len(masks))
	for i, mask := range masks {
		for label := range labels {
			if mask>>label&1 == 1 {
				zones[i].Set = zones[i].Set.With(label)
			}
		}
	}
	dual := icurves.Explore(t.Context(), describe.New(labels, zones), 100_000, rand.New(rand.NewPCG(1, 1)))
	return labels, dual, slices.Repeat([]Size{{Area: 12, Room: 1}}, len(dual.Zones))
}

var venn4 = []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}

func TestEmbeddingHasThePlannedZones(t *testing.T) {
	// The second has twelve curves one inside the other, which equal springs would crush.
	for _, masks := range [][]int{venn4, {1, 2, 0x3ffc, 0x3ffd, 0x3ffe}} {
		labels, dual, sizes := plan(t, masks...)
		f := newFigure(dual, len(labels), sizes)
		f.embed()
		f.trace()
		f.listNear()
		if least := slices.Min(f.clearances()); least < 1e-3 {
			t.Errorf("%d curves start with a gap of %g", len(labels), least)
		}
		var curves []diagram.Curve
		for i, c := range f.curves {
			curves = append(curves, polyline(labels[i], f.outline(c.ring)))
		}
		if err := f.check(curves); err != nil {
			t.Errorf("%d curves: %v", len(labels), err)
		}
	}
}

func TestGradientMatchesTheEnergy(t *testing.T) {
	labels, dual, sizes := plan(t, venn4...)
	f := newFigure(dual, len(labels), sizes)
	f.embed()
	f.stiffness = 0.5
	f.descend(2)
	f.curves[0].form, f.curves[0].pull, f.curves[0].goal = ellipse, 2, fitOval(f.outline(f.curves[0].ring), ellipse)
	gradient, scratch := make([]vec, len(f.points)), make([]vec, len(f.points))
	f.energy(gradient)
	const nudge = 1e-6
	way := vec{X: 0.6, Y: 0.8}
	for i, p := range f.points {
		f.points[i] = p.Add(way.Scale(nudge))
		above := f.energy(scratch)
		f.points[i] = p.Sub(way.Scale(nudge))
		slope := (above - f.energy(scratch)) / (2 * nudge)
		f.points[i] = p
		if want := gradient[i].Dot(way); math.Abs(slope-want) > 1e-3*(1+math.Abs(want)) {
			t.Errorf("point %d: the energy's slope is %g, and the gradient says %g", i, slope, want)
		}
	}
}

func TestPiercingsBecomeCirclesOfTheirSizes(t *testing.T) {
	labels, dual, sizes := plan(t, 1, 2, 3, 4, 5, 6, 7, 8, 9)
	sizes[slices.Index(dual.Zones, describe.SetOf(3))] = Size{Area: 60, Room: 3}
	for label := range 3 {
		sizes[slices.Index(dual.Zones, describe.SetOf(label))].Area = 150
	}
	curves, err := Draw(t.Context(), dual, labels, sizes, 100_000)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range curves {
		if c.Ellipse == nil || c.Ellipse.RX != c.Ellipse.RY {
			t.Errorf("%s is not a circle", c.Label)
		}
	}
	d, err := diagram.New(curves...)
	if err != nil {
		t.Fatal(err)
	}
	for _, region := range d.Regions() {
		if want := sizes[slices.Index(dual.Zones, describe.Description{Labels: labels}.SetOf(region.Labels))]; region.Room < 0.7*want.Room || math.Abs(region.Area-want.Area) > 10+0.1*want.Area {
			t.Errorf("%v has the area %.1f and the room %.2f, want %+v", region.Labels, region.Area, region.Room, want)
		}
	}
}

func TestSmoothingUnevenEdgesLeavesNoKink(t *testing.T) {
	var outline []vec
	for i := range 12 {
		for _, ahead := range []float64{0, 0.03, 0.06} {
			outline = append(outline, geom.Direction(float64(i)*math.Pi/6+ahead).Scale(10))
		}
	}
	points := smoothed(outline)
	for i, p := range points {
		if gap := p.Dist(points[(i+1)%len(points)]); math.Abs(p.Len()-10) > 0.02 || math.Abs(gap*float64(len(points))/(20*math.Pi)-1) > 0.05 {
			t.Fatalf("point %d is %.3f from the centre, and %.3f from the next", i, p.Len(), gap)
		}
	}
}

func TestFitEllipse(t *testing.T) {
	want := diagram.Ellipse{CX: 5, CY: -3, RX: 9, RY: 4, Angle: 30}
	got := *FitEllipse(diagram.Curve{Ellipse: &want}.Flatten(0.01))
	if math.Abs(got.CX-want.CX)+math.Abs(got.CY-want.CY)+math.Abs(got.RX-want.RX)+math.Abs(got.RY-want.RY)+math.Abs(got.Angle-want.Angle) > 0.05 {
		t.Errorf("fitted %+v, want %+v", got, want)
	}
}
