package web

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/pages"
)

// An invitingTeam is a team library that the owner manages.
type invitingTeam struct {
	*testServer
	id, manager int64
	home        string
}

func newInvitingTeam(t *testing.T, prepare ...func(*Server)) invitingTeam {
	ts := newTestServer(t, prepare...)
	manager := ts.accountNamed("owner").ID
	library, err := ts.store.CreateLibrary(t.Context(), manager, "<i>Reading")
	must(t, err)
	return invitingTeam{ts, library.ID, manager, fmt.Sprintf("/l/%d/", library.ID)}
}

func (team invitingTeam) invite(role store.Role, createsAccount bool) (id int64, path string) {
	made, key, err := team.store.AddInvitation(team.t.Context(), team.manager, team.id, role, createsAccount)
	must(team.t, err)
	return made.ID, pages.InvitationPrefix + key
}

func TestJoiningByAnInvitationsPage(t *testing.T) {
	var log logRecorder
	team := newInvitingTeam(t, log.attach)
	id, link := team.invite(store.Viewer, false)
	login := "/login?next=" + url.QueryEscape(link)

	stranger := team.visitor()
	stranger.get(link).expect(http.StatusOK, "&lt;i&gt;Reading", "As a viewer", login).lacks(`name="password"`, "<i>")
	stranger.submit(link, link, "name", "eve", "password", testPassword, "repeat", testPassword).leadsTo(login)
	if _, err := team.store.AccountNamed(t.Context(), "eve"); err == nil {
		t.Error("a link that creates no account created one")
	}

	ada := team.loggedIn("ada")
	ada.get(link).expect(http.StatusOK, "Join as ada")
	ada.postForm(link).expect(http.StatusForbidden)
	ada.get(team.home).expect(http.StatusNotFound).lacks("Reading", team.home)
	ada.submit(link, link).leadsTo(team.home)
	ada.get(link).expect(http.StatusOK, "a member of this library already")
	ada.get(team.home+"tags").expect(http.StatusOK, "<title>Tags · &lt;i&gt;Reading · Eulermark</title>", `data-role="viewer"`, "View only")
	ada.get("/tags").expect(http.StatusOK, "<title>Tags · Eulermark</title>").lacks("View only")

	must(t, team.store.RevokeInvitation(t.Context(), team.manager, team.id, id))
	stranger.get(link).expect(http.StatusNotFound, "This invitation does not work").lacks("Reading")
	stranger.submit("/login", link).expect(http.StatusNotFound, "This invitation does not work")
	if text := strings.Join(log.take(), "\n"); !strings.Contains(text, "/join/:key") || strings.Contains(text, strings.TrimPrefix(link, pages.InvitationPrefix)) {
		t.Errorf("the log must name the route and not the key:\n%s", text)
	}
}

func TestAnInvitationsFailuresAreLimitedLikeLogins(t *testing.T) {
	team := newInvitingTeam(t)
	_, link := team.invite(store.Editor, true)
	stranger := team.visitor()
	try := func(name, repeat string) testReply {
		return stranger.submit(link, link, "name", name, "password", testPassword, "repeat", repeat)
	}
	try("ada", "another").expect(http.StatusBadRequest, "passwords differ", `value="ada"`)
	for range 10 {
		try("<b>", testPassword).expect(http.StatusBadRequest, "ASCII letters").lacks(`value="<b>"`)
	}
	try("ada", testPassword).expect(http.StatusTooManyRequests, "Too many failed attempts")
}

func TestSettingsKnowTeamLibraries(t *testing.T) {
	team := newInvitingTeam(t)
	ada := team.accountNamed("ada").ID
	hers, err := team.store.CreateLibrary(t.Context(), ada, "Hers alone")
	must(t, err)
	_, err = team.store.AddMember(t.Context(), team.manager, team.id, "ada", store.Editor)
	must(t, err)
	owner := team.loggedIn("owner")
	makeToken := func(library any) testReply {
		return owner.submit("/settings", "/settings/tokens", "library", fmt.Sprint(library))
	}

	makeToken(hers.ID).expect(http.StatusNotFound, "no such library").lacks("Hers alone")
	makeToken("many").expect(http.StatusBadRequest, "Choose one of the libraries")
	makeToken(team.id).expect(http.StatusOK, "<td>&lt;i&gt;Reading</td>")
	makeToken(team.manager).expect(http.StatusOK, "<td>My library</td>")
	makeToken("").expect(http.StatusOK, "<td>All of mine</td>")

	owner.get("/settings/accounts/remove?name=ada").
		expect(http.StatusOK, "Reading</b> keeps its manager", "Hers alone</b> has no other member, so it passes to you")
}
