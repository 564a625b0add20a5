package web

import (
	"fmt"
	"net/http"
	"net/netip"
	"testing"
	"time"
)

func TestVisitorBudgetsRefillAndBelongToOneSubscriber(t *testing.T) {
	l, now := newVisitorLimits(50), time.Now()
	admitted := func(at time.Time) (count int) {
		for i := range 2 * requestBurst {
			if l.admit(netip.MustParseAddr(fmt.Sprintf("2001:db8::%x", i)), at) == 0 {
				count++
			}
		}
		return count
	}
	if burst, later := admitted(now), admitted(now.Add(time.Second)); burst != requestBurst || later != 50 {
		t.Errorf("admitted %d at once and %d a second later", burst, later)
	}
	if l = newVisitorLimits(0); admitted(now) != 2*requestBurst {
		t.Error("a rate of 0 is limited")
	}
}

func TestVisitorsOverABudgetAreToldToWait(t *testing.T) {
	const allowed = 3
	for name, c := range map[string]struct {
		table  func(*visitorLimits) *budgets
		path   func(share string, try int) string
		status int
	}{
		"requests": {func(l *visitorLimits) *budgets { return l.requests }, func(s string, _ int) string { return s }, http.StatusOK},
		"unknown keys": {
			func(l *visitorLimits) *budgets { return l.misses }, func(s string, try int) string { return fmt.Sprint(s, try) }, http.StatusNotFound,
		},
		"renders": {
			func(l *visitorLimits) *budgets { return l.renders },
			func(s string, try int) string { return s + "/export?format=" + sharedFormats[try] }, http.StatusOK,
		},
	} {
		t.Run(name, func(t *testing.T) {
			ts := newTestServer(t, func(s *Server) {
				s.config.TrustedProxies, s.visitors = []netip.Prefix{netip.MustParsePrefix("127.0.0.1/32")}, newVisitorLimits(50)
				c.table(s.visitors).attempts, c.table(s.visitors).refill = allowed, time.Hour
			})
			owner := ts.client("owner")
			seedShared(owner)
			share := owner.share(nil)
			for try := range allowed {
				owner.get(c.path(share, try)).expect(c.status)
			}
			if owner.get(c.path(share, allowed)).expect(http.StatusTooManyRequests).header.Get("Retry-After") == "" {
				t.Error("the refusal does not say when to come back")
			}
			owner.get("/api/diagrams/1/").expect(http.StatusOK)
			if name == "renders" {
				owner.get(c.path(share, 0)).expect(http.StatusOK)
			}
			// One address in 16,384 shares the first one's bucket.
			if owner.with("X-Forwarded-For", "192.0.2.1").get(c.path(share, allowed)).status != c.status {
				owner.with("X-Forwarded-For", "192.0.2.2").get(c.path(share, allowed)).expect(c.status)
			}
		})
	}
}

func TestStreamsAreCappedForAnAddressAndInAll(t *testing.T) {
	l := newVisitorLimits(50)
	var releases []func()
	for client := range streamsInAll/streamsPerClient + 1 {
		for range streamsPerClient + 1 {
			if release, ok := l.streams.open(netip.AddrFrom4([4]byte{192, 0, 2, byte(client)})); ok {
				releases = append(releases, release)
			}
		}
		if want := min((client+1)*streamsPerClient, streamsInAll); len(releases) != want {
			t.Fatalf("%d streams are open, want %d", len(releases), want)
		}
	}
	for _, release := range releases {
		release()
	}
	if l.streams.total != 0 || len(l.streams.held) != 0 {
		t.Errorf("%d streams of %d addresses are left", l.streams.total, len(l.streams.held))
	}
}

func TestAClosedStreamMakesRoomForAnother(t *testing.T) {
	ts := newTestServer(t, func(s *Server) { s.visitors.streams.mostEach = 1 })
	owner := ts.client("owner")
	seedShared(owner)
	first, second := owner.share(nil), owner.share(nil)
	ts.stranger().follow(first)
	ts.stranger().get(second+"/events").expect(http.StatusTooManyRequests).hasHeader("Retry-After", "15")
	owner.do(http.MethodDelete, sharesPath+"1/", nil).expect(http.StatusNoContent)
	for range 1000 {
		if ts.stranger().do(http.MethodHead, second+"/events", nil).status == http.StatusOK {
			return
		}
		time.Sleep(10 * time.Millisecond)
	}
	t.Error("the closed stream still counts")
}
