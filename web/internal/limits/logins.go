package limits

import (
	"hash/maphash"
	"net/netip"
	"strconv"
	"strings"
	"time"
)

const (
	attemptsPerClient = 10
	clientRefill      = time.Minute
	// A name's budget is larger and refills faster than a client's, so no single client can empty it.
	attemptsPerName = 30
	nameRefill      = 20 * time.Second
)

// Logins limits guesses at passwords. A browser that has logged in to an account before has a separate
// budget, so strangers cannot lock it out.
type Logins struct {
	ledger
	Addresses, names, knownBrowsers Budgets
}

// NewLogins returns full budgets.
func NewLogins() *Logins {
	return &Logins{
		Addresses:     Budgets{Attempts: attemptsPerClient, Refill: clientRefill, seed: maphash.MakeSeed()},
		names:         Budgets{Attempts: attemptsPerName, Refill: nameRefill, seed: maphash.MakeSeed()},
		knownBrowsers: Budgets{Attempts: attemptsPerClient, Refill: clientRefill, seed: maphash.MakeSeed()},
		ledger:        ledger{start: time.Now()},
	}
}

// OfStranger returns the buckets of an attempt from an unknown browser: that of its address and that of the name.
func (l *Logins) OfStranger(address netip.Addr, name string) []Charge {
	return []Charge{l.Addresses.charge(ClientOf(address).String()), l.names.charge(strings.ToLower(name))}
}

// OfKnownBrowser returns the bucket of an attempt from a browser that has logged in to the account before.
func (l *Logins) OfKnownBrowser(accountID int64) []Charge {
	return []Charge{l.knownBrowsers.charge(strconv.FormatInt(accountID, 10))}
}
