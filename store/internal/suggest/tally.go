package suggest

import (
	"cmp"
	"slices"
)

// talliedTags is how many tags are remembered for a term. Those of a common word that come later say nothing.
const talliedTags = 24

// A tally has the commonest tags among some tagged docs.
type tally struct {
	total  int32
	shares []share
}

type share struct {
	tag    int32
	count  int32
	weight float32 // the term's, summed over those docs
}

// A tallier counts tags, in space that it reuses.
type tallier struct {
	at     []int32 // by tag: its place in shares, plus one
	shares []share
	total  int32
}

func (t *tallier) add(tags []int32, weight float32) {
	if len(tags) > 0 {
		t.total++
	}
	for _, tag := range tags {
		if t.at[tag] == 0 {
			t.shares = append(t.shares, share{tag: tag})
			t.at[tag] = int32(len(t.shares))
		}
		s := &t.shares[t.at[tag]-1]
		s.count, s.weight = s.count+1, s.weight+weight
	}
}

func (t *tallier) finish() tally {
	for _, s := range t.shares {
		t.at[s.tag] = 0
	}
	if len(t.shares) > talliedTags {
		slices.SortFunc(t.shares, func(a, b share) int { return cmp.Or(cmp.Compare(b.count, a.count), cmp.Compare(a.tag, b.tag)) })
	}
	result := tally{t.total, slices.Clone(t.shares[:min(len(t.shares), talliedTags)])}
	t.shares, t.total = t.shares[:0], 0
	return result
}

// recount tallies the stale terms, or all of them for nil, and every tag.
func (m *Model) recount(stale map[int32]bool) {
	counter := tallier{at: make([]int32, len(m.tags))}
	recountTerm := func(t *term) {
		for _, p := range t.postings {
			counter.add(m.docs[p.at].tags, p.weight)
		}
		t.tally = counter.finish()
	}
	for at := range stale {
		recountTerm(&m.terms[at])
	}
	for at := 0; stale == nil && at < len(m.terms); at++ {
		recountTerm(&m.terms[at])
	}

	m.timeline = m.sortedTimeline()
	m.tagged = len(m.timeline)
	for i := range m.tags {
		m.tags[i] = tag{id: m.tags[i].id, docs: m.tags[i].docs[:0]}
	}
	for _, at := range m.timeline {
		d := &m.docs[at]
		for _, t := range d.tags {
			m.tags[t].docs = append(m.tags[t].docs, at)
		}
		for _, said := range d.mentions {
			if m.tags[said.tag].mentions++; slices.Contains(d.tags, said.tag) {
				m.tags[said.tag].named++
			}
		}
	}
	for i := range m.tags {
		t := &m.tags[i]
		for _, at := range t.docs {
			counter.add(m.docs[at].tags, 0)
		}
		t.tally = counter.finish()
	}
}
