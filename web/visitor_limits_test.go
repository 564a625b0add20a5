package web

import (
	"fmt"
	"net/http"
	"net/netip"
	"testing"
	"time"

	"github.com/eulermark/eulermark/web/internal/limits"
)

func TestVisitorsOverABudgetAreToldToWait(t *testing.T) {
	const allowed = 3
	for name, c := range map[string]struct {
		table  func(*limits.Visitors) *limits.Budgets
		path   func(share string, try int) string
		status int
	}{
		"requests": {func(l *limits.Visitors) *limits.Budgets { return l.Requests }, func(s string, _ int) string { return s }, http.StatusOK},
		"unknown keys": {
			func(l *limits.Visitors) *limits.Budgets { return l.Misses }, func(s string, try int) string { return fmt.Sprint(s, try) }, http.StatusNotFound,
		},
		"renders": {
			func(l *limits.Visitors) *limits.Budgets { return l.Renders },
			func(s string, try int) string { return s + "/export?format=" + sharedFormats[try] }, http.StatusOK,
		},
	} {
		t.Run(name, func(t *testing.T) {
			ts := newTestServer(t, rebuilt(func(s *Server) {
				s.config.TrustedProxies, s.visitors = []netip.Prefix{netip.MustParsePrefix("127.0.0.1/32")}, limits.NewVisitors(50)
				c.table(s.visitors).Attempts, c.table(s.visitors).Refill = allowed, time.Hour
			}))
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

func TestAClosedStreamMakesRoomForAnother(t *testing.T) {
	ts := newTestServer(t, func(s *Server) { s.visitors.Streams.MostEach = 1 })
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
