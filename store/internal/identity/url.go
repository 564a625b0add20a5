// Package identity decides which URLs and tag names are allowed, and when two
// are the same. Every way into a library goes through it.
package identity

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// maxURLBytes is four times what common web servers accept.
const maxURLBytes = 32 << 10

type scheme struct {
	needsHost   bool
	defaultPort string
}

var allowedSchemes = map[string]scheme{
	"http":   {true, "80"},
	"https":  {true, "443"},
	"ftp":    {true, "21"},
	"gemini": {true, "1965"},
	"gopher": {true, "70"},
	"file":   {},
	"mailto": {},
	"magnet": {},
}

// appSchemes open a note, document or task in a well-known app. Those that run
// commands, or make an office program load a remote file, are not among them.
var appSchemes = []string{
	"anytype", "bear", "bookends", "calibre", "capacities", "craftdocs", "dayone", "drafts", "evernote", "figma", "hook",
	"ia-writer", "joplin", "kindle", "linear", "logseq", "marginnote3app", "marginnote4app", "message", "msteams",
	"noteplan", "notion", "obsidian", "omnifocus", "onenote", "siyuan", "slack", "spotify", "tg", "things", "todoist",
	"ulysses", "upnote", "vscode", "x-devonthink-item", "zoommtg", "zotero",
}

// IsLocal reports whether a URL, given by its key, opens a file or an app on its owner's device.
func IsLocal(key string) bool {
	name, _, _ := strings.Cut(key, ":")
	return name == "file" || slices.Contains(appSchemes, name)
}

// URLKey returns the form in which a URL is compared, or why it is not allowed.
// It does not use net/url, which refuses links that browsers open, such as
// those with a stray percent sign.
func URLKey(url string) (string, error) {
	switch {
	case url == "":
		return "", errors.New("the URL is empty")
	case len(url) > maxURLBytes:
		return "", fmt.Errorf("the URL is longer than the limit of %d bytes", maxURLBytes)
	}
	name, rest, found := strings.Cut(url, ":")
	if !found || !isSchemeName(name) {
		return "", errors.New("the URL is not absolute: it must start with a scheme such as https://")
	}
	name = strings.ToLower(name)
	rules, allowed := allowedSchemes[name]
	switch {
	case !allowed && !slices.Contains(appSchemes, name):
		return "", fmt.Errorf("the URL scheme %s: is not allowed "+
			"(use http, https, ftp, mailto, file, gemini, gopher, magnet, or a well-known app's such as obsidian)", name)
	case !utf8.ValidString(url) || strings.ContainsFunc(url, unicode.IsControl):
		return "", errors.New("the URL holds a control character or is not valid UTF-8")
	case strings.Trim(rest, "/") == "" && name != "file", rest == "":
		return "", fmt.Errorf("the URL has nothing after %s:", name) //nolint:revive,staticcheck // the colon is the scheme's
	}

	rest, fragment := cutBefore(rest, "#")
	rest, query := cutBefore(rest, "?")
	origin := name + ":"
	if after, hasAuthority := strings.CutPrefix(rest, "//"); hasAuthority {
		authority, path := cutBefore(after, "/")
		authority, err := authorityKey(authority, rules)
		if err != nil {
			return "", err
		}
		origin, rest = origin+"//"+authority, path
	} else if rules.needsHost {
		return "", fmt.Errorf("the URL has no host: it must start with %s://", name)
	}
	return origin + strings.TrimRight(rest, "/") + unlessEmpty(query) + unlessEmpty(fragment), nil
}

// unlessEmpty drops a "?" or "#" that nothing follows.
func unlessEmpty(part string) string {
	if len(part) == 1 {
		return ""
	}
	return part
}

func authorityKey(authority string, rules scheme) (string, error) {
	hostStart := strings.LastIndexByte(authority, '@') + 1
	user, host := authority[:hostStart], strings.ToLower(authority[hostStart:])
	host = strings.TrimSuffix(strings.TrimSuffix(host, ":"+rules.defaultPort), ":")
	if rules.needsHost && (host == "" || host[0] == ':') {
		return "", errors.New("the URL has no host")
	}
	if rules.needsHost && strings.ContainsAny(host, " <>\"") {
		return "", fmt.Errorf("the URL's host %q is not a host name", host)
	}
	return user + host, nil
}

func isSchemeName(name string) bool {
	for i, r := range name {
		letter := 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z'
		if !letter && (i == 0 || !strings.ContainsRune("0123456789+-.", r)) {
			return false
		}
	}
	return name != ""
}

func cutBefore(text, separator string) (before, from string) {
	if i := strings.Index(text, separator); i >= 0 {
		return text[:i], text[i:]
	}
	return text, ""
}
