package suggest

import (
	"cmp"
	"context"
	"slices"
)

const (
	// judgedForTags bounds the links that one call of Lacking weighs in full, in all and for one tag.
	judgedForTags, judgedForTag = 6000, 1500
	// alsoLikely is Likely for a link that has other tags: its owner has looked at it once, and left this one off.
	alsoLikely = 0.7
)

// Lacking finds, for each tag, the links that lack it and probably deserve it, the likeliest first.
// They have all the tags of scope, and are not archived.
func (m *Model) Lacking(ctx context.Context, tagIDs, scope []int64) (map[int64][]Match, error) {
	wanted, required := m.tagsOf(Link{Tags: tagIDs}), m.tagsOf(Link{Tags: scope})
	found := map[int64][]Match{}
	if len(wanted) == 0 || len(required) < len(scope) {
		return found, nil
	}
	chosen := m.promising(wanted, required)
	judged := make([][]Suggestion, len(chosen))
	err := m.inParallel(ctx, len(chosen), func(q *query, i int) { judged[i] = q.suggest(&m.docs[chosen[i]], chosen[i], wanted) })
	for i, suggestions := range judged {
		d := &m.docs[chosen[i]]
		for _, s := range suggestions {
			if s.Probability >= alsoLikely || s.Probability >= Likely && len(d.tags) == 0 {
				found[s.Tag] = append(found[s.Tag], Match{d.id, s.Probability, s.Reason})
			}
		}
	}
	for _, matches := range found {
		slices.SortFunc(matches, likeliestFirst)
	}
	return found, err
}

// promising picks the docs that are worth weighing in full, by one pass over their terms, names and tags.
func (m *Model) promising(wanted, required []int32) (chosen []int32) {
	place := make([]int32, len(m.tags)) // in wanted, plus one
	for i, tag := range wanted {
		place[tag] = int32(i + 1)
	}
	hints := func(t *tally) (found []weighted) {
		for _, s := range t.shares {
			if place[s.tag] > 0 && s.count*faintShare >= t.total {
				found = append(found, weighted{place[s.tag] - 1, float32(s.count) / float32(t.total+1)})
			}
		}
		return found
	}
	byTerm, byTag := make([][]weighted, len(m.terms)), make([][]weighted, len(m.tags))
	for i := range m.terms {
		byTerm[i] = hints(&m.terms[i].tally)
	}
	for i := range m.tags {
		byTag[i] = hints(&m.tags[i].tally)
	}

	ranked, scores := make([][]weighted, len(wanted)), make([]float32, len(wanted))
	for at := range m.docs {
		d := &m.docs[at]
		if d.id == 0 || d.isArchived || slices.ContainsFunc(required, func(tag int32) bool { return !slices.Contains(d.tags, tag) }) {
			continue
		}
		d.addHints(scores, byTerm, byTag, place)
		for i, score := range scores {
			if score > 0 && !slices.Contains(d.tags, wanted[i]) {
				ranked[i] = append(ranked[i], weighted{int32(at), score})
			}
		}
		clear(scores)
	}
	for _, docs := range ranked {
		slices.SortFunc(docs, heaviestFirst)
		for _, d := range docs[:min(len(docs), judgedForTag, judgedForTags/len(wanted))] {
			chosen = append(chosen, d.at)
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(chosen)))
}

func (d *doc) addHints(scores []float32, byTerm, byTag [][]weighted, place []int32) {
	for _, t := range d.terms {
		for _, hint := range byTerm[t.at] {
			scores[hint.at] += hint.weight * hint.weight * t.weight
		}
	}
	for _, tag := range d.tags {
		for _, hint := range byTag[tag] {
			scores[hint.at] += hint.weight * hint.weight
		}
	}
	for _, said := range d.mentions {
		if place[said.tag] > 0 && said.places != 0 {
			scores[place[said.tag]-1]++
		}
	}
}

func heaviestFirst(a, b weighted) int {
	return cmp.Or(cmp.Compare(b.weight, a.weight), cmp.Compare(b.at, a.at))
}

// Similar finds up to limit other links that are like the given ones, the likest first, and none that is archived.
// A match's Probability is the cosine between the link and their mean.
func (m *Model) Similar(ids []int64, limit int) []Match {
	const (
		faintest  = 0.05
		ofTheBest = 0.25 // a list should end where the likeness does
	)
	mean, isGiven := make([]float32, len(m.terms)), make([]bool, len(m.docs))
	var given []int32
	for _, id := range ids {
		if at, isKnown := m.docAt[id]; isKnown && !isGiven[at] {
			given, isGiven[at] = append(given, at), true
			for _, t := range m.docs[at].terms {
				mean[t.at] += t.weight
			}
		}
	}
	var squares float32
	for _, weight := range mean {
		squares += weight * weight
	}
	var near []weighted
	for at := range m.docs {
		if d := &m.docs[at]; !isGiven[at] && !d.isArchived {
			if cosine := d.dot(mean) / sqrt(squares); cosine >= faintest {
				near = append(near, weighted{int32(at), cosine})
			}
		}
	}
	slices.SortFunc(near, heaviestFirst)
	clear(mean)
	var matches []Match
	for _, n := range near[:min(len(near), limit)] {
		if n.weight >= ofTheBest*near[0].weight {
			matches = append(matches, Match{m.docs[n.at].id, min(n.weight, 1), m.likest(&m.docs[n.at], given, mean)})
		}
	}
	return matches
}

func (d *doc) dot(dense []float32) (sum float32) {
	for _, t := range d.terms {
		sum += t.weight * dense[t.at]
	}
	return sum
}

// likest names the one among some docs that d is most like. It needs a zero for each term, and leaves them so.
func (m *Model) likest(d *doc, among []int32, dense []float32) Reason {
	const compared = 200
	for _, t := range d.terms {
		dense[t.at] = t.weight
	}
	best := slices.MaxFunc(among[:min(len(among), compared)], func(a, b int32) int {
		return cmp.Compare(m.docs[a].dot(dense), m.docs[b].dot(dense))
	})
	for _, t := range d.terms {
		dense[t.at] = 0
	}
	return Reason{kind: byLikeness, subject: cmp.Or(m.docs[best].title, m.docs[best].host)}
}

// Weigh gives the probability of each of some tags for a link that the model holds. One that it cannot judge is left out.
func (m *Model) Weigh(id int64, tagIDs []int64) []Suggestion {
	at, isKnown := m.docAt[id]
	wanted := m.tagsOf(Link{Tags: tagIDs})
	if !isKnown || len(wanted) == 0 {
		return nil
	}
	return m.queries(1)[0].suggest(&m.docs[at], at, wanted)
}
