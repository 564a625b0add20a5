package suggest

import (
	"maps"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/store/internal/terms"
)

// The places in a link where words stand.
const (
	inTitle = iota
	inDescription
	inAddress
	places
)

const (
	// longestName is how many words of a text may together spell a tag's name.
	longestName = 4
	// tagsWithWord is the most names that a word may be part of, and still point to them.
	tagsWithWord = 6
)

// A mention is a tag whose name a link spells, in whole or in part.
type mention struct {
	tag    int32
	places uint8   // a bit for each place that has the whole name
	part   float32 // the share of the name's words that the link has
}

// A nameIndex finds tags by their names. "Web design" mentions "webdesign", and "webdesign" mentions "web-design".
type nameIndex struct {
	byID    map[int64]string
	byName  map[string][]int32 // its words, joined
	byWord  map[string][]int32 // of the names that have several
	lengths []int              // in words, by tag
	starts  map[string]bool    // of byName's keys, a few bytes long, which saves joining most runs of words
}

const startBytes = 3

func (n *nameIndex) differsFrom(names map[int64]string) bool { return !maps.Equal(n.byID, names) }

// nameTags indexes the tags, and finds their mentions again. A deleted tag keeps its number.
func (m *Model) nameTags(names map[int64]string) {
	n := nameIndex{byID: names, byName: map[string][]int32{}, byWord: map[string][]int32{}, starts: map[string]bool{}}
	ids := slices.Sorted(maps.Keys(names))
	for _, id := range ids {
		if _, isKnown := m.tagAt[id]; !isKnown {
			m.tagAt[id], m.tags = int32(len(m.tags)), append(m.tags, tag{id: id})
		}
	}
	n.lengths = make([]int, len(m.tags))
	for _, id := range ids {
		at, words := m.tagAt[id], terms.Words(names[id])
		joined := strings.Join(words, "")
		n.byName[joined], n.starts[joined[:min(len(joined), startBytes)]] = append(n.byName[joined], at), true
		words = slices.Compact(slices.Sorted(slices.Values(words)))
		if n.lengths[at] = len(words); len(words) > 1 {
			for _, word := range words {
				n.byWord[word] = append(n.byWord[word], at)
			}
		}
	}
	m.names = n
	for i := range m.docs {
		m.docs[i].mentions = n.mentionsIn(&m.docs[i])
	}
}

func (n *nameIndex) mentionsIn(d *doc) (found []mention) {
	note := func(tag int32) *mention {
		at := slices.IndexFunc(found, func(m mention) bool { return m.tag == tag })
		if at < 0 {
			at, found = len(found), append(found, mention{tag: tag})
		}
		return &found[at]
	}
	words, place := strings.Fields(d.words), 0
	var run []byte
	for i, word := range words {
		for i >= int(d.wordsEnd[place]) {
			place++
		}
		if len(word) < startBytes || n.starts[word[:startBytes]] {
			run = run[:0]
			for _, next := range words[i:min(i+longestName, int(d.wordsEnd[place]))] {
				run = append(run, next...)
				for _, tag := range n.byName[string(run)] {
					note(tag).places |= 1 << place
				}
			}
		}
		if tags := n.byWord[word]; len(tags) > 0 && len(tags) <= tagsWithWord && !slices.Contains(words[:i], word) {
			for _, tag := range tags {
				note(tag).part += 1 / float32(n.lengths[tag])
			}
		}
	}
	return found
}
