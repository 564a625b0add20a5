package web

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"maps"
	"net/http"
	"net/http/httptest"
	"net/url"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

const (
	mockClientID     = "marks"
	mockClientSecret = "s3cret-of-the-client"
)

type claims = map[string]any

// A mockProvider is an OpenID Connect provider that signs whatever a test asks for.
type mockProvider struct {
	*httptest.Server
	t   testing.TB
	key ed25519.PrivateKey

	isDown   atomic.Bool
	requests atomic.Int32
	grants   sync.Map // by code
}

type mockGrant struct{ challenge, idToken string }

func newMockProvider(t testing.TB) *mockProvider {
	p := &mockProvider{t: t, key: newSigningKey()}
	p.Server = httptest.NewServer(p)
	t.Cleanup(p.Close)
	return p
}

func newSigningKey() ed25519.PrivateKey {
	return ed25519.NewKeyFromSeed([]byte(rand.Text() + rand.Text())[:ed25519.SeedSize])
}

var base64URL = base64.RawURLEncoding.EncodeToString

func (p *mockProvider) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	p.requests.Add(1)
	status, reply := p.answer(r)
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(reply)
}

func (p *mockProvider) answer(r *http.Request) (int, claims) {
	switch {
	case p.isDown.Load():
		return http.StatusServiceUnavailable, nil
	case r.URL.Path == "/.well-known/openid-configuration":
		return http.StatusOK, claims{
			"issuer": p.URL, "authorization_endpoint": p.URL + "/authorize", "token_endpoint": p.URL + "/token",
			"jwks_uri": p.URL + "/keys", "id_token_signing_alg_values_supported": []string{"EdDSA"},
		}
	case r.URL.Path == "/keys":
		return http.StatusOK, claims{"keys": []claims{{"kty": "OKP", "crv": "Ed25519", "x": base64URL(p.key[ed25519.SeedSize:])}}}
	}
	_, secret, _ := r.BasicAuth()
	found, _ := p.grants.LoadAndDelete(r.FormValue("code"))
	grant, _ := found.(mockGrant)
	if sum := sha256.Sum256([]byte(r.FormValue("code_verifier"))); secret != mockClientSecret || grant.challenge != base64URL(sum[:]) {
		return http.StatusBadRequest, claims{"error": "invalid_grant", "error_description": "You sent " + mockClientSecret}
	}
	return http.StatusOK, claims{"access_token": "unused", "token_type": "Bearer", "id_token": grant.idToken}
}

// approve stands for the person's visit to the provider, and returns the path that it sends them back to.
// The changes replace claims of a valid token for the subject "s1".
func (p *mockProvider) approve(address string, changes claims) string {
	return p.approveWithKey(address, changes, p.key)
}

func (p *mockProvider) approveWithKey(address string, changes claims, key ed25519.PrivateKey) string {
	p.t.Helper()
	parsed, err := url.Parse(address)
	must(p.t, err)
	asked := parsed.Query()
	back, err := url.Parse(asked.Get("redirect_uri"))
	must(p.t, err)

	all := claims{"iss": p.URL, "aud": asked.Get("client_id"), "sub": "s1", "nonce": asked.Get("nonce"), "exp": time.Now().Add(time.Hour).Unix()}
	maps.Copy(all, changes)
	payload, err := json.Marshal(all)
	must(p.t, err)
	signed, code := base64URL([]byte(`{"alg":"EdDSA"}`))+"."+base64URL(payload), rand.Text()
	p.grants.Store(code, mockGrant{asked.Get("code_challenge"), signed + "." + base64URL(ed25519.Sign(key, []byte(signed)))})
	return back.Path + "?" + url.Values{"code": {code}, "state": {asked.Get("state")}}.Encode()
}
