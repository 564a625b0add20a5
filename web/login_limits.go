package web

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

// loginLimits rations guesses at passwords. A browser that has logged in to an
// account before draws on a budget that strangers cannot touch, so they cannot lock it out.
type loginLimits struct {
	ledger
	addresses, names, proven budgets
}

func newLoginLimits() *loginLimits {
	return &loginLimits{
		addresses: budgets{attempts: attemptsPerClient, refill: clientRefill, seed: maphash.MakeSeed()},
		names:     budgets{attempts: attemptsPerName, refill: nameRefill, seed: maphash.MakeSeed()},
		proven:    budgets{attempts: attemptsPerClient, refill: clientRefill, seed: maphash.MakeSeed()},
		ledger:    ledger{start: time.Now()},
	}
}

func (l *loginLimits) ofStranger(address netip.Addr, name string) []charge {
	return []charge{l.addresses.charge(subscriberOf(address).String()), l.names.charge(strings.ToLower(name))}
}

func (l *loginLimits) ofProven(accountID int64) []charge {
	return []charge{l.proven.charge(strconv.FormatInt(accountID, 10))}
}
