package subjects

import (
	"cmp"
	"context"
	"slices"
)

const (
	rounds        = 3
	centreTerms   = 60
	leastLikeness = 0.3 // the cosine with a centre that a link needs to join
	leastLead     = 1.5 // and how many times it must exceed the cosine with any other
	leastCohesion = 0.02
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
		factors[id] = sqrt(leastCohesion + cohesion)
	}
	c.scale(factors)
	clusters := c.seeds(postings, cohesions)
	for range rounds {
		if clusters, err = c.assign(ctx, clusters); err != nil {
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

// centres finds the weightiest terms that each cluster's members share, and lists them by term.
func (c *corpus) centres(clusters [][]int32) [][]share {
	byTerm := make([][]share, len(c.terms))
	sum, squares := newTally(len(c.terms)), newTally(len(c.terms))
	var centre []entry
	for k, members := range clusters {
		for _, link := range members {
			for _, e := range c.vectors[link] {
				sum.add(e.term, e.weight)
				squares.add(e.term, e.weight*e.weight)
			}
		}
		centre = centre[:0]
		for _, id := range sum.used {
			// Counting only pairs of members keeps a link from being held in a cluster by its own words.
			if pairs := sum.values[id]*sum.values[id] - squares.values[id]; pairs > 1e-6 {
				centre = append(centre, entry{id, sqrt(pairs)})
			}
		}
		slices.SortFunc(centre, func(a, b entry) int { return cmp.Or(cmp.Compare(b.weight, a.weight), cmp.Compare(a.term, b.term)) })
		centre = centre[:min(len(centre), centreTerms)]
		normalize(centre)
		for _, e := range centre {
			byTerm[e.term] = append(byTerm[e.term], share{int32(k), e.weight})
		}
		sum.reset()
		squares.reset()
	}
	return byTerm
}

// assign puts each link in the cluster that it is clearly most like, if there is one.
func (c *corpus) assign(ctx context.Context, clusters [][]int32) ([][]int32, error) {
	byTerm := c.centres(clusters)
	next := make([][]int32, len(clusters))
	likeness := make([]float32, len(clusters))
	typical := make([]float32, len(c.links))
	for i, vector := range c.vectors {
		if err := interrupted(ctx, i); err != nil {
			return nil, err
		}
		clear(likeness)
		for _, e := range vector {
			for _, s := range byTerm[e.term] {
				likeness[s.cluster] += e.weight * s.weight
			}
		}
		var best, second float32
		chosen := 0
		for k, value := range likeness {
			if value > best {
				chosen, best, second = k, value, best
			} else if value > second {
				second = value
			}
		}
		if best >= leastLikeness && best >= leastLead*second {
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
