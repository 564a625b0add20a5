package web

import (
	"cmp"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/pages"
	"github.com/eulermark/eulermark/web/internal/shares"
)

// Each route is tried by a stranger, without its CSRF token and by another account, none of
// whom may read or change what is the owner's. Then the owner's same request must work.
// It is also tried in a team library, by its members and by a former one.
func TestEveryRouteKeepsOthersOut(t *testing.T) {
	w, app := newWorld(t), newTestServer(t).app
	routes, untried := map[string][]fiber.Route{}, maps.Clone(accessCases)
	for _, route := range app.GetRoutes(true) {
		name := route.Method + " " + route.Path
		if route.Method == fiber.MethodHead || isPinboardPath(route.Path) {
			name = "GET " + route.Path
		}
		routes[name] = append(routes[name], route)
		delete(untried, name)
	}
	for name := range untried {
		t.Errorf("%s has a case but no route", name)
	}
	guarded := []string{"", "v1", "api", "api/libraries", "api/connections"} // where middleware refuses a request or passes it on
	for _, route := range app.GetRoutes() {
		if routes[route.Method+" "+route.Path] == nil && routes["GET "+route.Path] == nil && !slices.Contains(guarded, strings.Trim(route.Path, "/")) {
			t.Fatalf("middleware answers at %s, where this test cannot see it", route.Path)
		}
	}
	t.Run("team", func(t *testing.T) { tryAsMembers(t, newTeamWorld(t, w), routes) })
	for name, alike := range routes {
		c, known := accessCases[name]
		if !known {
			t.Errorf("%s has no case in accessCases", name)
			continue
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			a := accessTrial{accessCase: c, world: w, t: t}
			for _, a.route = range alike {
				if a.server == nil || a.mustWrite() {
					a.server, a.database = w.serve(t, a.endStreamsAtOnce)
				}
				a.run()
			}
		})
	}
}

func isPinboardPath(path string) bool { return strings.HasPrefix(path, "/v1/") }

type accessTrial struct {
	accessCase
	world    world
	t        *testing.T
	route    fiber.Route
	server   *testServer
	database inspector
}

func (a accessTrial) endStreamsAtOnce(s *Server) {
	if strings.Contains(a.route.Path, "/events") {
		s.lifetime.BeginClosing()
	}
}

func (a accessTrial) run() {
	whole, others := a.database.dump(a.world.allRows), a.database.dump(a.world.othersRows)
	a.tryAsStranger()
	a.tryWithoutCSRFToken()
	if a.database.dump(a.world.allRows) != whole {
		a.t.Fatal("a stranger or another site changed something")
	}
	a.tryAsAda()
	if a.database.dump(a.world.othersRows) != others || strings.Contains(a.database.dump(a.world.adasRows), ownersMark) {
		a.t.Fatal("ada changed or copied something of another account's")
	}

	reply := a.send(a.owner(), "1", true).expect(a.status)
	if a.route.Method != fiber.MethodHead {
		reply.expect(a.status, a.shows)
	}
	if wrote := a.database.dump(a.world.othersRows) != others; wrote != a.mustWrite() && a.effect != writesLater {
		a.t.Errorf("the owner's request wrote: %v, want %v", wrote, a.mustWrite())
	}
}

func (a accessTrial) mustWrite() bool {
	return a.effect == writes || a.effect == byMethod && !fiber.IsMethodSafe(a.route.Method)
}

func (a accessTrial) tryAsStranger() {
	strangers := []*testClient{a.browser(""), a.browser("unknown"), a.script("unknown")}
	want := http.StatusUnauthorized
	switch {
	case a.stranger != 0:
		strangers, want = strangers[:2], a.stranger
	case isPinboardPath(a.route.Path): // its GETs write, so a cookie must not open it
		strangers = append(strangers, a.browser(a.world.owner.login))
	case !a.isAPI(): // nor a token the pages, where it could make more tokens
		strangers, want = append(strangers, a.script(a.world.owner.token)), http.StatusSeeOther
	}
	for _, stranger := range strangers {
		reply := a.intrude(stranger, "1").expect(want)
		if want == http.StatusSeeOther && !strings.HasPrefix(reply.header.Get("Location"), "/login") {
			a.t.Errorf("a stranger is sent to %s", reply.header.Get("Location"))
		}
	}
}

