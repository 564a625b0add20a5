package web

import (
	"hash/maphash"
	"net/netip"
	"sync"
	"time"
)

const (
	// Keys that hash to one slot share a budget. Nothing is ever evicted, so
	// memory is fixed and a flood of new keys cannot wipe an old key's record.
	budgetSlots = 1 << 14

	ipv6SubscriberBits = 64 // one connection has at least this prefix to itself
)

// A ledger spends from several tables of budgets at once, by one lock and one clock.
type ledger struct {
	mu    sync.Mutex
	start time.Time
}

// budgets is a table of leaky buckets, each kept as the time at which it will be empty.
type budgets struct {
	attempts int
	refill   time.Duration
	seed     maphash.Seed
	emptyAt  [budgetSlots]time.Duration
}

// A charge names one bucket.
type charge struct {
	table *budgets
	slot  uint64
}

func (b *budgets) charge(key string) charge {
	return charge{table: b, slot: maphash.String(b.seed, key) % budgetSlots}
}

// take spends one attempt from every bucket, or else spends none and says how long to wait.
func (l *ledger) take(charges []charge, at time.Time) (wait time.Duration) {
	l.mu.Lock()
	defer l.mu.Unlock()
	now := at.Sub(l.start)
	for _, c := range charges {
		wait = max(wait, c.table.emptyAt[c.slot]-now-time.Duration(c.table.attempts-1)*c.table.refill)
	}
	if wait > 0 {
		return wait
	}
	for _, c := range charges {
		c.table.emptyAt[c.slot] = max(c.table.emptyAt[c.slot], now) + c.table.refill
	}
	return 0
}

// refund gives back an attempt that succeeded. Taking it first keeps parallel guesses within the limit.
func (l *ledger) refund(charges []charge) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, c := range charges {
		c.table.emptyAt[c.slot] -= c.table.refill
	}
}

// subscriberOf gives the addresses of one IPv6 connection one name.
func subscriberOf(address netip.Addr) netip.Addr {
	if address.Is6() {
		return netip.PrefixFrom(address, ipv6SubscriberBits).Masked().Addr()
	}
	return address
}
