package diagram_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/eulermark/eulermark/diagram"
)

// agreesWithBruteForce looks again with finer ellipses before it says no, since
// flattening can lose a sliver.
func agreesWithBruteForce(curves []Curve, agrees func(bruteZones) bool) bool {
	return agrees(bruteForce(curves, 48)) || agrees(bruteForce(curves, 512)) || agrees(bruteForce(curves, 8192))
}

// edit is one step: the curves that it should leave, and the calls that make it.
type edit struct {
	result []Curve
	check  func() error
	apply  func() (diagram.Change, error)
}

func randomEdit(r *rand.Rand, d *diagram.Diagram, fresh string) edit {
	curves := d.Curves()
	if len(curves) < 2 || len(curves) < 9 && r.IntN(2) == 0 {
		c := randomCurve(r, fresh)
		return edit{append(curves, c), func() error { return d.CheckAdd(c) }, func() (diagram.Change, error) { return d.Add(c) }}
	}
	i := r.IntN(len(curves))
	label := curves[i].Label
	c := similarity{between(r, -3, 3), 1, between(r, -30, 30), between(r, -30, 30)}.curve(curves[i])
	switch r.IntN(6) {
	case 0:
		return edit{slices.Delete(curves, i, i+1), func() error { return d.CheckRemove(label) }, func() (diagram.Change, error) { return d.Remove(label) }}
	case 1:
		c = randomCurve(r, fresh)
	case 2:
		c = curves[i]
		c.Label = fresh
	}
	curves[i] = c
	return edit{curves, func() error { return d.CheckUpdate(label, c) }, func() (diagram.Change, error) { return d.Update(label, c) }}
}

func TestEditSequencesAgreeWithBruteForce(t *testing.T) {
	const steps = 250
	for seed := range uint64(4) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			r, d, accepted := seeded(seed), new(diagram.Diagram), 0
			if seed == 0 {
				d = mustNew(t, similarity{scale: 1, dx: 250, dy: 250}.curves(venn5())...)
			}
			for step := range steps {
				if checkEdit(t, d, randomEdit(r, d, fmt.Sprint("c", step))) {
					accepted++
				}
			}
			if accepted < steps/10 || accepted > steps*9/10 {
				t.Errorf("%d of %d edits were accepted, which tests only one side", accepted, steps)
			}
		})
	}
}

func checkEdit(t *testing.T, d *diagram.Diagram, e edit) (accepted bool) {
	t.Helper()
	before := d.Clone()
	curvesBefore, zonesBefore := d.Curves(), spell(d.Zones())
	foretold := summary(faultsOf(t, e.check()))
	_, err := e.apply()
	faults := faultsOf(t, err)
	if summary(faults) != foretold {
		t.Fatalf("the check said %q and the edit %q", foretold, summary(faults))
	}
	if spell(before.Zones()) != zonesBefore {
		t.Fatal("an edit changed a clone")
	}
	got, wantCurves := spell(d.Zones()), e.result
	if err != nil {
		if got != zonesBefore {
			t.Fatal("a refusal changed the zones")
		}
		got, wantCurves = summary(faults), curvesBefore
	}
	if !slices.EqualFunc(d.Curves(), wantCurves, Curve.Equal) {
		t.Fatalf("curves = %v, want %v", d.Curves(), wantCurves)
	}
	if rebuilt := verdict(t, e.result); got != rebuilt {
		t.Fatalf("the edit gives %q and a rebuild %q", got, rebuilt)
	}
	agrees := func(s bruteZones) bool {
		if err == nil {
			return s.connected() && spell(s.zones()) == got
		}
		return !slices.ContainsFunc(faults, func(f diagram.Fault) bool {
			zone := s.setOf(func(c Curve) bool { return c.Contains(Point{X: f.X, Y: f.Y}) })
			return f.Kind != diagram.DisconnectedZone || s.pieces[zone] < 2
		})
	}
	if !agreesWithBruteForce(e.result, agrees) {
		t.Fatalf("brute force disagrees with %q", got)
	}
	return err == nil
}

// Corners on a small grid make every kind of coincidence common.
func TestGridDrawingsKeepTheirVerdictWhenMoved(t *testing.T) {
	r, seen := seeded(1), map[diagram.FaultKind]int{}
	for range 2000 {
		curves := []Curve{gridCurve(r, "a"), gridCurve(r, "b"), gridCurve(r, "c")}[:2+r.IntN(2)]
		if slices.ContainsFunc(curves, func(c Curve) bool { return c.Validate() != nil }) {
			continue
		}
		d, err := diagram.New(curves...)
		faults := faultsOf(t, err)
		for _, f := range faults {
			seen[f.Kind]++
		}
		if err == nil && !agreesWithBruteForce(curves, func(s bruteZones) bool { return s.connected() && spell(s.zones()) == spell(d.Zones()) }) {
			t.Fatalf("brute force disagrees about %v", curves)
		}
		scale := math.Pow(10, between(r, -5, 7))
		moved := similarity{between(r, 0, 360), scale, 1000 * scale * r.Float64(), -50 * scale}.curves(curves)
		slices.Reverse(moved)
		slices.Reverse(moved[0].Points)
		// Equally small pieces of a zone may swap places, and have other curves round them.
		if len(faults) > 0 && faults[0].Kind == diagram.DisconnectedZone {
			if _, err := diagram.New(moved...); len(faultsOf(t, err)) != len(faults) {
				t.Fatalf("%v: %v, but moved %v", curves, faults, err)
			}
		} else if got, want := verdict(t, moved), verdict(t, curves); got != want {
			t.Fatalf("%v: %q, but moved %q", curves, want, got)
		}
	}
	if len(seen) != 5 {
		t.Errorf("saw only the faults %v", seen)
	}
}

func gridCurve(r *rand.Rand, label string) Curve {
	n := func(limit int) float64 { return float64(r.IntN(limit)) }
	switch r.IntN(4) {
	case 0:
		return ellipse(label, n(7), n(7), 1+n(5), 1+n(5), 90*n(4))
	case 1:
		return rectangle(label, n(4), n(4), 4+n(4), 4+n(4))
	case 2:
		return polygon(label, n(8), n(8), n(8), n(8), n(8), n(8))
	}
	return polygon(label, n(5), n(5), 3+n(5), n(5), 3+n(5), 3+n(5), n(5), 3+n(5))
}

func TestRegionsAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(8) {
		d := randomDiagram(seeded(seed), 7)
		s, zones := bruteForce(d.Curves(), 1024), d.Zones()
		regions := d.Regions()
		if len(regions) != len(zones) {
			t.Fatalf("seed %d: %d regions for %d zones", seed, len(regions), len(zones))
		}
		for i, region := range regions {
			name := fmt.Sprint("seed ", seed, ", zone ", region.Labels)
			want := s.area[s.setOf(func(c Curve) bool { return slices.Contains(region.Labels, c.Label) })]
			if !slices.Equal(region.Labels, zones[i]) || math.Abs(region.Area-want) > 2 {
				t.Errorf("%s: area %g, want %v with %g", name, region.Area, zones[i], want)
			}
			checkRegion(t, name, d, region)
		}
	}
}
