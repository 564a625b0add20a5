package subjects

import (
	"net/netip"
	"net/url"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/publicsuffix"

	"github.com/eulermark/eulermark/store/internal/terms"
)

// A signature is a part of a title on one site. The site adds it to its pages if many of them have it.
type signature struct{ site, part string }

// ownTitle returns the parts of a link's title without those that its site adds to many pages.
func (c *corpus) ownTitle(i int) []string {
	return slices.DeleteFunc(titleParts(c.links[i].Title), func(part string) bool {
		isAddress := strings.Contains(part, "/") && !strings.Contains(part, " ") && strings.Contains(part, c.sites[i])
		return isAddress || c.signatures[signature{c.sites[i], part}] >= minGroup && len(terms.Words(part)) > 1
	})
}

// titleParts splits "Page - Section | Site" at its separators.
func titleParts(title string) []string {
	title = prose(title)
	var parts []string
	start := 0
	for at, r := range title {
		end := at + utf8.RuneLen(r)
		switch r {
		case '|', '｜', '·', '•', '»', '—', '–':
		case '-', '/', ':', '_':
			// Between Latin letters these join, as in "e-mail". Chinese titles put no spaces around a separator.
			if end < len(title) && title[end] != ' ' && title[end] < utf8.RuneSelf && (at == 0 || title[at-1] < utf8.RuneSelf) {
				continue
			}
		default:
			continue
		}
		if part := strings.TrimSpace(title[start:at]); part != "" {
			parts = append(parts, part)
		}
		start = end
	}
	if part := strings.TrimSpace(title[start:]); part != "" {
		parts = append(parts, part)
	}
	return parts
}

// prose returns the start of a text, without the addresses in it.
func prose(text string) string {
	text = strings.ToValidUTF8(text[:min(len(text), maxText)], "")
	isAddress := func(s string) bool { return strings.Contains(s, "://") || strings.Contains(s, "www.") }
	if !isAddress(text) {
		return text
	}
	return strings.Join(slices.DeleteFunc(strings.Fields(text), isAddress), " ")
}

// splitURL returns an address's host and decoded path. What is not a web address has neither.
func splitURL(address string) (host, path string) {
	u, err := url.Parse(address)
	if err != nil {
		return "", ""
	}
	path = u.Path
	if dot := strings.LastIndexByte(path, '.'); dot > 0 && len(path)-dot <= len(".shtml") {
		path = path[:dot] // ".php" tells how a page is made, not what it is about
	}
	return strings.ToLower(strings.TrimSuffix(u.Hostname(), ".")), path
}

// siteOf returns the part of a host that somebody registered: "wikipedia.org" for "en.wikipedia.org".
func siteOf(host string) string {
	if len(host) > maxHost || strings.Contains(host, ",") {
		return "" // it could not name a tag
	}
	if _, err := netip.ParseAddr(host); err == nil {
		return host
	}
	if site, err := publicsuffix.EffectiveTLDPlusOne(host); err == nil {
		return site
	}
	return host
}

func siteLabel(site string) string {
	label, _, _ := strings.Cut(site, ".")
	return label
}
