package web

import (
	"net/http"
	"regexp"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/web/internal/pages"
)

var newLinkPattern = regexp.MustCompile(`id="new-link" value="https://marks\.example\.org(/password/\w+)"`)

func TestOwnerManagesAccounts(t *testing.T) {
	ts := newTestServer(t, rebuilt(func(s *Server) { s.config.URL = "https://marks.example.org" }))
	owner := ts.loggedIn("owner")
	post := func(route string, pairs ...string) testReply {
		return owner.submit("/settings", "/settings/accounts"+route, pairs...)
	}
	linkIn := func(reply testReply) string {
		return newLinkPattern.FindStringSubmatch(reply.expect(http.StatusOK, "new-link").body)[1]
	}

	first := linkIn(post("", "name", " ada+1 "))
	post("", "name", "ADA+1").expect(http.StatusConflict, "already a user")
	post("", "name", "<b>").expect(http.StatusBadRequest, "ASCII letters").lacks(`value="<b>"`)
	second := linkIn(post("/link", "name", "ada+1"))
	ts.visitor().get(first).lacks(`name="repeat"`)
	ts.visitor().get(second).expect(http.StatusOK, "ada+1")
	owner.get("/settings").expect(http.StatusOK, "remove?name=ada%2B1").lacks(second)

	post("/link", "name", "owner").expect(http.StatusConflict)
	post("/remove", "name", "owner", "confirm", "owner").expect(http.StatusConflict)
	post("/remove", "name", "ada+1", "confirm", "ada").expect(http.StatusBadRequest, "Nothing was removed")
	post("/remove", "name", "ada+1", "confirm", "ada+1").leadsTo("/settings#accounts")
	post("/link", "name", "ada+1").expect(http.StatusNotFound)
}

func TestOnlyTheOwnerManagesAccounts(t *testing.T) {
	ts := newTestServer(t)
	ts.accountNamed("grace")
	ada := ts.loggedIn("ada")
	ada.get("/settings").expect(http.StatusOK).lacks("grace", "/settings/accounts")
	ada.get("/settings/accounts/remove?name=grace").expect(http.StatusForbidden)
	for _, route := range []string{"", "/link", "/remove"} {
		path := "/settings/accounts" + route
		ada.submit("/settings", path, "name", "grace", "confirm", "grace").expect(http.StatusForbidden, "Only the owner")
		ts.loggedIn("owner").postForm(path, "name", "grace", "confirm", "grace").expect(http.StatusForbidden)
	}
	_, err := ts.store.AccountNamed(t.Context(), "grace")
	must(t, err)
}

func TestAPasswordLinkIsHTTPSBehindAProxyThatAddsNoHeader(t *testing.T) {
	ts := newTestServer(t)
	origin := "https" + strings.TrimPrefix(ts.url, "http")
	ts.loggedIn("owner").with("Origin", origin).submit("/settings", "/settings/accounts", "name", "ada").
		expect(http.StatusOK, `value="`+origin+pages.PasswordLinkPrefix)
}
