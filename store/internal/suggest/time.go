package suggest

import (
	"slices"
	"sort"
)

// The gaps, in seconds, at which a doc's vote has fallen to half.
const (
	minutes = 5 * 60
	days    = 24 * 60 * 60
	years   = 365 * days
)

// placeIn finds where the doc's time falls among docs, which are oldest first.
func (q *query) placeIn(docs []int32) int {
	return sort.Search(len(docs), func(i int) bool {
		added := q.docs[docs[i]].added
		return added > q.doc.added || added == q.doc.added && q.self != none && docs[i] >= q.self
	})
}

func (q *query) gapTo(at int32) float32 {
	gap := q.docs[at].added - q.doc.added
	return float32(max(gap, -gap))
}

// around returns up to so many docs on either side of the doc's time.
func (q *query) around(docs []int32, most int) (before, after []int32) {
	at := q.placeIn(docs)
	before, after = docs[max(0, at-most):at], docs[at:]
	if len(after) > 0 && after[0] == q.self {
		after = after[1:]
	}
	return before, after[:min(len(after), most)]
}

// isUndated reports whether the docs next to this one in time all share a second, as those of a file without dates do.
func (q *query) isUndated() bool {
	const many = 30
	shareASecond := func(docs []int32) bool {
		return len(docs) == many && q.docs[docs[0]].added == q.docs[docs[many-1]].added
	}
	before, after := q.around(q.timeline, many)
	return shareASecond(before) || shareASecond(after)
}

// askTime lets the docs vote that were saved just before and after.
func (q *query) askTime() {
	if q.undated = q.isUndated(); q.undated {
		return
	}
	before, after := q.around(q.timeline, timeNeighbours)
	votes := func(at int32, rank int) (soon, later float32) {
		gap := q.gapTo(at)
		return 1 / (1 + gap/minutes) / float32(rank+1), 1 / (1 + gap/days) / sqrt(float32(rank+1))
	}
	each := func(visit func(at int32, rank int)) {
		for i, at := range before {
			visit(at, len(before)-1-i)
		}
		for i, at := range after {
			visit(at, i)
		}
	}
	allSoon, allLater := float32(0.3), float32(0.3) // so that distant docs alone say little
	each(func(at int32, rank int) {
		soon, later := votes(at, rank)
		allSoon, allLater = allSoon+soon, allLater+later
	})
	each(func(at int32, rank int) {
		soon, later := votes(at, rank)
		for _, tag := range q.docs[at].tags {
			c := q.candidate(tag)
			c.evidence[minutesVote] += soon / allSoon
			c.evidence[daysVote] += later / allLater
			if q.gapTo(at) < days {
				c.sources.atSameTime++
			}
		}
	})
	if len(before) > 0 && len(after) > 0 {
		for _, tag := range q.docs[after[0]].tags {
			if slices.Contains(q.docs[before[len(before)-1]].tags, tag) {
				q.candidate(tag).evidence[onBothSides] = 1
			}
		}
	}
}

// recencyOf falls from 1, for a tag that was used in the same second, to 0 for one that is years away.
func (q *query) recencyOf(tag int32) float32 {
	if q.undated {
		return 0
	}
	gap := float32(3 * years)
	before, after := q.around(q.tags[tag].docs, 1)
	for _, side := range [][]int32{before, after} {
		if len(side) > 0 {
			gap = min(gap, q.gapTo(side[0]))
		}
	}
	return 1 - log1p(gap/60)/log1p(3*years/60)
}
