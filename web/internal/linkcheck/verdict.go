package linkcheck

import (
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/guard"
	"github.com/eulermark/eulermark/store"
)

var (
	loginPath = regexp.MustCompile(`(?i)/(log[-_]?[io]n|sign[-_]?in|wp-login|servicelogin|sso|auth|authorize|authwall|oauth2?|sessions?/new)(\.\w+)?(/|$)`)
	loginHost = regexp.MustCompile(`(?i)^(login|signin|sso|auth|accounts|consent)\.`)
	// The root, perhaps with a language, perhaps with the name of an index page.
	homePath = regexp.MustCompile(`(?i)^(/[a-z]{2}([-_][a-z]{2})?)?(/(index|home|default)(\.\w+)?)?/?$`)
)

func unsure(reason string) store.LinkResult {
	return store.LinkResult{Verdict: store.LinkUnsure, Reason: reason}
}

// verdictOf judges a visit that got an answer.
func verdictOf(hops []hop) store.LinkResult {
	first, last := hops[0], hops[len(hops)-1]
	status := strings.TrimSpace(fmt.Sprint(last.status, " ", http.StatusText(last.status)))
	switch {
	case isLogin(last.url) && !isLogin(first.url):
		return unsure("It redirects to a login")
	case last.status == http.StatusNotFound || last.status == http.StatusGone:
		return store.LinkResult{Verdict: store.LinkGone, Reason: status}
	case last.status < http.StatusOK || last.status >= http.StatusMultipleChoices:
		return unsure(status)
	case slices.ContainsFunc(hops[1:], func(h hop) bool { return leadsHome(first.url, h.url) }):
		return unsure("It redirects to a home page")
	}
	// The new address is where the permanent redirects end. A temporary one after that may change again.
	settled := slices.IndexFunc(hops, func(h hop) bool {
		return h.status != http.StatusMovedPermanently && h.status != http.StatusPermanentRedirect
	})
	target := *hops[settled].url
	if settled == 0 || isLogin(&target) && !isLogin(first.url) || first.url.Scheme == "https" && target.Scheme == "http" {
		return store.LinkResult{Verdict: store.LinkWorking}
	}
	if target.Fragment == "" {
		target.Fragment, target.RawFragment = first.url.Fragment, first.url.RawFragment
	}
	return store.LinkResult{Verdict: store.LinkMoved, Reason: "Moved permanently", MovedTo: target.String()}
}

func isLogin(address *url.URL) bool {
	return loginPath.MatchString(address.Path) || loginHost.MatchString(address.Host)
}

// leadsHome reports whether a link to a page ends at a home page, as many sites answer for what they have removed.
func leadsHome(from, to *url.URL) bool {
	if !homePath.MatchString(to.Path) {
		return false
	}
	return !homePath.MatchString(from.Path) || from.RawQuery != "" && to.RawQuery == ""
}

// causeOf says why no answer came. It never quotes the error, which holds the URL.
func causeOf(err error) string {
	_, isCertificate := errors.AsType[*tls.CertificateVerificationError](err)
	_, isLookup := errors.AsType[*net.DNSError](err)
	_, isDial := errors.AsType[*net.OpError](err)
	failure, isNetwork := errors.AsType[net.Error](err)
	switch {
	case errors.Is(err, guard.ErrRefused) && isDial:
		return "Not tried: it leads to a private address"
	case errors.Is(err, guard.ErrRefused):
		return "Its redirects are too many, or not safe to follow"
	case isLookup:
		return "The name could not be looked up"
	case isCertificate:
		return "Its certificate is not valid"
	case isNetwork && failure.Timeout():
		return "No answer in time"
	}
	return "The connection failed"
}
