package web

import (
	"cmp"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/pages"
)

// A teamWorld is a world whose first library has become a team's, so that the owner's cases apply to it.
// Bob manages it, and ada, who has a library of her own, is its editor.
type teamWorld struct {
	world
	editor, viewer, former member
	teamsRows              string // a query
}

func newTeamWorld(t *testing.T, w world) teamWorld {
	ts, in := w.serve(t)
	ctx, ada, bob, viewer, former := t.Context(), ts.accountNamed("ada").ID, ts.accountNamed("bob").ID, ts.accountNamed("vera").ID, ts.accountNamed("fred").ID
	_, err := in.ExecContext(ctx, fmt.Sprintf(`
		UPDATE accounts SET is_team = true, name = 'team 1', title = '%s', password_hash = '' WHERE id = 1;
		UPDATE accounts SET is_owner = (name = 'bob');
		UPDATE steps SET author_id = %d WHERE account_id = 1;
		UPDATE invitations SET library_id = 1;
		UPDATE members SET library_id = 1, role = 'manager' WHERE account_id = 1;
		DELETE FROM members WHERE library_id != 1;
		UPDATE members SET account_id = %d;
		UPDATE passes SET account_id = %d WHERE account_id = 1;
		UPDATE tokens SET account_id = %[4]d, name = '' WHERE account_id = 1`, ownersMark, ada, bob, viewer))
	must(t, err)
	for name, role := range map[string]store.Role{"ada": store.Editor, "vera": store.Viewer, "fred": store.Editor} {
		_, err := ts.store.AddMember(ctx, bob, 1, name, role)
		must(t, err)
	}
	team := teamWorld{world: w, editor: w.ada, viewer: w.owner, teamsRows: in.dumpQuery("id = 1")}
	login, err := ts.store.UsePasswordLink(ctx, strings.TrimPrefix(ts.passwordLink("fred"), pages.PasswordLinkPrefix), testPassword)
	must(t, err)
	team.former.login = login.Key
	team.former.token, err = ts.store.AddToken(ctx, former, "")
	must(t, err)
	must(t, ts.store.RemoveMember(ctx, bob, 1, former))

	copied := filepath.Join(t.TempDir(), "copy")
	_, err = in.ExecContext(ctx, "VACUUM INTO ?", copied)
	must(t, err)
	team.team, team.otherLibrary = "1", "0"
	team.database, err = os.ReadFile(copied)
	must(t, err)
	return team
}

// waysIn are the two ways in which a request names the team's library.
var waysIn = []func(*testClient) *testClient{
	func(c *testClient) *testClient { return c.with(auth.LibraryHeader, "1") },
	func(c *testClient) *testClient {
		inPath := *c
		inPath.url += "/l/1"
		return &inPath
	},
}

// tryAsMembers sends each route to a team library, by header and by path. A former member gets nothing, a viewer changes
// nothing, and an editor gets what an owner would. Requests that must not write share one server, which saves much time.
func tryAsMembers(t *testing.T, w teamWorld, routes map[string][]fiber.Route) {
	shared, database := w.serve(t)
	streams, _ := w.serve(t, func(s *Server) { s.lifetime.BeginClosing() })
	database.SetMaxOpenConns(1) // data_version counts the commits that one connection has not made itself
	turn := 0
	for name, alike := range routes {
		for _, route := range alike {
			c, known := accessCases[name]
			if !known || route.Method == fiber.MethodHead {
				continue
			}
			turn++
			t.Run(route.Method+" "+route.Path, func(t *testing.T) {
				server := *shared
				if strings.Contains(route.Path, "/events") {
					server = *streams
				}
				server.t = t
				c.status = cmp.Or(c.inTeam, c.status)
				m := memberTrial{accessTrial{c, w.world, t, route, &server, inspector{database.DB, t}}, w}
				m.query = strings.Replace(m.query, "user=owner", "", 1)
				commits := m.database.dump("PRAGMA data_version")
				for _, way := range waysIn {
					m.tryAsFormerMember(way)
					m.tryReading(way)
				}
				if m.database.dump("PRAGMA data_version") != commits {
					t.Fatal("a request that must only read changed something")
				}
				if m.actsOnLibrary() && m.mayWrite() {
					m.tryWritingAsEditor(waysIn[turn%2], waysIn[1-turn%2])
				}
			})
		}
	}
}

type memberTrial struct {
	accessTrial
	team teamWorld
}

// actsOnLibrary is false for the routes that a secret opens, and for those that concern the sender's account.
func (m memberTrial) actsOnLibrary() bool {
	isBelow := func(prefix string) bool { return strings.HasPrefix(m.route.Path, prefix) }
	return m.stranger == 0 && !slices.ContainsFunc([]string{"/settings", "/logout", "/libraries", "/join", "/api/libraries"}, isBelow)
}

func (m memberTrial) mayWrite() bool { return m.mustWrite() || m.effect == writesLater }

func (m memberTrial) namesTeam() bool {
	return strings.HasPrefix(m.route.Path, "/api/libraries/:library")
}

func (m memberTrial) tryAsFormerMember(way func(*testClient) *testClient) {
	former := m.credentialsOf(m.team.former)
	switch {
	case m.actsOnLibrary() || m.namesTeam():
		m.intrude(way(former), "1").expect(http.StatusNotFound)
	case !m.mayWrite():
		m.intrude(way(former), "1")
	}
}

// tryReading sends the viewer's request, and the editor's unless that writes.
func (m memberTrial) tryReading(way func(*testClient) *testClient) {
	viewer, editor := way(m.credentialsOf(m.team.viewer)), way(m.credentialsOf(m.team.editor))
	if m.namesTeam() { // all but one of these are the manager's
		want := cmp.Or(m.viewer, http.StatusForbidden)
		m.send(viewer, "1", false).expect(want)
		m.send(editor, "1", false).expect(want)
	}
	if !m.actsOnLibrary() {
		return
	}
	want := m.status
	if m.effect == writes || !fiber.IsMethodSafe(m.route.Method) && !isPinboardPath(m.route.Path) {
		want = http.StatusForbidden
	}
	want = cmp.Or(m.viewer, want)
	reply := m.send(viewer, "1", true).expect(want)
	if want == m.status && m.route.Path != "/api/history/" { // which names only one's own steps
		reply.expect(want, m.shows)
	}
	if !m.mayWrite() {
		m.send(editor, "1", true).expect(m.status, m.shows)
	}
}

// tryWritingAsEditor checks the effect of one way. The other then finds the work done, and must only be let in.
func (m memberTrial) tryWritingAsEditor(first, second func(*testClient) *testClient) {
	m.t.Parallel()
	m.server, m.database = m.team.serve(m.t)
	const ownVersion = "SELECT version FROM accounts WHERE name = 'ada'"
	editor, before, own := m.credentialsOf(m.team.editor), m.database.dump(m.team.teamsRows), m.database.dump(ownVersion)
	m.send(first(editor), "1", true).expect(m.status, m.shows)
	if m.effect != writesLater && m.database.dump(m.team.teamsRows) == before {
		m.t.Error("the editor's request changed nothing in the team's library")
	}
	again := m.send(second(editor), "1", true).lacks("no such library")
	if again.status == http.StatusForbidden || again.status >= http.StatusInternalServerError {
		m.t.Errorf("%s: status %d: %s", again.request, again.status, again.body)
	}
	if m.database.dump(ownVersion) != own {
		m.t.Error("the editor's request changed her own library")
	}
}
