package sample

import (
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/diagram"
)

func TestTheSampleShowsEachFeatureOnce(t *testing.T) {
	batch := Batch()
	curves := batch.Diagrams[0].Curves
	drawn, err := diagram.New(curves...)
	if err != nil {
		t.Fatal(err)
	}
	counts := map[string]int{}
	for _, b := range batch.Bookmarks {
		zone := slices.DeleteFunc(slices.Sorted(slices.Values(b.Tags)), func(tag string) bool {
			return !slices.ContainsFunc(curves, func(c diagram.Curve) bool { return c.Label == tag })
		})
		counts[strings.Join(zone, "+")]++
	}
	var empty []string
	for _, zone := range drawn.Zones() {
		name := strings.Join(zone, "+")
		if counts[name] == 0 {
			empty = append(empty, name)
		}
		delete(counts, name)
	}
	if !slices.Equal(empty, []string{"databases+learning+programming"}) {
		t.Errorf("empty zones: %q", empty)
	}
	if len(counts) != 2 || counts[""] != 10 || counts["programming+science"] != 2 {
		t.Errorf("outside every zone: %v", counts)
	}
}
