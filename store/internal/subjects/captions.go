package subjects

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/eulermark/eulermark/store/internal/terms"
)

// A Zone is a set of links that is to be told from others.
type Zone struct {
	Links   []Link   // all of them, or a fair sample
	Tags    []string // that all its links have: a caption does not repeat them
	Earlier []string // its last caption, whose parts stay until others are clearly better
}

// What a word or a site needs in order to be in a caption.
const (
	captionParts  = 3
	leastShare    = 0.04 // of the zone's links
	leastLift     = 2.5  // times its share of the other zones' links
	leastSurprise = 6.6  // the G statistic at which chance gives one word in a hundred
	leastOfBest   = 0.3  // of the merit of the caption's first part
	incumbency    = 1.6  // how much better than a part of the earlier caption its successor must be
)

// Captions returns, for each zone, up to three words or sites that many of its links have and few of the other zones' do.
// A zone that nothing sets apart gets none. No caption holds a name that is taken. The only error is the context's.
func Captions(ctx context.Context, zones []Zone, taken ...string) ([][]string, error) {
	var links []*Link
	for _, zone := range zones {
		for i := range zone.Links {
			links = append(links, &zone.Links[i])
		}
	}
	c, err := readCorpus(ctx, links)
	if err != nil {
		return nil, err
	}
	captions, first := make([][]string, len(zones)), 0
	for i, zone := range zones {
		captions[i] = c.caption(c.distinctions(first, zone), zone, taken)
		first += len(zone.Links)
	}
	return captions, nil
}

// A distinction is a term that sets a zone apart.
type distinction struct {
	term    int32
	holders []int32 // the zone's links that have it, in order
	merit   float64
	score   float64 // its merit, with the favour of being in the earlier caption
}

// distinctions returns those of the zone whose links start at first, the best first.
func (c *corpus) distinctions(first int, zone Zone) (found []distinction) {
	holders, inTitles := map[int32][]int32{}, map[int32]int{}
	for link := first; link < first+len(zone.Links); link++ {
		for _, e := range c.vectors[link] {
			if t := c.terms[e.term]; t.canName() && t.links >= minGroup {
				holders[e.term] = append(holders[e.term], int32(link))
				if e.weight >= 1 || t.kind == siteTerm {
					inTitles[e.term]++
				}
			}
		}
	}
	earlier := c.keys(zone.Earlier...)
	size, others := float64(len(zone.Links)), float64(len(c.links)-len(zone.Links))
	// Where the other zones have few links, or there are none, they are made up with links in which any one word is rare.
	const madeUpShare = 0.01
	madeUp := max(50, size-others)
	for id, links := range holders {
		t, have := c.terms[id], float64(len(links))
		favour, needed := 1.0, leastSurprise
		if slices.Contains(earlier, t.text) || t.kind == siteTerm && isNamedIn(t, zone.Earlier) {
			favour = incumbency
		}
		if 2*inTitles[id] < len(links) {
			needed *= 2 // descriptions are sentences, and share many an empty word by chance
		}
		outside := float64(t.links) - have
		share, elsewhere := have/size, (outside+madeUp*madeUpShare)/(others+madeUp)
		isCommoner := favour*share >= leastLift*max(elsewhere, outside/max(others, 1))
		if have >= minGroup && favour*share >= leastShare && isCommoner &&
			favour*surprise(have, size, outside+madeUp*madeUpShare, others+madeUp) >= needed {
			merit := share * math.Log(share/max(elsewhere, madeUpShare/2))
			found = append(found, distinction{id, links, merit, favour * merit})
		}
	}
	slices.SortFunc(found, func(a, b distinction) int {
		s, t := c.terms[a.term], c.terms[b.term]
		return cmp.Or(cmp.Compare(b.score, a.score), cmp.Compare(t.kind, s.kind), strings.Compare(s.text, t.text))
	})
	return found
}

