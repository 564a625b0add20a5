package catalog

import (
	"cmp"
	"slices"
	"strings"
	"sync"
)

// sortKey is what an order compares. It uses one of the two fields.
type sortKey struct {
	text   string
	number int64
}

// order is a way to sort. Entries with equal keys stay newest first.
type order struct {
	key  func(*Entry) sortKey
	sign int
}

var orders = map[string]order{
	"modified_asc": {modifiedKey, 1}, "modified_desc": {modifiedKey, -1},
	"title_asc": {titleKey, 1}, "title_desc": {titleKey, -1},
	"site_asc": {siteKey, 1}, "site_desc": {siteKey, -1},
}

func modifiedKey(e *Entry) sortKey { return sortKey{number: e.Modified} }

// titleKey takes the URL of an entry without a title, which is what lists show.
func titleKey(e *Entry) sortKey {
	if title, _, _ := strings.Cut(e.Text, "\n"); title != "" {
		return sortKey{text: title}
	}
	return sortKey{text: lastLine(e.Text)}
}

// siteKey takes the URL of an entry without a host, such as a mail address.
func siteKey(e *Entry) sortKey {
	address, _, _ := strings.Cut(lastLine(e.Text), "\t")
	host, _ := hostAndPath(address)
	return sortKey{text: cmp.Or(strings.TrimPrefix(host, "www."), address)}
}

// placedKey is the key of the entry at a place in a list.
type placedKey struct {
	sortKey
	place int32
}

func (o order) compare(a, b placedKey) int {
	return cmp.Or(o.sign*cmp.Or(strings.Compare(a.text, b.text), cmp.Compare(a.number, b.number)), cmp.Compare(a.place, b.place))
}

// sortedKeys returns the keys of the entries at some places, in order.
func (o order) sortedKeys(entries Entries, places []int32) []placedKey {
	keys := make([]placedKey, len(places))
	for i, place := range places {
		keys[i] = placedKey{o.key(entries[place]), place}
	}
	slices.SortFunc(keys, o.compare)
	return keys
}

// merge returns the places that are in order already, with the fresh ones among them.
func (o order) merge(entries Entries, sorted, fresh []int32) []int32 {
	merged := make([]int32, 0, len(sorted)+len(fresh))
	for _, key := range o.sortedKeys(entries, fresh) {
		before, _ := slices.BinarySearchFunc(sorted, key, func(place int32, key placedKey) int {
			return o.compare(placedKey{o.key(entries[place]), place}, key)
		})
		merged, sorted = append(append(merged, sorted[:before]...), key.place), sorted[before:]
	}
	return append(merged, sorted...)
}

// Orders sorts selections of one version of a library. It sorts the whole library once for each order that is
// asked for, and keeps four bytes an entry of that.
type Orders struct {
	entries Entries
	mutex   sync.Mutex
	places  map[string][]int32 // in entries, by the order's name
}

// NewOrders returns the orders of a library's entries.
func NewOrders(entries Entries) *Orders {
	return &Orders{entries: entries, places: map[string][]int32{}}
}

// Next returns the orders of a later version of the entries. It sorts only those that have changed.
func (o *Orders) Next(entries Entries) *Orders {
	next := NewOrders(entries)
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if len(o.places) == 0 {
		return next
	}
	moved, fresh := movedPlaces(o.entries, entries)
	if len(fresh) > len(entries)/8 {
		return next // sorting afresh costs no more, and may never be needed
	}
	for name, places := range o.places {
		kept := make([]int32, 0, len(places))
		for _, place := range places {
			if moved[place] != gone {
				kept = append(kept, moved[place])
			}
		}
		next.places[name] = orders[name].merge(entries, kept, fresh)
	}
	return next
}

const gone = -1

// movedPlaces returns where each of the old entries is among the later ones, and the places of those that are new.
func movedPlaces(old, later Entries) (moved, fresh []int32) {
	moved = make([]int32, 0, len(old))
	for place, entry := range later {
		for len(old) > 0 && old[0] != entry && newestFirst(old[0], entry) <= 0 {
			moved, old = append(moved, gone), old[1:]
		}
		if len(old) > 0 && old[0] == entry {
			moved, old = append(moved, int32(place)), old[1:]
		} else {
			fresh = append(fresh, int32(place))
		}
	}
	return append(moved, slices.Repeat([]int32{gone}, len(old))...), fresh
}

// Sort orders a selection of the entries by added, modified, title or site, with _asc or _desc.
// Any other name leaves it newest first, as linkding does.
func (o *Orders) Sort(selection Entries, name string) {
	if name == "added_asc" {
		slices.Reverse(selection)
	}
	if _, known := orders[name]; !known || len(selection) < 2 {
		return
	}
	isSelected, rest := make([]bool, len(o.entries)), selection
	for place, entry := range o.entries {
		if len(rest) > 0 && rest[0] == entry {
			isSelected[place], rest = true, rest[1:]
		}
	}
	sorted := selection[:0]
	for _, place := range o.placesBy(name) {
		if isSelected[place] {
			sorted = append(sorted, o.entries[place])
		}
	}
}

func (o *Orders) placesBy(name string) []int32 {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if o.places[name] == nil {
		all := make([]int32, len(o.entries))
		for place := range all {
			all[place] = int32(place)
		}
		o.places[name] = orders[name].merge(o.entries, nil, all)
	}
	return o.places[name]
}
