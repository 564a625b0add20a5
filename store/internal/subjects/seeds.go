package subjects

import (
	"cmp"
	"context"
	"math"
	"slices"
)

const (
	maxClusters = 300
	// sampleSize is how many of a term's or a group's links are enough to judge it by.
	sampleSize = 200
)

// cohesions measures, for each term, how alike its links are apart from the term itself. The links that say "sourdough"
// share other words, sites and days; those that say "guide" are no more alike than any others.
func (c *corpus) cohesions(ctx context.Context, postings [][]int32) ([]float32, error) {
	sum, squares := newTally(len(c.terms)), newTally(len(c.terms))
	cohesions := make([]float32, len(c.terms))
	cap := float32(0.02)
	for id, links := range postings {
		if err := interrupted(ctx, id); err != nil {
			return nil, err
		}
		if len(links) < 2 {
			continue
		}
		links = spread(links, sampleSize)
		for _, link := range links {
			for _, e := range c.vectors[link] {
				if int(e.term) != id {
					sum.add(e.term, e.weight)
					squares.add(e.term, e.weight*e.weight)
				}
			}
		}
		n := float32(len(links))
		for _, other := range sum.used {
			shared := (sum.values[other]*sum.values[other] - squares.values[other]) / (n * (n - 1))
			cohesions[id] += max(0, min(shared, cap))
		}
		cohesions[id] *= n / (n + float32(3))
		sum.reset()
		squares.reset()
	}
	return cohesions, nil
}

// seeds starts clusters from the words and sites with the most links and the most cohesion.
func (c *corpus) seeds(postings [][]int32, cohesions []float32) [][]int32 {
	var candidates []int32
	worth := make([]float64, len(c.terms))
	for id, links := range postings {
		if len(links) >= minGroup && c.terms[id].kind != timeTerm {
			candidates = append(candidates, int32(id))
			worth[id] = math.Pow(float64(len(links)), 0.7) * float64(cohesions[id])
			if c.terms[id].kind == siteTerm {
				worth[id] *= 1
			}
		}
	}
	slices.SortStableFunc(candidates, func(a, b int32) int { return cmp.Compare(worth[b], worth[a]) })

	var clusters [][]int32
	taken := make([]bool, len(c.links))
	for _, id := range candidates {
		free := slices.DeleteFunc(slices.Clone(postings[id]), func(link int32) bool { return taken[link] })
		if len(free) < minGroup || float64(len(free)) < 0.5*float64(len(postings[id])) {
			continue
		}
		for _, link := range free {
			taken[link] = true
		}
		if clusters = append(clusters, free); len(clusters) >= int(maxClusters) {
			break
		}
	}
	return clusters
}
