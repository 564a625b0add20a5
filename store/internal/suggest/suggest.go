package suggest

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"sync"

	"github.com/eulermark/eulermark/diagram/panics"
)

// A Suggestion is a tag that a link may deserve.
type Suggestion struct {
	Tag         int64
	Probability float32
	Reason      Reason
}

// namedFits is the least chance that a link fits a tag whose name it spells, however unlike the tagged links it is.
const namedFits = 0.7

// Suggest returns the likeliest tags that a link lacks, the likeliest first.
func (m *Model) Suggest(link Link) []Suggestion {
	q := m.queries(1)[0]
	at, isKnown := m.docAt[link.ID]
	if isKnown && m.docs[at].text == digestOf(link) && slices.Equal(m.docs[at].tags, m.tagsOf(link)) {
		return q.suggest(&m.docs[at], at, nil)
	}
	var reader docReader
	link.ID = 0
	d := reader.read(m, link, false)
	m.weigh(&d, reader.unseen)
	return q.suggest(&d, none, nil)
}

// SuggestAll is Suggest for many links that the model holds. It has nothing for any other id.
func (m *Model) SuggestAll(ctx context.Context, ids []int64) ([][]Suggestion, error) {
	all := make([][]Suggestion, len(ids))
	return all, m.inParallel(ctx, len(ids), func(q *query, i int) {
		if at, isKnown := m.docAt[ids[i]]; isKnown {
			all[i] = q.suggest(&m.docs[at], at, nil)
		}
	})
}

func (q *query) suggest(d *doc, self int32, wanted []int32) []Suggestion {
	candidates := q.gather(d, self, true, wanted)
	suggestions := make([]Suggestion, len(candidates))
	fits := float32(1)
	if len(d.tags) == 0 {
		fits = q.ranker.byFamiliarity.fits(q.familiarity())
	}
	for i, c := range candidates {
		probability, _ := q.ranker.weights.judge(&c.evidence)
		fits := fits
		if len(d.tags) == 0 {
			fits = min(fits, q.ranker.byProbability.fits(probability))
		}
		if c.isNamed() {
			fits = max(fits, namedFits)
		}
		probability *= fits
		suggestions[i] = Suggestion{Tag: q.tags[c.tag].id, Probability: probability, Reason: q.reasonFor(c)}
	}
	slices.SortStableFunc(suggestions, func(a, b Suggestion) int { return cmp.Compare(b.Probability, a.Probability) })
	return suggestions
}

func (m *Model) queries(count int) []*query {
	for len(m.idle) < count {
		m.idle = append(m.idle, &query{Model: m})
	}
	return m.idle[:count]
}

// inParallel calls work for each number below count, on every core.
func (m *Model) inParallel(ctx context.Context, count int, work func(q *query, i int)) error {
	const mostWorkers = 8
	queries := m.queries(min(runtime.GOMAXPROCS(0), mostWorkers))
	failures := make([]error, len(queries))
	var workers sync.WaitGroup
	for first, q := range queries {
		workers.Go(func() {
			failures[first] = panics.Catch(func() error {
				for i := first; i < count && ctx.Err() == nil; i += len(queries) {
					work(q, i)
				}
				return ctx.Err()
			})
		})
	}
	workers.Wait()
	return cmp.Or(failures...)
}
