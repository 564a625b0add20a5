package diagram_test

import (
	"errors"
	"fmt"
	"slices"
	"sync"
	"testing"

	"github.com/eulermark/eulermark/diagram"
)

func TestChangesListSplitAndCoveredZones(t *testing.T) {
	d := mustNew(t, circle("a", 0, 0, 10), circle("b", 12, 0, 10), circle("c", -5, 0, 2))
	expect := func(change diagram.Change, err error) func(split, covered, zones string) {
		return func(split, covered, zones string) {
			t.Helper()
			got := []string{spell(change.Split), spell(change.Covered), spell(d.Zones())}
			if want := []string{split, covered, zones}; err != nil || !slices.Equal(got, want) {
				t.Fatalf("split, covered, zones = %q, %v; want %q", got, err, want)
			}
		}
	}
	expect(d.Add(circle("d", -8, 0, 7)))("- a", "ac", "a ab acd ad b d")
	expect(d.Update("d", circle("e", 0, 0, 50)))("-", "a ab ac b", "abe ace ae be e")
	expect(d.Remove("a"))("be e", "ce", "be ce e")
	expect(d.Add(circle("a", -5, 0, 1)))("ce", "", "ace be ce e")
	expect(d.Remove("e"))("-", "ac b c", "ac b c")
}

func TestSymmetricVenn5LoadsAndCanBeEdited(t *testing.T) {
	curves := venn5()
	d := mustNew(t, curves...)
	for _, c := range curves {
		if faults := faultsOf(t, d.CheckRemove(c.Label)); len(faults) == 0 || faults[0].Kind != diagram.DisconnectedZone {
			t.Errorf("removing %s must disconnect a zone, got %v", c.Label, faults)
		}
		if _, err := d.Update(c.Label, similarity{0.1, 1, 0.3, 0.2}.curve(c)); err != nil || len(d.Zones()) != 31 {
			t.Errorf("moving %s: %d zones, %v", c.Label, len(d.Zones()), err)
		}
	}
	for _, region := range d.Regions() {
		checkRegion(t, fmt.Sprint(region.Labels), d, region)
	}
	if _, err := d.Add(circle("f", 0, 0, 10)); err != nil || !slices.Equal(d.ZoneAt(Point{}), []string{"a", "b", "c", "d", "e", "f"}) {
		t.Errorf("adding a curve: %v", err)
	}
}

func TestUpdateTellsThePiecesOfAZoneApart(t *testing.T) {
	// Without d the ring's gap is a second piece of the outer zone. The new d covers
	// that piece and runs through the other, and then through neither.
	ring := []Curve{circle("a", 0, 0, 55), circle("b", 100, 0, 55), circle("c", 50, 87, 55)}
	d := mustNew(t, append(ring, circle("d", 50, 29, 15))...)
	for _, c := range []Curve{circle("d", 50, 29, 20), circle("d", 50, 29, 500), circle("d", 500, 29, 20)} {
		want := verdict(t, append(ring, c))
		next := d.Clone()
		_, err := next.Update("d", c)
		if got := summary(faultsOf(t, err)); err != nil && got != want || err == nil && spell(next.Zones()) != want {
			t.Errorf("%v: got %v, %v; want %q", *c.Ellipse, next.Zones(), err, want)
		}
	}
	if got := summary(faultsOf(t, d.CheckRemove("d"))); got != "disconnected zone: abc" {
		t.Errorf("removing the plug: got %q", got)
	}
}

func TestLabels(t *testing.T) {
	d := mustNew(t, venn3()...)
	if got := summary(faultsOf(t, d.CheckUpdate("a", circle("b", 0, 0, 100)))); got != "duplicate label: b" {
		t.Errorf("relabelling a as b: got %q", got)
	}
	for _, err := range []error{d.CheckRemove("x"), d.CheckUpdate("x", circle("x", 0, 0, 1))} {
		if !errors.Is(err, diagram.ErrUnknownCurve) {
			t.Errorf("got %v, want an unknown curve", err)
		}
	}
	for _, labels := range [][]string{nil, {"x"}} {
		if _, found := d.MarkedPoint(labels...); found {
			t.Errorf("%v has a marked point", labels)
		}
	}
}

func TestEmptyDiagram(t *testing.T) {
	d := mustNew(t, circle("a", 0, 0, 1))
	if _, err := d.Remove("a"); err != nil {
		t.Fatal(err)
	}
	for _, d := range []*diagram.Diagram{d, {}} {
		if len(d.Zones())+len(d.Regions())+len(d.Curves())+len(d.ZoneAt(Point{})) != 0 || d.Bounds() != (diagram.Rect{}) || d.CheckVisibleGaps() != nil {
			t.Errorf("not empty: %v", d.Curves())
		}
	}
}

func TestCurvesAreCopiedInAndOut(t *testing.T) {
	make2 := func() []Curve { return []Curve{circle("a", 0, 0, 1), polygon("b", 5, 0, 5, 1, 6, 0)} }
	given := make2()
	d := mustNew(t, given...)
	if !slices.EqualFunc(given, make2(), Curve.Equal) {
		t.Error("New changed its arguments")
	}
	for _, curves := range [][]Curve{given, d.Curves()} {
		curves[0].Ellipse.RX, curves[1].Points[0].X = 9, 9
	}
	if !slices.EqualFunc(d.Curves(), make2(), Curve.Equal) {
		t.Error("the diagram shares memory with its caller")
	}
}

func TestHundredsOfCurves(t *testing.T) {
	curves, d := chain(500), new(diagram.Diagram)
	for _, c := range curves {
		if _, err := d.Add(c); err != nil {
			t.Fatal(err)
		}
	}
	if got := d.Zones(); len(got) != 999 || spell(got) != verdict(t, curves) {
		t.Errorf("got %d zones, want the 999 of a rebuild", len(got))
	}
	change, err := d.Add(circle("all", 0, 0, 1e6))
	if err != nil || len(change.Covered) != 999 {
		t.Errorf("covered %d zones, %v", len(change.Covered), err)
	}
	if _, err := d.Remove("c300"); err != nil || len(d.Zones()) != 997 {
		t.Errorf("%d zones are left, %v", len(d.Zones()), err)
	}
}

// The race detector is the judge of this test.
func TestReadersAndClonesShareADiagram(t *testing.T) {
	d := randomDiagram(seeded(3), 6)
	want := spell(d.Zones())
	var group sync.WaitGroup
	for seed := range uint64(4) {
		group.Go(func() {
			r, own := seeded(seed), d.Clone()
			for step := range 20 {
				_, _ = randomEdit(r, own, fmt.Sprint("n", step)).apply()
				_ = randomEdit(r, d, "new").check()
				_ = d.CheckVisibleGaps()
			}
			if len(d.Regions()) != len(d.Zones()) || spell(d.Zones()) != want {
				t.Error("the shared diagram changed")
			}
		})
	}
	group.Wait()
}
