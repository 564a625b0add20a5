package subjects

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/eulermark/eulermark/store/internal/search"
	"github.com/eulermark/eulermark/store/internal/terms"
)

// A token is a word of a text, or one character of a script without spaces.
type token struct {
	start, end int
	unspaced   bool
}

func tokenize(text string) []token {
	var tokens []token
	for at, r := range text {
		end := at + utf8.RuneLen(r)
		touches := len(tokens) > 0 && tokens[len(tokens)-1].end == at
		switch {
		case isUnspaced(r):
			tokens = append(tokens, token{at, end, true})
		case unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r):
			if touches && !tokens[len(tokens)-1].unspaced {
				tokens[len(tokens)-1].end = end
			} else {
				tokens = append(tokens, token{at, end, false})
			}
		case (r == '+' || r == '#') && touches && len(strings.TrimRight(text[tokens[len(tokens)-1].start:at], "+")) == 1:
			tokens[len(tokens)-1].end = end
		}
	}
	return tokens
}

func isUnspaced(r rune) bool {
	return r > unicode.MaxLatin1 && (r == 'ー' || unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul, unicode.Thai))
}

// A mention is a run of tokens in a text.
type mention struct {
	text        string
	tokens      []token
	first, last int
}

func (m mention) String() string { return m.text[m.tokens[m.first].start:m.tokens[m.last].end] }

// grown returns the mention with one more token before (side -1) or after (side 1), if a phrase can run on there.
func (m mention) grown(side int) (mention, bool) {
	left := m.last
	if side < 0 {
		left = m.first - 1
	}
	if left < 0 || left+1 >= len(m.tokens) {
		return m, false
	}
	a, b := m.tokens[left], m.tokens[left+1]
	m.first, m.last = min(m.first, left), max(m.last, left+1)
	between := m.text[a.end:b.start]
	if a.unspaced || b.unspaced {
		return m, a.unspaced && b.unspaced && between == ""
	}
	return m, between == " " || between == "-" || between == "."
}

// spell returns a term as the links write it, within the phrase or longer word that it usually stands in:
// "machine learning" for "machine". It fails for a term that is found mostly in addresses.
func (c *corpus) spell(id int32, links []int32) (string, bool) {
	var mentions []mention
	for _, link := range links {
		for _, text := range append(c.ownTitle(int(link)), clip(c.links[link].Description)) {
			if m, ok := c.findMention(id, text); ok {
				mentions = append(mentions, m)
				break
			}
		}
	}
	if len(mentions) < max(2, len(links)/4) {
		return "", false
	}
	for _, side := range [...]int{1, -1} {
		for longer := mentions; longer != nil; longer = c.extend(mentions, side) {
			mentions = longer
		}
	}
	spellings := map[string]int{}
	for _, m := range mentions {
		spellings[m.String()]++
		if m.first == 0 && unicode.Is(unicode.Cyrillic, []rune(m.String())[0]) {
			spellings[m.String()] += 2 // a title tends to start with a word's dictionary form
		}
	}
	name, _ := commonest(spellings)
	return name, true
}

func (c *corpus) findMention(id int32, text string) (mention, bool) {
	want := c.terms[id].text
	if !strings.Contains(search.Fold(text), want) {
		return mention{}, false
	}
	tokens := tokenize(text)
	for i, t := range tokens {
		m, ok := mention{text, tokens, i, i}, true
		if t.unspaced {
			m, ok = m.grown(1)
		}
		if words := terms.Words(m.String()); ok && len(words) == 1 {
			if key, _ := c.key(words[0]); key == want {
				return m, true
			}
		}
	}
	return mention{}, false
}

// extend returns the mentions that go on alike to one side, if most do.
func (c *corpus) extend(mentions []mention, side int) []mention {
	const maxWords, maxCharacters = 3, 12
	counts := map[string]int{}
	byPhrase := map[string][]mention{}
	for _, m := range mentions {
		m, ok := m.grown(side)
		limit := maxWords
		if m.tokens[m.first].unspaced {
			limit = maxCharacters
		}
		if !ok || m.last-m.first >= limit {
			continue
		}
		words := terms.Words(m.String())
		if len(words) == 0 {
			continue
		}
		added := words[0]
		if side > 0 {
			added = words[len(words)-1]
		}
		if key, ok := c.key(added); ok && c.ids[key] >= 0 {
			phrase := strings.Join(words, " ")
			counts[phrase]++
			byPhrase[phrase] = append(byPhrase[phrase], m)
		}
	}
	if phrase, count := commonest(counts); count >= 2 && 3*count >= 2*len(mentions) {
		return byPhrase[phrase]
	}
	return nil
}
