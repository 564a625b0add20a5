package catalog

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/eulermark/eulermark/store/internal/search"
)

const (
	shortestCorrected = 4  // nearly every shorter word is one slip from several others
	longestCorrected  = 40 // bounds the work for each comparison
	twoSlipsFrom      = 8  // letters
	onePassFrom       = 11 // letters, whose three pieces are rare enough to look for both distances at once
	maxLookups        = 8  // each may read the whole library
)

// Respelled returns a search with the library's own words and tags in place of those that it does not have.
// What the search excludes stays as it is.
func (entries Entries) Respelled(text string, query search.Query, tags Tags) string {
	lookups := 0
	return search.Respell(text, func(term search.Query) string {
		if !asksFor(query, term) {
			return ""
		}
		if term.Kind == search.Tag {
			if lookups++; lookups > maxLookups || tags.Has(term.Text) {
				return ""
			}
			return tags.nearest(search.Fold(term.Text))
		}
		words, isChanged := strings.Fields(term.Text), false
		for i, word := range words {
			if lookups++; lookups > maxLookups {
				break
			}
			if better := entries.nearestWord(search.Fold(word), tags); better != "" {
				words[i], isChanged = better, true
			}
		}
		if !isChanged {
			return ""
		}
		return strings.Join(words, " ")
	})
}

func asksFor(query, term search.Query) bool {
	return query.Kind == term.Kind && query.Text == term.Text ||
		query.Kind != search.Not && slices.ContainsFunc(query.Parts, func(part search.Query) bool { return asksFor(part, term) })
}

func slipsAllowed(letters []rune) int {
	switch {
	case len(letters) < shortestCorrected || len(letters) > longestCorrected:
		return 0
	case len(letters) < twoSlipsFrom:
		return 1
	}
	return 2
}

// nearest returns the name of the tag that is spelled most like a folded name, if one is close.
func (tags Tags) nearest(name string) (best string) {
	letters := []rune(name)
	for slips := 0; slips <= slipsAllowed(letters) && best == ""; slips++ {
		for id, folded := range tags.folded {
			if (best == "" || tags.names[id] < best) && isWithin(slips, name, folded) {
				best = tags.names[id]
			}
		}
	}
	return best
}

// nearestWord returns the commonest of the words that are fewest slips from one that occurs nowhere.
func (entries Entries) nearestWord(word string, tags Tags) string {
	letters := []rune(word)
	if slipsAllowed(letters) == 0 || strings.TrimFunc(word, isLetter) != "" || slices.ContainsFunc(entries, tags.mentioning(word)) {
		return ""
	}
	fewest := 1
	if len(letters) >= onePassFrom {
		fewest = 2
	}
	for slips := fewest; slips <= slipsAllowed(letters); slips++ {
		near := nearWords{word: word, letters: len(letters), slips: slips, pieces: piecesOf(letters, slips+1), counts: map[string]int{}}
		for _, entry := range entries {
			near.count(entry.Text)
		}
		for _, name := range tags.folded {
			near.count(name)
		}
		found := slices.Collect(maps.Keys(near.counts))
		isFurther := func(other string) bool { return !isWithin(1, word, other) }
		if closer := slices.DeleteFunc(slices.Clone(found), isFurther); len(closer) > 0 {
			found = closer
		}
		if len(found) > 0 {
			return slices.MinFunc(found, func(a, b string) int {
				return cmp.Or(cmp.Compare(near.counts[b], near.counts[a]), cmp.Compare(a, b))
			})
		}
	}
	return ""
}

// piecesOf cuts a word into pieces with a letter between them, so that a slip, even a swap, spoils one at most.
func piecesOf(letters []rune, count int) (pieces []string) {
	for i := range count {
		pieces = append(pieces, string(letters[i*(len(letters)+1)/count:(i+1)*(len(letters)+1)/count-1]))
	}
	return pieces
}

// nearWords counts the words that are a few slips from one. Each has one of its pieces unspoilt,
// and looking for those is far quicker than splitting every text into words.
type nearWords struct {
	word    string
	letters int
	slips   int
	pieces  []string
	counts  map[string]int
}

func (n *nearWords) count(text string) {
	for i, piece := range n.pieces {
		for rest := text; ; {
			at := strings.Index(rest, piece)
			if at < 0 {
				break
			}
			start, end := wordsAround(rest, at, at+len(piece))
			found := rest[start:end]
			rest = rest[end:]
			if extra := utf8.RuneCountInString(found) - n.letters; max(extra, -extra) > n.slips || !isWithin(n.slips, n.word, found) {
				continue
			}
			if !slices.ContainsFunc(n.pieces[:i], func(earlier string) bool { return strings.Contains(found, earlier) }) {
				n.counts[found]++
			}
		}
	}
}

// isWithin reports whether so many slips turn a into b. A slip adds, drops or changes a letter, or swaps two.
func isWithin(slips int, a, b string) bool {
	if max(len(a)-len(b), len(b)-len(a)) > slips*utf8.UTFMax {
		return false
	}
	if slips == 0 || a == b {
		return a == b
	}
	for {
		x, xSize := utf8.DecodeRuneInString(a)
		y, ySize := utf8.DecodeRuneInString(b)
		afterX, afterY := a[xSize:], b[ySize:]
		if a[:xSize] == b[:ySize] {
			a, b = afterX, afterY
			continue
		}
		if isWithin(slips-1, afterX, afterY) || isWithin(slips-1, afterX, b) || isWithin(slips-1, a, afterY) {
			return true
		}
		return x != y && strings.HasPrefix(afterX, b[:ySize]) && strings.HasPrefix(afterY, a[:xSize]) &&
			isWithin(slips-1, afterX[ySize:], afterY[xSize:])
	}
}
