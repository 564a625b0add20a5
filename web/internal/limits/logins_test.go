package limits

import (
	"net/netip"
	"strconv"
	"testing"
	"time"
)

func TestLoginBudgets(t *testing.T) {
	// Distinct keys may share a slot, so only what holds in spite of that is asserted.
	allowed := func(tries int, chargesOf func(l *Logins, try string) []Charge) int {
		l, count := NewLogins(), 0
		for try := range tries {
			if l.Take(chargesOf(l, strconv.Itoa(try)), l.start) == 0 {
				count++
			}
		}
		return count
	}
	if got := allowed(200, func(l *Logins, try string) []Charge {
		return l.OfStranger(netip.MustParseAddr("2001:db8::"+try), "name"+try)
	}); got != attemptsPerClient {
		t.Errorf("one IPv6 subscriber got %d attempts", got)
	}
	if got := allowed(200, func(l *Logins, try string) []Charge {
		return l.OfStranger(netip.MustParseAddr("192.0.2."+try), []string{"owner", "OWNER"}[len(try)%2])
	}); got != attemptsPerName {
		t.Errorf("one name got %d attempts", got)
	}

	l := NewLogins()
	pest := l.OfStranger(netip.MustParseAddr("192.0.2.1"), "owner")
	guesses, now := 0, l.start
	for ; now.Sub(l.start) < time.Hour; now = now.Add(time.Second) {
		if l.Take(pest, now) == 0 {
			guesses++
		}
	}
	if want := attemptsPerClient + int(time.Hour/clientRefill) - 1; guesses != want {
		t.Errorf("an hour allowed %d guesses, want %d", guesses, want)
	}
	if wait := l.Take([]Charge{l.names.charge("owner")}, now); wait != 0 {
		t.Errorf("one address locked the name for %v", wait)
	}
}
