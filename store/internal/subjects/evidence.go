package subjects

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/eulermark/eulermark/store/internal/terms"
)

// A term is one piece of evidence that links can share.
type term struct {
	text  string
	kind  termKind
	links int32 // how many have it
}

func (t term) isWord() bool { return t.kind == wordTerm || t.kind == vagueTerm }

// canName reports whether a group can start from the term and be named after it.
func (t term) canName() bool { return t.kind == wordTerm || t.kind == siteTerm }

type termKind uint8

const (
	wordTerm termKind = iota
	vagueTerm
	siteTerm
	timeTerm
)

// An entry is the weight of a term in a link or a cluster.
type entry struct {
	term   int32
	weight float32
}

// A corpus is the links as terms.
type corpus struct {
	links   []*Link
	sites   []string // by link
	vectors [][]entry
	terms   []term
	ids     map[string]int32 // by a term's text; -1 for a stop word
	// signatures counts, by site, the parts of titles, to find those that the site adds to every page.
	signatures map[signature]int32
}

const (
	maxText = 400 // bytes of a title or a description that are read
	maxWord = 30  // letters; what is longer is a code
	maxHost = 100 // bytes
)

// The weights of evidence, where a word of the title has 1.
const (
	besideTitle = 0.7 // a word of the description or the address
	faint       = 0.5 // the site, or a vague word
	repeated    = 0.3 // what a word gains by coming again
)

// periods are the spans of time that links can share: a sitting, an afternoon, a weekend and some weeks.
var periods = [...]struct {
	seconds int64
	weight  float32
}{{20 * 60, 0.7}, {4 * 3600, 0.7}, {2 * 86400, 0.5}, {24 * 86400, 0.35}}

// sitePrefix keeps the text of a site's term apart from any word.
const sitePrefix = "/"

func readCorpus(ctx context.Context, links []*Link) (*corpus, error) {
	c := &corpus{
		links: links, sites: make([]string, len(links)), vectors: make([][]entry, len(links)),
		ids: map[string]int32{}, signatures: map[signature]int32{},
	}
	for word := range strings.FieldsSeq(stopWords) {
		if words := terms.Words(word); len(words) == 1 {
			c.ids[words[0]] = -1
		}
	}
	for word := range strings.FieldsSeq(vagueWords) {
		if key, ok := c.key(terms.Words(word)[0]); ok {
			c.intern(key, vagueTerm)
		}
	}
	for i, link := range links {
		if err := interrupted(ctx, i); err != nil {
			return nil, err
		}
		host, _ := splitURL(link.URL)
		c.sites[i] = siteOf(host)
		if parts := titleParts(link.Title); len(parts) > 1 {
			for _, part := range parts {
				c.signatures[signature{c.sites[i], part}]++
			}
		}
	}
	r := reader{corpus: c}
	for i := range links {
		if err := interrupted(ctx, i); err != nil {
			return nil, err
		}
		c.vectors[i] = r.read(i)
	}
	return c, nil
}

// A reader turns links into terms, and keeps its buffers from one to the next.
type reader struct {
	*corpus
	words  []string
	vector []entry
}

func (r *reader) read(i int) []entry {
	link := r.links[i]
	host, path := splitURL(link.URL)
	r.vector = r.vector[:0]
	for _, part := range r.ownTitle(i) {
		r.addWords(part, 1)
	}
	r.addWords(prose(link.Description), besideTitle)
	r.addWords(path, besideTitle)
	if site := r.sites[i]; site != "" {
		r.addWords(strings.TrimSuffix(host, site)+siteLabel(site), besideTitle)
		r.add(r.intern(sitePrefix+site, siteTerm), faint)
	}
	if link.Added > 0 {
		for i, period := range periods {
			r.add(r.intern("@"+strconv.FormatInt(link.Added/period.seconds*int64(len(periods))+int64(i), 36), timeTerm), period.weight)
		}
	}
	return slices.Clone(r.vector)
}

func (r *reader) addWords(text string, weight float32) {
	r.words = terms.AppendWords(r.words[:0], text)
	for _, word := range r.words {
		if key, ok := r.key(word); ok {
			r.add(r.intern(key, wordTerm), weight)
		}
	}
}

func (r *reader) add(id int32, weight float32) {
	if id < 0 {
		return
	}
	for i := range r.vector {
		if e := &r.vector[i]; e.term == id {
			e.weight = max(e.weight, weight) + min(e.weight, weight)*repeated
			return
		}
	}
	r.vector = append(r.vector, entry{id, weight})
	r.terms[id].links++
}

func (c *corpus) intern(text string, kind termKind) int32 {
	id, known := c.ids[text]
	if !known {
		id, text = int32(len(c.terms)), strings.Clone(text)
		c.ids[text] = id
		c.terms = append(c.terms, term{text: text, kind: kind})
	}
	return id
}

// key gives the text of a folded word's term, unless the word can be no subject.
func (c *corpus) key(word string) (string, bool) {
	digits, letters := 0, 0
	for _, r := range word {
		switch {
		case unicode.IsDigit(r):
			digits++
		case r >= utf8.RuneSelf && (unicode.Is(unicode.Hiragana, r) || strings.ContainsRune(particles, r)):
			return "", false // grammar, mostly
		default:
			letters++
		}
	}
	if digits > letters || digits > 3 || letters+digits < 2 || letters > maxWord {
		return "", false
	}
	if isCyrillic(word) {
		return stem(word), c.ids[word] >= 0
	}
	return word, true
}
