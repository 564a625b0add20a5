package subjects

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/net/idna"

	"github.com/eulermark/eulermark/store/internal/search"
	"github.com/eulermark/eulermark/store/internal/terms"
)

// name turns clusters into groups. Clusters that earn the same name become one, and one that earns none is dropped.
func (c *corpus) name(ctx context.Context, clusters [][]int32, taken []string) ([]Group, error) {
	isTaken := map[string]bool{}
	for _, name := range taken {
		isTaken[nameKey(name)] = true
	}
	var labels []label
	var joined [][]int32
	byName := map[string]int{}
	counts := newTally(len(c.terms))
	// The more links there are, the more often a few share a word by chance.
	smallest := min(minGroup+len(c.links)/500, minGroup+2)
	for _, members := range clusters {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if len(members) < smallest {
			continue
		}
		l, ok := c.label(members, counts, isTaken)
		if !ok {
			continue
		}
		key := nameKey(l.name)
		if k, isKnown := byName[key]; isKnown {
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

// nameKey is the same for names that differ only in case, accents, spaces or a plural s.
func nameKey(name string) string { return strings.Join(terms.Words(name), "") }

// A label is a name, the term that it stands for, and that term as it is written.
type label struct {
	name, written string
	term          int32
}

// label names a cluster after the word or site that most of its members have and few other links do.
func (c *corpus) label(members []int32, counts *tally, isTaken map[string]bool) (label, bool) {
	const leastCover, tries, sampleSize = 0.4, 6, 60
	defer counts.reset()
	for _, link := range members {
		for _, e := range c.vectors[link] {
			if c.terms[e.term].canName() {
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
		return counts.values[id] < minGroup || float64(counts.values[id]) < leastCover*size
	})
	slices.SortStableFunc(candidates, func(a, b int32) int {
		return cmp.Or(cmp.Compare(fit(b), fit(a)), cmp.Compare(c.terms[b].kind, c.terms[a].kind))
	})
	sample := spread(members, sampleSize)
	for _, id := range candidates[:min(len(candidates), tries)] {
		if t := c.terms[id]; t.kind == siteTerm {
			site := strings.TrimPrefix(t.text, sitePrefix)
			if name := c.siteName(site, sample); !isTaken[nameKey(name)] {
				return label{name, readableSite(site), id}, true
			}
		} else if name, ok := c.spell(id, sample); ok && !isTaken[nameKey(name)] {
			return label{name, name, id}, true
		}
	}
	return label{}, false
}

// siteName returns a site's name as its titles write it, such as "Stack Overflow", or else its address.
func (c *corpus) siteName(site string, links []int32) string {
	letters := strings.NewReplacer(" ", "", "-", "", ".", "")
	want := letters.Replace(siteLabel(site))
	spellings, lastParts := map[string]int{}, map[string]int{}
	for _, link := range links {
		title := prose(c.links[link].Title)
		tokens := tokenize(title)
		for i := range tokens {
			for m, ok := (mention{title, tokens, i, i}), true; ok && m.last-i < maxWords; m, ok = m.grown(1) {
				if written := m.String(); written != strings.ToLower(written) && letters.Replace(search.Fold(written)) == want {
					spellings[written]++
				}
			}
		}
		// A site in another script signs its titles with a name that its address does not spell.
		if parts := titleParts(title); len(parts) > 1 {
			if last := parts[len(parts)-1]; len(last) <= maxWord && !strings.ContainsFunc(last, isNotForeignLetter) {
				lastParts[last]++
			}
		}
	}
	if name, count := commonest(spellings); count > 1 {
		return name
	}
	if name, count := commonest(lastParts); 2*count > len(links) {
		return name
	}
	return readableSite(site)
}

func readableSite(site string) string {
	if readable, err := idna.Display.ToUnicode(site); err == nil {
		return readable
	}
	return site
}

func isNotForeignLetter(r rune) bool { return !unicode.IsLetter(r) || unicode.Is(unicode.Latin, r) }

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
