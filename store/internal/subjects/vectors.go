package subjects

import (
	"math"
	"slices"
)

// weigh drops the terms that tell no links apart, and weighs the others by their rarity.
func (c *corpus) weigh() {
	total := float64(len(c.links))
	rarity := make([]float32, len(c.terms))
	for id, t := range c.terms {
		isImport := t.kind == timeTerm && float64(t.links) > 100
		if t.links > 1 && float64(t.links) <= 0.8*total && !isImport {
			rarity[id] = float32(math.Pow(math.Log(1+total/float64(t.links)), 1))
		}
	}
	c.scale(rarity)
}

// scale multiplies each term's weights by its factor, and gives every vector about the same length again.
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
	length := float32(math.Sqrt(float64(squaredLength(vector))))
	for i := range vector {
		vector[i].weight /= length
	}
}

func squaredLength(vector []entry) (sum float32) {
	for _, e := range vector {
		sum += e.weight * e.weight
	}
	return sum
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
