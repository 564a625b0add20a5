package store

import (
	"cmp"
	"net/url"
	"slices"
	"strings"
	"time"
)

const (
	pinboardURL = "https://api.pinboard.in/v1"
	// Every run lists all bookmarks, which Pinboard allows once in five minutes.
	shortestSyncInterval = 5 * time.Minute
	// Far more than any service needs, and less than servers accept in a header.
	maxSettingBytes = 2000
)

// checkConnection returns a connection and its token as they would be stored, or says what is wrong with them.
func checkConnection(c Connection, token string) (Connection, string, error) {
	c.Name, c.Mode, token = cmp.Or(strings.TrimSpace(c.Name), c.Kind), cmp.Or(c.Mode, ModeBoth), strings.TrimSpace(token)
	if c.BaseURL = strings.TrimRight(strings.TrimSpace(c.BaseURL), "/"); c.BaseURL == "" && c.Kind == KindPinboard {
		c.BaseURL = pinboardURL
	}
	var err error
	switch {
	case !slices.Contains([]string{KindPinboard, KindLinkding, KindKarakeep}, c.Kind):
		err = invalid("kind", "the service must be pinboard, linkding or karakeep")
	case !isOneLine(c.Name, tokenNameLimit):
		err = invalid("name", "a connection's name is one line of at most %d characters", tokenNameLimit)
	case !slices.Contains([]string{ModePull, ModePush, ModeBoth}, c.Mode):
		err = invalid("mode", "the mode must be pull, push or both")
	case c.Every != 0 && c.Every < shortestSyncInterval:
		err = invalid("every", "scheduled runs must be at least %.0f minutes apart", shortestSyncInterval.Minutes())
	case token == "":
		err = invalid("token", "a connection needs the service's API token")
	case !isOneLine(token, maxSettingBytes):
		err = invalid("token", "a token is one line of at most %d characters", maxSettingBytes)
	default:
		err = checkBaseURL(c.BaseURL)
	}
	return c, token, err
}

// checkBaseURL does not repeat the address, which may have been pasted with a token in it.
func checkBaseURL(address string) error {
	parsed, err := url.Parse(address)
	if err != nil || !isOneLine(address, maxSettingBytes) || parsed.Hostname() == "" || parsed.Scheme != "http" && parsed.Scheme != "https" {
		return invalid("base_url", "the service's address must be a URL that starts with https:// or http://")
	}
	if parsed.User != nil || strings.ContainsAny(address, "?#") {
		return invalid("base_url", "the service's address must not hold a user name, password, query or fragment")
	}
	return nil
}
