package suggest

import (
	"cmp"
	"container/heap"
	"slices"
)

const (
	// Likely is the probability from which a link is offered for a tag without being asked about.
	Likely = 0.55
	// smallestPile leaves a lone link to be sorted by itself.
	smallestPile = 2
)

// A Match is a link that may deserve a tag, or that is like some others.
type Match struct {
	ID          int64
	Probability float32
	Reason      Reason
}

func likeliestFirst(a, b Match) int {
	return cmp.Or(cmp.Compare(b.Probability, a.Probability), cmp.Compare(b.ID, a.ID))
}

// A Pile is links that probably deserve a tag, the surest first.
type Pile struct {
	Tag     int64
	Members []Match
	worth   float32 // how many more of them are expected to be right than wrong
}

func (p *Pile) keep(isWanted func(Match) bool) {
	p.Members, p.worth = slices.DeleteFunc(p.Members, func(m Match) bool { return !isWanted(m) }), 0
	for _, member := range p.Members {
		p.worth += 2*member.Probability - 1
	}
}

// Piles sorts links, by their suggestions, into piles with none in two. The pile that is worth the most chooses first.
// A tag that most links have makes no pile, since it would swallow all the others.
func (m *Model) Piles(ids []int64, suggestions [][]Suggestion) []Pile {
	byTag := map[int64][]Match{}
	for i, suggested := range suggestions {
		for _, s := range suggested {
			if s.Probability >= Likely && !m.isOnMost(s.Tag) {
				byTag[s.Tag] = append(byTag[s.Tag], Match{ids[i], s.Probability, s.Reason})
			}
		}
	}
	isPiled := map[int64]bool{}
	isFree := func(member Match) bool { return !isPiled[member.ID] }
	var waiting pileHeap
	for tag, members := range byTag {
		pile := Pile{Tag: tag, Members: members}
		pile.keep(isFree)
		waiting = append(waiting, pile)
	}
	heap.Init(&waiting)
	var piles []Pile
	for len(waiting) > 0 {
		pile, _ := heap.Pop(&waiting).(Pile)
		before := len(pile.Members)
		switch pile.keep(isFree); {
		case len(pile.Members) < smallestPile:
		case len(pile.Members) < before:
			heap.Push(&waiting, pile)
		default:
			for _, member := range pile.Members {
				isPiled[member.ID] = true
			}
			slices.SortFunc(pile.Members, likeliestFirst)
			piles = append(piles, pile)
		}
	}
	return piles
}

type pileHeap []Pile

func (h pileHeap) Len() int      { return len(h) }
func (h pileHeap) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h pileHeap) Less(i, j int) bool {
	return cmp.Or(cmp.Compare(h[j].worth, h[i].worth), cmp.Compare(h[i].Tag, h[j].Tag)) < 0
}
func (h *pileHeap) Push(pile any) { *h = append(*h, pile.(Pile)) }
func (h *pileHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
