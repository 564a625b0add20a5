package web

import (
	"fmt"
	"net/http"
	"regexp"
	"strings"
	"testing"

	"github.com/gofiber/fiber/v2"
)

func withWhoAmI(s *Server) {
	s.app.All("/api/whoami/", func(c *fiber.Ctx) error { return c.SendString(account(c).Name) })
}

// Walking the route table covers the routes that are added later too.
func TestEveryRouteNeedsALoginAndACSRFToken(t *testing.T) {
	ts := newTestServer(t)
	public := regexp.MustCompile(`^/(health|login|static/\*|password/:key)$`)
	parameter := regexp.MustCompile(`:[^/]+`)
	stranger, owner := ts.stranger(), ts.loggedIn("owner")
	for _, route := range ts.app.GetRoutes(true) {
		path := parameter.ReplaceAllString(route.Path, "1")
		if strings.HasPrefix(path, "/v1/") { // a token alone opens these
			stranger.do(route.Method, path, nil).expect(http.StatusUnauthorized)
			owner.do(route.Method, path, nil).expect(http.StatusUnauthorized)
			continue
		}
		if !fiber.IsMethodSafe(route.Method) {
			owner.do(route.Method, path, nil).expect(http.StatusForbidden, "CSRF")
		}
		switch {
		case public.MatchString(route.Path):
		case strings.HasPrefix(path, sharePrefix): // a key alone opens these
			stranger.do(route.Method, path, nil).expect(http.StatusNotFound)
		case strings.HasPrefix(path, "/api/"):
			stranger.do(route.Method, path, nil).expect(http.StatusUnauthorized)
		default:
			stranger.do(route.Method, path, nil).expect(http.StatusSeeOther)
		}
	}
}

func TestCSRFTokenBelongsToOneLogin(t *testing.T) {
	ts := newTestServer(t, withWhoAmI)
	owner := ts.loggedIn("owner")
	token := owner.csrfTokenAt("/")
	owner.with(csrfHeader, token).with("Origin", "https://marks.example.org").post("/api/whoami/", nil).expect(http.StatusOK, "owner")
	owner.with(csrfHeader, token).with("Sec-Fetch-Site", "same-site").post("/api/whoami/", nil).expect(http.StatusForbidden)
	owner.with(csrfHeader, ts.loggedIn("ada").csrfTokenAt("/")).post("/api/whoami/", nil).expect(http.StatusForbidden)
	owner.post("/api/whoami/?csrf_token="+token, nil).expect(http.StatusForbidden)
	ts.stranger().postForm("/login", csrfFieldName, csrfTokenOf("")).expect(http.StatusForbidden)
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
