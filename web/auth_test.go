package web

import (
	"fmt"
	"net/http"
	"regexp"
	"testing"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/auth"
)

func withWhoAmI(s *Server) {
	s.app.All("/api/whoami/", func(c *fiber.Ctx) error { return c.SendString(auth.Account(c).Name) })
}

func TestCSRFTokenBelongsToOneLogin(t *testing.T) {
	ts := newTestServer(t, withWhoAmI)
	owner := ts.loggedIn("owner")
	token := owner.csrfTokenAt("/")
	owner.with(auth.CSRFHeader, token).with("Origin", "https://marks.example.org").post("/api/whoami/", nil).expect(http.StatusOK, "owner")
	owner.with(auth.CSRFHeader, token).with("Sec-Fetch-Site", "same-site").post("/api/whoami/", nil).expect(http.StatusForbidden)
	owner.with(auth.CSRFHeader, ts.loggedIn("ada").csrfTokenAt("/")).post("/api/whoami/", nil).expect(http.StatusForbidden)
	owner.post("/api/whoami/?csrf_token="+token, nil).expect(http.StatusForbidden)
	ts.stranger().postForm("/login", auth.CSRFFieldName, auth.CSRFTokenOf("")).expect(http.StatusForbidden)
}

func TestAuthorizationHeader(t *testing.T) {
	ts := newTestServer(t, withWhoAmI)
	key, err := ts.store.AddToken(t.Context(), ts.accountNamed("ada").ID, "")
	must(t, err)
	owner := ts.loggedIn("owner")
	for _, scheme := range []string{"Token ", "Bearer ", "token  "} {
		owner.with("Authorization", scheme+key).post("/api/whoami/", nil).expect(http.StatusOK, "ada")
	}
	owner.with("Authorization", "Token wrong").get("/api/whoami/").expect(http.StatusUnauthorized, `"detail"`)
	owner.with("Authorization", "Basic YTpi").get("/api/whoami/").expect(http.StatusOK, "owner")
	owner.with("Authorization", "Basic YTpi").post("/api/whoami/", nil).expect(http.StatusForbidden)
	ts.client("ada").post("/settings/tokens", nil).leadsTo("/login")
}

func TestSettingsMakeAndRevokeTokens(t *testing.T) {
	ts := newTestServer(t, withWhoAmI)
	owner := ts.loggedIn("owner")
	owner.submit("/settings", "/settings/tokens", "name", "a\nb").expect(http.StatusBadRequest, "one line")
	made := owner.submit("/settings", "/settings/tokens", "name", "<i>phone").expect(http.StatusOK, "&lt;i&gt;phone")
	key := regexp.MustCompile(`[0-9a-f]{40}`).FindString(made.body)
	script := ts.stranger().with("Authorization", "Token "+key)
	script.get("/api/whoami/").expect(http.StatusOK, "owner")
	owner.get("/settings").expect(http.StatusOK, "phone").lacks(key, "<i>")

	tokens, err := ts.store.Tokens(t.Context(), ts.accountNamed("owner").ID)
	must(t, err)
	revoke := fmt.Sprintf("/settings/tokens/%d/revoke", tokens[0].ID)
	ts.loggedIn("ada").submit("/settings", revoke).expect(http.StatusNotFound)
	owner.submit("/settings", revoke).leadsTo("/settings")
	script.get("/api/whoami/").expect(http.StatusUnauthorized)
}

func TestSettingsChangeThePassword(t *testing.T) {
	ts := newTestServer(t)
	here, elsewhere := ts.loggedIn("owner"), ts.visitor()
	elsewhere.logIn("owner", testPassword).leadsTo("/")
	change := func(current string) testReply {
		return here.submit("/settings", "/settings/password", "current", current, "password", "the next one", "repeat", "the next one")
	}
	change("wrong").expect(http.StatusBadRequest, "current password is wrong")
	change(testPassword).leadsTo("/settings?password=changed")
	here.get("/settings?password=changed").expect(http.StatusOK, "has been changed")
	elsewhere.get("/").leadsTo("/login")
	elsewhere.logIn("owner", "the next one").leadsTo("/")
}
