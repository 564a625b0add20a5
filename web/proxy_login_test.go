package web

import (
	"fmt"
	"net/http"
	"net/netip"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/auth"
)

const userHeader = "Remote-User"

func newProxiedServer(t *testing.T, trusted string, signOn SignOn) *testServer {
	signOn.Header = userHeader
	return newTestServer(t, rebuilt(func(s *Server) {
		s.config.TrustedProxies, s.config.SignOn = []netip.Prefix{netip.MustParsePrefix(trusted)}, signOn
	}))
}

func TestTheHeaderIsBelievedOnlyFromATrustedPeer(t *testing.T) {
	stranger := newProxiedServer(t, "192.0.2.0/24", SignOn{}).stranger().with(userHeader, "ada").with("X-Forwarded-For", "192.0.2.1")
	stranger.get("/api/tags/").expect(http.StatusUnauthorized)
	stranger.get("/").leadsTo("/login")
}

func TestTheHeaderIsASubjectAndNoName(t *testing.T) {
	ts := newProxiedServer(t, "127.0.0.1/32", SignOn{})
	browser := ts.loggedIn("owner")
	browser.with(userHeader, "owner").isLoggedInAs("owner-2")
	browser.with(userHeader, "ada").isLoggedInAs("ada")
	browser.with(userHeader, "").isLoggedInAs("owner")
	browser.with(userHeader, "ada").get("/login?next=/tags").leadsTo("/tags")

	must(t, ts.store.LinkIdentity(t.Context(), ts.accountNamed("owner").ID, store.ExternalIdentity{Issuer: store.ProxyIssuer, Subject: "olga"}))
	olga := ts.visitor()
	olga.with(userHeader, "olga").isLoggedInAs("owner")
	olga.get("/api/tags/").expect(http.StatusUnauthorized) // no login is left behind

	twice := browser.with(userHeader, "olga")
	twice.header.Add(userHeader, "ada")
	twice.get("/api/tags/").expect(http.StatusBadRequest, "repeated")
}

func TestAProxysLoginNeedsItsOwnCSRFToken(t *testing.T) {
	ts := newProxiedServer(t, "127.0.0.1/32", SignOn{})
	const bookmark = `{"url":"https://example.org/adas"}`
	ada := ts.visitor().with(userHeader, "ada")
	page := ada.with(auth.CSRFHeader, ada.csrfTokenAt("/"))
	for _, forged := range []*testClient{
		ada, page.with("Sec-Fetch-Site", "cross-site"), page.with(userHeader, "bob"),
		ada.with(auth.CSRFHeader, ts.visitor().with(userHeader, "ada").csrfTokenAt("/")),
	} {
		forged.post("/api/bookmarks/", bookmark).expect(http.StatusForbidden)
	}
	page.post("/api/bookmarks/", bookmark).expect(http.StatusCreated)
	page.post("/logout", nil).expect(http.StatusOK, "still logged in")

	ts.client("owner").with(userHeader, "ada").get("/api/bookmarks/").expect(http.StatusOK).lacks("adas")
	must(t, ts.store.RemoveAccount(t.Context(), "ada"))
	ada.get("/api/bookmarks/").expect(http.StatusOK).lacks("adas")
}

func TestAnUnknownPersonCanBeRefusedAndStillVisitAShare(t *testing.T) {
	const logout = "https://auth.example.org/logout"
	ts := newProxiedServer(t, "127.0.0.1/32", SignOn{RefuseUnknown: true, HeaderLogoutURL: logout})
	api := ts.client("owner")
	seedShared(api)
	eve := ts.visitor().with(userHeader, "eve")
	eve.get("/").leadsTo("/login")
	eve.get("/login").expect(http.StatusUnauthorized, "no account", "“eve”")
	eve.get("/api/tags/").expect(http.StatusUnauthorized)
	eve.get(api.share(nil)).expect(http.StatusOK)

	must(t, ts.store.LinkIdentity(t.Context(), ts.accountNamed("eve").ID, store.ExternalIdentity{Issuer: store.ProxyIssuer, Subject: "eve"}))
	eve.get(api.share(nil)).expect(http.StatusOK, eve.csrfTokenAt("/"))
	if got := eve.submit("/", "/logout").expect(http.StatusOK, logout).header.Get("Refresh"); got != "0; url="+logout {
		t.Errorf("logging out leads to %q", got)
	}
}

func TestAProxysPersonCanAcceptAnInvitation(t *testing.T) {
	ts := newProxiedServer(t, "127.0.0.1/32", SignOn{})
	var team struct{ ID int64 }
	var invitation struct{ URL string }
	manager := ts.client("owner")
	manager.post("/api/libraries/", `{"name":"Lab"}`).expect(http.StatusCreated).decode(&team)
	manager.post(fmt.Sprintf("/api/libraries/%d/invitations/", team.ID), `{"role":"editor"}`).expect(http.StatusCreated).decode(&invitation)

	ada, link, library := ts.visitor().with(userHeader, "ada"), strings.TrimPrefix(invitation.URL, ts.url), fmt.Sprintf("/l/%d/", team.ID)
	ada.submit(link, link).leadsTo(library)
	ada.get(library + "api/tags/").expect(http.StatusOK)
}
