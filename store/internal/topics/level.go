package topics

import (
	"context"
	"slices"
)

// level is the tagged bookmarks of a scope, for which topics are planned.
type level struct {
	*library
	scope []int
	fixed []Topic

	size    int       // of the rows
	within  [][]int32 // by tag, its rows in the scope
	order   []int     // the tags that have any, the most used first
	taken   []bool    // by tag: a fixed topic draws it
	covered []bool    // by row: some topic holds it
	held    int       // of the level's rows, the covered

	roles    []role
	children map[int][]int // the tags inside a tag, at any depth, the most used first
}

// draft is a topic without its name.
type draft struct {
	scope, tags []int
	leaders     []int // the tags that may name it, the most used first
	counts      []int // of the leaders
	size        int
}

func newLevel(lib *library, scope []int, fixed []Topic, covered []bool) *level {
	l := &level{
		library: lib, scope: scope, fixed: fixed, covered: covered,
		within: make([][]int32, len(lib.ids)), taken: make([]bool, len(lib.ids)),
	}
	for row, tags := range lib.tagsOf {
		if len(tags) == 0 || !hasAll(tags, scope) {
			continue
		}
		if l.size++; covered[row] {
			l.held++
		}
		for _, tag := range tags {
			l.within[tag] = append(l.within[tag], int32(row))
		}
	}
	for tag, rows := range l.within {
		if len(rows) > 0 {
			l.order = append(l.order, tag)
		}
	}
	slices.SortStableFunc(l.order, l.biggerFirst)
	for _, topic := range fixed {
		if hasAll(lib.idsOf(scope), topic.Scope) {
			for _, tag := range lib.numbered(topic.Tags) {
				l.taken[tag] = true
			}
		}
	}
	return l
}

func hasAll[T comparable](set, wanted []T) bool {
	return !slices.ContainsFunc(wanted, func(one T) bool { return !slices.Contains(set, one) })
}

// plan returns at most so many topics, and marks their rows as covered.
func (l *level) plan(ctx context.Context, places int) ([]draft, error) {
	if places <= 0 || l.size == 0 {
		return nil, ctx.Err()
	}
	l.assignRoles()
	drafts, err := l.planFolders(ctx, places)
	if err != nil {
		return nil, err
	}
	clustered, err := l.planClusters(ctx, places-len(drafts))
	return append(drafts, clustered...), err
}

func (l *level) count(tag int) int { return len(l.within[tag]) }

func (l *level) biggerFirst(a, b int) int { return l.count(b) - l.count(a) }

// gain counts a tag's rows that no topic holds yet.
func (l *level) gain(tag int) (gain int) {
	for _, row := range l.within[tag] {
		if !l.covered[row] {
			gain++
		}
	}
	return gain
}

func (l *level) cover(tags ...int) {
	for _, tag := range tags {
		l.held += mark(l.covered, l.within[tag])
	}
}

// mark marks rows, and returns how many were not marked before.
func mark(marks []bool, rows []int32) (added int) {
	for _, row := range rows {
		if !marks[row] {
			marks[row] = true
			added++
		}
	}
	return added
}

// extent is what a diagram of some tags would hold.
type extent struct {
	size, gain int
	zones      []uint16 // a bit for each tag
}

func (e extent) isReadable() bool {
	if len(e.zones) > mostZones {
		return false
	}
	// For each tag, the tags that it ever occurs with, and those that it ever occurs without.
	var with, without [mostTags]uint16
	for _, zone := range e.zones {
		for i := range mostTags {
			if zone>>i&1 == 1 {
				with[i], without[i] = with[i]|zone, without[i]|^zone
			}
		}
	}
	crossings := 0
	for i := range mostTags {
		for j := range i {
			crossings += int((with[i] & without[i]) >> j & (without[j] >> i) & 1)
		}
	}
	return crossings <= mostCrossings
}

// measure takes at most mostTags tags.
func (l *level) measure(tags []int) (e extent) {
	for i, tag := range tags {
		for _, row := range l.within[tag] {
			l.masks[row] |= 1 << i
		}
	}
	var occurs [1 << mostTags]bool
	for _, tag := range tags {
		for _, row := range l.within[tag] {
			mask := l.masks[row]
			if mask == 0 {
				continue
			}
			if e.size++; !l.covered[row] {
				e.gain++
			}
			if !occurs[mask] {
				occurs[mask] = true
				e.zones = append(e.zones, mask)
			}
			l.masks[row] = 0
		}
	}
	return e
}

// fits reports whether some tags make a readable diagram.
func (l *level) fits(tags []int) bool {
	return len(tags) <= mostTags && l.measure(tags).isReadable()
}

// draftOf makes a topic of some tags, of which the leaders may name it.
func (l *level) draftOf(tags, leaders []int) draft {
	d := draft{scope: l.scope, leaders: slices.Clone(leaders), size: l.measure(tags).size}
	slices.SortStableFunc(d.leaders, l.biggerFirst)
	for _, tag := range d.leaders {
		d.counts = append(d.counts, l.count(tag))
	}
	var last []int
	for _, tag := range slices.SortedStableFunc(slices.Values(tags), l.biggerFirst) {
		if l.roles[tag] == filler {
			last = append(last, tag)
		} else {
			d.tags = append(d.tags, tag)
		}
	}
	d.tags = append(d.tags, last...)
	return d
}
