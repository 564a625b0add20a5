package tidy_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/tidy"
)

// lopsidedJob has a needle, a jagged curve and a crowd in a small zone.
func lopsidedJob() tidy.Job {
	var jagged []diagram.Point
	for i := range 24 {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / 24)
		radius := 150 + 40*float64(i%2)
		jagged = append(jagged, diagram.Point{X: 5300 + radius*cos, Y: 2000 + radius*sin})
	}
	return tidy.Job{
		Curves: []diagram.Curve{
			{Label: "jagged", Points: jagged},
			{Label: "needle", Ellipse: &diagram.Ellipse{CX: 4950, CY: 2000, RX: 300, RY: 70, Angle: 5}},
			{Label: "small", Ellipse: &diagram.Ellipse{CX: 4700, CY: 2050, RX: 60, RY: 90}},
		},
		Count: func(zone []string) int {
			return map[bool]int{true: 300}[slices.Equal(zone, []string{"small"})]
		},
	}
}

func improve(t *testing.T, job tidy.Job) (outcome tidy.Outcome, before, after *diagram.Diagram) {
	t.Helper()
	outcome, err := tidy.Improve(t.Context(), job, tidy.Options{})
	if err != nil {
		t.Fatal(err)
	}
	before, _ = diagram.New(job.Curves...)
	if after, err = diagram.New(outcome.Curves...); err != nil {
		t.Fatal(err)
	}
	if !slices.EqualFunc(before.Zones(), after.Zones(), slices.Equal) || after.CheckVisibleGaps() != nil {
		t.Fatalf("the zones went from %v to %v, or a gap closed", before.Zones(), after.Zones())
	}
	return outcome, before, after
}

func TestImproveRoundsADiagramInItsPlace(t *testing.T) {
	for _, method := range []string{"smooth", "force", "climb"} {
		job := lopsidedJob()
		job.Method = method
		outcome, before, after := improve(t, job)
		if !outcome.Improved || outcome.After < outcome.Before+0.1 {
			t.Errorf("%s: roundness went from %.2f to %.2f", method, outcome.Before, outcome.After)
		}
		was, is := before.Bounds(), after.Bounds()
		if was.Center().Distance(is.Center()) > 20 || math.Abs(is.Width()*is.Height()/was.Width()/was.Height()-1) > 0.1 {
			t.Errorf("%s: the diagram went from %v to %v", method, was, is)
		}
		for _, region := range after.Regions() {
			if region.Room < 8 {
				t.Errorf("%s: the zone %v has room %.1f", method, region.Labels, region.Room)
			}
		}
	}
}

func TestImproveGivesACrowdRoomAndBringsEllipsesBack(t *testing.T) {
	outcome, before, after := improve(t, lopsidedJob())
	crowded := slices.IndexFunc(before.Zones(), func(zone []string) bool { return slices.Equal(zone, []string{"small"}) })
	if was, is := before.Regions()[crowded].Area, after.Regions()[crowded].Area; is < 3*was {
		t.Errorf("the crowded zone's area went from %.0f to %.0f", was, is)
	}
	for _, curve := range outcome.Curves {
		if curve.Ellipse == nil {
			t.Errorf("%s did not become an ellipse", curve.Label)
		}
	}
}

func TestImproveKeepsFixedSpotsInTheirZones(t *testing.T) {
	job := lopsidedJob()
	job.Fixed = []diagram.Point{{X: 4950, Y: 2000}, {X: 5190, Y: 2020}, {X: 5380, Y: 1900}, {X: 4690, Y: 2100}, {X: 4950, Y: 1850}}
	outcome, before, after := improve(t, job)
	for _, spot := range job.Fixed {
		if !slices.Equal(before.ZoneAt(spot), after.ZoneAt(spot)) {
			t.Errorf("%v went from %v to %v", spot, before.ZoneAt(spot), after.ZoneAt(spot))
		}
	}
	if !outcome.Improved {
		t.Error("nothing better was found")
	}
}

func TestImproveLeavesACircleAlone(t *testing.T) {
	circle := diagram.Curve{Label: "a", Ellipse: &diagram.Ellipse{RX: 100, RY: 100}}
	for _, method := range []string{"", "force", "climb"} {
		if outcome, _, _ := improve(t, tidy.Job{Curves: []diagram.Curve{circle}, Method: method}); outcome.Improved || !outcome.Curves[0].Equal(circle) {
			t.Errorf("%s: got %+v", method, outcome)
		}
	}
}

func TestImproveRefusesWhatItCannotDo(t *testing.T) {
	for _, job := range []tidy.Job{{Method: "iron"}, {Method: "force", Fixed: []diagram.Point{{}}}} {
		if _, err := tidy.Improve(t.Context(), job, tidy.Options{}); !errors.Is(err, tidy.ErrInvalidSettings) {
			t.Errorf("%s: got %v", job.Method, err)
		}
	}
}

func TestImproveKeepsTheWayADiagramFaces(t *testing.T) {
	for _, side := range []float64{1, -1} {
		job := tidy.Job{Curves: []diagram.Curve{{Label: "hub", Ellipse: &diagram.Ellipse{RX: 400, RY: 260}}}}
		for i, label := range []string{"a", "b", "c"} {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / 3)
			job.Curves = append(job.Curves, diagram.Curve{Label: label, Ellipse: &diagram.Ellipse{CX: 400 * cos, CY: side * 260 * sin, RX: 110, RY: 70}})
		}
		outcome, _, _ := improve(t, job)
		if !outcome.Improved {
			t.Fatal("nothing better was found")
		}
		hub := outcome.Curves[0].Bounds().Center()
		for i, curve := range outcome.Curves[1:] {
			was, is := job.Curves[i+1].Ellipse, curve.Bounds().Center()
			if turn := math.Remainder(math.Atan2(is.Y-hub.Y, is.X-hub.X)-math.Atan2(was.CY, was.CX), 2*math.Pi); math.Abs(turn) > math.Pi/4 {
				t.Errorf("%s went round the hub by %.0f degrees", curve.Label, turn*180/math.Pi)
			}
		}
	}
}
