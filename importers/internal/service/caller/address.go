package caller

import (
	"errors"
	"net/url"
	"strings"
)

// ParseBase reads a service's address as a person pastes it. Its errors do not quote it, as it may hold a secret.
func ParseBase(address string) (url.URL, error) {
	address = strings.TrimSpace(address)
	if !strings.Contains(address, "://") {
		address = "https://" + address
	}
	base, err := url.Parse(address)
	switch {
	case err != nil || base.Hostname() == "" || base.Scheme != "http" && base.Scheme != "https":
		return url.URL{}, errors.New("the service's address must look like https://bookmarks.example.org")
	case base.User != nil:
		return url.URL{}, errors.New("the service's address must not hold a name or password: give the token on its own")
	}
	return url.URL{Scheme: base.Scheme, Host: strings.ToLower(base.Host), Path: strings.TrimRight(base.Path, "/")}, nil
}

// APIRoot returns the URL of path at the instance, whether or not address already ends in /api or /v1.
func APIRoot(address, path string) (string, error) {
	base, err := ParseBase(address)
	if err != nil {
		return "", err
	}
	base.Path = strings.TrimSuffix(strings.TrimSuffix(base.Path, "/v1"), "/api") + path
	return base.String(), nil
}
