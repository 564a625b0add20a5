package syncer

import (
	"cmp"
	"slices"

	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/store"
)

// speller maps tags between the two sides. Both are compared by key: the service's
// spelling with its case folded. Several tags on either side can share a key.
type speller struct {
	spell   func(string) string
	keys    map[string][]string // by name, as a cache
	here    map[string]string   // by key: the tag that it stands for in the library
	there   map[string]string   // by key: the spelling that the service already uses
	learned map[string]string   // the part of here that has yet to be stored
}

func newSpeller(spell func(string) string, state store.SyncState, records []service.Record) *speller {
	s := &speller{
		spell: spell, keys: map[string][]string{},
		here: map[string]string{}, there: map[string]string{}, learned: map[string]string{},
	}
	// A spelling keeps its meaning. A new one goes to the tag of that very name, or else the oldest.
	for _, name := range state.Tags {
		key := s.key(name)
		claimants := []string{key, store.TagKey(state.Spellings[key])} // the weaker claim first
		claim := func(name string) int { return slices.Index(claimants, store.TagKey(name)) }
		if rival, taken := s.here[key]; !taken || claim(name) > claim(rival) {
			s.here[key] = name
		}
	}
	for key, name := range s.here {
		if known := state.Spellings[key]; known != name && (known != "" || store.TagKey(name) != key) {
			s.learned[key] = name
		}
	}
	for key, name := range state.Spellings {
		s.here[key] = cmp.Or(s.here[key], name)
	}
	for _, record := range records {
		for _, spelling := range record.Tags {
			if keys := s.keysOf(spelling); len(keys) == 1 && spell(spelling) == spelling {
				s.there[keys[0]] = cmp.Or(s.there[keys[0]], spelling)
			}
		}
	}
	return s
}

func (s *speller) key(name string) string { return store.TagKey(cmp.Or(s.spell(name), name)) }

// keysOf gives one key for a tag of ours. A service's tag has more if it holds commas, and none if we cannot store it.
func (s *speller) keysOf(tag string) []string {
	keys, cached := s.keys[tag]
	if !cached {
		names, _ := store.SplitTag(tag)
		for _, name := range names {
			keys = append(keys, s.key(name))
		}
		s.keys[tag] = keys
	}
	return keys
}

type keySet map[string]bool

func (s *speller) set(tags []string) keySet {
	set := make(keySet, len(tags))
	for _, tag := range tags {
		for _, key := range s.keysOf(tag) {
			set[key] = true
		}
	}
	return set
}

// diff returns the keys that were gained and lost between two states of one side.
func (s *speller) diff(before, after []string) (gained, lost keySet) {
	gained, lost = s.set(after), s.set(before)
	for key := range gained {
		if lost[key] {
			delete(gained, key)
			delete(lost, key)
		}
	}
	return gained, lost
}

// split sorts tags into those that have a key in the set and the rest.
func (s *speller) split(tags []string, set keySet) (in, out []string) {
	for _, tag := range tags {
		if slices.ContainsFunc(s.keysOf(tag), func(key string) bool { return set[key] }) {
			in = append(in, tag)
		} else {
			out = append(out, tag)
		}
	}
	return in, out
}

// edited returns our tags without the lost keys, and with those of the others that they lack.
func (s *speller) edited(tags []string, lost keySet, others []string) []string {
	_, tags = s.split(tags, lost)
	_, missing := s.split(others, s.set(tags))
	return append(tags, missing...)
}

// names returns our tags for the service's.
func (s *speller) names(spellings []string) (names []string) {
	for _, spelling := range spellings {
		parts, _ := store.SplitTag(spelling)
		for _, part := range parts {
			key := s.key(part)
			if s.here[key] = cmp.Or(s.here[key], part); !slices.Contains(names, s.here[key]) {
				names = append(names, s.here[key])
			}
		}
	}
	return names
}

// spelling returns the service's tag for ours, or "" if it can have none.
func (s *speller) spelling(name string) string {
	key := s.key(name)
	s.there[key] = cmp.Or(s.there[key], s.spell(name))
	return s.there[key]
}
