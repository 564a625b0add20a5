package limits

import (
	"hash/maphash"
	"net/netip"
	"time"
)

const (
	requestBurst = 500    // a school class that opens one link from one address
	missBurst    = 100    // the same class, once the link is revoked
	renderBurst  = 60     // every format of a few shares
	iconBurst    = 20_000 // the same class, each scrolling through hundreds of sites

	// How many times more slowly than the budget of requests these refill.
	missCost   = 10
	renderCost = 25
	iconCost   = 0.05
)

// Visitors limits what one address may ask of shares: requests, unknown keys (misses), renders, icons and open streams.
type Visitors struct {
	Requests, Misses, Renders, Icons *Budgets // nil if there is no limit
	ledger                           ledger

	Streams *Streams[netip.Addr] // by ClientOf
}

// NewVisitors allows an address rate requests a second. With 0, only the number of all streams is limited.
func NewVisitors(rate uint) *Visitors {
	l := &Visitors{Streams: newStreams[netip.Addr](streamsInAll, streamsInAll)}
	if rate == 0 {
		return l
	}
	table := func(burst int, cost float64) *Budgets {
		return &Budgets{Attempts: burst, Refill: time.Duration(cost * float64(time.Second) / float64(rate)), seed: maphash.MakeSeed()}
	}
	l.Requests, l.Misses, l.Renders = table(requestBurst, 1), table(missBurst, missCost), table(renderBurst, renderCost)
	l.Icons = table(iconBurst, iconCost)
	l.ledger.start, l.Streams.MostEach = time.Now(), streamsPerClient
	return l
}

// Spend takes one from an address's budget, or else says how long to wait.
func (l *Visitors) Spend(table *Budgets, address netip.Addr, at time.Time) (wait time.Duration) {
	if table == nil {
		return 0
	}
	return l.ledger.Take([]Charge{table.charge(ClientOf(address).String())}, at)
}

// Admit spends a request. It refuses an address that has tried too many unknown keys before any key is looked up.
func (l *Visitors) Admit(address netip.Addr, at time.Time) (wait time.Duration) {
	return l.admit(l.Requests, address, at)
}

// AdmitForIcon is Admit for a request of icons, which spends none of the budget for other requests.
func (l *Visitors) AdmitForIcon(address netip.Addr, at time.Time) (wait time.Duration) {
	return l.admit(l.Icons, address, at)
}

func (l *Visitors) admit(table *Budgets, address netip.Addr, at time.Time) (wait time.Duration) {
	if table == nil {
		return 0
	}
	client := ClientOf(address).String()
	miss := l.Misses.charge(client)
	if wait = l.ledger.Take([]Charge{table.charge(client), miss}, at); wait == 0 {
		l.ledger.Refund([]Charge{miss})
	}
	return wait
}
