// Package suggest learns from a library's tags which others a link should have.
//
// A [Model] counts: which tags go with which words, sites and other tags, and when each was used.
// Counts follow a change at once. For a link they give some likely tags, and the evidence for
// each (evidence.go). A small neural network, the [Ranker], turns that evidence into a probability.
// It is trained on the library's own bookmarks, each judged as if it were not there.
package suggest

import (
	"cmp"
	"slices"
)

// Link is a bookmark, or one that is yet to be saved.
type Link struct {
	ID                      int64 // 0 if it is not saved
	URL, Title, Description string
	Added                   int64 // in seconds
	Archived                bool
	Tags                    []int64
}

// A Model holds one library. It is not safe for concurrent use.
type Model struct {
	docs     []doc
	docAt    map[int64]int32
	terms    []term
	termAt   map[uint64]int32 // by a digest of the text
	docsWith []int32          // by term, tagged or not
	tags     []tag
	tagAt    map[int64]int32
	names    nameIndex

	timeline []int32 // the tagged docs, oldest first
	tagged   int
	indexed  int // how many docs there were when the terms were weighed
	ranker   Ranker
	idle     []*query // scratch space, one for each worker
}

// A doc is a link as the model sees it. A removed one stays, with no id and no tags.
type doc struct {
	id         int64
	title      string
	host       string
	text       uint64 // a digest, which tells a change of text from one of tags
	added      int64
	words      string        // with spaces between, kept for finding the names of later tags
	wordsEnd   [places]int16 // how many words there are up to the end of each place
	terms      []weighted    // of unit length, the rarest first
	site       int32         // a term, or none
	section    int32         // a term: the site with the first part of the path
	mentions   []mention
	tags       []int32
	isArchived bool
	isPosted   bool // its terms list it
}

// weighted is a term in a doc, or a doc that has a term.
type weighted struct {
	at     int32
	weight float32
}

type term struct {
	rarity   float32
	postings []weighted // the docs that have or had a tag
	tally
}

type tag struct {
	id       int64
	docs     []int32 // that have it, oldest first
	mentions int32   // tagged docs that mention its name
	named    int32   // those of them that have it
	tally            // of the tags that go with it
}

const none = -1

// New counts a library. Call Train before asking for suggestions.
func New(links []Link, tagNames map[int64]string) *Model {
	m := &Model{docAt: make(map[int64]int32, len(links)), termAt: map[uint64]int32{}, tagAt: map[int64]int32{}, ranker: untrainedRanker()}
	m.nameTags(tagNames)
	m.docs, m.indexed = make([]doc, 0, len(links)), len(links)
	var reader docReader
	for _, link := range links {
		m.docAt[link.ID] = int32(len(m.docs))
		m.docs = append(m.docs, reader.read(m, link, true))
	}
	m.addTerms()
	for i := range m.docs {
		m.weigh(&m.docs[i], 0)
		m.post(int32(i))
	}
	m.recount(nil)
	return m
}

// Update follows a change: the links are new or changed, and the ids are gone.
// It returns false, and the model must be made afresh, if too much has changed for the terms' weights to hold.
func (m *Model) Update(links []Link, gone []int64, tagNames map[int64]string) bool {
	if m.names.differsFrom(tagNames) {
		m.nameTags(tagNames)
	}
	stale := map[int32]bool{}
	touch := func(d *doc) {
		for _, t := range d.terms {
			stale[t.at] = true
		}
	}
	remove := func(id int64) {
		if at, isKnown := m.docAt[id]; isKnown {
			touch(&m.docs[at])
			m.docs[at] = doc{}
			delete(m.docAt, id)
		}
	}
	for _, id := range gone {
		remove(id)
	}
	var reader docReader
	for _, link := range links {
		at, isKnown := m.docAt[link.ID]
		if isKnown && m.docs[at].text == digestOf(link) {
			d := &m.docs[at]
			d.tags, d.added, d.isArchived = m.tagsOf(link), link.Added, link.Archived
		} else {
			const slack = 20 // so that a tiny library is not counted again for each link
			if remove(link.ID); len(m.docs) > m.indexed+m.indexed/4+slack {
				return false
			}
			at = int32(len(m.docs))
			m.docAt[link.ID], m.docs = at, append(m.docs, reader.read(m, link, true))
			m.addTerms()
			m.weigh(&m.docs[at], 0)
		}
		m.post(at)
		touch(&m.docs[at])
	}
	m.recount(stale)
	return true
}

func (m *Model) post(at int32) {
	d := &m.docs[at]
	if d.isPosted || len(d.tags) == 0 {
		return
	}
	d.isPosted = true
	for _, t := range d.terms {
		m.terms[t.at].postings = append(m.terms[t.at].postings, weighted{at, t.weight})
	}
}

func (m *Model) tagsOf(link Link) []int32 {
	var tags []int32
	for _, id := range link.Tags {
		if at, isKnown := m.tagAt[id]; isKnown {
			tags = append(tags, at)
		}
	}
	return tags
}

// isOnMost reports whether a tag says little about any link, since over half of the tagged have it.
// A library's first tag is on all of the tagged, so it must be on a quarter of the whole as well.
func (m *Model) isOnMost(tagID int64) bool {
	at, isKnown := m.tagAt[tagID]
	return isKnown && 2*len(m.tags[at].docs) > m.tagged && 4*len(m.tags[at].docs) > len(m.docAt)
}

func (m *Model) olderFirst(a, b int32) int {
	return cmp.Or(cmp.Compare(m.docs[a].added, m.docs[b].added), cmp.Compare(a, b))
}

// sortedTimeline returns the tagged docs, oldest first. It starts from the last order, which is quick to mend.
func (m *Model) sortedTimeline() []int32 {
	isListed := make([]bool, len(m.docs))
	timeline := slices.DeleteFunc(m.timeline, func(at int32) bool { return len(m.docs[at].tags) == 0 })
	for _, at := range timeline {
		isListed[at] = true
	}
	for at := range m.docs {
		if !isListed[at] && len(m.docs[at].tags) > 0 {
			timeline = append(timeline, int32(at))
		}
	}
	slices.SortFunc(timeline, m.olderFirst)
	return timeline
}
