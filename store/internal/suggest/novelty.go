package suggest

import (
	"context"
	"math/rand/v2"
	"slices"
)

// noveltyBands are quantiles of the tagged docs. Strangers fall in the lowest.
var noveltyBands = [...]float64{0.02, 0.05, 0.1, 0.2, 0.35, 0.5}

// novelty corrects for the untagged links being about other things than the tagged. A ranker that has seen
// only recipes and maps takes every link for one of the two, since that was always right. So the untagged are
// compared with the tagged by some measure, such as how familiar their words are: where they outnumber them, the surplus fits no tag.
type novelty struct {
	below    [len(noveltyBands)]float32 // the measure at which each band ends
	stranger [len(noveltyBands)]float32 // the share of its untagged links that fit no tag
}

// familiarity is the share of tagged docs among those that have the doc's terms. The terms that the tagged have to themselves count most.
func (q *query) familiarity() (sum float32) {
	for _, t := range q.doc.terms {
		term := &q.terms[t.at]
		others := q.docsWith[t.at]
		if q.self != none {
			others--
		}
		share := float32(term.total-q.counted) / float32(others+1)
		sum += t.weight * t.weight * share * share
	}
	return sum
}

// fits gives the chance that an untagged link with that measure is about anything that has a tag.
func (n *novelty) fits(measure float32) float32 {
	for band, end := range n.below {
		if measure <= end {
			return 1 - n.stranger[band]
		}
	}
	return 1
}

// sampleUntagged picks as many untagged docs at random as the ranker has lessons.
func (m *Model) sampleUntagged(random *rand.Rand) (untagged []int32) {
	for at := range m.docs {
		if m.docs[at].id != 0 && len(m.docs[at].tags) == 0 {
			untagged = append(untagged, int32(at))
		}
	}
	random.Shuffle(len(untagged), func(i, j int) { untagged[i], untagged[j] = untagged[j], untagged[i] })
	return untagged[:min(len(untagged), lessons)]
}

// measureNovelty fits a trained ranker's corrections, from the examples and the familiarity of each tagged doc that taught it.
func (m *Model) measureNovelty(ctx context.Context, r *Ranker, byLesson [][]example, familiarities []float32, random *rand.Rand) error {
	untagged, isMostlyUntagged := m.sampleUntagged(random), 2*m.tagged < len(m.docAt)
	familiarity, best := make([]float32, len(untagged)), make([]float32, len(untagged))
	err := m.inParallel(ctx, len(untagged), func(q *query, i int) {
		q.doc, q.self, q.counted = &m.docs[untagged[i]], untagged[i], 0
		familiarity[i] = q.familiarity()
		if isMostlyUntagged {
			for _, c := range q.gather(q.doc, q.self, false, nil) {
				probability, _ := r.weights.judge(&c.evidence)
				best[i] = max(best[i], probability)
			}
		}
	})
	if err != nil {
		return err
	}
	r.byFamiliarity = noveltyOf(familiarities, familiarity)
	if isMostlyUntagged {
		bestOfTagged := make([]float32, len(byLesson))
		for i, examples := range byLesson {
			for j := range examples {
				probability, _ := r.weights.judge(&examples[j].evidence)
				bestOfTagged[i] = max(bestOfTagged[i], probability)
			}
		}
		r.byProbability = noveltyOf(bestOfTagged, best)
	}
	return nil
}

// noveltyOf compares the tagged links with the untagged by one measure.
func noveltyOf(ofTagged, ofUntagged []float32) (n novelty) {
	slices.Sort(ofTagged)
	for band, quantile := range noveltyBands {
		n.below[band] = ofTagged[int(quantile*float64(len(ofTagged)))]
	}
	tagged, others := n.countByBand(ofTagged), n.countByBand(ofUntagged)
	// Chance alone must not make a surplus: hence the slack, and a few more links in every band.
	const slack, spare, top = 1.2, 2, len(noveltyBands)
	usualRatio := (others[top] + 1) / (tagged[top] + 1)
	most := float32(1) // a higher band has no more strangers
	for band := range top {
		if band == 0 || n.below[band] > n.below[band-1] {
			most = min(most, max(0, 1-(slack*usualRatio*tagged[band]+spare)/(others[band]+1)))
		}
		n.stranger[band] = most
	}
	return n
}

func (n *novelty) countByBand(measures []float32) (counts [len(noveltyBands) + 1]float32) {
	for _, measure := range measures {
		band, _ := slices.BinarySearch(n.below[:], measure)
		counts[band]++
	}
	return counts
}
