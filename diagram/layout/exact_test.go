package layout

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
)

const paperExample = "P Q R PQ QR PR PQR PS PQS QS QRS PRS"

// lettered reads zones of one item whose tags are single letters.
func lettered(text string) []Zone {
	var zones []Zone
	for zone := range strings.FieldsSeq(text) {
		zones = append(zones, Zone{Tags: strings.Split(zone, ""), Count: 1})
	}
	return zones
}

func everyZoneOf(tags int) []Zone {
	zones := make([]Zone, 1<<tags-1)
	for i := range zones {
		for tag := range tags {
			if (i+1)>>tag&1 == 1 {
				zones[i].Tags = append(zones[i].Tags, fmt.Sprint("t", tag))
			}
		}
	}
	return zones
}

// drawnExactly checks all that Exact promises, and returns the diagram and its number of extra zones.
func drawnExactly(t *testing.T, zones []Zone) (*diagram.Diagram, int) {
	t.Helper()
	curves, err := Exact(t.Context(), zones, Options{})
	if err != nil {
		t.Fatalf("%v: %v", zones, err)
	}
	d, err := figure.Check(curves)
	if err != nil {
		t.Fatalf("%v: %v", zones, err)
	}
	wanted := map[string]bool{}
	var tags, labels []string
	for _, zone := range zones {
		set := slices.Compact(slices.Sorted(slices.Values(zone.Tags)))
		wanted[fmt.Sprint(set)], tags = true, append(tags, set...)
		if _, found := d.MarkedPoint(set...); !found {
			t.Fatalf("%v: the zone %v is missing", zones, set)
		}
	}
	for _, c := range curves {
		if labels = append(labels, c.Label); len(c.Points) > 500 {
			t.Errorf("%s has %d points", c.Label, len(c.Points))
		}
	}
	if slices.Sort(tags); !slices.Equal(labels, slices.Compact(tags)) {
		t.Errorf("the curves are %v", labels)
	}
	if box := d.Bounds(); box.Center().Distance(diagram.Point{}) > 0.5 || math.Abs(max(box.Width()/width, box.Height()/height)-1) > 0.001 {
		t.Errorf("the drawing lies in %v", box)
	}
	return d, len(d.Zones()) - len(wanted)
}

func narrowestZone(d *diagram.Diagram) float64 {
	narrowest := math.Inf(1)
	for _, region := range d.Regions() {
		narrowest = min(narrowest, 2*region.Room)
	}
	return narrowest
}

func TestExactSmallDescriptions(t *testing.T) {
	for _, test := range []struct {
		zones             string
		extra, notCircles int
	}{
		{"a", 0, 0},
		{paperExample, 1, 2},
		{"a b c d ab bc cd", 0, 0},
		{"a b c ab ac bc abc", 0, 0},
		{"h a b c d e ha hb hc hd he", 0, 0},
		{"a b ab abc abd abcd ae f", 0, 0},
		{"abc def", 4, 0},
		{"ab abc c", 2, 0},
		{"abcdefghijklmnop abcdefghijklmnopz z", 30, 0},
	} {
		d, extra := drawnExactly(t, lettered(test.zones))
		others := slices.DeleteFunc(d.Curves(), func(c diagram.Curve) bool { return c.Ellipse != nil && c.Ellipse.RX == c.Ellipse.RY })
		if extra > test.extra || len(others) > test.notCircles {
			t.Errorf("%+v: %d extra zones and %d curves that are not circles", test, extra, len(others))
		}
	}
}

func TestExactVenn(t *testing.T) {
	for tags := 4; tags <= 6; tags++ {
		t.Run(fmt.Sprint(tags), func(t *testing.T) {
			t.Parallel()
			d, _ := drawnExactly(t, everyZoneOf(tags))
			if narrowest := narrowestZone(d); narrowest < 16 {
				t.Errorf("a zone is %.1f wide", narrowest)
			}
			for _, c := range d.Curves() {
				for i, p := range c.Points {
					q, r := c.Points[(i+1)%len(c.Points)], c.Points[(i+2)%len(c.Points)]
					if turn := math.Remainder(math.Atan2(r.Y-q.Y, r.X-q.X)-math.Atan2(q.Y-p.Y, q.X-p.X), 2*math.Pi); math.Abs(turn) > 0.4 {
						t.Fatalf("%s has a corner of %.2f radians", c.Label, turn)
					}
				}
			}
		})
	}
}