func (a accessTrial) tryWithoutCSRFToken() {
	if fiber.IsMethodSafe(a.route.Method) || isPinboardPath(a.route.Path) {
		return
	}
	for _, forged := range [][2]string{{auth.CSRFHeader, ""}, {auth.CSRFHeader, auth.CSRFTokenOf(a.world.ada.login)}, {"Sec-Fetch-Site", "cross-site"}} {
		a.send(a.owner().with(forged[0], forged[1]), "1", true).expect(http.StatusForbidden).lacks(ownersMark)
	}
}

func (a accessTrial) tryAsAda() {
	ada, hasID := a.credentialsOf(a.world.ada), strings.Contains(a.route.Path, ":id")
	want := cmp.Or(a.ada, a.status)
	if hasID {
		want = http.StatusNotFound
	}
	a.intrude(ada, "1").expect(want)
	if a.isAPI() {
		a.intrude(a.script(a.world.ada.token), "1")
	}
	if !hasID {
		return
	}
	if !a.namesMore {
		want = a.status
	}
	collection, _, _ := strings.Cut(a.route.Path, ":id")
	a.intrude(ada, adasIDs[collection]).expect(want)
}

// intrude sends the request without the secrets, and checks that the reply has nothing of the owner's.
func (a accessTrial) intrude(c *testClient, id string) testReply {
	a.t.Helper()
	reply := a.send(c, id, false).lacks(ownersMark, a.world.share, a.world.bobLink, a.world.invitation, a.world.icon, a.world.owner.token, auth.CSRFTokenOf(a.world.owner.login))
	if reply.status >= http.StatusInternalServerError {
		a.t.Fatalf("%s: status %d", reply.request, reply.status)
	}
	return reply
}

func (a accessTrial) send(c *testClient, id string, knowsSecrets bool) testReply {
	a.t.Helper()
	path := strings.NewReplacer(
		":key/icons/:icon", ":key/icons/{shared icon}", ":icon", "{icon}", ":library", a.world.team, ":member", "3", ":invitation", "1",
	).Replace(a.route.Path)
	path = strings.NewReplacer(
		":id", id, ":island", "topic-1", ":curve", "1", ":share", "1", "*", "icon.svg", shares.Prefix+":key", shares.Prefix+"{share}", pages.PasswordLinkPrefix+":key", pages.PasswordLinkPrefix+"{link}",
		pages.InvitationPrefix+":key", pages.InvitationPrefix+"{invitation}",
	).Replace(path)
	if strings.Contains(path, ":") || id == "" {
		a.t.Fatalf("nothing is known to stand for a parameter of %s", a.route.Path)
	}
	secrets := strings.NewReplacer("{share}", strings.Repeat("A", len(a.world.share)), "{link}", strings.Repeat("a", len(a.world.bobLink)), "{password}", "a+wrong+guess",
		"{icon}", a.world.sharedIcon, "{shared icon}", a.world.icon, "{invitation}", strings.Repeat("a", len(a.world.invitation)))
	if knowsSecrets {
		secrets = strings.NewReplacer("{share}", a.world.share, "{link}", a.world.bobLink, "{password}", url.QueryEscape(testPassword),
			"{icon}", a.world.icon, "{shared icon}", a.world.sharedIcon, "{invitation}", a.world.invitation)
	}
	if !a.isAPI() {
		c = c.with("Content-Type", fiber.MIMEApplicationForm)
	}
	return c.do(a.route.Method, secrets.Replace(path+"?"+a.query), strings.ReplaceAll(secrets.Replace(a.body), "{other library}", a.world.otherLibrary))
}

func (a accessTrial) isAPI() bool { return strings.HasPrefix(a.route.Path, "/api/") }

// owner needs no login where a secret opens the route.
func (a accessTrial) owner() *testClient {
	if a.stranger != 0 {
		return a.browser("")
	}
	return a.credentialsOf(a.world.owner)
}

func (a accessTrial) credentialsOf(m member) *testClient {
	if isPinboardPath(a.route.Path) {
		return a.script(m.token)
	}
	return a.browser(m.login)
}

func (a accessTrial) script(token string) *testClient {
	return a.server.stranger().with("Authorization", "Token "+token)
}

// browser sends a login's cookie, and the CSRF token that our own page would have given it.
func (a accessTrial) browser(login string) *testClient {
	const formSecret = "form"
	secret := login
	if a.stranger != 0 {
		secret = formSecret
	}
	return a.server.stranger().with("Cookie", auth.FormCookie+"="+formSecret+"; "+auth.LoginCookie+"="+login).with(auth.CSRFHeader, auth.CSRFTokenOf(secret))
}
