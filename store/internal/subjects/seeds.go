package subjects

import (
	"cmp"
	"context"
	"slices"
)

const (
	maxClusters    = 300
	cohesionSample = 300 // links are enough to judge a term by
	// doubt is added to counts of links, so that what a few share by chance counts for little.
	doubt = 4
)

// cohesions measures, for each term, how well the other terms of its links foretell it, from 0 (no better than chance)
// to 1. The links that say "sourdough" have other words, sites and days that few links without it have; those that say
// "several" do not, in any language.
func (c *corpus) cohesions(ctx context.Context, postings [][]int32) ([]float32, error) {
	weights, counts := newTally(len(c.terms)), make([]int32, len(c.terms))
	cohesions := make([]float32, len(c.terms))
	for id, links := range postings {
		if len(links) < 2 {
			continue
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		isTime := c.terms[id].kind == timeTerm
		var total, sum float32
		sample := spread(links, cohesionSample)
		for _, link := range sample {
			for _, e := range c.vectors[link] {
				// That a sitting lies within its day says nothing.
				if int(e.term) != id && (!isTime || c.terms[e.term].kind != timeTerm) {
					weights.add(e.term, e.weight*e.weight)
					total += e.weight * e.weight
					counts[e.term]++
				}
			}
		}
		n := float32(len(links))
		standsFor := (n - 1) / float32(len(sample)-1)
		chance := (n - 1) / float32(len(c.links))
		for _, other := range weights.used {
			rest := float32(len(postings[other]) - 1)
			foretold := (float32(counts[other]-1)*standsFor - chance*rest) / (rest + doubt) / (1 - chance)
			sum += foretold * weights.values[other] / total
			counts[other] = 0
		}
		cohesions[id] = max(0, sum) * n / (n + doubt)
		weights.reset()
	}
	return cohesions, nil
}

// seeds starts clusters from the words and sites with the most links and the most cohesion. A term whose links are
// largely taken is part of an earlier subject, and starts none.
func (c *corpus) seeds(postings [][]int32, cohesions []float32) [][]int32 {
	var candidates []int
	for id, links := range postings {
		if len(links) >= minGroup && c.terms[id].canName() {
			candidates = append(candidates, id)
		}
	}
	worth := func(id int) float32 { return float32(len(postings[id])) * cohesions[id] }
	slices.SortStableFunc(candidates, func(a, b int) int {
		return cmp.Or(cmp.Compare(worth(b), worth(a)), len(postings[b])-len(postings[a]))
	})

	var clusters [][]int32
	byWord, byAny := make([]bool, len(c.links)), make([]bool, len(c.links))
	for _, id := range candidates {
		links, isWord := postings[id], c.terms[id].isWord()
		taken := byAny
		if _, count := c.mainSite(links); count == 0 {
			taken = byWord // big sites must not hide a subject that spans them
		}
		free := slices.DeleteFunc(slices.Clone(links), func(link int32) bool { return taken[link] })
		if len(free) < minGroup || 3*len(free) < 2*len(links) {
			continue
		}
		for _, link := range free {
			byAny[link], byWord[link] = true, byWord[link] || isWord
		}
		if clusters = append(clusters, free); len(clusters) == maxClusters {
			break
		}
	}
	return clusters
}
