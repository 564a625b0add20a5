package guard

import (
	"cmp"
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
	"syscall"
	"time"
)

const (
	connectTimeout = 15 * time.Second
	// A service may build a whole account's listing before it sends the first byte.
	headerTimeout  = 2 * time.Minute
	requestTimeout = 5 * time.Minute
	idleTimeout    = 30 * time.Second
	maxRedirects   = 5 // enough for a shortener, https, www and a slash
	maxHeaderBytes = 256 << 10
)

// secretParameters are the query parameters in which APIs take credentials.
var secretParameters = []string{"auth_token", "access_token", "api_key"}

// NewClient returns a client that speaks http and https to the addresses that the policy allows.
// It uses no proxy. A request with credentials is not redirected to another origin, except up to https.
// Callers limit how much of a body they read.
func NewClient(policy Policy) *http.Client {
	policy.Allowed = slices.Clone(policy.Allowed)
	dialer := &net.Dialer{Timeout: connectTimeout, Control: policy.control}
	return &http.Client{
		Timeout:       requestTimeout,
		CheckRedirect: checkRedirect,
		// The transport itself refuses other schemes.
		Transport: &http.Transport{
			DialContext:            dialer.DialContext,
			ForceAttemptHTTP2:      true,
			TLSHandshakeTimeout:    connectTimeout,
			ResponseHeaderTimeout:  headerTimeout,
			IdleConnTimeout:        idleTimeout,
			MaxResponseHeaderBytes: maxHeaderBytes,
		},
	}
}

// control sees the very address that is about to be dialled, so a name cannot resolve differently after the check.
func (p Policy) control(_, address string, _ syscall.RawConn) error {
	target, err := netip.ParseAddrPort(address)
	if err != nil {
		return fmt.Errorf("%w: %q is not an IP address and port", ErrRefused, address)
	}
	return p.check(target.Addr())
}

func checkRedirect(next *http.Request, via []*http.Request) error {
	// The referrer would carry a token in the query along.
	next.Header.Del("Referer")
	switch {
	case len(via) > maxRedirects:
		return fmt.Errorf("%w: more than %d redirects", ErrRefused, maxRedirects)
	case next.URL.Scheme != "http" && next.URL.Scheme != "https":
		return fmt.Errorf("%w: a redirect to an address that is neither http nor https", ErrRefused)
	case hasCredentials(via[0]) && !keepsOrigin(via[len(via)-1].URL, next.URL):
		// Stripping them is not enough: the server may have copied the token anywhere into the new address.
		return fmt.Errorf("%w: credentials do not follow a redirect to %s://%s; if you trust that address, use it instead",
			ErrRefused, next.URL.Scheme, next.URL.Host)
	}
	return nil
}

func hasCredentials(request *http.Request) bool {
	return request.URL.User != nil || request.Header.Get("Authorization") != "" || request.Header.Get("Cookie") != "" ||
		slices.ContainsFunc(secretParameters, request.URL.Query().Has)
}

// keepsOrigin also accepts the step from http to https on a host's standard ports.
func keepsOrigin(from, to *url.URL) bool {
	if !strings.EqualFold(from.Hostname(), to.Hostname()) {
		return false
	}
	before, after := schemeAndPort(from), schemeAndPort(to)
	return before == after || before == "http:80" && after == "https:443"
}

func schemeAndPort(address *url.URL) string {
	if address.Scheme == "https" {
		return "https:" + cmp.Or(address.Port(), "443")
	}
	return address.Scheme + ":" + cmp.Or(address.Port(), "80")
}
