package main

import (
	"context"
	"fmt"
	"net/url"
	"strings"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web"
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

// passwordLink makes a new one-time link that sets the account's password.
func passwordLink(ctx context.Context, st *store.Store, account store.Account, base publicURL) (string, error) {
	key, err := st.AddPasswordLink(ctx, account.ID)
	return string(base) + web.PasswordLinkPath(key), err
}
