package web

import (
	"net/netip"
	"slices"
	"strings"

	"github.com/gofiber/fiber/v2"
)

// reachedByHTTPS believes anyone, since a false claim only makes the sender's own cookies stricter.
// The Origin covers a proxy that adds no header: browsers send it with every form.
func reachedByHTTPS(c *fiber.Ctx) bool {
	return c.Protocol() == "https" || strings.HasPrefix(c.Get(fiber.HeaderOrigin), "https://")
}

func (s *Server) clientAddress(c *fiber.Ctx) netip.Addr {
	peer, _ := netip.AddrFromSlice(c.Context().RemoteIP())
	var hops []string
	for _, line := range c.Request().Header.PeekAll(fiber.HeaderXForwardedFor) {
		hops = append(hops, strings.Split(string(line), ",")...)
	}
	return firstUntrustedHop(peer.Unmap(), hops, s.config.TrustedProxies)
}

// firstUntrustedHop follows X-Forwarded-For backwards for as long as trusted
// proxies wrote it. Whatever stands further left, the client may have made up.
func firstUntrustedHop(peer netip.Addr, hops []string, trusted []netip.Prefix) netip.Addr {
	for _, hop := range slices.Backward(hops) {
		if !slices.ContainsFunc(trusted, func(proxies netip.Prefix) bool { return proxies.Contains(peer) }) {
			break
		}
		sender, ok := parseHop(strings.TrimSpace(hop))
		if !ok {
			break
		}
		peer = sender.Unmap()
	}
	return peer
}

func parseHop(text string) (netip.Addr, bool) {
	if withPort, err := netip.ParseAddrPort(text); err == nil {
		return withPort.Addr(), true
	}
	address, err := netip.ParseAddr(text)
	return address, err == nil
}
