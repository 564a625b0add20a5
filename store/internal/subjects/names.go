package subjects

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/store/internal/search"
	"github.com/eulermark/eulermark/store/internal/terms"
)

// name turns clusters into groups. Clusters that earn the same name become one, and one that earns none is dropped.
func (c *corpus) name(ctx context.Context, clusters [][]int32) ([]Group, error) {
	var labels []label
	var joined [][]int32
	byName := map[string]int{}
	counts := newTally(len(c.terms))
	for _, members := range clusters {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		l, ok := c.label(members, counts)
		if !ok {
			continue
		}
		key := strings.Join(terms.Words(l.name), "")
		if k, taken := byName[key]; taken {
			joined[k] = append(joined[k], members...)
			continue
		}
		byName[key] = len(labels)
		labels, joined = append(labels, l), append(joined, members)
	}
	groups := make([]Group, len(labels))
	for k, l := range labels {
		groups[k] = Group{Name: l.name, Reason: c.reason(l, joined[k]), Members: make([]int, len(joined[k]))}
		for i, link := range joined[k] {
			groups[k].Members[i] = int(link)
		}
	}
	return groups, nil
}

// A label is a name, the term that it stands for, and that term as it is written.
type label struct {
	name, written string
	term          int32
}

// label names a cluster after the word or site that most of its members have and few other links do.
func (c *corpus) label(members []int32, counts *tally) (label, bool) {
	defer counts.reset()
	for _, link := range members {
		for _, e := range c.vectors[link] {
			if c.terms[e.term].kind != timeTerm {
				counts.add(e.term, 1)
			}
		}
	}
	size := float64(len(members))
	fit := func(id int32) float64 {
		have := float64(counts.values[id])
		return have / size * math.Sqrt(have/float64(c.terms[id].links))
	}
	candidates := slices.DeleteFunc(slices.Clone(counts.used), func(id int32) bool {
		return counts.values[id] < minGroup || float64(counts.values[id]) < 0.4*size
	})
	slices.SortStableFunc(candidates, func(a, b int32) int {
		return cmp.Or(cmp.Compare(fit(b), fit(a)), cmp.Compare(c.terms[b].kind, c.terms[a].kind))
	})
	sample := spread(members, 60)
	for _, id := range candidates[:min(len(candidates), 6)] {
		if t := c.terms[id]; t.kind == siteTerm {
			return label{c.siteName(t.text[1:], sample), t.text[1:], id}, true
		}
		if name, ok := c.spell(id, sample); ok {
			return label{name, name, id}, true
		}
	}
	return label{}, false
}

// siteName returns a site's name as its titles write it, such as "Stack Overflow", or else its address.
func (c *corpus) siteName(site string, links []int32) string {
	spellings := map[string]int{}
	for _, link := range links {
		for _, part := range titleParts(c.links[link].Title) {
			if strings.ReplaceAll(search.Fold(part), " ", "") == strings.ReplaceAll(siteLabel(site), "-", "") {
				spellings[part]++
			}
		}
	}
	name, _ := commonest(spellings)
	return cmp.Or(name, site)
}

func (c *corpus) reason(l label, members []int32) string {
	have := 0
	for _, link := range members {
		if slices.ContainsFunc(c.vectors[link], func(e entry) bool { return e.term == l.term }) {
			have++
		}
	}
	who := fmt.Sprintf("%d of %d", have, len(members))
	if have == len(members) {
		who = "all"
	}
	if c.terms[l.term].kind == siteTerm {
		return who + " are from " + l.written
	}
	return who + " mention “" + l.written + "”"
}

// commonest returns the key with the highest count; of several, the shortest and then the first in the alphabet.
func commonest(counts map[string]int) (best string, most int) {
	for key, count := range counts {
		if cmp.Or(most-count, len(key)-len(best), strings.Compare(key, best)) < 0 {
			best, most = key, count
		}
	}
	return best, most
}
