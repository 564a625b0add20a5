package subjects

import (
	"math"
	"slices"
)

// weigh drops the terms that tell no links apart, and weighs the others by their rarity.
func (c *corpus) weigh() {
	const handful = 50 // so few links may well be all on one subject
	total := len(c.links)
	rarity := make([]float32, len(c.terms))
	for id, links := range c.postings() {
		t := c.terms[id]
		isEverywhere := 5*len(links) > 4*total && len(links) > handful
		isImport := t.kind == timeTerm && 2*len(links) > total
		if len(links) < 2 || isEverywhere || isImport || t.isWord() && c.standsForSite(links) {
			continue
		}
		rarity[id] = sqrt(float32(math.Log(1 + float64(total)/float64(len(links)))))
		if t.kind == vagueTerm {
			rarity[id] *= faint
		}
	}
	c.scale(rarity)
}

// standsForSite reports whether a word's links are nearly those of one site, as "watch" and "youtube" are. Such words
// would count the site many times over.
func (c *corpus) standsForSite(links []int32) bool {
	site, count := c.mainSite(links)
	return count >= minGroup && 2*count > int(c.terms[c.ids[sitePrefix+site]].links)
}

// mainSite returns the site of at least three in four of the links, and how many they are; or 0 if there is none.
func (c *corpus) mainSite(links []int32) (site string, count int) {
	votes := 0 // Boyer and Moore's majority vote
	for _, link := range links {
		switch {
		case votes == 0:
			site, votes = c.sites[link], 1
		case c.sites[link] == site:
			votes++
		default:
			votes--
		}
	}
	for _, link := range links {
		if c.sites[link] == site {
			count++
		}
	}
	if site == "" || 4*count < 3*len(links) {
		return "", 0
	}
	return site, count
}

func sqrt(x float32) float32 { return float32(math.Sqrt(float64(x))) }

// scale multiplies each term's weights by its factor, and gives every vector the same length again.
func (c *corpus) scale(factors []float32) {
	for i, vector := range c.vectors {
		for j := range vector {
			vector[j].weight *= factors[vector[j].term]
		}
		c.vectors[i] = slices.DeleteFunc(vector, func(e entry) bool { return e.weight == 0 })
		normalize(c.vectors[i])
	}
}

func normalize(vector []entry) {
	var squares float32
	for _, e := range vector {
		squares += e.weight * e.weight
	}
	length := sqrt(squares)
	for i := range vector {
		vector[i].weight /= length
	}
}

// postings lists, for each term, the links that have it.
func (c *corpus) postings() [][]int32 {
	lists := make([][]int32, len(c.terms))
	for i, vector := range c.vectors {
		for _, e := range vector {
			if lists[e.term] == nil {
				lists[e.term] = make([]int32, 0, c.terms[e.term].links)
			}
			lists[e.term] = append(lists[e.term], int32(i))
		}
	}
	return lists
}

// A tally adds up positive numbers by index, and is emptied in the time that it took to fill.
type tally struct {
	values []float32
	used   []int32
}

func newTally(size int) *tally { return &tally{values: make([]float32, size)} }

func (t *tally) add(index int32, value float32) {
	if t.values[index] == 0 {
		t.used = append(t.used, index)
	}
	t.values[index] += value
}

func (t *tally) reset() {
	for _, index := range t.used {
		t.values[index] = 0
	}
	t.used = t.used[:0]
}
