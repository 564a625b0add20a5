package web

import (
	"cmp"
	"net/netip"
	"slices"
	"strings"

	"github.com/gofiber/fiber/v2"
)

// noteSite learns under what scheme and host the sender has reached the server.
func (s *Server) noteSite(c *fiber.Ctx) error {
	forwarded := func(header string) string {
		if c.Get(header) == "" || !isAmong(peerOf(c), s.config.TrustedProxies) {
			return ""
		}
		outermost, _, _ := strings.Cut(c.Get(header), ",")
		return strings.TrimSpace(outermost)
	}
	scheme, host := "http://", cmp.Or(forwarded(fiber.HeaderXForwardedHost), c.Hostname())
	// The Origin is the browser's own word, which it sends with every form. It covers a proxy that has not been named.
	if strings.EqualFold(forwarded(fiber.HeaderXForwardedProto), "https") ||
		strings.EqualFold(s.config.URL, "https://"+host) || strings.HasPrefix(c.Get(fiber.HeaderOrigin), "https://") {
		scheme = "https://"
	}
	c.Locals(siteLocal, scheme+host)
	return c.Next()
}

// siteOf returns the start of the request's URL, such as https://marks.example.org.
func siteOf(c *fiber.Ctx) string {
	site, _ := c.Locals(siteLocal).(string)
	return site
}

func reachedByHTTPS(c *fiber.Ctx) bool {
	return strings.HasPrefix(siteOf(c), "https://")
}

func peerOf(c *fiber.Ctx) netip.Addr {
	peer, _ := netip.AddrFromSlice(c.Context().RemoteIP())
	return peer.Unmap()
}

func isAmong(address netip.Addr, ranges []netip.Prefix) bool {
	return slices.ContainsFunc(ranges, func(r netip.Prefix) bool { return r.Contains(address) })
}

func (s *Server) clientAddress(c *fiber.Ctx) netip.Addr {
	var hops []string
	for _, line := range c.Request().Header.PeekAll(fiber.HeaderXForwardedFor) {
		hops = append(hops, strings.Split(string(line), ",")...)
	}
	return firstUntrustedHop(peerOf(c), hops, s.config.TrustedProxies)
}

// firstUntrustedHop follows X-Forwarded-For backwards for as long as trusted
// proxies wrote it. Whatever stands further left, the client may have made up.
func firstUntrustedHop(peer netip.Addr, hops []string, trusted []netip.Prefix) netip.Addr {
	for _, hop := range slices.Backward(hops) {
		if !isAmong(peer, trusted) {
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

// baseURL starts the links that are handed out. Unless the server has been told its URL, the request chooses the host.
func (s *Server) baseURL(c *fiber.Ctx) string {
	return cmp.Or(s.config.URL, siteOf(c))
}
