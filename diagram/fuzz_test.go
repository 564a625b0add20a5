package diagram_test

import (
	"encoding/json"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/eulermark/eulermark/diagram"
)

func FuzzCurvesJSON(f *testing.F) {
	for _, curves := range [][]Curve{
		venn3(), chain(3),
		{circle("a", 0, 0, 5), circle("b", 10, 0, 5)},
		{rectangle("a", 0, 0, 9, 9), polygon("b", 3, 3, 12, 4, 5, 7), ellipse("c", 4, 4, 8, 2, 30)},
		{polygon("a", 0, 0, 4, 4, 4, 0, 0, 4), circle("a", 1e9, 0, 1e-3)},
	} {
		seed, err := json.Marshal(curves)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		var curves []Curve
		if json.Unmarshal(text, &curves) == nil {
			checkVerdicts(t, curves)
		}
	})
}

// FuzzCurvesOnAGrid spends no time on syntax, and makes coincidences and near misses common.
func FuzzCurvesOnAGrid(f *testing.F) {
	f.Add([]byte{0, 4, 4, 3, 3, 0, 0, 0, 0, 0, 7, 4, 3, 3, 0, 0, 0, 0})
	f.Add([]byte{1, 0, 0, 8, 0, 8, 8, 0, 8, 3, 2, 2, 12, 3, 4, 6, 4, 6, 0, 5, 5, 9, 2, 3, 0, 0, 0})
	f.Fuzz(func(t *testing.T, data []byte) {
		const perCurve, mostCurves = 9, 6
		var curves []Curve
		for chunk := range slices.Chunk(data[:min(len(data)/perCurve, mostCurves)*perCurve], perCurve) {
			n := make([]float64, perCurve-1)
			for i, b := range chunk[1:] {
				n[i] = float64(b % 16)
				if nudge := int(b / 16); nudge > 3 {
					n[i] += math.Pow10(2 - nudge)
				}
			}
			label := string(rune('a' + len(curves)))
			if chunk[0]%2 == 0 {
				curves = append(curves, ellipse(label, n[0], n[1], n[2], n[3], 15*n[4]))
			} else {
				curves = append(curves, polygon(label, n...))
			}
		}
		checkVerdicts(t, curves)
	})
}

// checkVerdicts draws the curves one by one, then moves the first onto each refused one, then removes them all.
func checkVerdicts(t *testing.T, curves []Curve) {
	checkAgainstRebuild(t, curves, nil)
	var d diagram.Diagram
	for _, c := range curves {
		before := d.Curves()
		_, err := d.Add(c)
		checkAgainstRebuild(t, append(slices.Clone(before), c), &outcome{&d, err})
		if err != nil && len(before) > 0 {
			_, err := d.Update(before[0].Label, c)
			checkAgainstRebuild(t, append([]Curve{c}, before[1:]...), &outcome{&d, err})
		}
	}
	for _, c := range d.Curves() {
		rest := slices.DeleteFunc(d.Curves(), c.Equal)
		_, err := d.Remove(c.Label)
		checkAgainstRebuild(t, rest, &outcome{&d, err})
	}
}

type outcome struct {
	d   *diagram.Diagram
	err error
}

func checkAgainstRebuild(t *testing.T, curves []Curve, edit *outcome) {
	t.Helper()
	rebuilt, err := diagram.New(curves...)
	isInvalid := errors.Is(err, diagram.ErrInvalidCurve)
	if err != nil && !isInvalid {
		if _, err := json.Marshal(faultsOf(t, err)); err != nil {
			t.Fatalf("the faults cannot be told: %v", err)
		}
	}
	switch {
	case edit == nil && err == nil:
		checkConsistent(t, rebuilt)
	case edit == nil:
	case (edit.err == nil) != (err == nil) || errors.Is(edit.err, diagram.ErrInvalidCurve) != isInvalid:
		t.Fatalf("the edit says %v, and a rebuild %v", edit.err, err)
	case err == nil && !slices.EqualFunc(edit.d.Zones(), rebuilt.Zones(), slices.Equal):
		t.Fatalf("the edit gives the zones %q, and a rebuild %q", edit.d.Zones(), rebuilt.Zones())
	case err == nil:
		checkConsistent(t, edit.d)
	}
}

// checkConsistent holds the regions against the zones, and their areas against the curves'.
func checkConsistent(t *testing.T, d *diagram.Diagram) {
	t.Helper()
	zones, regions := d.Zones(), d.Regions()
	if _, err := json.Marshal(regions); err != nil || len(regions) != len(zones) || d.ZoneCount() != len(zones) {
		t.Fatalf("%d regions for %d zones (%v)", len(regions), len(zones), err)
	}
	isVisible := d.CheckVisibleGaps() == nil
	areas := map[string]float64{}
	for i, r := range regions {
		if !slices.Equal(r.Labels, zones[i]) || len(r.Outline) == 0 {
			t.Fatalf("the zone %q has the region %v", zones[i], r)
		}
		if got := d.ZoneAt(r.Roomiest); (isVisible || r.Room > 0) && (r.Area <= 0 || !slices.Equal(got, r.Labels)) {
			t.Fatalf("the zone %q has the area %g, and its roomiest point, with room %g, is in %q", r.Labels, r.Area, r.Room, got)
		}
		for _, label := range r.Labels {
			areas[label] += r.Area
		}
	}
	for _, c := range d.Curves() {
		box := c.Bounds()
		if want := mustNew(t, c).Regions()[0].Area; math.Abs(areas[c.Label]-want) > 1e-4*math.Pow(max(box.Width(), box.Height()), 2) {
			t.Fatalf("the zones of %q have the area %g, and the curve %g", c.Label, areas[c.Label], want)
		}
	}
}
