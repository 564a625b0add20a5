package grouping

import (
	"fmt"
	"testing"
)

func TestGroupsAreMadeAndKeptUpToDate(t *testing.T) {
	carriers := map[int64][]int64{10: {1, 2, 3, 6}, 20: {2, 3, 4}}
	groups, err := ByTags([]int64{10, 20}, []int64{4, 5},
		func(tag int64) ([]int64, error) { return carriers[tag], nil },
		func(bookmark int64) bool { return bookmark != 6 })
	const before = "[{[] [5]} {[10] [1]} {[10 20] [2 3]} {[20] [4]}]"
	if groups = Sorted(groups); err != nil || fmt.Sprint(groups) != before {
		t.Fatalf("got %v, error %v", groups, err)
	}
	// 1 moves, 2 stays, 4 leaves, and 7 and 8 arrive.
	updated := Update(groups, []int64{1, 2, 4, 7, 8}, map[int64][]int64{1: {10, 20}, 2: {10, 20}, 7: {30}, 8: nil})
	if got := fmt.Sprint(updated); got != "[{[] [5 8]} {[10 20] [1 2 3]} {[30] [7]}]" {
		t.Errorf("updated to %s", got)
	}
	if fmt.Sprint(groups) != before {
		t.Errorf("the old groups have become %v", groups)
	}
}
