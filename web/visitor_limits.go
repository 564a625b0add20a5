package web

import (
	"hash/maphash"
	"net/netip"
	"time"
)

const (
	requestBurst = 500 // a class that opens one link behind one address
	missBurst    = 100 // the same class, once the link is revoked
	renderBurst  = 60  // every form of a few shares

	// These budgets refill so many times more slowly than that of requests.
	missCost   = 10
	renderCost = 25
)

// visitorLimits rations what an address may ask of shares.
type visitorLimits struct {
	requests, misses, renders *budgets // nil if there is no limit
	ledger                    ledger

	streams *streamCounts[netip.Addr] // by subscriber
}

// newVisitorLimits allows an address rate requests a second. With 0, only the number of all streams is limited.
func newVisitorLimits(rate uint) *visitorLimits {
	l := &visitorLimits{streams: newStreamCounts[netip.Addr](streamsInAll, streamsInAll)}
	if rate == 0 {
		return l
	}
	table := func(burst int, cost float64) *budgets {
		return &budgets{attempts: burst, refill: time.Duration(cost * float64(time.Second) / float64(rate)), seed: maphash.MakeSeed()}
	}
	l.requests, l.misses, l.renders = table(requestBurst, 1), table(missBurst, missCost), table(renderBurst, renderCost)
	l.ledger.start, l.streams.mostEach = time.Now(), streamsPerClient
	return l
}

// spend takes one from an address's budget, or else says how long to wait.
func (l *visitorLimits) spend(table *budgets, address netip.Addr, at time.Time) (wait time.Duration) {
	if table == nil {
		return 0
	}
	return l.ledger.take([]charge{table.charge(subscriberOf(address).String())}, at)
}

// admit spends a request. It refuses an address that has tried too many unknown keys before any key is looked up.
func (l *visitorLimits) admit(address netip.Addr, at time.Time) (wait time.Duration) {
	if l.requests == nil {
		return 0
	}
	client := subscriberOf(address).String()
	miss := l.misses.charge(client)
	if wait = l.ledger.take([]charge{l.requests.charge(client), miss}, at); wait == 0 {
		l.ledger.refund([]charge{miss})
	}
	return wait
}
