package main

import (
	"fmt"
	"net"
	"net/netip"
	"net/url"
	"strconv"
	"strings"
)

// publicURL is the scheme and host by which browsers reach the server.
type publicURL string

func (u *publicURL) UnmarshalText(text []byte) error {
	given := strings.TrimRight(string(text), "/")
	parsed, err := url.Parse(given)
	if err != nil || parsed.Host == "" || (given != "http://"+parsed.Host && given != "https://"+parsed.Host) {
		return fmt.Errorf("%q is not of the form https://HOST or http://HOST:PORT", text)
	}
	*u = publicURL(given)
	return nil
}

// localURL is where a browser on this machine finds a listener.
func localURL(address net.Addr) publicURL {
	if tcp, ok := address.(*net.TCPAddr); ok && tcp.IP.IsUnspecified() {
		return publicURL("http://127.0.0.1:" + strconv.Itoa(tcp.Port))
	}
	return publicURL("http://" + address.String())
}

// outboundFlags belong to the commands that contact addresses which users supply.
type outboundFlags struct {
	AllowPrivate []addressRange `env:"EULERMARK_ALLOW_PRIVATE" help:"Private address or CIDR range that may be contacted, such as a service on your own network." placeholder:"CIDR"`
}

// addressRange is a CIDR range or a single address.
type addressRange netip.Prefix

func (r *addressRange) UnmarshalText(text []byte) error {
	if address, err := netip.ParseAddr(string(text)); err == nil {
		address = address.Unmap()
		*r = addressRange(netip.PrefixFrom(address, address.BitLen()))
		return nil
	}
	prefix, err := netip.ParsePrefix(string(text))
	if err != nil {
		return fmt.Errorf("%q is neither an IP address nor a CIDR range", text)
	}
	*r = addressRange(prefix)
	return nil
}

func prefixes(ranges []addressRange) []netip.Prefix {
	converted := make([]netip.Prefix, len(ranges))
	for i, r := range ranges {
		converted[i] = netip.Prefix(r)
	}
	return converted
}
