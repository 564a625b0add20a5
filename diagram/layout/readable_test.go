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
	"github.com/eulermark/eulermark/diagram/internal/anneal"
	"github.com/eulermark/eulermark/diagram/internal/figure"
)

// testEffort keeps the tests quick under the race detector.
const testEffort = fullEffort / 150

// counted turns "ab": 3 into a zone of the tags a and b.
func counted(counts map[string]int) (zones []Zone) {
	for tags, count := range counts {
		zones = append(zones, Zone{Tags: strings.Split(tags, ""), Count: count})
	}
	return zones
}

// messyLibrary tags items the way people do: a few tags are common, and most items have one or two.
func messyLibrary(random *rand.Rand, tags, items int) (zones []Zone) {
	for tag := range tags {
		zones = append(zones, Zone{Tags: []string{fmt.Sprintf("t%03d", tag)}})
	}
	for range items {
		zone := Zone{Count: 1}
		for len(zone.Tags) == 0 || random.IntN(4) == 0 {
			zone.Tags = append(zone.Tags, fmt.Sprintf("t%03d", int(float64(tags)*math.Pow(random.Float64(), 2))))
		}
		zones = append(zones, zone)
	}
	return zones
}

func folderTree(random *rand.Rand, folders int) (zones []Zone) {
	for i := range folders {
		zone := Zone{Tags: []string{fmt.Sprintf("f%03d", i)}, Count: 1 + random.IntN(60)}
		if i >= 3 {
			zone.Tags = append(zone.Tags, zones[random.IntN(i/2+1)].Tags...)
		}
		zones = append(zones, zone)
	}
	return zones
}

// zoneSizes is what the tracker sees in a drawing.
type zoneSizes map[string]struct{ pixels, area float64 }

func zoneSizeKey(tags []string) string {
	return strings.Join(slices.Compact(slices.Sorted(slices.Values(tags))), "")
}

func zoneSizesOf(t testing.TB, curves []diagram.Curve, err error) zoneSizes {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	d, err := figure.Check(curves)
	if err != nil {
		t.Fatal(err)
	}
	s := zoneSizes{}
	for _, r := range d.Regions() {
		s[zoneSizeKey(r.Labels)] = struct{ pixels, area float64 }{2000 * r.Room / figure.LongerSide(d.Bounds()), r.Area}
	}
	return s
}

func (s zoneSizes) hittable(tags string) bool { return s[tags].pixels >= 16 }

// placed returns the share of the items that are in zones big enough to hit.
func (s zoneSizes) placed(zones []Zone) float64 {
	var placed, total float64
	for _, zone := range zones {
		total += float64(zone.Count)
		if s.hittable(zoneSizeKey(zone.Tags)) {
			placed += float64(zone.Count)
		}
	}
	return placed / total
}

func TestReadableDrawsRandomLibraries(t *testing.T) {
	for _, tags := range []int{1, 2, 3, 4, 5, 6, 8, 10, 30} {
		zones := messyLibrary(rand.New(rand.NewPCG(uint64(tags), 1)), tags, 150)
		curves, err := testEffort.readable(t.Context(), zones, onScreen, nil)
		if placed := zoneSizesOf(t, curves, err).placed(zones); placed < 1.02-0.025*float64(tags) {
			t.Errorf("%d tags: only %.0f%% placed", tags, 100*placed)
		}
		if len(curves) != tags {
			t.Fatalf("%d curves for %d tags", len(curves), tags)
		}
		for i, c := range curves {
			if c.Ellipse == nil || c.Label != fmt.Sprintf("t%03d", i) {
				t.Errorf("%d tags: curve %d is %+v", tags, i, c)
			}
		}
		box := figure.Bounds(curves)
		if fill := max(box.Width()/width, box.Height()/height); math.Abs(fill-1) > 1e-3 || box.Center().Distance(diagram.Point{}) > 0.1 {
			t.Errorf("%d tags: the drawing is at %v", tags, box)
		}
	}
}

func TestReadableDrawsFoldersExactly(t *testing.T) {
	for _, folders := range []int{3, 9, 20, maxReadableTags} {
		zones := folderTree(rand.New(rand.NewPCG(2, 2)), folders)
		curves, err := testEffort.readable(t.Context(), zones, onScreen, nil)
		s := zoneSizesOf(t, curves, err)
		if len(s) != folders || slices.ContainsFunc(zones, func(z Zone) bool { return s[zoneSizeKey(z.Tags)].area == 0 }) {
			t.Errorf("%d folders are not drawn exactly: %v", folders, s)
		}
		if folders <= 20 && s.placed(zones) < 1 {
			t.Errorf("%d folders: some cannot be hit", folders)
		}
	}
}

