package topics

import (
	"fmt"
	"testing"
)

func span(first, count int) []int64 {
	ids := make([]int64, count)
	for i := range ids {
		ids[i] = int64(first + i)
	}
	return ids
}

func TestCluster(t *testing.T) {
	nested := [][]int64{span(0, 100)}
	for i := range 14 {
		nested = append(nested, span(i*7, 7))
	}
	tangled := make([][]int64, 7)
	for bookmark := range int64(128) {
		for tag := range tangled {
			if bookmark>>tag&1 == 1 {
				tangled[tag] = append(tangled[tag], bookmark)
			}
		}
	}
	for name, c := range map[string]struct {
		carriers [][]int64
		limit    int
		want     string
	}{
		"two subjects": {[][]int64{
			span(0, 50), span(100, 60), span(40, 20), span(150, 20), span(55, 10), span(100, 9), span(0, 8), span(165, 7),
		}, 5, "[{[1 3 5 7] 72} {[0 2 4 6] 65}] 137"},
		"folders that never meet": {[][]int64{span(0, 9), span(10, 8), span(20, 7), span(30, 6), span(40, 5)}, 5, "[{[0 1 2 3 4] 35}] 35"},
		"a tiny library":          {[][]int64{span(0, 2), span(1, 2)}, 5, "[{[0 1] 3}] 3"},
		"at most ten tags":        {nested, 1, "[{[0 1 2 3 4 5 6 7 8 9] 100}] 100"},
		"a tangle is cut short":   {tangled, 1, "[{[0 1 2 3] 120}] 120"},
		"no tags":                 {nil, 5, "[] 0"},
	} {
		if got := fmt.Sprintln(Cluster(c.carriers, c.limit)); got != c.want+"\n" {
			t.Errorf("%s: got %swant %s", name, got, c.want)
		}
	}
}
