package suggest

import (
	"cmp"
	"math"
	"slices"
	"sort"
)

// The kinds of evidence for a tag. Each lies between about 0 and 1.
const (
	neighbourVote  = iota // the share of the most similar docs that have it
	nearestVote           // the same, where the very nearest count for far more
	bestSimilarity        // of a doc that has it
	neighbourCount
	termVote  // the share of docs with the link's terms that have it, averaged over the terms
	bestTerm  // the highest such share
	sureTerms // the same shares, squared and summed
	likeness  // the link's mean similarity to the tag's docs
	siteShare
	sectionShare
	minutesVote // the docs that were saved within minutes
	daysVote
	onBothSides // the docs saved just before and just after both have it
	recency     // how near in time it was last or next used
	namedInTitle
	namedInDescription
	namedInAddress
	namedInPart
	nameHolds // how often a mention of its name has meant the tag
	company   // how often it goes with the link's own tags, or its likeliest ones
	commonness
	// These are the same for all of a link's tags, or compare one with the others.
	nearestOverall
	siteKnown
	lead
	kinds
)

const (
	neighbours     = 30
	timeNeighbours = 8    // on each side
	postingsRead   = 2000 // for a link: those of its rarest terms
	shortlist      = 12   // the tags that the ranker judges
)

// A candidate is a tag with its evidence.
type candidate struct {
	tag      int32
	evidence [kinds]float32
	rough    float32 // a first guess, which makes the shortlist
	own      int32   // 1 if the doc has the tag and is counted in the model, which the counts must then forget
	sources  sources
}

func (c *candidate) isNamed() bool {
	return c.evidence[namedInTitle]+c.evidence[namedInDescription]+c.evidence[namedInAddress] > 0
}

// sources is what a reason can name.
type sources struct {
	nearest            int32 // doc
	alike              int32
	onSite, atSameTime int32
	partner            int32 // tag
}

// A query weighs one doc, in space that it reuses.
type query struct {
	*Model
	doc        *doc
	self       int32 // the doc's number, or none
	counted    int32 // 1 if the tallies include the doc
	undated    bool  // its time says nothing
	candidates []candidate
	order      []*candidate
	at         []int32   // by tag: its place in candidates, plus one
	similarity []float32 // by doc
	near       []weighted
}

func (q *query) candidate(tag int32) *candidate {
	if q.at[tag] == 0 {
		q.candidates = append(q.candidates, candidate{tag: tag})
		q.at[tag] = int32(len(q.candidates))
		if q.counted == 1 && slices.Contains(q.doc.tags, tag) {
			q.candidates[len(q.candidates)-1].own = 1
		}
	}
	return &q.candidates[q.at[tag]-1]
}

// gather returns the likeliest tags for a doc, and those wanted, as if the model had never seen it.
// Its own tags count as company only if given says so, and are then no candidates.
func (q *query) gather(d *doc, self int32, given bool, wanted []int32) []*candidate {
	for _, c := range q.candidates {
		q.at[c.tag] = 0
	}
	q.at = append(q.at, make([]int32, len(q.tags)-len(q.at))...)
	q.doc, q.self, q.counted, q.candidates, q.order = d, self, 0, q.candidates[:0], q.order[:0]
	if self != none && len(d.tags) > 0 {
		q.counted = 1
	}
	nearest := q.askNeighbours()
	siteDocs := q.askTerms()
	q.askTime()
	q.askNames()
	for _, tag := range wanted {
		q.candidate(tag)
	}
	q.askCompany(given)

	best := q.choose(given, wanted)
	for _, c := range q.order {
		e := &c.evidence
		docs := float32(len(q.tags[c.tag].docs)) - float32(c.own)
		e[likeness] = sqrt(e[likeness] / (docs + 1))
		e[commonness] = log1p(docs) / log1p(float32(q.tagged)+1)
		e[neighbourCount] = log1p(e[neighbourCount]) / log1p(neighbours)
		e[sureTerms] = log1p(e[sureTerms]) / 2
		e[recency] = q.recencyOf(c.tag)
		e[nearestOverall], e[siteKnown], e[lead] = nearest, siteDocs/(siteDocs+3), c.rough/best
	}
	return q.order
}

// choose puts the shortlist in q.order, and returns the best first guess.
func (q *query) choose(given bool, wanted []int32) (best float32) {
	best = math.SmallestNonzeroFloat32
	for i := range q.candidates {
		c := &q.candidates[i]
		e := &c.evidence
		c.rough = e[neighbourVote] + e[nearestVote] + e[termVote] + e[bestTerm]/2 + e[siteShare]/2 + e[minutesVote] + e[daysVote]/2 + e[nameHolds]
		// A tag that only this doc has would not exist without it.
		if given && slices.Contains(q.doc.tags, c.tag) || c.own == 1 && len(q.tags[c.tag].docs) == 1 || q.names.byID[q.tags[c.tag].id] == "" {
			continue
		}
		best = max(best, c.rough)
		if wanted != nil {
			if slices.Contains(wanted, c.tag) {
				q.order = append(q.order, c)
			}
			continue
		}
		if at := len(q.order); c.rough > 0 && (at < shortlist || c.rough > q.order[at-1].rough) {
			at = sort.Search(at, func(i int) bool { return q.order[i].rough < c.rough })
			q.order = slices.Insert(q.order[:min(len(q.order), shortlist-1)], at, c)
		}
	}
	return best
}

