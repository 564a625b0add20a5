// Package guard makes HTTP clients for addresses that users supply, so that
// nobody can use the server to reach the network behind it.
package guard

import (
	"errors"
	"fmt"
	"net/netip"
	"slices"
)

// ErrRefused is wrapped by every refusal of an address, a scheme or a redirect. Trying again does not help.
var ErrRefused = errors.New("refused")

// Policy says which addresses may be dialled. The zero value allows only public ones.
type Policy struct {
	// Allowed lists the private or special ranges that the operator has opened.
	Allowed []netip.Prefix
}

var (
	// All public IPv6 addresses are in this range: loopback, link-local, unique-local and multicast are not.
	globalIPv6 = netip.MustParsePrefix("2000::/3")
	nat64      = netip.MustParsePrefix("64:ff9b::/96")
	sixToFour  = netip.MustParsePrefix("2002::/16")

	special = []netip.Prefix{
		netip.MustParsePrefix("0.0.0.0/8"),        // this host
		netip.MustParsePrefix("10.0.0.0/8"),       // private
		netip.MustParsePrefix("100.64.0.0/10"),    // carrier-grade NAT
		netip.MustParsePrefix("127.0.0.0/8"),      // loopback
		netip.MustParsePrefix("168.63.129.16/32"), // Azure's host agent
		netip.MustParsePrefix("169.254.0.0/16"),   // link-local, with cloud metadata
		netip.MustParsePrefix("172.16.0.0/12"),    // private
		netip.MustParsePrefix("192.0.0.0/24"),     // protocol assignments
		netip.MustParsePrefix("192.0.2.0/24"),     // documentation
		netip.MustParsePrefix("192.88.99.0/24"),   // 6to4 relays
		netip.MustParsePrefix("192.168.0.0/16"),   // private
		netip.MustParsePrefix("198.18.0.0/15"),    // benchmarks
		netip.MustParsePrefix("198.51.100.0/24"),  // documentation
		netip.MustParsePrefix("203.0.113.0/24"),   // documentation
		netip.MustParsePrefix("224.0.0.0/3"),      // multicast, reserved and broadcast
		netip.MustParsePrefix("2001::/23"),        // protocol assignments, with Teredo
		netip.MustParsePrefix("2001:db8::/32"),    // documentation
		netip.MustParsePrefix("3fff::/20"),        // documentation
	}
)

func (p Policy) check(address netip.Addr) error {
	// An address with a zone is in no prefix.
	address = address.WithZone("")
	target := destination(address)
	if isPublic(target) || within(p.Allowed, target) || within(p.Allowed, address) {
		return nil
	}
	return fmt.Errorf("%w: %s is a private or reserved address; to allow it, start Eulermark with "+
		"--allow-private %s or set EULERMARK_ALLOW_PRIVATE", ErrRefused, target, netip.PrefixFrom(target, target.BitLen()))
}

// destination returns the IPv4 address that an IPv6 address stands for, or else the address itself.
func destination(address netip.Addr) netip.Addr {
	octets := address.As16()
	switch {
	case nat64.Contains(address):
		return netip.AddrFrom4([4]byte(octets[12:]))
	case sixToFour.Contains(address):
		return netip.AddrFrom4([4]byte(octets[2:6]))
	}
	return address.Unmap()
}

func isPublic(address netip.Addr) bool {
	return (address.Is4() || globalIPv6.Contains(address)) && !within(special, address)
}

func within(ranges []netip.Prefix, address netip.Addr) bool {
	return slices.ContainsFunc(ranges, func(prefix netip.Prefix) bool { return prefix.Contains(address) })
}
