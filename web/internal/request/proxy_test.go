package request

import (
	"net/netip"
	"strings"
	"testing"
)

func TestFirstUntrustedHop(t *testing.T) {
	trusted := []netip.Prefix{netip.MustParsePrefix("10.0.0.0/8")}
	for _, tc := range []struct{ peer, forwarded, want string }{
		{"192.0.2.1", "192.0.2.9", "192.0.2.1"},
		{"10.0.0.1", "", "10.0.0.1"},
		{"10.0.0.1", "192.0.2.8, 192.0.2.9", "192.0.2.9"},
		{"10.0.0.1", "192.0.2.8, 192.0.2.9:443, 10.0.0.2", "192.0.2.9"},
		{"10.0.0.1", "192.0.2.8, unknown", "10.0.0.1"},
		{"10.0.0.1", "::ffff:192.0.2.9", "192.0.2.9"},
	} {
		if got := firstUntrustedHop(netip.MustParseAddr(tc.peer), strings.Split(tc.forwarded, ","), trusted); got.String() != tc.want {
			t.Errorf("%+v: got %s", tc, got)
		}
	}
}
