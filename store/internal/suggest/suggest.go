// Package suggest learns from tagged bookmarks which zone of a diagram an untagged one belongs in.
//
// The model is a multinomial logistic regression over zones, whose weights belong to tags. A
// zone's score is the logarithm of its size plus the evidence for each of its tags, so a zone
// with few bookmarks of its own learns from all that share a tag with it. The evidence is the
// link's TF-IDF vector times the tag's weights, and a bonus if the link mentions the tag's name.
package suggest

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
)

const (
	// A few passes of AdaGrad, and no more, keep the weights from fitting the noise.
	passes = 4
	rate   = 0.5
	// inertia keeps a weight's first step in proportion to the error.
	inertia = 0.05
	// firstBonus is what a mention is worth before anything is learnt: twentyfold odds.
	firstBonus = 3
	// emptySize stands in for the size of an empty zone, which evidence can still favour.
	emptySize = 0.5
)

// Zone is a combination of tags, with some of its bookmarks.
type Zone struct {
	Tags     []int // indexes of the tags' names
	Size     int   // the number of its bookmarks, of which Examples may be a sample
	Examples []Link
}

// Model ranks the zones that it was trained on.
type Model struct {
	names   []string // of the tags, as mentions takes them
	zones   []Zone
	terms   map[string]int
	rarity  []float64 // by term
	weights []weight  // by term, then tag
	bonus   []weight  // by tag
	bias    []weight  // by tag
}

// weight is a parameter with the sum of its squared gradients.
type weight struct{ value, squares float64 }

func (w *weight) descend(gradient float64) {
	w.squares += gradient * gradient
	w.value -= rate * gradient / math.Sqrt(inertia+w.squares)
}

// vector is a link as the model sees it.
type vector struct {
	terms     []int
	values    []float64 // of unit length
	mentioned []int     // tags
}

// Train fits a model. The same input always gives the same one.
func Train(tags []string, zones []Zone) *Model {
	m := &Model{zones: zones, terms: map[string]int{}, bias: make([]weight, len(tags))}
	for _, tag := range tags {
		m.names = append(m.names, strings.Join(words(tag), ""))
		m.bonus = append(m.bonus, weight{value: firstBonus})
	}
	var texts [][]string
	var answers []int
	for i, zone := range zones {
		for _, link := range zone.Examples {
			texts, answers = append(texts, link.terms()), append(answers, i)
		}
	}
	m.index(texts)
	m.weights = make([]weight, len(m.terms)*len(tags))
	vectors := make([]vector, len(texts))
	for i, text := range texts {
		vectors[i] = m.vectorOf(text)
	}
	// Training takes the sample's sizes and ranking the true ones, which cancels the bias of sampling.
	priors := m.priors(func(zone Zone) int { return len(zone.Examples) })
	random := rand.New(rand.NewPCG(1, 1)) //nolint:gosec // a fixed order is the point
	for range passes {
		for _, i := range random.Perm(len(vectors)) {
			m.learn(vectors[i], answers[i], priors)
		}
	}
	return m
}

// Rank returns the indexes of all zones, the likeliest for the link first.
func (m *Model) Rank(link Link) []int {
	scores := m.scores(m.vectorOf(link.terms()), m.priors(func(zone Zone) int { return zone.Size }))
	order := make([]int, len(scores))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(scores[b], scores[a]) })
	return order
}

func (m *Model) priors(size func(Zone) int) []float64 {
	priors := make([]float64, len(m.zones))
	for i, zone := range m.zones {
		priors[i] = math.Log(max(float64(size(zone)), emptySize))
	}
	return priors
}

// index numbers the terms and finds how rare each is.
func (m *Model) index(texts [][]string) {
	var counts, lastSeen []int
	for i, text := range texts {
		for _, term := range text {
			if id, known := m.terms[term]; !known {
				m.terms[term] = len(counts)
				counts, lastSeen = append(counts, 1), append(lastSeen, i)
			} else if lastSeen[id] != i {
				counts[id], lastSeen[id] = counts[id]+1, i
			}
		}
	}
	for _, count := range counts {
		m.rarity = append(m.rarity, math.Log(1+float64(len(texts))/float64(count)))
	}
}

func (m *Model) vectorOf(text []string) (v vector) {
	length := 0.0
	for _, term := range text {
		if id, known := m.terms[term]; known && !slices.Contains(v.terms, id) {
			v.terms, v.values = append(v.terms, id), append(v.values, m.rarity[id])
			length += m.rarity[id] * m.rarity[id]
		}
	}
	for i := range v.values {
		v.values[i] /= math.Sqrt(length)
	}
	for tag, name := range m.names {
		if mentions(text, name) {
			v.mentioned = append(v.mentioned, tag)
		}
	}
	return v
}

func (m *Model) weightsOf(term int) []weight { return m.weights[term*len(m.names):][:len(m.names)] }

func (m *Model) scores(v vector, priors []float64) []float64 {
	evidence := make([]float64, len(m.names))
	for tag, bias := range m.bias {
		evidence[tag] = bias.value
	}
	for _, tag := range v.mentioned {
		evidence[tag] += m.bonus[tag].value
	}
	for i, term := range v.terms {
		for tag, w := range m.weightsOf(term) {
			evidence[tag] += w.value * v.values[i]
		}
	}
	scores := slices.Clone(priors)
	for i, zone := range m.zones {
		for _, tag := range zone.Tags {
			scores[i] += evidence[tag]
		}
	}
	return scores
}

// learn takes one step down the gradient of an example's negative log-likelihood.
func (m *Model) learn(v vector, answer int, priors []float64) {
	odds := m.scores(v, priors)
	highest, total := slices.Max(odds), 0.0
	for i, score := range odds {
		odds[i] = math.Exp(score - highest)
		total += odds[i]
	}
	excess := make([]float64, len(m.names)) // how much likelier the model finds each tag than it is
	for i, zone := range m.zones {
		for _, tag := range zone.Tags {
			excess[tag] += odds[i] / total
		}
	}
	for _, tag := range m.zones[answer].Tags {
		excess[tag]--
	}
	for tag := range m.bias {
		m.bias[tag].descend(excess[tag])
	}
	for _, tag := range v.mentioned {
		m.bonus[tag].descend(excess[tag])
	}
	for i, term := range v.terms {
		weights := m.weightsOf(term)
		for tag := range weights {
			weights[tag].descend(excess[tag] * v.values[i])
		}
	}
}
