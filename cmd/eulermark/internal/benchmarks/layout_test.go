package benchmarks

import (
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/metrics"
)

// leastRoom is the radius of a 16 px disc, as a share of a drawing whose longer side is 1000 px.
const leastRoom = 8.0 / 1000

func BenchmarkExactLayout(b *testing.B) {
	for _, set := range []struct {
		name, file string
		isChosen   func(line) bool
	}{
		{"twitter", "twitter.jsonl", everyLine},
		{"twitter with a reference", "twitter.jsonl", func(l line) bool { return l.Reference != nil }},
		{"twitter large", "twitter-large.jsonl", everyLine},
		{"top 6 and 8", "top-tags.jsonl", func(l line) bool { return named("-top6")(l) || named("-top8")(l) }},
	} {
		b.Run(set.name, func(b *testing.B) {
			totals := gradeLayouts(b, runTrials(b, set.file, set.isChosen, "layout", "--mode=exact"))
			for unit, total := range totals {
				if !strings.HasPrefix(unit, "%") {
					b.ReportMetric(total, unit)
				}
			}
			reportMeans(b, totals)
		})
	}
}

func BenchmarkReadableLayout(b *testing.B) {
	for _, size := range []string{"top6", "top8", "top12", "top20"} {
		b.Run(size, func(b *testing.B) {
			totals := gradeLayouts(b, runTrials(b, "top-tags.jsonl", named("-"+size), "layout", "--mode=readable"))
			reportMeans(b, totals)
			b.ReportMetric(totals["extra"]/totals["drawn"], "extra/diagram")
		})
	}
}

// reportMeans reports the figures that are shares, as means over the drawings.
func reportMeans(b *testing.B, totals map[string]float64) {
	for _, unit := range []string{"%placed", "%area-error", "%quotient"} {
		b.ReportMetric(totals[unit]/totals["drawn"], unit)
	}
}

// gradeLayouts sums the figures of the drawings by unit, and fails if one is not wellformed.
func gradeLayouts(b *testing.B, trials []trial) map[string]float64 {
	key := func(tags []string) string { return strings.Join(slices.Sorted(slices.Values(tags)), "\x00") }
	totals := map[string]float64{"missing": 0, "cramped": 0, "free-form": 0}
	for _, t := range trials {
		if t.made.Error != "" {
			continue
		}
		drawn, err := diagram.New(t.made.Curves...)
		must(b, err)
		regions, room := drawn.Regions(), map[string]float64{}
		for _, region := range regions {
			room[key(region.Labels)] = region.Room / max(drawn.Bounds().Width(), drawn.Bounds().Height())
		}
		items, placed := 0, 0
		for _, zone := range t.given.Zones {
			switch has, isDrawn := room[key(zone.Tags)]; {
			case !isDrawn:
				totals["missing"]++
			case has < leastRoom:
				totals["cramped"]++
			default:
				placed += zone.Count
			}
			items += zone.Count
			delete(room, key(zone.Tags))
		}
		for _, curve := range t.made.Curves {
			if curve.Ellipse == nil {
				totals["free-form"]++
			}
		}
		totals["drawn"]++
		totals["wanted"] += float64(len(t.given.Zones))
		totals["extra"] += float64(len(room))
		totals["%placed"] += 100 * float64(placed) / float64(items)
		totals["%area-error"] += 100 * metrics.AreaError(regions, t.given.Zones)
		totals["%quotient"] += 100 * metrics.Quotient(t.made.Curves)
	}
	return totals
}
