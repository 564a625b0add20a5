package subjects

import (
	"context"
	"net/netip"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/net/publicsuffix"

	"github.com/eulermark/eulermark/store/internal/terms"
)

// A term is one piece of evidence that links can share.
type term struct {
	text  string
	kind  termKind
	links int32 // how many have it
}

type termKind uint8

const (
	wordTerm termKind = iota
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

type signature struct{ site, part string }

// maxText bounds the work on a title, a description or a path, in bytes.
const maxText = 400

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
	r.addWords(link.Description, float32(0.8))
	r.addWords(path, float32(0.7))
	if site := r.sites[i]; site != "" {
		r.addWords(strings.TrimSuffix(host, site)+siteLabel(site), float32(0.7))
		r.add(r.intern("/"+site, siteTerm), float32(0.5))
	}
	if link.Added > 0 {
		for scale, span := range [...]int64{20 * 60, 4 * 3600, 2 * 86400, 24 * 86400} {
			r.add(r.intern("@"+strconv.FormatInt(link.Added/span*4+int64(scale), 36), timeTerm), float32(0.5))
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
			e.weight = max(e.weight, weight) + min(e.weight, weight)*float32(0.3)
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
			return "", false
		default:
			letters++
		}
	}
	if digits > letters || digits > 3 || letters+digits < 2 {
		return "", false
	}
	if first, _ := utf8.DecodeRuneInString(word); first >= utf8.RuneSelf && unicode.In(first, unicode.Cyrillic, unicode.Greek) {
		return stem(word), c.ids[word] >= 0
	}
	return word, true
}

// stem cuts the ending off a word of a language that inflects its nouns.
func stem(word string) string {
	const shortest, longest = 3, 7
	letters := []rune(word)
	letters = letters[:min(len(letters), longest)]
	for len(letters) > shortest && strings.ContainsRune("аеиоуыьэюяіαεηιουωσς", letters[len(letters)-1]) {
		letters = letters[:len(letters)-1]
	}
	return string(letters)
}

// ownTitle returns the parts of a link's title without those that its site adds to many pages.
func (c *corpus) ownTitle(i int) []string {
	return slices.DeleteFunc(titleParts(c.links[i].Title), func(part string) bool {
		isAddress := strings.Contains(part, "/") && !strings.Contains(part, " ") && strings.Contains(part, c.sites[i])
		return isAddress || c.signatures[signature{c.sites[i], part}] >= minGroup && len(terms.Words(part)) > 1
	})
}

// titleParts splits "Page - Section | Site" at its separators.
func titleParts(title string) []string {
	title = clip(title)
	var parts []string
	start := 0
	for at, r := range title {
		end := at + utf8.RuneLen(r)
		switch r {
		case '|', '｜', '·', '•', '»', '—', '–':
		case '-', '/', ':', '_':
			if end < len(title) && title[end] != ' ' && title[end] < utf8.RuneSelf && (at == 0 || title[at-1] < utf8.RuneSelf) {
				continue
			}
		default:
			continue
		}
		if part := strings.TrimSpace(title[start:at]); part != "" {
			parts = append(parts, part)
		}
		start = end
	}
	if part := strings.TrimSpace(title[start:]); part != "" {
		parts = append(parts, part)
	}
	return parts
}

func clip(text string) string { return strings.ToValidUTF8(text[:min(len(text), maxText)], "") }

// splitURL returns an address's host and decoded path. What is not a web address has neither.
func splitURL(address string) (host, path string) {
	u, err := url.Parse(address)
	if err != nil {
		return "", ""
	}
	path = u.Path
	if dot := strings.LastIndexByte(path, '.'); dot > 0 && len(path)-dot <= len(".shtml") {
		path = path[:dot] // ".php" tells how a page is made, not what it is about
	}
	return strings.ToLower(strings.TrimSuffix(u.Hostname(), ".")), path
}

// siteOf returns the part of a host that somebody registered: "wikipedia.org" for "en.wikipedia.org".
func siteOf(host string) string {
	if _, err := netip.ParseAddr(host); err == nil {
		return host
	}
	if site, err := publicsuffix.EffectiveTLDPlusOne(host); err == nil {
		return site
	}
	return host
}

func siteLabel(site string) string {
	label, _, _ := strings.Cut(site, ".")
	return label
}
