// Package limits holds the rate limits on logins and on visitors, and the limits on open event streams.
package limits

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

	ipv6ClientBits = 64 // a provider gives each customer at least a /64
)

// ledger holds the lock and the clock of several tables of budgets, so that a request can spend from them at once.
type ledger struct {
	mu    sync.Mutex
	start time.Time
}

// Budgets is a table of leaky buckets, each kept as the time at which it will be empty.
// golang.org/x/time/rate does not serve here: its limiters cannot give back an attempt that has been
// used, nor spend from several buckets or none, and each takes ten times the memory.
type Budgets struct {
	Attempts int
	Refill   time.Duration
	seed     maphash.Seed
	emptyAt  [budgetSlots]time.Duration
}

// Charge names one bucket.
type Charge struct {
	table *Budgets
	slot  uint64
}

func (b *Budgets) charge(key string) Charge {
	return Charge{table: b, slot: maphash.String(b.seed, key) % budgetSlots}
}

// Take spends one attempt from every bucket, or else spends none and says how long to wait.
func (l *ledger) Take(charges []Charge, at time.Time) (wait time.Duration) {
	l.mu.Lock()
	defer l.mu.Unlock()
	now := at.Sub(l.start)
	for _, c := range charges {
		wait = max(wait, c.table.emptyAt[c.slot]-now-time.Duration(c.table.Attempts-1)*c.table.Refill)
	}
	if wait > 0 {
		return wait
	}
	for _, c := range charges {
		c.table.emptyAt[c.slot] = max(c.table.emptyAt[c.slot], now) + c.table.Refill
	}
	return 0
}

// Refund gives back an attempt that succeeded. Attempts are taken before the check, so that parallel guesses stay within the limit.
func (l *ledger) Refund(charges []Charge) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, c := range charges {
		c.table.emptyAt[c.slot] -= c.table.Refill
	}
}

// ClientOf returns the address that limits count by: an IPv4 address itself, or the /64 network of an IPv6 address.
func ClientOf(address netip.Addr) netip.Addr {
	if address.Is6() {
		return netip.PrefixFrom(address, ipv6ClientBits).Masked().Addr()
	}
	return address
}
