package subjects

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/eulermark/eulermark/store/internal/search"
	"github.com/eulermark/eulermark/store/internal/terms"
)

// A name is at most so many words, or characters of a script without spaces.
const maxWords, maxCharacters = 3, 16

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
	return m, between == " " || between == "-" || between == "." || between == ". " && a.end-a.start == len("St")
}

// spell returns a term as the links write it, within the phrase or longer word that it usually stands in:
// "machine learning" for "machine". It fails for a term that is found mostly in addresses, and for a bare adjective.
func (c *corpus) spell(id int32, links []int32) (string, bool) {
	var mentions []mention
	for _, link := range links {
		for _, text := range c.wording(int(link)) {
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
	name := usualSpelling(mentions)
	lastWord := name[strings.LastIndexByte(name, ' ')+1:]
	return name, ending(lastWord, adjectiveEndings) == "" && !c.isVague(name)
}

// wording returns the texts of a link that a name may come from. A path is often abbreviated or transliterated, so it
// serves only where there is no title.
func (c *corpus) wording(link int) []string {
	texts := c.ownTitle(link)
	if len(texts) == 0 {
		_, path := splitURL(c.links[link].URL)
		texts = append(texts, strings.ReplaceAll(prose(path), "-", " "))
	}
	return append(texts, prose(c.links[link].Description))
}

// isVague reports whether a Chinese phrase is only vague words in a row. The pair that straddles two of them is on no list.
func (c *corpus) isVague(phrase string) bool {
	pairs := terms.Words(phrase)
	for i := 0; i < len(pairs); i += 2 {
		if id, known := c.ids[pairs[i]]; !known || id >= 0 && c.terms[id].kind != vagueTerm {
			return false
		}
	}
	return !strings.ContainsFunc(phrase, func(r rune) bool { return !isUnspaced(r) })
}

// usualSpelling chooses the commonest form of a phrase. A capital is kept only if it is nearly always there, since
// titles give capitals to ordinary words.
func usualSpelling(mentions []mention) string {
	forms, spellings := map[string]int{}, map[string]int{}
	for _, m := range mentions {
		form := strings.ToLower(m.String())
		forms[form]++
		if firstWord, _, _ := strings.Cut(form, " "); ending(firstWord, obliqueEndings) == "" {
			forms[form] += len(mentions)
		}
		if strings.HasSuffix(form, "ы") { // a plural, where the bare stem may be a genitive
			forms[form] += 3 * len(mentions)
		}
	}
	form, _ := commonest(forms)
	total := 0
	for _, m := range mentions {
		if strings.ToLower(m.String()) == form {
			spellings[m.String()]++
			total++
		}
	}
	spelling, _ := commonest(spellings)
	const longestAcronym = 6
	isShouted := spelling == strings.ToUpper(spelling) && utf8.RuneCountInString(spelling) > longestAcronym
	if isShouted || 5*spellings[form] >= total && !hasInnerCapital(spelling) {
		return form
	}
	return spelling
}

// hasInnerCapital tells "iPhone" and "RSS" from "Machine Learning".
func hasInnerCapital(phrase string) bool {
	previous := ' '
	for _, r := range phrase {
		if unicode.IsUpper(r) && unicode.IsLetter(previous) {
			return true
		}
		previous = r
	}
	return false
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
	counts := map[string]int{}
	byNeighbour := map[string][]mention{}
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
		// A phrase ends at a stop word, unless that would cut "e-commerce" or a Chinese word in two.
		key, ok := c.key(added)
		if isHyphenated := strings.Count(m.String(), "-") == m.last-m.first; isHyphenated {
			key, ok = added, true
		} else if ok && !m.tokens[m.first].unspaced {
			ok = c.ids[key] >= 0
		}
		if ok {
			counts[key]++
			byNeighbour[key] = append(byNeighbour[key], m)
		}
	}
	if neighbour, count := commonest(counts); count >= 2 && 5*count >= 3*len(mentions) {
		return byNeighbour[neighbour]
	}
	return nil
}
