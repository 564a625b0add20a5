package identity

import "strings"

// maxSite is the longest host name, with a port.
const maxSite = 253 + len(":65535")

// Site returns the host of an http or https URL, in ASCII and without "www." or a default port. Any other URL has none.
func Site(address string) string {
	name, host, _ := strings.Cut(strings.TrimSpace(address), "://")
	name = strings.ToLower(name)
	if name != "http" && name != "https" {
		return ""
	}
	if end := strings.IndexAny(host, "/?#"); end >= 0 {
		host = host[:end]
	}
	host = strings.ToLower(host[strings.LastIndexByte(host, '@')+1:])
	if name == "http" {
		host = strings.TrimSuffix(host, ":80")
	} else {
		host = strings.TrimSuffix(host, ":443")
	}
	if host = plainHost(strings.TrimSuffix(host, ":")); len(host) > maxSite {
		return ""
	}
	return host
}
