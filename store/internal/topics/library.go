package topics

import (
	"cmp"
	"maps"
	"slices"

	"github.com/eulermark/eulermark/store/internal/catalog"
)

// library is an Input in which tags are numbered from 0, the most used first, and bookmarks are rows.
type library struct {
	ids      []int64 // by tag
	names    []string
	hidden   []bool
	carriers [][]int32
	numbers  map[int64]int // by id

	rows   catalog.Entries
	tagsOf [][]int // by row, sorted
	tagged int     // of the rows, those with tags

	bookkeeping map[int]bool
	vocabulary  map[string]int32
	words       map[int32][]int32 // by row, of those that have been read
	masks       []uint16          // by row; all zero between calls of measure
}

func newLibrary(input Input) *library {
	counts := input.Bookmarks.TagCounts()
	ids := slices.SortedFunc(maps.Keys(counts), func(a, b int64) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) })
	lib := &library{
		ids: ids, names: make([]string, len(ids)), hidden: make([]bool, len(ids)), carriers: make([][]int32, len(ids)),
		numbers: make(map[int64]int, len(ids)), rows: input.Bookmarks, tagsOf: make([][]int, len(input.Bookmarks)),
		bookkeeping: map[int]bool{}, vocabulary: map[string]int32{}, words: map[int32][]int32{}, masks: make([]uint16, len(input.Bookmarks)),
	}
	for tag, id := range ids {
		lib.numbers[id], lib.names[tag], lib.carriers[tag] = tag, input.Names[id], make([]int32, 0, counts[id])
	}
	for _, tag := range lib.numbered(input.Hidden) {
		lib.hidden[tag] = true
	}
	for row, entry := range lib.rows {
		if lib.tagsOf[row] = lib.numbered(entry.Tags); len(entry.Tags) > 0 {
			lib.tagged++
		}
		for _, tag := range lib.tagsOf[row] {
			lib.carriers[tag] = append(lib.carriers[tag], int32(row))
		}
	}
	return lib
}

// numbered returns the sorted numbers of those tags that have bookmarks.
func (lib *library) numbered(ids []int64) []int {
	tags := make([]int, 0, len(ids))
	for _, id := range ids {
		if tag, isUsed := lib.numbers[id]; isUsed {
			tags = append(tags, tag)
		}
	}
	slices.Sort(tags)
	return tags
}

func (lib *library) idsOf(tags []int) (ids []int64) {
	for _, tag := range tags {
		ids = append(ids, lib.ids[tag])
	}
	return ids
}

// rowsOf returns the rows that a topic holds, in order.
func (lib *library) rowsOf(topic Topic) (rows []int32) {
	for _, tag := range lib.numbered(topic.Tags) {
		rows = append(rows, lib.carriers[tag]...)
	}
	slices.Sort(rows)
	inScope := catalog.HasEvery(topic.Scope)
	return slices.DeleteFunc(slices.Compact(rows), func(row int32) bool { return !inScope(lib.rows[row]) })
}

func (lib *library) isBookkeeping(tag int) bool {
	is, isKnown := lib.bookkeeping[tag]
	if !isKnown {
		is = isBookkeeping(lib.names[tag])
		lib.bookkeeping[tag] = is
	}
	return is
}

// atLeast reports whether a part makes up a share of a whole.
func atLeast(part int, share float64, whole int) bool { return float64(part) >= share*float64(whole) }