func TestReadableSizesZonesByTheirCounts(t *testing.T) {
	curves, err := (fullEffort / 4).readable(t.Context(), counted(map[string]int{"a": 500, "b": 50, "ab": 1, "c": 0}), onScreen, nil)
	s := zoneSizesOf(t, curves, err)
	if len(s) != 4 || !s.hittable("ab") || !s.hittable("c") || s["a"].area < 3*s["b"].area || s["b"].area < 3*s["ab"].area {
		t.Errorf("zones are %v", s)
	}
	if slices.ContainsFunc(curves, isOval) {
		t.Error("circles would have done")
	}
}

func TestTheLastResortIsAlwaysWellformed(t *testing.T) {
	var chain, flat []Zone
	var all []string
	for i := range maxReadableTags {
		all = append(all, fmt.Sprint("t", i))
		chain = append(chain, Zone{Tags: slices.Clone(all), Count: 1})
		flat = append(flat, Zone{Tags: all[i:], Count: i / (maxReadableTags - 1) * math.MaxInt})
	}
	for name, zones := range map[string][]Zone{
		"chain": chain, "one giant": flat, "one zone": {{Tags: all, Count: 3}}, "no items": {{Tags: all}},
		"messy": messyLibrary(rand.New(rand.NewPCG(3, 3)), maxReadableTags, 2000),
	} {
		t.Run(name, func(t *testing.T) {
			d, err := describeZones(zones, maxReadableTags)
			if err != nil {
				t.Fatal(err)
			}
			d = withOwnZones(d)
			curves := fitToBox(newTagTree(d, anneal.ReadableGoal(d).Wishes, false).curves(d.Labels))
			if _, err := figure.Check(curves); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestReadableRefuses(t *testing.T) {
	for name, c := range map[string]struct {
		zones []Zone
		want  error
	}{
		"no tags":        {[]Zone{{Count: 4}}, ErrInvalidDescription},
		"empty tag":      {[]Zone{{Tags: []string{""}, Count: 1}}, ErrInvalidDescription},
		"negative count": {counted(map[string]int{"a": -1}), ErrInvalidDescription},
		"too many":       {messyLibrary(nil, maxReadableTags+1, 0), ErrTooComplex},
	} {
		if _, err := Readable(t.Context(), c.zones, Options{}); !errors.Is(err, c.want) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

// searches are both searches, on a description that makes each use its whole budget.
func searches(zones []Zone) map[string]func(context.Context, effort, progress) ([]diagram.Curve, error) {
	return map[string]func(context.Context, effort, progress) ([]diagram.Curve, error){
		"readable": func(ctx context.Context, e effort, p progress) ([]diagram.Curve, error) {
			return e.readable(ctx, zones, onScreen, p)
		},
		"refit": func(ctx context.Context, e effort, p progress) ([]diagram.Curve, error) {
			return e.refit(ctx, []diagram.Curve{disc("t001", 0, 0, 10), disc("t000", 9, 0, 10)}, zones, nil, p)
		},
	}
}

func TestSearchesRepeatAndReportProgress(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	zones := messyLibrary(rand.New(rand.NewPCG(4, 4)), 5, 300)
	for name, search := range searches(zones) {
		runtime.GOMAXPROCS(1)
		first, err := search(t.Context(), testEffort, nil)
		zoneSizesOf(t, first, err)
		runtime.GOMAXPROCS(5)
		slices.Reverse(zones)
		var told []float64
		second, err := search(t.Context(), testEffort, func(done float64) { told = append(told, done) })
		if err != nil || !slices.EqualFunc(first, second, diagram.Curve.Equal) {
			t.Errorf("%s does not repeat: %v", name, err)
		}
		if len(told) < 10 || !slices.IsSorted(told) || told[0] < 0 || told[len(told)-1] != 1 {
			t.Errorf("%s reported %v", name, told)
		}
	}
}

func TestSearchesStopWhenCancelled(t *testing.T) {
	for name, search := range searches(messyLibrary(rand.New(rand.NewPCG(5, 5)), 12, 500)) {
		ctx, cancel := context.WithCancel(t.Context())
		last := 0.0
		curves, err := search(ctx, fullEffort, func(done float64) { last = done; cancel() })
		if curves != nil || !errors.Is(err, context.Canceled) || last > 0.05 {
			t.Errorf("%s went on to %v and returned %v", name, last, err)
		}
		cancel()
	}
}

func BenchmarkReadable(b *testing.B) {
	for _, tags := range []int{3, 6, 8, 12, 20} {
		zones := messyLibrary(rand.New(rand.NewPCG(6, 6)), tags, 2000)
		b.Run(fmt.Sprint(tags, " tags"), func(b *testing.B) {
			var curves []diagram.Curve
			var err error
			for b.Loop() {
				curves, err = Readable(b.Context(), zones, Options{})
			}
			b.ReportMetric(100*zoneSizesOf(b, curves, err).placed(zones), "%placed")
		})
	}
}
