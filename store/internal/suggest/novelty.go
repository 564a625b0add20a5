package suggest

import (
	"context"
	"math/rand/v2"
	"slices"
)

// familiarityBands are quantiles of the tagged docs. Strangers fall among the least familiar.
var familiarityBands = [...]float64{0.02, 0.05, 0.1, 0.2, 0.35, 0.5}

// novelty corrects for the untagged links being about other things than the tagged. A ranker that has seen
// only recipes and maps takes every link for one of the two, since that was always right. So the untagged are
// compared with the tagged by how familiar their words are: where they outnumber them, the surplus fits no tag.
type novelty struct {
	below    [len(familiarityBands)]float32 // the familiarity at which each band ends
	stranger [len(familiarityBands)]float32 // the share of its untagged links that fit no tag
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

// fits gives the chance that an untagged link of that familiarity is about anything that has a tag.
func (n *novelty) fits(familiarity float32) float32 {
	for band, end := range n.below {
		if familiarity <= end {
			return 1 - n.stranger[band]
		}
	}
	return 1
}

func (m *Model) measureNovelty(ctx context.Context, ofTagged []float32, random *rand.Rand) (n novelty, err error) {
	var untagged []int32
	for at := range m.docs {
		if m.docs[at].id != 0 && len(m.docs[at].tags) == 0 {
			untagged = append(untagged, int32(at))
		}
	}
	random.Shuffle(len(untagged), func(i, j int) { untagged[i], untagged[j] = untagged[j], untagged[i] })
	ofUntagged := make([]float32, min(len(untagged), lessons))
	err = m.inParallel(ctx, len(ofUntagged), func(q *query, i int) {
		q.doc, q.self, q.counted = &m.docs[untagged[i]], untagged[i], 0
		ofUntagged[i] = q.familiarity()
	})
	if err != nil {
		return n, err
	}
	slices.Sort(ofTagged)
	for band, quantile := range familiarityBands {
		n.below[band] = ofTagged[int(quantile*float64(len(ofTagged)))]
	}
	tagged, others := n.countByBand(ofTagged), n.countByBand(ofUntagged)
	// Chance alone must not make a surplus: hence the slack, and a few more links in every band.
	const slack, spare, top = 1.2, 2, len(familiarityBands)
	usualRatio := (others[top] + 1) / (tagged[top] + 1)
	most := float32(1) // a more familiar band has no more strangers
	for band := range top {
		if band == 0 || n.below[band] > n.below[band-1] {
			most = min(most, max(0, 1-(slack*usualRatio*tagged[band]+spare)/(others[band]+1)))
		}
		n.stranger[band] = most
	}
	return n, nil
}

func (n *novelty) countByBand(familiarities []float32) (counts [len(familiarityBands) + 1]float32) {
	for _, familiarity := range familiarities {
		band, _ := slices.BinarySearch(n.below[:], familiarity)
		counts[band]++
	}
	return counts
}
