package pinboard

import (
	"context"
	"crypto/sha256"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/importers/internal/service/caller"
)

// Pinboard's rate limits.
const (
	callGap    = 3 * time.Second
	listingGap = 5 * time.Minute
)

// limits outlive a connector, because Pinboard counts an account's calls across tests, previews and runs.
type limits struct {
	calls, listings caller.Pace
	// recent spares the run that follows a preview the wait for its own listing.
	recent atomic.Pointer[listing]
}

type listing struct {
	changed string // what posts/update said before it
	records []service.Record
}

var limitsByToken sync.Map

func limitsOf(token string) *limits {
	fresh := &limits{calls: caller.Pace{Gap: callGap}, listings: caller.Pace{Gap: listingGap}}
	kept, _ := limitsByToken.LoadOrStore(sha256.Sum256([]byte(token)), fresh)
	return kept.(*limits)
}

func (a *account) NextListing() time.Time {
	if a.limits == nil {
		return time.Time{}
	}
	return a.limits.listings.Next().UTC()
}

func (a *account) DeferListing(ctx context.Context, next time.Time) {
	if a.limits != nil {
		a.limits.listings.Defer(ctx, next)
	}
}

func (l *limits) remember(changed string, records []service.Record) {
	l.recent.Store(&listing{changed, clone(records)})
	// Once a new listing is allowed, this one only takes up memory.
	time.AfterFunc(listingGap, l.forget)
}

func (l *limits) forget() {
	if l != nil {
		l.recent.Store(nil)
	}
}

func clone(records []service.Record) []service.Record {
	records = slices.Clone(records)
	for i := range records {
		records[i].Tags = slices.Clone(records[i].Tags)
	}
	return records
}
