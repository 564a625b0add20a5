package web

import (
	"log/slog"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func newOIDCServer(t *testing.T, changes ...func(*Server)) (*testServer, *mockProvider) {
	provider := newMockProvider(t)
	return newTestServer(t, rebuilt(func(s *Server) {
		s.config.URL = "http://marks.test"
		s.config.SignOn = SignOn{OIDCIssuer: provider.URL, OIDCClientID: mockClientID, OIDCClientSecret: mockClientSecret, OIDCName: "<Acme>"}
		for _, change := range changes {
			change(s)
		}
	})), provider
}

// beginLogin returns the provider's address that the login button leads to.
func (c *testClient) beginLogin(next string) string {
	c.t.Helper()
	return c.get("/login/oidc?next=" + url.QueryEscape(next)).expect(http.StatusSeeOther).header.Get("Location")
}

func (c *testClient) beginLink() string {
	c.t.Helper()
	return strings.TrimPrefix(c.submit("/settings", "/settings/identities").expect(http.StatusOK).header.Get("Refresh"), "0; url=")
}

func (c *testClient) logInAt(provider *mockProvider, changes claims) testReply {
	c.t.Helper()
	return c.get(provider.approve(c.beginLogin("/"), changes))
}

func (c *testClient) isLoggedInAs(name string) {
	c.t.Helper()
	c.get("/settings").expect(http.StatusOK, "logged in as <b>"+name+"</b>")
}

func TestSignOnIsOffByDefault(t *testing.T) {
	stranger := newTestServer(t).stranger()
	stranger.get("/login").expect(http.StatusOK).lacks("/login/oidc")
	stranger.get("/login/oidc").leadsTo("/login")
	stranger.with("Remote-User", "owner").get("/api/tags/").expect(http.StatusUnauthorized)
}

func TestOIDCMatchesPeopleBySubjectAlone(t *testing.T) {
	ts, provider := newOIDCServer(t)
	for _, c := range [][3]string{{"s1", "owner", "owner-2"}, {"s1", "renamed", "owner-2"}, {"s2", "owner-2", "owner-2-2"}, {"owner", "", "ada"}} {
		browser := ts.visitor()
		browser.logInAt(provider, claims{"sub": c[0], "preferred_username": c[1], "email": "ada@example.org"}).leadsTo("/")
		browser.isLoggedInAs(c[2])
		browser.get("/settings/accounts/remove?name=ada").expect(http.StatusForbidden)
	}
}

func TestOIDCRefusesWhatItCannotVerify(t *testing.T) {
	log, err := os.Create(filepath.Join(t.TempDir(), "log"))
	must(t, err)
	t.Cleanup(func() { must(t, log.Close()) })
	ts, provider := newOIDCServer(t, func(s *Server) { s.log = slog.New(slog.NewTextHandler(log, nil)) })
	browser := ts.visitor()
	refused := func(reply testReply, status int) {
		t.Helper()
		reply.expect(status, `role="alert"`, "Log in with &lt;Acme&gt;")
		browser.get("/api/tags/").expect(http.StatusUnauthorized)
	}
	for _, changes := range []claims{
		{"nonce": "another"}, {"nonce": nil}, {"aud": "another"}, {"aud": []string{mockClientID, "another"}, "azp": "another"},
		{"iss": "https://id.example.org"}, {"exp": time.Now().Add(-time.Minute).Unix()}, {"sub": ""},
	} {
		refused(browser.logInAt(provider, changes), http.StatusUnauthorized)
	}
	refused(browser.get(provider.approveWithKey(browser.beginLogin("/"), nil, newSigningKey())), http.StatusUnauthorized)
	refused(browser.get(provider.approve(browser.beginLogin("/"), nil)+"&error=access_denied"), http.StatusUnauthorized)
	refused(browser.get(provider.approve(browser.beginLogin("/"), nil)+"x"), http.StatusBadRequest) // the state comes last

	// Another browser's answer works here neither whole, nor as a code beside this browser's state.
	others := provider.approve(ts.visitor().beginLogin("/"), nil)
	refused(browser.get(others), http.StatusBadRequest)
	othersCode, _, _ := strings.Cut(others, "&")
	_, ownState, _ := strings.Cut(provider.approve(browser.beginLogin("/"), nil), "&")
	refused(browser.get(othersCode+"&"+ownState), http.StatusUnauthorized)

	if accounts, err := ts.store.Accounts(t.Context()); err != nil || len(accounts) != 1 {
		t.Errorf("the accounts are %v, %v", accounts, err)
	}
	if logged, _ := os.ReadFile(log.Name()); !strings.Contains(string(logged), "invalid_grant") || strings.Contains(string(logged), mockClientSecret) {
		t.Errorf("the log must have the causes, and not the secret:\n%s", logged)
	}
	answer := provider.approve(browser.beginLogin("/"), nil)
	browser.get(answer).leadsTo("/")
	browser.get(answer).expect(http.StatusBadRequest)
}

func TestOIDCReturnsToThePageInEachTab(t *testing.T) {
	ts, provider := newOIDCServer(t)
	browser, long := ts.visitor(), "/save?notes="+strings.Repeat("n", 9000)
	browser.get("/login?next=/join/KEY").expect(http.StatusOK, `href="/login/oidc?next=%2Fjoin%2FKEY"`)
	answers := map[string]string{}
	for next, want := range map[string]string{"/join/KEY": "/join/KEY", "/l/7/tags?q=a%26b": "/l/7/tags?q=a%26b", long: long, "//example.org": "/", `/\example.org`: "/"} {
		answers[provider.approve(browser.beginLogin(next), nil)] = want
	}
	for answer, want := range answers {
		browser.get(answer).leadsTo(want)
	}
	browser.get("/login/oidc?next=/tags").leadsTo("/tags")
}

func TestAProviderThatIsDownHindersOnlyItsOwnLogins(t *testing.T) {
	ts, provider := newOIDCServer(t)
	provider.isDown.Store(true)
	ts.loggedIn("owner").isLoggedInAs("owner")
	browser := ts.visitor()
	browser.get("/login").expect(http.StatusOK)
	if n := provider.requests.Load(); n != 0 {
		t.Errorf("the provider got %d requests before anybody chose it", n)
	}
	browser.get("/login/oidc?next=/tags").expect(http.StatusBadGateway, "not available", `name="password"`, `value="/tags"`)
	provider.isDown.Store(false)
	browser.logInAt(provider, nil).leadsTo("/")
}

func TestLinkingLetsAKnownPersonIn(t *testing.T) {
	ts, provider := newOIDCServer(t, func(s *Server) { s.config.SignOn.RefuseUnknown = true })
	owner, other := ts.loggedIn("owner"), ts.visitor()
	other.logInAt(provider, claims{"preferred_username": "owner"}).expect(http.StatusUnauthorized, "no account", "“s1”")

	owner.get(provider.approve(owner.beginLink(), claims{"preferred_username": "<i>Olga"})).leadsTo("/settings#identities")
	owner.get("/settings").expect(http.StatusOK, "&lt;i&gt;Olga")
	other.logInAt(provider, nil).leadsTo("/")
	other.isLoggedInAs("owner")

	owner.submit("/settings", "/settings/identities/1/unlink").leadsTo("/settings#identities")
	owner.isLoggedInAs("owner")
	other.get("/api/tags/").expect(http.StatusUnauthorized)
	other.logInAt(provider, nil).expect(http.StatusUnauthorized, "no account")
}

func TestALinkGoesOnlyToTheAccountThatAskedForIt(t *testing.T) {
	ts, provider := newOIDCServer(t)
	ts.visitor().logInAt(provider, claims{"sub": "s1", "name": "ada"}).leadsTo("/")
	browser := ts.visitor()
	browser.logInAt(provider, claims{"sub": "s2", "name": "bob"}).leadsTo("/")
	browser.get(provider.approve(browser.beginLink(), claims{"sub": "s1"})).expect(http.StatusConflict, "already opens", "logged in as <b>bob</b>")

	answer := provider.approve(browser.beginLink(), claims{"sub": "s3"})
	browser.submit("/settings", "/logout").leadsTo("/login")
	browser.logInAt(provider, claims{"sub": "s1"}).leadsTo("/")
	browser.get(answer).expect(http.StatusForbidden, "nothing was linked")
}

func TestAnAccountWithoutAPasswordCannotLockItselfOut(t *testing.T) {
	ts, provider := newOIDCServer(t)
	browser := ts.visitor()
	browser.logInAt(provider, claims{"name": "ada"}).leadsTo("/")
	browser.get("/settings").expect(http.StatusOK, "Set a password").lacks(`name="current"`)
	browser.submit("/settings", "/settings/tokens").expect(http.StatusOK, "new-token")
	browser.submit("/settings", "/settings/identities/1/unlink").expect(http.StatusConflict, "only way to log in")

	browser.submit("/settings", "/settings/password", "password", testPassword, "repeat", testPassword).leadsTo("/settings?password=changed")
	browser.get("/settings").expect(http.StatusOK, `name="current"`)
	browser.submit("/settings", "/settings/identities/1/unlink").leadsTo("/settings#identities")
}
