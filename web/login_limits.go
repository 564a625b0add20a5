package web

import (
	"hash/maphash"
	"net/netip"
	"strconv"
	"strings"
	"sync"
	"time"
)

const (
	attemptsPerClient = 10
	clientRefill      = time.Minute
	// A name's budget is larger and refills faster than a client's, so no single client can empty it.
	attemptsPerName = 30
	nameRefill      = 20 * time.Second

	// Keys that hash to one slot share a budget. Nothing is ever evicted, so
	// memory is fixed and a flood of new keys cannot wipe an old key's record.
	budgetSlots = 1 << 14

	ipv6SubscriberBits = 64 // one connection has at least this prefix to itself
)

// loginLimits rations guesses at passwords. A browser that has logged in to an
// account before draws on a budget that strangers cannot touch, so they cannot lock it out.
type loginLimits struct {
	mu                       sync.Mutex
	addresses, names, proven budgets
	start                    time.Time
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

func newLoginLimits() *loginLimits {
	return &loginLimits{
		addresses: budgets{attempts: attemptsPerClient, refill: clientRefill, seed: maphash.MakeSeed()},
		names:     budgets{attempts: attemptsPerName, refill: nameRefill, seed: maphash.MakeSeed()},
		proven:    budgets{attempts: attemptsPerClient, refill: clientRefill, seed: maphash.MakeSeed()},
		start:     time.Now(),
	}
}

func (b *budgets) charge(key string) charge {
	return charge{table: b, slot: maphash.String(b.seed, key) % budgetSlots}
}

func (l *loginLimits) ofStranger(address netip.Addr, name string) []charge {
	return []charge{l.addresses.charge(subscriberOf(address).String()), l.names.charge(strings.ToLower(name))}
}

func (l *loginLimits) ofProven(accountID int64) []charge {
	return []charge{l.proven.charge(strconv.FormatInt(accountID, 10))}
}

// take spends one attempt from every bucket, or else spends none and says how long to wait.
func (l *loginLimits) take(charges []charge, at time.Time) (wait time.Duration) {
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
func (l *loginLimits) refund(charges []charge) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, c := range charges {
		c.table.emptyAt[c.slot] -= c.table.refill
	}
}
