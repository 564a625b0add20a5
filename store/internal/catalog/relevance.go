package catalog

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/eulermark/eulermark/store/internal/search"
)

// What a word of a search scores in an entry. Only its best match counts.
const (
	partElsewhere  = 1
	wholeElsewhere = 2
	partOfName     = 4 // in the title or a tag
	wholeInName    = 8
)

// rankedWord is a word or phrase of a search, with what it scores in each tag that has it.
type rankedWord struct {
	text   string
	inTags map[int64]int
}

// Rank orders a selection by how well it matches the words of a search. Equal matches stay newest first.
// If needed is above 0, only that many at the start are sure to be in their places.
func (tags Tags) Rank(selection Entries, q search.Query, needed int) {
	words := tags.rankedWords(q)
	if len(words) == 0 {
		return
	}
	best := wholeInName * len(words)
	shortfalls, counts := make([]uint16, 0, len(selection)), make([]int, best+1)
	for _, entry := range selection {
		shortfall := best
		for i := range words {
			shortfall -= words[i].score(entry)
		}
		shortfalls = append(shortfalls, uint16(shortfall))
		if counts[shortfall]++; needed > 0 && counts[0] == needed {
			break // no older entry can come before these
		}
	}
	if slices.Contains(counts, len(shortfalls)) {
		return // all match equally well
	}
	next, start := make([]int, len(counts)), 0
	for shortfall, count := range counts {
		next[shortfall], start = start, start+count
	}
	for i, entry := range slices.Clone(selection[:len(shortfalls)]) {
		selection[next[shortfalls[i]]] = entry
		next[shortfalls[i]]++
	}
}

// rankedWords leaves out what a search excludes.
func (tags Tags) rankedWords(q search.Query) (words []rankedWord) {
	switch q.Kind {
	case search.All, search.Any:
		for _, part := range q.Parts {
			words = append(words, tags.rankedWords(part)...)
		}
	case search.Words, search.Passage, search.TitleStart:
		word := rankedWord{text: search.Fold(q.Text), inTags: map[int64]int{}}
		if word.text == "" {
			return nil
		}
		for id, name := range tags.folded {
			if score := word.scoreIn(name); score > 0 {
				word.inTags[id] = score
			}
		}
		words = append(words, word)
	}
	return words
}

func (w *rankedWord) score(e *Entry) int {
	score := w.scoreIn(e.Text)
	if score < wholeInName && len(w.inTags) > 0 {
		for _, tag := range e.Tags {
			score = max(score, w.inTags[tag])
		}
	}
	return score
}

// scoreIn takes the first line of a text for its name.
func (w *rankedWord) scoreIn(text string) (score int) {
	for from := 0; ; {
		found := strings.Index(text[from:], w.text)
		if found < 0 {
			return score
		}
		start := from + found
		from = start + len(w.text)
		isWhole := !endsInWord(text[:start]) && !startsInWord(text[from:])
		switch isInName := strings.IndexByte(text[:start], '\n') < 0; {
		case isInName && isWhole:
			return wholeInName
		case isInName:
			score = partOfName
		case isWhole || score == partOfName:
			return max(score, wholeElsewhere)
		default:
			score = partElsewhere
		}
	}
}

func endsInWord(text string) bool {
	return text != "" && isInWord(text[len(text)-1], text, utf8.DecodeLastRuneInString)
}

func startsInWord(text string) bool {
	return text != "" && isInWord(text[0], text, utf8.DecodeRuneInString)
}

// isInWord judges the character at an edge of a folded text, and decodes it only if its byte there is not ASCII.
func isInWord(edge byte, text string, decode func(string) (rune, int)) bool {
	if edge < utf8.RuneSelf {
		return 'a' <= edge && edge <= 'z' || '0' <= edge && edge <= '9'
	}
	r, _ := decode(text)
	return isLetter(r) || unicode.IsDigit(r)
}