// surprise is the G statistic of a of n against b of m.
func surprise(a, n, b, m float64) float64 {
	part := func(seen, expected float64) float64 {
		if seen <= 0 {
			return 0
		}
		return 2 * seen * math.Log(seen/expected)
	}
	share := (a + b) / (n + m)
	return part(a, n*share) + part(b, m*share) + part(n-a, n*(1-share)) + part(m-b, m*(1-share))
}

func isNamedIn(site term, caption []string) bool {
	return slices.Contains(caption, readableSite(strings.TrimPrefix(site.text, sitePrefix)))
}

func (c *corpus) caption(candidates []distinction, zone Zone, taken []string) (caption []string) {
	const tries = 15
	var chosen []distinction
	for _, d := range candidates[:min(len(candidates), tries)] {
		if len(chosen) == captionParts || len(chosen) > 0 && d.score < leastOfBest*chosen[0].merit {
			break
		}
		if slices.ContainsFunc(chosen, d.repeats) {
			continue
		}
		name, ok := c.captionPart(d)
		isTaken := func(other string) bool { return nameKey(other) == nameKey(name) }
		if ok && !c.echoes(d, name, zone.Tags) && !c.echoes(d, name, caption) && !slices.ContainsFunc(taken, isTaken) {
			chosen, caption = append(chosen, d), append(caption, name)
		}
	}
	rank := func(part string) int {
		return (slices.Index(zone.Earlier, part) + captionParts + 1) % (captionParts + 1)
	} // new ones last
	slices.SortStableFunc(caption, func(a, b string) int { return rank(a) - rank(b) })
	return caption
}

// repeats tells whether most of the links that d stands for are those of another.
func (d distinction) repeats(other distinction) bool {
	both := 0
	for _, link := range d.holders {
		if _, found := slices.BinarySearch(other.holders, link); found {
			both++
		}
	}
	return 3*both >= 2*len(d.holders)
}

// captionPart writes a term. A site goes by its address, which tells it from a subject of the same name.
func (c *corpus) captionPart(d distinction) (string, bool) {
	const sampleSize, longest = 24, 28
	t := c.terms[d.term]
	name, ok := "", false
	if t.kind == siteTerm {
		name = readableSite(strings.TrimPrefix(t.text, sitePrefix))
		ok = strings.Contains(name, ".") && strings.Trim(name, "0123456789.") != ""
	} else if !c.isSiteName(d) {
		name, ok = c.spell(d.term, spread(d.holders, sampleSize))
	}
	return name, ok && utf8.RuneCountInString(name) <= longest
}

// isSiteName tells whether a word is mostly there because it is in the name of its links' site.
func (c *corpus) isSiteName(d distinction) bool {
	sites := map[string]int{}
	for _, link := range d.holders {
		sites[c.sites[link]]++
	}
	site, count := commonest(sites)
	return 2*count > len(d.holders) && strings.Contains(site, c.terms[d.term].text)
}

// echoes tells whether a part of a caption has a word of one of the names, or another form of it:
// "designer" and "webdesign" both echo "design".
func (c *corpus) echoes(d distinction, part string, names []string) bool {
	if c.terms[d.term].kind == siteTerm {
		part = siteLabel(part)
	}
	others := c.keys(names...)
	return slices.ContainsFunc(c.keys(part), func(word string) bool {
		return slices.ContainsFunc(others, func(other string) bool { return areAkin(word, other) })
	})
}

func areAkin(a, b string) bool {
	const shortestPart, shortestStem = 4, 5 // letters
	if len(a) > len(b) {
		a, b = b, a
	}
	letters := []rune(a)
	return a == b || len(letters) >= shortestPart && (strings.HasPrefix(b, a) || strings.HasSuffix(b, a)) ||
		len(letters) >= shortestStem && strings.HasPrefix(b, string(letters[:max(shortestStem, len(letters)-3)]))
}

// keys returns the texts of the terms that names are made of.
func (c *corpus) keys(names ...string) (keys []string) {
	for _, name := range names {
		for _, word := range terms.Words(name) {
			if key, ok := c.key(word); ok && c.ids[key] >= 0 {
				keys = append(keys, key)
			}
		}
	}
	return keys
}
