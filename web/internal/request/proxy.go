package request

import (
	"cmp"
	"net/netip"
	"slices"
	"strings"

	"github.com/gofiber/fiber/v2"
)

// Proxy describes what stands between the server and its clients. The zero value trusts no forwarded header.
type Proxy struct {
	PublicURL string         // such as https://example.org/marks; may be empty
	Trusted   []netip.Prefix // peers whose X-Forwarded-For, -Proto and -Host are believed
}

// NoteSite is the middleware that records the scheme and host by which the sender reached the server.
func (p Proxy) NoteSite(c *fiber.Ctx) error {
	forwarded := func(header string) string {
		if c.Get(header) == "" || !p.IsTrustedPeer(c) {
			return ""
		}
		outermost, _, _ := strings.Cut(c.Get(header), ",")
		return strings.TrimSpace(outermost)
	}
	publicSite, _ := p.splitPublicURL()
	scheme, host := "http://", cmp.Or(forwarded(fiber.HeaderXForwardedHost), c.Hostname())
	// Browsers send Origin with every form, so it shows HTTPS even behind a proxy that is not listed as trusted.
	if strings.EqualFold(forwarded(fiber.HeaderXForwardedProto), "https") ||
		strings.EqualFold(publicSite, "https://"+host) || strings.HasPrefix(c.Get(fiber.HeaderOrigin), "https://") {
		scheme = "https://"
	}
	c.Locals(siteLocal, scheme+host)
	return c.Next()
}

// SiteOf returns the start of the request's URL, such as https://marks.example.org.
func SiteOf(c *fiber.Ctx) string {
	site, _ := c.Locals(siteLocal).(string)
	return site
}

// ReachedByHTTPS reports whether the sender used HTTPS, also if a proxy ended it.
func ReachedByHTTPS(c *fiber.Ctx) bool {
	return strings.HasPrefix(SiteOf(c), "https://")
}

// IsTrustedPeer reports whether the connection itself comes from a trusted proxy.
func (p Proxy) IsTrustedPeer(c *fiber.Ctx) bool { return isAmong(peerOf(c), p.Trusted) }

func peerOf(c *fiber.Ctx) netip.Addr {
	peer, _ := netip.AddrFromSlice(c.Context().RemoteIP())
	return peer.Unmap()
}

func isAmong(address netip.Addr, ranges []netip.Prefix) bool {
	return slices.ContainsFunc(ranges, func(r netip.Prefix) bool { return r.Contains(address) })
}

// ClientAddress returns the sender's address, looking past trusted proxies.
func (p Proxy) ClientAddress(c *fiber.Ctx) netip.Addr {
	var hops []string
	for _, line := range c.Request().Header.PeekAll(fiber.HeaderXForwardedFor) {
		hops = append(hops, strings.Split(string(line), ",")...)
	}
	return firstUntrustedHop(peerOf(c), hops, p.Trusted)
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

// BaseURL returns the start of the links that are handed out: the public URL if there is one, or else the request's site.
// It includes the root.
func (p Proxy) BaseURL(c *fiber.Ctx) string {
	return cmp.Or(strings.TrimRight(p.PublicURL, "/"), SiteOf(c))
}
