package suggest

import (
	"cmp"
	"hash/maphash"
	"math"
	"net/url"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/eulermark/eulermark/store/internal/terms"
)

// How much a term counts, by where it stands.
const (
	titleWeight       = 1
	descriptionWeight = 0.7
	addressWeight     = 0.7
	siteWeight        = 1
	pairWeight        = 0.5
	groupWeight       = 0.35
)

// groupLetters is the length of the letter groups that find a word again in another form, or inside a compound.
const groupLetters = 4

// detailUpTo is the size of library up to which pairs of words and letter groups are worth their time. A larger one has seen most words.
const detailUpTo = 20_000

// loneShare is how much a term that no other doc has counts towards a doc's length.
const loneShare = 0.5

var digestSeed = maphash.MakeSeed()

func digestOf(link Link) uint64 {
	return maphash.Comparable(digestSeed, [3]string{link.URL, link.Title, link.Description})
}

// A docReader turns links into docs, in space that it reuses.
type docReader struct {
	*Model
	isKept bool // the link joins the model, and its new terms with it
	words  []string
	found  []weighted
	key    []byte
	unseen float32 // the squared weights of the terms that the model lacks
}

func (r *docReader) read(m *Model, link Link, isKept bool) doc {
	r.Model, r.isKept, r.found, r.words, r.unseen = m, isKept, r.found[:0], r.words[:0], 0
	d := doc{id: link.ID, title: link.Title, text: digestOf(link), added: link.Added, isArchived: link.Archived, tags: m.tagsOf(link), site: none, section: none}
	site, path := splitAddress(link.URL)
	for place, text := range [places]string{inTitle: link.Title, inDescription: link.Description, inAddress: site + " " + path} {
		start := len(r.words)
		r.words = terms.AppendWords(r.words, text)
		r.addWords(r.words[start:], place)
		d.wordsEnd[place] = int16(len(r.words))
	}
	d.words = strings.Join(r.words, " ")
	if site != "" {
		d.host, d.site = site, r.add(siteWeight, "//", site)
		if section, _, _ := strings.Cut(path, "/"); section != "" {
			d.section = r.add(siteWeight, "//", site, "/", section)
		}
	}
	d.terms = r.distinct()
	d.mentions = m.names.mentionsIn(&d)
	return d
}

func splitAddress(address string) (site, path string) {
	parsed, err := url.Parse(address)
	if err != nil {
		return "", ""
	}
	return strings.TrimPrefix(strings.ToLower(parsed.Hostname()), "www."), strings.TrimPrefix(parsed.Path, "/")
}

func (r *docReader) addWords(words []string, place int) {
	weight := [places]float32{inTitle: titleWeight, inDescription: descriptionWeight, inAddress: addressWeight}[place]
	for i, word := range words {
		r.add(weight, word)
		if r.indexed > detailUpTo {
			continue
		}
		if i > 0 && place == inTitle {
			r.add(pairWeight, words[i-1], " ", word)
		}
		if place != inDescription {
			r.addGroups(word)
		}
	}
}

// addGroups adds a word's letter groups, unless it is short or has digits, as an id has.
func (r *docReader) addGroups(word string) {
	if utf8.RuneCountInString(word) < groupLetters || strings.ContainsAny(word, "0123456789") {
		return
	}
	var starts [groupLetters]int
	letters := 0
	for at, letter := range word {
		starts[letters%groupLetters] = at
		if letters++; letters >= groupLetters {
			r.add(groupWeight, "~", word[starts[letters%groupLetters]:at+utf8.RuneLen(letter)])
		}
	}
}

// add notes the term that its parts spell, and returns it.
func (r *docReader) add(weight float32, parts ...string) int32 {
	r.key = r.key[:0]
	for _, part := range parts {
		r.key = append(r.key, part...)
	}
	digest := maphash.Bytes(digestSeed, r.key)
	at, isKnown := r.termAt[digest]
	if !isKnown {
		if !r.isKept {
			r.unseen += weight * weight
			return none
		}
		at = int32(len(r.docsWith))
		r.termAt[digest], r.docsWith = at, append(r.docsWith, 0)
	}
	r.found = append(r.found, weighted{at, weight})
	return at
}

// distinct gives each term once. A repeated one counts for a little more.
func (r *docReader) distinct() []weighted {
	slices.SortFunc(r.found, func(a, b weighted) int { return int(a.at - b.at) })
	kept := r.found[:0]
	for _, t := range r.found {
		if last := len(kept) - 1; last >= 0 && kept[last].at == t.at {
			kept[last].weight = float32(math.Hypot(float64(kept[last].weight), float64(t.weight)))
			continue
		}
		if kept = append(kept, t); r.isKept {
			r.docsWith[t.at]++
		}
	}
	return slices.Clone(kept)
}

// addTerms makes room for the terms that reading has found, and fixes their rarity.
func (m *Model) addTerms() {
	m.terms = slices.Grow(m.terms, len(m.docsWith)-len(m.terms))
	for _, docs := range m.docsWith[len(m.terms):] {
		m.terms = append(m.terms, term{rarity: m.rarityOf(docs)})
	}
}

func (m *Model) rarityOf(docs int32) float32 {
	return float32(math.Log(1 + float64(m.indexed+1)/float64(docs)))
}

// weigh makes a doc's terms a TF-IDF vector.
func (m *Model) weigh(d *doc, unseen float32) {
	squares := unseen * m.rarityOf(1) * m.rarityOf(1) * loneShare
	for i := range d.terms {
		t := &d.terms[i]
		if t.weight *= m.terms[t.at].rarity; m.docsWith[t.at] > 1 || d.id == 0 {
			squares += t.weight * t.weight
		} else {
			squares += t.weight * t.weight * loneShare
		}
	}
	length := float32(math.Sqrt(float64(squares)))
	for i := range d.terms {
		d.terms[i].weight /= length
	}
	slices.SortFunc(d.terms, func(a, b weighted) int {
		return cmp.Or(int(m.docsWith[a.at]-m.docsWith[b.at]), int(a.at-b.at))
	})
}
