package web

import (
	"cmp"
	"strings"

	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/openid"
	"github.com/eulermark/eulermark/web/internal/pages"
)

// SignOn holds the settings for logging in without a password. The zero value allows no such login.
type SignOn struct {
	OIDCIssuer       string // turns on OpenID Connect, which also needs the client's ID and secret, and Config.URL
	OIDCClientID     string
	OIDCClientSecret string
	OIDCName         string // of the provider, for its buttons

	Header          string // in which the peers in Config.TrustedProxies name the sender
	HeaderLogoutURL string // where the proxy ends its own login

	RefuseUnknown bool // refuse an identity that has no account, instead of making one
}

func (s *Server) identities() auth.Identities {
	return auth.Identities{Store: s.store, RefuseUnknown: s.config.SignOn.RefuseUnknown}
}

func (s *Server) proxyLogin() auth.ProxyLogin {
	return auth.ProxyLogin{Identities: s.identities(), Header: s.config.SignOn.Header, Proxy: s.proxy()}
}

func (s *Server) signOnForPages() pages.SignOn {
	settings := s.config.SignOn
	signOn := pages.SignOn{Identities: s.identities(), HasProxyLogin: settings.Header != "", ProxyLogoutURL: settings.HeaderLogoutURL}
	if settings.OIDCIssuer != "" {
		signOn.ProviderName = cmp.Or(settings.OIDCName, "single sign-on")
		signOn.Provider = openid.New(openid.Settings{
			Issuer: settings.OIDCIssuer, ClientID: settings.OIDCClientID, ClientSecret: settings.OIDCClientSecret,
			RedirectURL: strings.TrimRight(s.config.URL, "/") + pages.OIDCCallbackPath,
		})
	}
	return signOn
}