// askNeighbours lets the most similar docs vote, and returns the similarity of the nearest.
func (q *query) askNeighbours() (nearest float32) {
	q.findNeighbours()
	// The small sums keep a lone, distant neighbour from having the whole vote.
	squares, fourths := float32(0.01), float32(0.0005)
	for _, n := range q.near {
		squares, fourths = squares+n.weight*n.weight, fourths+n.weight*n.weight*n.weight*n.weight
	}
	for _, n := range q.near {
		nearest = max(nearest, n.weight)
		for _, tag := range q.docs[n.at].tags {
			c, square := q.candidate(tag), n.weight*n.weight
			c.evidence[neighbourVote] += square / squares
			c.evidence[nearestVote] += square * square / fourths
			c.evidence[neighbourCount]++
			if n.weight > c.evidence[bestSimilarity] {
				c.evidence[bestSimilarity], c.sources.nearest = n.weight, n.at
			}
			if 2*n.weight >= nearest {
				c.sources.alike++
			}
		}
	}
	return nearest
}

// findNeighbours puts the most similar tagged docs in q.near, the nearest first.
func (q *query) findNeighbours() {
	q.similarity = append(q.similarity, make([]float32, len(q.docs)-len(q.similarity))...)
	met, left := q.near[:0], postingsRead
	for _, t := range q.doc.terms {
		postings := q.terms[t.at].postings
		if len(postings) > left {
			if len(met) > neighbours {
				break
			}
			postings = postings[len(postings)-left:]
		}
		left -= len(postings)
		for _, p := range postings {
			if q.similarity[p.at] == 0 {
				met = append(met, weighted{at: p.at})
			}
			q.similarity[p.at] += t.weight * p.weight
		}
	}
	// The nearest collect at the start of the same list, behind the place that is being read.
	q.near = met[:0]
	for _, n := range met {
		n.weight, q.similarity[n.at] = q.similarity[n.at], 0
		at := len(q.near)
		if at == neighbours && n.weight <= q.near[at-1].weight || n.at == q.self || len(q.docs[n.at].tags) == 0 {
			continue
		}
		at = sort.Search(at, func(i int) bool { return q.near[i].weight < n.weight })
		q.near = slices.Insert(q.near[:min(len(q.near), neighbours-1)], at, n)
	}
}

// askTerms asks each term which tags it has gone with. It returns how many tagged docs the link's site has.
func (q *query) askTerms() (siteDocs float32) {
	var asked float32
	for _, t := range q.doc.terms {
		if q.terms[t.at].total > q.counted {
			asked += t.weight * t.weight
		}
	}
	for _, t := range q.doc.terms {
		term := &q.terms[t.at]
		docs := float32(term.total - q.counted)
		if docs == 0 {
			continue
		}
		if t.at == q.doc.site {
			siteDocs = docs
		}
		for _, s := range term.shares {
			if s.count*faintShare < term.total && q.at[s.tag] == 0 {
				continue
			}
			c := q.candidate(s.tag)
			count := float32(s.count - c.own)
			share, e := count/(docs+1), &c.evidence
			e[termVote] += share * t.weight * t.weight / asked
			e[bestTerm] = max(e[bestTerm], count/(docs+2))
			e[sureTerms] += share * share * t.weight * 4
			e[likeness] += max(0, t.weight*(s.weight-float32(c.own)*t.weight))
			switch t.at {
			case q.doc.site:
				e[siteShare], c.sources.onSite = share, s.count-c.own
			case q.doc.section:
				e[sectionShare] = share
			}
		}
	}
	return siteDocs
}

// faintShare keeps a tag from being a candidate only because one doc in so many with a term has it.
const faintShare = 10

func (q *query) askNames() {
	for _, said := range q.doc.mentions {
		c, tag := q.candidate(said.tag), &q.tags[said.tag]
		e := &c.evidence
		for place := range places {
			e[namedInTitle+place] = float32(said.places >> place & 1)
		}
		e[namedInPart] = said.part
		// A name that has not been met yet is given the benefit of the doubt.
		doubt := float32(0.4)
		if said.places == 0 {
			doubt = 0.2 * said.part
		}
		e[nameHolds] = (float32(tag.named-c.own) + doubt) / float32(tag.mentions-q.counted+1)
	}
}

// askCompany asks the doc's own tags, or else its likeliest so far, which others they go with.
func (q *query) askCompany(given bool) {
	const asked = 4
	var partners []weighted
	if given {
		for _, tag := range q.doc.tags {
			partners = append(partners, weighted{tag, 1})
		}
	}
	for i := range q.candidates {
		if e := &q.candidates[i].evidence; !given || len(q.doc.tags) == 0 {
			if likely := max(e[neighbourVote], e[nameHolds], e[minutesVote]); likely > 0.2 {
				partners = append(partners, weighted{q.candidates[i].tag, likely})
			}
		}
	}
	slices.SortStableFunc(partners, func(a, b weighted) int { return cmp.Compare(b.weight, a.weight) })
	for _, partner := range partners[:min(len(partners), asked)] {
		tally, own := q.tags[partner.at].tally, q.candidate(partner.at).own
		for _, s := range tally.shares {
			if s.tag == partner.at || s.count*faintShare < tally.total {
				continue
			}
			c := q.candidate(s.tag)
			if share := partner.weight * float32(s.count-own*c.own) / float32(tally.total-own+1); share > c.evidence[company] {
				c.evidence[company], c.sources.partner = share, partner.at
			}
		}
	}
}

func sqrt(x float32) float32  { return float32(math.Sqrt(float64(x))) }
func log1p(x float32) float32 { return float32(math.Log(1 + float64(x))) }
