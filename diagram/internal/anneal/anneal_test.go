package anneal

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/describe"
)

func venn(n int) describe.Description {
	var zones []describe.Zone
	for bits := range 1 << n {
		zone := describe.Zone{Count: 1}
		for label := range n {
			if bits>>label&1 == 1 {
				zone.Set = zone.Set.With(label)
			}
		}
		zones = append(zones, zone)
	}
	return describe.New([]string{"a", "b", "c", "d", "e", "f"}[:n], zones)
}

func TestMeasuresAgreeWithTheTracker(t *testing.T) {
	random, d := rand.New(rand.NewPCG(1, 1)), venn(4)
	goal, sound, refused := ReadableGoal(d), 0, 0
	for trial := range 300 {
		var curves []diagram.Curve
		for i, label := range d.Labels {
			e := &diagram.Ellipse{CX: 300 * random.Float64(), CY: 200 * random.Float64(), RX: 40 + 100*random.Float64(), Angle: 360 * random.Float64()}
			e.RY = e.RX * min(1, 0.3+random.Float64())
			c := diagram.Curve{Label: label, Ellipse: e}
			if trial%5 == 0 && i < 2 {
				c = diagram.Curve{Label: label, Points: c.Flatten(0.2)}
			}
			curves = append(curves, c)
		}
		state, _ := Run(t.Context(), &goal, StateOf(curves), Schedule{}, random)
		exact, err := diagram.New(curves...)
		if !state.Sound {
			if err == nil {
				refused++
			}
			continue
		}
		if sound++; err != nil {
			t.Fatalf("trial %d seems sound, but %v", trial, err)
		}
		extents, regions := state.Extents(), exact.Regions()
		scale := screenWidth / max(exact.Bounds().Width(), exact.Bounds().Height())
		for _, r := range regions {
			got := extents[d.SetOf(r.Labels)]
			if want := r.Area * scale * scale / (screenWidth * screenHeight); len(extents) != len(regions) || math.Abs(got.Share-want) > 0.002 {
				t.Fatalf("trial %d: %v covers %v, want %v", trial, r.Labels, got.Share, want)
			}
			if want := 2 * r.Room * scale; got.Width > 1.5*want || got.Width < want/3 {
				t.Errorf("trial %d: %v is %v wide, want %v", trial, r.Labels, got.Width, want)
			}
		}
	}
	if sound < 50 || refused > sound/2 {
		t.Errorf("%d drawings passed, and %d wellformed ones did not", sound, refused)
	}
}

func TestMovesAndUndoMatchAFreshArrangement(t *testing.T) {
	random, goal := rand.New(rand.NewPCG(2, 2)), ReadableGoal(venn(6))
	s := newSearch(&goal, State{}.Scatter(6, random).shapes, random)
	_, s.scale = s.judge()
	for move := range 2000 {
		s.listArcSides()
		if !s.propose(random.IntN(6)) {
			continue
		}
		s.arrangement.apply(s.changes, math.Inf(1))
		if move%2 == 0 {
			s.arrangement.undo()
		}
		got, scale := s.judge()
		s.scale = scale
		want, _ := newSearch(&goal, s.record(got, nil).shapes, random).judge()
		if got.zones != want.zones {
			t.Fatalf("move %d: %+v, want %+v", move, got, want)
		}
	}
}

func TestCompleteFindsVenn4AndPolishKeepsIt(t *testing.T) {
	random, d := rand.New(rand.NewPCG(3, 3)), venn(4)
	curves := Complete(t.Context(), d, nil, nil, 60*Millisecond, random)
	found, err := diagram.New(curves...)
	if err != nil || len(found.Zones()) != 15 {
		t.Fatalf("found %v, %v", curves, err)
	}
	d.Zones[0].Count = 500
	polished, err := diagram.New(Polish(t.Context(), d, curves, nil, 20*Millisecond, random)...)
	if err != nil || !slices.EqualFunc(polished.Zones(), found.Zones(), slices.Equal) {
		t.Fatalf("polishing changed the zones: %v", err)
	}
	regions := polished.Regions()
	if slices.ContainsFunc(regions[1:], func(r diagram.Region) bool { return 2*r.Area > regions[0].Area }) {
		t.Error("the fullest zone is not clearly the largest")
	}
}

func BenchmarkMillisecond(b *testing.B) {
	random, goal := rand.New(rand.NewPCG(4, 4)), ReadableGoal(venn(6))
	state := State{}.Scatter(6, random)
	for b.Loop() {
		state, _ = Run(b.Context(), &goal, state, Schedule{Work: Millisecond, Hot: 0.3, Cold: 0.3}, random)
	}
}
