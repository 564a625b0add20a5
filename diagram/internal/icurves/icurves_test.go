package icurves

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/diagram/internal/describe"
)

const runningExample = "P Q R PQ QR PR PQR PS PQS QS QRS PRS"

// parse reads zones whose tags are single letters.
func parse(text string) describe.Description {
	labels := slices.Compact(slices.Sorted(slices.Values(strings.Split(strings.ReplaceAll(text, " ", ""), ""))))
	var zones []describe.Zone
	for zone := range strings.FieldsSeq(text) {
		zones = append(zones, describe.Zone{Set: describe.Description{Labels: labels}.SetOf(strings.Split(zone, ""))})
	}
	return describe.New(labels, zones)
}

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 1)) }

// randomAtoms returns the atomic components of seeded random descriptions.
func randomAtoms(n int) []describe.Description {
	random := seeded(7)
	var atoms []describe.Description
	for len(atoms) < n {
		var zones []string
		tags := 3 + random.IntN(5)
		for range 3 + random.IntN(20) {
			zone := ""
			for range 1 + random.IntN(4) {
				zone += string("abcdefg"[random.IntN(tags)])
			}
			zones = append(zones, zone)
		}
		d := parse(strings.Join(zones, " "))
		for _, c := range Components(d) {
			if c.Labels.Len() > 1 {
				atoms = append(atoms, d.Restrict(c.Labels))
			}
		}
	}
	return atoms
}

func TestPlansLeaveFullZonesAtTheOutside(t *testing.T) {
	// In any drawing of these with few extra zones, some tag's own zone is ringed by the other curves.
	d := parse("a b c d ab ac ad bc bd cd")
	for label, name := range d.Labels {
		for i := range d.Zones {
			d.Zones[i].Count = 1
			if d.Zones[i].Set == describe.SetOf(label) {
				d.Zones[i].Count = 100
			}
		}
		dual := Explore(t.Context(), d, 100_000, seeded(1))
		if depth := dual.depths()[slices.Index(dual.Zones, describe.SetOf(label))]; depth != 1 {
			t.Errorf("the full zone %s is %d arcs from the outside", name, depth)
		}
	}
}

func TestComponents(t *testing.T) {
	for zones, want := range map[string]string{
		"P Q PQ QR":            "PQ/ R/Q",
		"a b c":                "a/ b/ c/",
		"a ab abc ad":          "a/ b/a d/a c/ab",
		"abc":                  "a/ b/a c/ab",
		"ab abc ac":            "a/ bc/a",
		"a b ab abc abd abcd":  "ab/ cd/ab",
		"ab abc c":             "abc/",
		"a b c ab bc d e de f": "abc/ de/ f/",
	} {
		d := parse(zones)
		var got []string
		for _, c := range Components(d) {
			got = append(got, strings.Join(d.Tags(c.Labels), "")+"/"+strings.Join(d.Tags(c.Host), ""))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s splits into %v, want %s", zones, got, want)
		}
	}
}

func TestDecompositionSteps(t *testing.T) {
	for _, test := range []struct{ step, zones, want string }{
		{"the last label", "a", "a"},
		{"no disconnecting label", "a b c ab bc", "ac"},
		{"a single piercing first", "a b c ab ac bc abc d ad", "d"},
		{"then a double piercing", "a b c ab ac bc abc ad abd acd", "d"},
		{"then the fewest extra zones", runningExample, "S"},
	} {
		d := parse(test.zones)
		all := allLabels(d)
		got := d.Tags(describe.SetOf(removable(relate(d), zonesOf(d, all), all)...))
		if strings.Join(got, "") != test.want {
			t.Errorf("%s: may remove %v from %s, want %s", test.step, got, test.zones, test.want)
		}
	}
}

func TestLikelyExtraZones(t *testing.T) {
	d := parse(runningExample)
	for label, want := range []int{3, 3, 2, 1} { // as the paper works them out
		if got := zonesOf(d, allLabels(d)).likelyExtra(label); got != want {
			t.Errorf("n + m for %s is %d, want %d", d.Labels[label], got, want)
		}
	}
}

func TestEveryStageIsAtomic(t *testing.T) {
	for _, d := range randomAtoms(60) {
		order := recomposition(d, seeded(1))
		for n := 1; n <= len(order); n++ {
			if parts := Components(d.Restrict(describe.SetOf(order[:n]...))); len(parts) != 1 {
				t.Fatalf("the first %d curves of %v make %d components", n, order, len(parts))
			}
		}
	}
}