func TestExactRandomDescriptions(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 16 {
		zones, tags := make([]Zone, 2+random.IntN(9)), 3+random.IntN(6)
		for i := range zones {
			zones[i].Count = random.IntN(1 << random.IntN(9))
			for range 1 + random.IntN(3) {
				zones[i].Tags = append(zones[i].Tags, fmt.Sprint("t", random.IntN(tags)))
			}
		}
		drawnExactly(t, zones)
	}
}

func TestExactFoldersAndDisjointTags(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	var chain, tree, disjoint []Zone
	for i := range 60 {
		tag := fmt.Sprint("t", i)
		under := func(zones []Zone, parent int) Zone {
			if parent < 0 {
				return Zone{Tags: []string{tag}}
			}
			return Zone{Tags: append(slices.Clone(zones[parent].Tags), tag), Count: random.IntN(30)}
		}
		chain, tree, disjoint = append(chain, under(chain, i-1)), append(tree, under(tree, random.IntN(i+1)-1)), append(disjoint, under(nil, -1))
	}
	for name, zones := range map[string][]Zone{"chain": chain[:15], "tree": tree, "disjoint": disjoint} {
		d, extra := drawnExactly(t, zones)
		if narrowest := narrowestZone(d); extra > 0 || narrowest < 12 {
			t.Errorf("%s: %d extra zones, and one %.1f wide", name, extra, narrowest)
		}
		if box := d.Bounds(); name == "disjoint" && box.Width()*box.Height() < 0.85*width*height {
			t.Errorf("disjoint tags fill only %v", box)
		}
	}
}

func TestExactRepeatsAndReportsProgress(t *testing.T) {
	zones := lettered(paperExample + " x y xy Pz")
	var reports []float64
	first, err := Exact(t.Context(), zones, Options{Progress: func(done float64) { reports = append(reports, done) }})
	if err != nil || len(reports) < 5 || !slices.IsSorted(reports) || reports[0] < 0 || reports[len(reports)-1] != 1 {
		t.Fatalf("reported %v with the error %v", reports, err)
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	slices.Reverse(zones)
	for _, zone := range zones {
		slices.Reverse(zone.Tags)
	}
	if second, err := Exact(t.Context(), zones, Options{}); err != nil || !slices.EqualFunc(first, second, diagram.Curve.Equal) {
		t.Errorf("one core and another order give other curves, or the error %v", err)
	}
}

func TestExactCancelled(t *testing.T) {
	for _, at := range []float64{0, 0.4, 0.8} {
		ctx, cancel := context.WithCancel(t.Context())
		last := 0.0
		curves, err := Exact(ctx, lettered(paperExample), Options{Progress: func(done float64) {
			if last = done; done >= at {
				cancel()
			}
		}})
		cancel()
		if curves != nil || !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled at %g, it went on to %g with the error %v", at, last, err)
		}
	}
}

func TestExactRefusals(t *testing.T) {
	var many, path []Zone
	for i := range maxExactTags + 1 {
		many = append(many, Zone{Tags: []string{fmt.Sprint(i)}})
		path = append(path, Zone{Tags: []string{fmt.Sprint(i), fmt.Sprint(i + 1)}})
	}
	for _, test := range []struct {
		zones []Zone
		kind  error
		cause string
	}{
		{many, ErrTooComplex, "limit is 128; try the readable layout"},
		{path[:50], ErrTooComplex, "limit is 40; try the readable layout"},
		{everyZoneOf(7), ErrTooComplex, "127 zones, and the limit is 100; try the readable layout"},
		{nil, ErrInvalidDescription, "no tags"},
		{[]Zone{{Count: 3}}, ErrInvalidDescription, "no tags"},
		{[]Zone{{Tags: []string{""}}}, ErrInvalidDescription, "empty"},
		{[]Zone{{Tags: []string{"a"}, Count: -1}}, ErrInvalidDescription, "negative"},
	} {
		if _, err := Exact(t.Context(), test.zones, Options{}); !errors.Is(err, test.kind) || !strings.Contains(err.Error(), test.cause) {
			t.Errorf("got the error %v, want %q", err, test.cause)
		}
	}
}

func BenchmarkExact(b *testing.B) {
	for name, zones := range map[string][]Zone{"paper": lettered(paperExample), "venn5": everyZoneOf(5), "venn6": everyZoneOf(6)} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := Exact(b.Context(), zones, Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
