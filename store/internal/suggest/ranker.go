package suggest

import (
	"context"
	"math"
	"math/rand/v2"
)

const (
	hiddenUnits = 12
	// lessons is how many tagged docs the ranker learns from. It has only some hundred weights.
	lessons = 2500
	passes  = 6
	rate    = 0.01
	batch   = 32
)

// A Ranker turns the evidence for a tag into its probability. It is a logistic regression, which starts from
// weights that serve a library with no examples, beside one hidden layer, which starts from nothing.
type Ranker struct {
	weights       rankerWeights
	byFamiliarity novelty
	byProbability novelty // of a link's likeliest tag; measured only where most links are untagged
	tagged, all   int     // how many docs there were
}

type unit struct {
	inputs [kinds]float32
	bias   float32
	output float32
}

type rankerWeights struct {
	direct unit
	hidden [hiddenUnits]unit
}

func untrainedRanker() (r Ranker) {
	r.weights.direct = unit{bias: -4, inputs: [kinds]float32{
		neighbourVote: 1.5, nearestVote: 0.5, bestSimilarity: 1, termVote: 1.5, bestTerm: 1, siteShare: 1, sectionShare: 0.5,
		minutesVote: 0.5, namedInTitle: 2, namedInDescription: 1, namedInAddress: 1, namedInPart: 0.5, nameHolds: 2, company: 1.5, lead: 0.5,
	}}
	random := rand.New(rand.NewPCG(1, 1))
	for h := range r.weights.hidden {
		for i := range kinds {
			r.weights.hidden[h].inputs[i] = float32(random.NormFloat64() * 0.4)
		}
	}
	return r
}

func (u *unit) sum(evidence *[kinds]float32) float32 {
	a, b := u.bias, float32(0)
	for i := 0; i+1 < kinds; i += 2 { // two sums, so that neither waits for the other
		a += u.inputs[i] * evidence[i]
		b += u.inputs[i+1] * evidence[i+1]
	}
	if kinds%2 == 1 {
		a += u.inputs[kinds-1] * evidence[kinds-1]
	}
	return a + b
}

func (u *unit) addScaled(evidence *[kinds]float32, scale float32) {
	for i, e := range evidence {
		u.inputs[i] += scale * e
	}
	u.bias += scale
}

func (w *rankerWeights) judge(evidence *[kinds]float32) (probability float32, active [hiddenUnits]float32) {
	odds := w.direct.sum(evidence)
	for h := range w.hidden {
		if sum := w.hidden[h].sum(evidence); sum > 0 {
			active[h], odds = sum, odds+sum*w.hidden[h].output
		}
	}
	return float32(1 / (1 + math.Exp(float64(-odds)))), active
}

type example struct {
	evidence [kinds]float32
	truth    float32
}

// Ranker returns what Train has learnt, which outlasts the model that it was learnt on.
func (m *Model) Ranker() Ranker { return m.ranker }

// Train fits the ranker, unless an earlier one was fitted to about as many links. The same library always gives the same one.
func (m *Model) Train(ctx context.Context, earlier Ranker) error {
	if earlier.tagged > 0 && isAbout(m.tagged, earlier.tagged) && isAbout(len(m.docAt), earlier.all) {
		m.ranker = earlier
		return nil
	}
	random := rand.New(rand.NewPCG(2, 2))
	chosen := random.Perm(m.tagged)[:min(m.tagged, lessons)]
	byLesson, familiarities := make([][]example, len(chosen)), make([]float32, len(chosen))
	err := m.inParallel(ctx, len(chosen), func(q *query, i int) {
		at := m.timeline[chosen[i]]
		candidates := q.gather(&m.docs[at], at, false, nil)
		byLesson[i], familiarities[i] = make([]example, len(candidates)), q.familiarity()
		for j, c := range candidates {
			byLesson[i][j] = example{c.evidence, float32(c.own)}
		}
	})
	if err != nil {
		return err
	}
	var examples []*example
	for _, some := range byLesson {
		for i := range some {
			examples = append(examples, &some[i])
		}
	}
	ranker := untrainedRanker()
	ranker.tagged, ranker.all = m.tagged, len(m.docAt)
	ranker.weights.fit(examples, random)
	if m.tagged > 0 {
		if err := m.measureNovelty(ctx, &ranker, byLesson, familiarities, random); err != nil {
			return err
		}
	}
	m.ranker = ranker
	return nil
}

func isAbout(count, earlier int) bool {
	const drift = 8 // one part in so many
	return max(count-earlier, earlier-count)*drift <= earlier
}

// fit descends the cross-entropy by Adam (Kingma and Ba, 2015), at a rate that falls to nothing.
// So few examples move the weights little, and a small library keeps those that it started with.
func (w *rankerWeights) fit(examples []*example, random *rand.Rand) {
	var mean, square rankerWeights
	steps := passes * (len(examples) / batch)
	for step := 0; step < steps; {
		random.Shuffle(len(examples), func(i, j int) { examples[i], examples[j] = examples[j], examples[i] })
		for rest := examples; len(rest) >= batch; rest = rest[batch:] {
			step++
			gradient := w.gradient(rest[:batch])
			size := float32(rate * (1 - float64(step-1)/float64(steps)) * math.Sqrt(1-math.Pow(0.99, float64(step))))
			w.direct.descend(&gradient.direct, &mean.direct, &square.direct, size)
			for h := range w.hidden {
				w.hidden[h].descend(&gradient.hidden[h], &mean.hidden[h], &square.hidden[h], size)
			}
		}
	}
}

func (w *rankerWeights) gradient(examples []*example) (g rankerWeights) {
	for _, e := range examples {
		probability, active := w.judge(&e.evidence)
		excess := probability - e.truth
		g.direct.addScaled(&e.evidence, excess)
		for h, sum := range active {
			if sum > 0 {
				g.hidden[h].output += excess * sum
				g.hidden[h].addScaled(&e.evidence, excess*w.hidden[h].output)
			}
		}
	}
	return g
}

func (u *unit) descend(gradient, mean, square *unit, size float32) {
	move := func(g float32, mean, square *float32) float32 {
		*mean, *square = 0.9**mean+0.1*g+tiny, 0.99**square+0.01*g*g+tiny
		return size * *mean / (sqrt(*square) + 1e-3)
	}
	for i := range u.inputs {
		u.inputs[i] -= move(gradient.inputs[i], &mean.inputs[i], &square.inputs[i])
	}
	u.bias -= move(gradient.bias, &mean.bias, &square.bias)
	u.output -= move(gradient.output, &mean.output, &square.output)
}

// tiny keeps the running means from decaying into subnormal numbers, which are slow.
const tiny = 1e-20
