package syncer

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/store"
)

// pair is one bookmark during a run. Any of its three parts can be missing.
type pair struct {
	key    string
	link   *link
	local  *store.Bookmark
	remote *service.Record

	movedTo   *pair // where our bookmark went when its URL was edited
	gone      bool  // the service has confirmed that the record does not exist
	stale     bool  // edited here during the run or too large to merge, so left to the next
	storedKey string
	stored    []byte // the link as the store has it
}

// pairing is all the bookmarks of a run.
type pairing struct {
	pairs      []*pair
	byKey      map[string]*pair
	byRecord   map[string]*pair
	duplicates []string // the URLs of records that we take for another record's
}

func (paired *pairing) at(key string) *pair {
	if paired.byKey[key] == nil {
		paired.byKey[key] = &pair{key: key}
		paired.pairs = append(paired.pairs, paired.byKey[key])
	}
	return paired.byKey[key]
}

// pairUp matches records to links by ID, since a service may respell a URL, and all else by URL.
func pairUp(state store.SyncState, records []service.Record, gone map[string]bool, traits service.Traits) (*pairing, error) {
	paired := &pairing{byKey: map[string]*pair{}, byRecord: map[string]*pair{}}
	byLocalID := make(map[int64]*pair, len(state.Bookmarks))
	for _, b := range state.Bookmarks {
		p := paired.at(store.URLKey(b.URL))
		p.local, byLocalID[b.ID] = &b, p
	}
	byID := make(map[string]service.Record, len(records))
	for _, record := range records {
		byID[record.ID] = record
	}
	for _, key := range slices.Sorted(maps.Keys(state.Links)) {
		p := paired.at(key)
		p.storedKey, p.stored, p.gone = key, state.Links[key], gone[key]
		if err := json.Unmarshal(p.stored, &p.link); err != nil {
			return nil, fmt.Errorf("the stored state of %s is damaged: %w", key, err)
		}
		if p.local == nil {
			p.movedTo = byLocalID[p.link.LocalID]
		}
		if record, listed := byID[p.link.RemoteID]; listed && p.link.owns(record) && paired.byRecord[record.ID] == nil {
			p.remote, paired.byRecord[record.ID] = &record, p
		}
	}
	paired.matchByURL(records, traits)
	if traits.EditsURLs {
		paired.followMoves(byLocalID, traits)
	}
	return paired, nil
}

// matchByURL places the records that no link owns: at our key for their URL, or else at the service's.
func (paired *pairing) matchByURL(records []service.Record, traits service.Traits) {
	var strangers []service.Record
	for _, record := range records {
		if paired.byRecord[record.ID] != nil {
			continue
		}
		if p := paired.byKey[store.URLKey(record.URL)]; p != nil && p.remote == nil {
			p.remote, paired.byRecord[record.ID] = &record, p
		} else {
			strangers = append(strangers, record)
		}
	}
	unmatched := paired.unmatched(traits)
	for _, record := range strangers {
		if p := unmatched(record.URL); p != nil {
			p.remote, paired.byRecord[record.ID] = &record, p
			continue
		}
		p := paired.at(store.URLKey(record.URL))
		if paired.byRecord[record.ID] = p; p.remote == nil {
			p.remote = &record
		} else {
			paired.duplicates = append(paired.duplicates, record.URL)
		}
	}
}

// unmatched returns a search for a bookmark of ours that has no record, and whose URL the service takes for a given one.
func (paired *pairing) unmatched(traits service.Traits) func(url string) *pair {
	if traits.URLKey == nil {
		return func(string) *pair { return nil }
	}
	byKey := map[string]*pair{}
	for _, p := range slices.Backward(paired.pairs) {
		if p.local != nil && p.remote == nil {
			byKey[traits.URLKey(p.local.URL)] = p
		}
	}
	return func(url string) *pair {
		if p := byKey[traits.URLKey(url)]; p != nil && p.remote == nil {
			return p
		}
		return nil
	}
}

// followMoves takes each link, with its record, to where its bookmark's URL has been edited to.
// The record of a deleted bookmark goes to one whose URL the service takes for the same.
func (paired *pairing) followMoves(byLocalID map[int64]*pair, traits service.Traits) {
	unmatched := paired.unmatched(traits)
	// One move can make room for another.
	for moved := true; moved; {
		moved = false
		for _, from := range paired.pairs {
			if from.link == nil || from.remote == nil || from.link.RemoteID != from.remote.ID {
				continue
			}
			to := byLocalID[from.link.LocalID]
			if to == nil && from.local == nil {
				to = unmatched(from.remote.URL)
			}
			if to == nil || to.remote != nil || to.link != nil && to.link.RemoteID != "" {
				continue
			}
			to.link, to.remote, to.storedKey, to.stored = from.link, from.remote, from.storedKey, from.stored
			*from = pair{key: from.key, local: from.local}
			paired.byRecord[to.remote.ID], moved = to, true
		}
	}
}

// owns tells whether a record is the link's own. A service that was set up anew hands out old IDs for other bookmarks.
func (l *link) owns(record service.Record) bool {
	return record.ID == l.RemoteID &&
		(store.URLKey(record.URL) == store.URLKey(l.There.URL) || !record.Added.IsZero() && record.Added.Unix() == l.Created)
}

func (l *link) attach(record service.Record) {
	l.RemoteID, l.Created = record.ID, record.Added.Unix()
}

// missing tells whether the service should have a record that it did not list.
func (b *pair) missing() bool {
	return b.link != nil && b.link.RemoteID != "" && b.remote == nil && (!b.link.Parted || b.local == nil || b.local.ID != b.link.LocalID)
}

// write returns the change to a bookmark together with its link, or nil if neither has changed.
func (b *pair) write(before, after *store.Bookmark) (*store.SyncWrite, error) {
	w := &store.SyncWrite{Before: before, After: after, OldKey: b.storedKey}
	var encoded []byte
	if b.link != nil {
		var err error
		if encoded, err = json.Marshal(b.link); err != nil {
			return nil, err
		}
		w.Key = b.key
		w.Link = func() ([]byte, error) {
			if before != nil || after == nil {
				return encoded, nil
			}
			b.link.LocalID = after.ID
			b.stored, err = json.Marshal(b.link)
			return b.stored, err
		}
	}
	if before == nil && after == nil && w.Key == b.storedKey && slices.Equal(encoded, b.stored) {
		return nil, nil
	}
	b.storedKey, b.stored = w.Key, encoded
	return w, nil
}

// setAside leaves a pair to the next run.
func (b *pair) setAside() {
	if b.stale = true; b.movedTo != nil {
		b.movedTo.stale = true
	}
}

func (b *pair) url() string {
	if b.local != nil {
		return b.local.URL
	}
	return b.remote.URL
}

func (b *pair) take(record service.Record) error {
	record, err := tidied(record)
	if err != nil {
		return fmt.Errorf("%w: %w", service.ErrRejected, err)
	}
	b.remote = &record
	return nil
}
