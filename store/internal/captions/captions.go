// Package captions finds the captions of a diagram's zones from a sample of their bookmarks,
// so that the work is the same in a library of any size, and remembers them.
package captions

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"github.com/eulermark/eulermark/store/internal/subjects"
)

const (
	// Smallest is the fewest bookmarks that a caption can be told from.
	Smallest = 6

	sampleInAll, sampleOfZone = 1500, 250
)

// A Zone is the bookmarks that have the same drawn tags.
type Zone struct {
	Key     string
	Tags    []string
	Members []int64 // sorted, if the zone is given to [Memo.Note]
}

// A Memo holds a diagram's captions by their zones' keys. The zero Memo has none.
type Memo struct{ zones map[string]entry }

type entry struct {
	caption []string
	size    int // of the zone, when it was last noted
	drift   int // how many of its bookmarks have come, gone or changed since the caption was found
}

// isStale allows a fifth of a zone to change, and a few bookmarks of any.
func (e entry) isStale() bool { return e.drift >= max(Smallest, e.size/5) }

// Of returns a zone's caption, which nobody may change.
func (m *Memo) Of(key string) []string { return m.zones[key].caption }

// Note records that the given bookmarks have changed, and reports whether captions are now out of date.
// They are overdue if that is due to these changes alone, and not to the last straw.
func (m *Memo) Note(zones []Zone, changed []int64) (isStale, isOverdue bool) {
	noted := make(map[string]entry, len(zones))
	for _, zone := range zones {
		e, inZone := m.zones[zone.Key], 0
		for _, id := range changed {
			if _, found := slices.BinarySearch(zone.Members, id); found {
				inZone++
			}
		}
		size := len(zone.Members)
		latest := entry{size: size, drift: max(inZone, size-e.size, e.size-size)}
		e.size, e.drift = size, e.drift+latest.drift
		noted[zone.Key], isStale, isOverdue = e, isStale || e.isStale(), isOverdue || latest.isStale()
	}
	m.zones = noted
	return isStale, isOverdue
}

// Expire marks every caption as out of date.
func (m *Memo) Expire() {
	for key, e := range m.zones {
		e.drift = math.MaxInt32
		m.zones[key] = e
	}
}

// Refresh finds the captions that are out of date again. Names are those of all the drawn tags, and scope those
// that all the bookmarks have. Read returns the links of the given bookmarks.
func (m *Memo) Refresh(ctx context.Context, zones []Zone, names, scope []string, read func(ids []int64) (map[int64]subjects.Link, error)) error {
	samples := samplesOf(zones)
	links, err := read(slices.Concat(samples...))
	if err != nil {
		return err
	}
	sampled := make([]subjects.Zone, len(zones))
	for i, zone := range zones {
		sampled[i] = subjects.Zone{Tags: slices.Concat(zone.Tags, scope), Earlier: m.Of(zone.Key)}
		for _, id := range samples[i] {
			sampled[i].Links = append(sampled[i].Links, links[id])
		}
	}
	found, err := subjects.Captions(ctx, sampled, names...)
	if err != nil {
		return err
	}
	fresh := make(map[string]entry, len(zones))
	for i, zone := range zones {
		e, isKnown := m.zones[zone.Key]
		if !isKnown || e.isStale() {
			e = entry{caption: found[i], size: len(zone.Members)}
		}
		fresh[zone.Key] = e
	}
	m.zones = fresh
	return nil
}

// Successor returns a memo whose captions are all out of date, and leaves m as it is.
func (m *Memo) Successor() Memo {
	next := Memo{maps.Clone(m.zones)}
	next.Expire()
	return next
}

// samplesOf takes small zones whole, and as many of each large one as the rest of the budget allows.
func samplesOf(zones []Zone) [][]int64 {
	order := make([]int, len(zones))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return len(zones[a].Members) - len(zones[b].Members) })
	samples, left := make([][]int64, len(zones)), sampleInAll
	for done, i := range order {
		samples[i] = sample(zones[i].Members, min(sampleOfZone, left/(len(order)-done)))
		left -= len(samples[i])
	}
	return samples
}

// sample takes the members with the lowest hashes, so that one more member changes at most one of them.
func sample(members []int64, size int) []int64 {
	// Twice the expected bound spares sorting a large zone, and is nearly always enough.
	bound := 2 * float64(size+Smallest) / float64(len(members)) * math.MaxUint64
	var lowest []int64
	for _, id := range members {
		if float64(hash(id)) <= bound {
			lowest = append(lowest, id)
		}
	}
	slices.SortFunc(lowest, func(a, b int64) int { return cmp.Compare(hash(a), hash(b)) })
	return lowest[:min(size, len(lowest))]
}

// hash is the finalizer of SplitMix64.
func hash(id int64) uint64 {
	x := uint64(id)
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
