package main

import (
	"errors"
	"fmt"
	"net"
	"net/netip"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// publicURL is the address by which browsers reach the server, without a final slash.
type publicURL string

func (u *publicURL) UnmarshalText(text []byte) error {
	given := strings.TrimRight(string(text), "/")
	parsed, err := url.Parse(given)
	if err != nil || parsed.Hostname() == "" || !strings.HasPrefix(given, "http://") && !strings.HasPrefix(given, "https://") {
		return fmt.Errorf("%q is not of the form https://HOST, http://HOST:PORT or https://HOST/PATH/", text)
	}
	if parsed.User != nil {
		return errors.New("the address must not hold a user's name or password") // not quoted, since logs would keep it
	}
	if strings.ContainsAny(given, "?#") {
		return fmt.Errorf("%q must end with its path, without a ? or a #", text)
	}
	if err := checkRoot(parsed.EscapedPath()); err != nil {
		return fmt.Errorf("in %q, %w", text, err)
	}
	*u = publicURL(given)
	return nil
}

// Such a segment needs no escaping in a cookie, a page or the bookmarklet, and no browser or proxy rewrites it.
var plainSegment = regexp.MustCompile(`^\.*[\w~-][\w.~-]*$`)

// ownFolders start the server's own paths. Under one of them, nothing would tell whether a proxy has stripped the root.
var ownFolders = []string{"api", "icons", "join", "l", "libraries", "login", "password", "s", "settings", "static", "v1"}

// checkRoot refuses a path that the server cannot live under.
func checkRoot(path string) error {
	segments := strings.Split(path, "/")[1:]
	if slices.ContainsFunc(segments, func(segment string) bool { return !plainSegment.MatchString(segment) }) {
		return errors.New("each part of the path must be a name made of ASCII letters, digits and - _ . ~")
	}
	if len(segments) > 0 && slices.Contains(ownFolders, segments[0]) {
		return fmt.Errorf("the path must not start with /%s/, which Eulermark uses itself", segments[0])
	}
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
