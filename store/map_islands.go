package store

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/eulermark/eulermark/store/internal/catalog"
)

// IslandKind says what an island of the map stands for.
type IslandKind string

// The kinds of island, in the order in which a map lists them. The last two are also the ids of their islands.
const (
	DiagramIsland  IslandKind = "diagram"  // one of the person's diagrams
	TopicIsland    IslandKind = "topic"    // a few tags that go together
	OtherIsland    IslandKind = "other"    // the tagged bookmarks that no other island holds
	UntaggedIsland IslandKind = "untagged" // the bookmarks without a tag
)

// island is a part of the map as it is now: its tags exist, and those of a topic are not hidden.
type island struct {
	id      string
	kind    IslandKind
	name    string
	tags    []int64 // a topic's most used first; none for the last two kinds
	scope   []int64 // sorted
	diagram int64   // the id of a DiagramIsland's diagram

	// holds passes the island's bookmarks: those that are not archived, and have all of the scope and one of the tags.
	holds catalog.Test
}

func diagramIslandID(id int64) string { return "diagram-" + strconv.FormatInt(id, 10) }
func topicIslandID(id int) string     { return "topic-" + strconv.Itoa(id) }

// islands returns the islands of the stored plan, with the empty ones, which the map leaves out.
// It does not use the catalog, so a write may call it.
func (t *txn) islands() ([]island, error) {
	state, err := t.mapState()
	if err != nil {
		return nil, err
	}
	return state.islands(), nil
}

// island returns the island that has an id, or refuses.
func (t *txn) island(id string) (island, error) {
	islands, err := t.islands()
	if i := slices.IndexFunc(islands, func(i island) bool { return i.id == id }); i >= 0 {
		return islands[i], nil
	}
	return island{}, cmp.Or(err, noSuchIsland(id))
}

func noSuchIsland(id string) error { return refuse(NotFound, "the map has no island %.40q", id) }

func (s *mapState) islands() []island {
	islands := slices.Clone(s.diagrams)
	for _, topic := range s.plan.Topics {
		if found, isShown := s.topicIsland(topic); isShown {
			islands = append(islands, found)
		}
	}
	index := indexIslands(islands)
	for i := range islands {
		islands[i].holds = catalog.All(catalog.Not(isArchived), catalog.HasAny(islands[i].tags), catalog.HasEvery(islands[i].scope))
	}
	return append(islands,
		island{id: string(OtherIsland), kind: OtherIsland, name: "Other tags", holds: func(e *catalog.Entry) bool {
			return !e.Archived && len(e.Tags) > 0 && !index.hasHolder(e)
		}},
		island{id: string(UntaggedIsland), kind: UntaggedIsland, name: "Untagged", holds: func(e *catalog.Entry) bool {
			return !e.Archived && len(e.Tags) == 0
		}},
	)
}

// islandIndex finds by a tag the islands that draw it, which spares testing every bookmark against every island.
type islandIndex map[int64][]indexedIsland

type indexedIsland struct {
	position int
	inScope  catalog.Test
}

func indexIslands(islands []island) islandIndex {
	index := islandIndex{}
	for position, island := range islands {
		for _, tag := range island.tags {
			index[tag] = append(index[tag], indexedIsland{position, catalog.HasEvery(island.scope)})
		}
	}
	return index
}

func (index islandIndex) hasHolder(e *catalog.Entry) bool {
	for _, tag := range e.Tags {
		for _, island := range index[tag] {
			if island.inScope(e) {
				return true
			}
		}
	}
	return false
}

// countIslands returns how many of the bookmarks, which are not archived, each of a map's islands holds.
func countIslands(islands []island, shown catalog.Entries) []int {
	index, counts, lastCounted := indexIslands(islands), make([]int, len(islands)), make([]*catalog.Entry, len(islands))
	other, untagged := 0, 0
	for _, e := range shown {
		isHeld := false
		for _, tag := range e.Tags {
			for _, island := range index[tag] {
				if lastCounted[island.position] != e && island.inScope(e) {
					lastCounted[island.position], isHeld = e, true
					counts[island.position]++
				}
			}
		}
		if len(e.Tags) == 0 {
			untagged++
		} else if !isHeld {
			other++
		}
	}
	for i, island := range islands {
		switch island.kind {
		case OtherIsland:
			counts[i] = other
		case UntaggedIsland:
			counts[i] = untagged
		}
	}
	return counts
}
