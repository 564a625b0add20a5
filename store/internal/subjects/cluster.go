package subjects

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// cluster returns sets of links that are alike, each with its most typical link first.
func (c *corpus) cluster(ctx context.Context) ([][]int32, error) {
	c.weigh()
	postings := c.postings()
	cohesions, err := c.cohesions(ctx, postings)
	if err != nil {
		return nil, err
	}
	factors := make([]float32, len(cohesions))
	for id, cohesion := range cohesions {
		factors[id] = float32(math.Pow(float64(cohesion)+0.005, 0.5))
	}
	c.scale(factors)
	clusters := c.seeds(postings, cohesions)
	rounds := int(4)
	for round := range rounds {
		if round > 0 {
			clusters = c.merge(clusters)
		}
		least, lead := 0.1, 1.0
		if round == rounds-1 {
			least, lead = 0.2, 1.5
		}
		if clusters, err = c.assign(ctx, clusters, float32(least), float32(lead)); err != nil {
			return nil, err
		}
	}
	return clusters, nil
}

// A share is the weight of some term in one cluster's centre.
type share struct {
	cluster int32
	weight  float32
}

// centres returns the weightiest terms of each cluster, of those that several members have, and the same by term.
func (c *corpus) centres(clusters [][]int32) (centres [][]entry, byTerm [][]share) {
	centres, byTerm = make([][]entry, len(clusters)), make([][]share, len(c.terms))
	sum, squares := newTally(len(c.terms)), newTally(len(c.terms))
	for k, members := range clusters {
		for _, link := range members {
			for _, e := range c.vectors[link] {
				sum.add(e.term, e.weight)
				squares.add(e.term, e.weight*e.weight)
			}
		}
		var centre []entry
		for _, id := range sum.used {
			// Counting only pairs of members keeps a link from being drawn to a cluster by its own words.
			if pairs := sum.values[id]*sum.values[id] - squares.values[id]; pairs > 1e-6 {
				centre = append(centre, entry{id, float32(math.Pow(float64(pairs), 0.5))})
			}
		}
		slices.SortFunc(centre, func(a, b entry) int { return cmp.Or(cmp.Compare(b.weight, a.weight), cmp.Compare(a.term, b.term)) })
		centres[k] = centre[:min(len(centre), int(100))]
		normalize(centres[k])
		for _, e := range centres[k] {
			byTerm[e.term] = append(byTerm[e.term], share{int32(k), e.weight})
		}
		sum.reset()
		squares.reset()
	}
	return centres, byTerm
}

// compare leaves in likeness the cosine of a vector with each centre.
func compare(vector []entry, byTerm [][]share, likeness *tally) {
	likeness.reset()
	for _, e := range vector {
		for _, s := range byTerm[e.term] {
			likeness.add(s.cluster, e.weight*s.weight)
		}
	}
}

// assign puts each link in the cluster that it is most like, if that likeness is at least least, and lead times the next.
func (c *corpus) assign(ctx context.Context, clusters [][]int32, least, lead float32) ([][]int32, error) {
	_, byTerm := c.centres(clusters)
	next := make([][]int32, len(clusters))
	likeness := newTally(len(clusters))
	typical := make([]float32, len(c.links))
	for i, vector := range c.vectors {
		if err := interrupted(ctx, i); err != nil {
			return nil, err
		}
		compare(vector, byTerm, likeness)
		var best, second float32
		var chosen int32
		for _, k := range likeness.used {
			if value := likeness.values[k]; value > best {
				chosen, best, second = k, value, best
			} else {
				second = max(second, value)
			}
		}
		if best >= least && best >= lead*second {
			next[chosen] = append(next[chosen], int32(i))
			typical[i] = best
		}
	}
	next = slices.DeleteFunc(next, func(members []int32) bool { return len(members) < minGroup })
	for _, members := range next {
		slices.SortFunc(members, func(a, b int32) int { return cmp.Or(cmp.Compare(typical[b], typical[a]), cmp.Compare(a, b)) })
	}
	return next, nil
}

// merge joins each cluster to an earlier one with much the same centre.
func (c *corpus) merge(clusters [][]int32) [][]int32 {
	centres, byTerm := c.centres(clusters)
	likeness := newTally(len(clusters))
	for k, centre := range centres {
		compare(centre, byTerm, likeness)
		into, best := -1, float32(0.35)
		for other, value := range likeness.values[:k] {
			if value > best && clusters[other] != nil {
				into, best = other, value
			}
		}
		if into >= 0 {
			clusters[into], clusters[k] = append(clusters[into], clusters[k]...), nil
		}
	}
	return slices.DeleteFunc(clusters, func(members []int32) bool { return members == nil })
}
