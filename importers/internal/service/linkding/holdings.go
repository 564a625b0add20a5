package linkding

import (
	"context"
	"net/url"
	"strconv"
	"sync"
	"time"

	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/importers/internal/service/caller"
)

const (
	// trustedFor is how long we assume that nobody else has saved a bookmark.
	trustedFor = time.Second
	// newestCount covers what a person saves between two looks. More is noticed by the totals.
	newestCount = 5
)

// holdings knows which URLs the account has. linkding's own answer, check/, fetches the page that it is asked about.
type holdings struct {
	mutex   sync.Mutex
	key     func(url string) string // nil until the first listing
	idByKey map[string]string
	keyByID map[string]string
	checked time.Time
}

func (h *holdings) reset(key func(string) string, records []service.Record, now time.Time) {
	h.mutex.Lock()
	h.key, h.idByKey, h.keyByID, h.checked = key, map[string]string{}, map[string]string{}, now
	h.mutex.Unlock()
	for _, record := range records {
		h.note(record.ID, record.URL)
	}
}

// note takes a record's present URL, or "" if it is gone.
func (h *holdings) note(id, address string) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.key == nil {
		return
	}
	if old := h.keyByID[id]; h.idByKey[old] == id {
		delete(h.idByKey, old)
	}
	if delete(h.keyByID, id); address != "" {
		key := h.key(address)
		h.keyByID[id], h.idByKey[key] = key, id
	}
}

func (h *holdings) idOf(address string) string {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	return h.idByKey[h.key(address)]
}

// age also reports whether there has been a listing.
func (h *holdings) age(now time.Time) (age time.Duration, listed bool) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	return now.Sub(h.checked), h.key != nil
}

// confirm reports whether we know as many bookmarks as the server counts, and if so trusts them anew.
func (h *holdings) confirm(total int, now time.Time) bool {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if total != len(h.keyByID) {
		return false
	}
	h.checked = now
	return true
}

// holderOf returns the record that a POST of the URL would overwrite, or nil.
func (a *account) holderOf(ctx context.Context, address string, afresh bool) (*service.Record, error) {
	var err error
	switch age, listed := a.holdings.age(caller.Now(ctx)); {
	case !listed:
		_, err = a.List(ctx, nil)
	case afresh || age >= trustedFor:
		err = a.catchUp(ctx)
	}
	if err != nil {
		return nil, err
	}
	id := a.holdings.idOf(address)
	if id == "" {
		return nil, nil
	}
	held, err := a.Get(ctx, id)
	switch {
	case err != nil:
		return nil, err
	case held == nil:
		a.holdings.note(id, "")
		return nil, nil
	}
	if a.holdings.note(id, held.URL); a.holdings.idOf(address) != id {
		return nil, nil
	}
	return held, nil
}

// catchUp reads the newest bookmarks, and all of them if the totals show that something else has changed.
func (a *account) catchUp(ctx context.Context) error {
	total := 0
	for _, list := range a.lists() {
		var reply page
		query := url.Values{"limit": {strconv.Itoa(newestCount)}, "sort": {"added_desc"}}
		request := caller.Request{Purpose: caller.Listing, URL: list, Query: query, Decode: caller.Object(&reply, "results", "count")}
		if err := a.calls.Read(ctx, request); err != nil {
			return err
		}
		for _, result := range reply.Results {
			a.holdings.note(result.record().ID, result.URL)
		}
		total += reply.Count
	}
	if a.holdings.confirm(total, caller.Now(ctx)) {
		return nil
	}
	_, err := a.List(ctx, nil)
	return err
}