// checkDual fails unless the dual is that of a wellformed atomic diagram with all of d's zones.
func checkDual(t *testing.T, d describe.Description, dual *Dual) {
	t.Helper()
	seen := map[describe.Set]bool{}
	for z, zone := range dual.Zones {
		if seen[zone] || len(dual.Boundary(z)) != len(dual.around[z]) {
			t.Fatalf("the zone %v is in pieces", d.Tags(zone))
		}
		seen[zone] = true
	}
	for _, zone := range d.Zones {
		if !seen[zone.Set] {
			t.Fatalf("the zone %v is missing", d.Tags(zone.Set))
		}
	}
	for _, arc := range dual.Arcs {
		if dual.Zones[arc.Zones[0]].Toggle(arc.Label) != dual.Zones[arc.Zones[1]] {
			t.Fatalf("the arc %v parts zones that are not neighbours", arc)
		}
	}
	arcs := 0
	for label := range d.Labels {
		arcs += len(dual.Curve(label))
	}
	if arcs != len(dual.Arcs) || len(dual.Zones) != len(dual.Crossings)+2 || !dual.Zones[Outer].Empty() {
		t.Fatalf("%d zones, %d crossings and %d of %d arcs on curves are no plane diagram", len(dual.Zones), len(dual.Crossings), arcs, len(dual.Arcs))
	}
}

func TestRandomDescriptions(t *testing.T) {
	built, explored := 0, 0
	for _, d := range randomAtoms(60) {
		sure, bold := Build(t.Context(), d, seeded(2)), Explore(t.Context(), d, 50_000, seeded(2))
		checkDual(t, d, sure)
		checkDual(t, d, bold)
		built, explored = built+len(sure.Zones), explored+len(bold.Zones)
	}
	if explored >= built {
		t.Errorf("exploring takes %d zones in all, and the paper's algorithm %d", explored, built)
	}
}

// The tour alone must give a next curve, with no help from the search.
func TestTourSurvivesEveryCurve(t *testing.T) {
	for _, d := range randomAtoms(60) {
		b := newBuilder(d, seeded(3))
		order := recomposition(d, b.random)
		dual, round := twoCircles(order[0], order[1]), twoCirclesTour()
		for n := 3; n <= len(order); n++ {
			if n%2 == 0 {
				dual, round = b.addValid(dual, round, order[:n], false)
			} else {
				grown, cuts := dual.add(order[n-1], round.validCycle(dual, b.needs(dual, order[:n])))
				dual, round = grown, round.extend(grown, cuts)
			}
			if got := tourLength(dual, round); got != len(dual.Zones) || got != len(slices.DeleteFunc(slices.Clone(round), func(on bool) bool { return !on })) {
				t.Fatalf("the tour visits %d of %d zones, or has stray arcs", got, len(dual.Zones))
			}
		}
		checkDual(t, d, dual)
	}
}

// tourLength follows a tour from the outer zone until it is back, or returns 0 if it breaks off.
func tourLength(d *Dual, round tour) int {
	left := slices.Clone(round)
	for zone, length := Outer, 1; ; length++ {
		next := -1
		for a, arc := range d.Arcs {
			if left[a] && slices.Contains(arc.Zones[:], zone) {
				next = a
			}
		}
		if next < 0 {
			return 0
		}
		left[next] = false
		if zone = d.Arcs[next].Zones[0] + d.Arcs[next].Zones[1] - zone; zone == Outer {
			return length
		}
	}
}

func TestBuildFollowsThePaper(t *testing.T) {
	for zones, want := range map[string]struct{ extra, piercings int }{
		runningExample:         {1, 3},
		"a b c ab bc":          {0, 3},
		"a b c ab ac bc abc":   {0, 3},
		"a b c ab ac bc":       {1, 3},
		"a b ab c ac abd ad d": {1, 4},
	} {
		d := parse(zones)
		dual := Build(t.Context(), d, seeded(4))
		checkDual(t, d, dual)
		if extra := len(dual.Zones) - 1 - len(d.Zones); extra > want.extra || dual.Piercings.Len() != want.piercings {
			t.Errorf("%s has %d extra zones and %d piercings, want %v", zones, extra, dual.Piercings.Len(), want)
		}
	}
}
