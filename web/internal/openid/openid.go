// Package openid asks an OpenID Connect provider who a person is, by the authorization code flow with PKCE.
// It knows nothing of accounts. What a browser must keep between the two halves of a login is in attempt.go.
package openid

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"sync/atomic"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"golang.org/x/oauth2"
	"golang.org/x/sync/singleflight"

	"github.com/eulermark/eulermark/store"
)

const (
	requestTimeout    = 10 * time.Second
	discoveryLifetime = time.Hour
	maxReplyBytes     = 1 << 20
)

// Settings describe this server as a client of the provider.
type Settings struct {
	Issuer       string
	ClientID     string
	ClientSecret string
	RedirectURL  string
}

// A Provider contacts nobody until the first login, so one that is down hinders only those who use it.
type Provider struct {
	settings Settings
	client   *http.Client
	attempts *sealer

	known       atomic.Pointer[discovery]
	discovering singleflight.Group
}

// A discovery is what the provider has said about itself.
type discovery struct {
	provider *oidc.Provider
	oauth    *oauth2.Config
	expires  time.Time
}

// New returns a provider without contacting it.
func New(settings Settings) *Provider {
	// Not the guarded client: the operator chose this address, and it is often a private one.
	client := &http.Client{Timeout: requestTimeout, Transport: limitedTransport{}}
	return &Provider{settings: settings, client: client, attempts: newSealer()}
}

// Issuer returns the issuer of every identity that Finish returns.
func (p *Provider) Issuer() string { return p.settings.Issuer }

func (p *Provider) discover(ctx context.Context) (*discovery, error) {
	if known := p.known.Load(); known != nil && time.Now().Before(known.expires) {
		return known, nil
	}
	// Others may be waiting for the same answer, so it does not end with this request.
	ctx = oidc.ClientContext(context.WithoutCancel(ctx), p.client)
	_, err, _ := p.discovering.Do("", func() (any, error) {
		provider, err := oidc.NewProvider(ctx, p.settings.Issuer)
		if err != nil {
			return nil, err
		}
		endpoint := provider.Endpoint()
		if !strings.HasPrefix(endpoint.AuthURL, "https://") && !strings.HasPrefix(endpoint.AuthURL, "http://") {
			return nil, fmt.Errorf("the authorization endpoint %q is no web address", endpoint.AuthURL)
		}
		p.known.Store(&discovery{provider, &oauth2.Config{
			ClientID: p.settings.ClientID, ClientSecret: p.settings.ClientSecret, RedirectURL: p.settings.RedirectURL,
			Endpoint: endpoint, Scopes: []string{oidc.ScopeOpenID, "profile", "email"},
		}, time.Now().Add(discoveryLifetime)})
		return nil, nil
	})
	if err != nil {
		return nil, fmt.Errorf("discovery: %w", err)
	}
	return p.known.Load(), nil
}

// Begin returns the provider's address to send the browser to, and the attempt that the browser must keep.
func (p *Provider) Begin(ctx context.Context, purpose Purpose) (address string, kept Sealed, err error) {
	known, err := p.discover(ctx)
	if err != nil {
		return "", Sealed{}, err
	}
	attempt := newAttempt(purpose)
	options := []oauth2.AuthCodeOption{oidc.Nonce(attempt.Nonce), oauth2.S256ChallengeOption(attempt.Verifier)}
	if purpose.LinkTo != 0 { // or whoever was last logged in there would be linked unasked
		options = append(options, oauth2.SetAuthURLParam("prompt", "login"))
	}
	kept, err = p.attempts.seal(attempt)
	return known.oauth.AuthCodeURL(attempt.State, options...), kept, err
}

// Resume opens what the browser has kept. It fails unless this process sealed it for this state, a short while ago.
func (p *Provider) Resume(state, sealed string) (Attempt, bool) {
	return p.attempts.open(state, sealed, time.Now())
}

// Finish trades the provider's code for a verified identity. Its errors hold no secret, so they can be logged.
func (p *Provider) Finish(ctx context.Context, attempt Attempt, code string) (store.ExternalIdentity, error) {
	known, err := p.discover(ctx)
	if err != nil {
		return store.ExternalIdentity{}, err
	}
	ctx = oidc.ClientContext(ctx, p.client)
	tokens, err := known.oauth.Exchange(ctx, code, oauth2.VerifierOption(attempt.Verifier))
	if refusal, ok := errors.AsType[*oauth2.RetrieveError](err); ok { // its text quotes the reply, which may quote the secret
		return store.ExternalIdentity{}, fmt.Errorf("the token endpoint answered %d %.40q", refusal.Response.StatusCode, refusal.ErrorCode)
	}
	if err != nil {
		return store.ExternalIdentity{}, err
	}
	person, err := p.verify(ctx, known, tokens, attempt.Nonce)
	if err != nil {
		return store.ExternalIdentity{}, err
	}
	if person.UserName == "" { // some providers keep names out of the token. A login works without one.
		if info, err := known.provider.UserInfo(ctx, oauth2.StaticTokenSource(tokens)); err == nil && info.Subject == person.Subject {
			_ = info.Claims(&person.names)
		}
	}
	return store.ExternalIdentity{Issuer: p.settings.Issuer, Subject: person.Subject, Label: cmp.Or(person.UserName, person.Email, person.Name)}, nil
}

type claims struct {
	names

	Subject         string `json:"sub"`
	AuthorizedParty string `json:"azp"`
}

type names struct {
	UserName string `json:"preferred_username"`
	Email    string `json:"email"`
	Name     string `json:"name"`
}

func (p *Provider) verify(ctx context.Context, known *discovery, tokens *oauth2.Token, nonce string) (person claims, err error) {
	signed, _ := tokens.Extra("id_token").(string)
	if signed == "" {
		return person, errors.New("the token endpoint sent no ID token")
	}
	// This checks the signature, the issuer, the audience and the expiry.
	token, err := known.provider.Verifier(&oidc.Config{ClientID: p.settings.ClientID}).Verify(ctx, signed)
	if err != nil {
		return person, err
	}
	if err := token.Claims(&person); err != nil {
		return person, err
	}
	switch {
	case token.Nonce != nonce:
		return person, errors.New("the ID token has another login's nonce")
	case person.AuthorizedParty != "" && person.AuthorizedParty != p.settings.ClientID:
		return person, errors.New("the ID token was issued to another client")
	case person.Subject == "":
		return person, errors.New("the ID token has no subject")
	}
	return person, nil
}

// limitedTransport keeps a faulty provider from filling the memory, and from passing the client's secret on by a redirect.
type limitedTransport struct{}

func (limitedTransport) RoundTrip(request *http.Request) (*http.Response, error) {
	if request.Response != nil && request.Response.Request.Method != http.MethodGet {
		return nil, errors.New("the token endpoint redirects")
	}
	response, err := http.DefaultTransport.RoundTrip(request)
	if err == nil {
		response.Body = http.MaxBytesReader(nil, response.Body, maxReplyBytes)
	}
	return response, err
}
