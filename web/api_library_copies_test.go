package web

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/respond"
)

const (
	libraryCopyPath        = "/api/library-copies/?"
	libraryCopyPreviewPath = "/api/library-copies/preview/?"
)

// newCopyTarget makes a team library and returns its id.
func (c *testClient) newCopyTarget() int64 {
	c.t.Helper()
	var made struct{ ID int64 }
	c.post("/api/libraries/", `{"name":"Quiet project"}`).expect(http.StatusCreated).decode(&made)
	return made.ID
}

func (c *testClient) copyDigest(query string, body fiber.Map) string {
	c.t.Helper()
	var preview struct{ Digest string }
	c.post(libraryCopyPreviewPath+query, body).expect(http.StatusOK).decode(&preview)
	return preview.Digest
}

// copyOut previews a copy and makes it.
func (c *testClient) copyOut(query string, body fiber.Map) testReply {
	c.t.Helper()
	body["digest"] = c.copyDigest(query, body)
	return c.post(libraryCopyPath+query, body)
}

func TestCopiesGoBetweenOwnAndTeamLibraries(t *testing.T) {
	ts := newTestServer(t)
	owner := ts.client("owner")
	seedShared(owner)
	owner.do(http.MethodPatch, "/api/bookmarks/1/", `{"notes":"s3cret","unread":true,"tag_names":["topic","go","s3cret"]}`).expect(http.StatusOK)
	owner.post("/api/bookmarks/", `{"url":"https://s3cret.example/","shared":false,"tag_names":["topic","go"]}`).expect(http.StatusCreated)
	first, second := owner.newCopyTarget(), owner.newCopyTarget()
	inFirst, inSecond := owner.with(auth.LibraryHeader, fmt.Sprint(first)), owner.with(auth.LibraryHeader, fmt.Sprint(second))

	owner.post(libraryCopyPreviewPath+"diagram=1", fiber.Map{"to": first}).
		expect(http.StatusOK, `"count":1,"known":0,"private":1,"notes":1,"other_tags":1`, "Start here", `"name":"Reading list"`).lacks("s3cret")
	var made struct{ Diagrams []int64 }
	owner.copyOut("diagram=1", fiber.Map{"to": first}).expect(http.StatusOK, `"added":1`).hasHeader(respond.StepHeader, "").decode(&made)
	inFirst.get("/api/export/").expect(http.StatusOK, "Start here", "Reading list").lacks("s3cret")

	var step struct{ Step int64 }
	inFirst.copyOut(fmt.Sprint("zone=go&diagram=", made.Diagrams[0]), fiber.Map{"to": second}).expect(http.StatusOK, `"diagrams":[]`).decode(&step)
	inSecond.get("/api/bookmarks/").expect(http.StatusOK, `"count":1`, `"tag_names":["go","topic"]`, `"unread":false`)
	inSecond.get("/api/history/").expect(http.StatusOK, "1 bookmark from another library").lacks("Quiet project", "Reading list")
	inSecond.post("/api/undo/", fiber.Map{"step": step.Step}).expect(http.StatusOK)
	inSecond.get("/api/bookmarks/").expect(http.StatusOK, `"count":0`)

	ada := ts.client("ada")
	owner.post(fmt.Sprintf("/api/libraries/%d/members/", first), `{"user":"ada","role":"viewer"}`).expect(http.StatusCreated)
	ada.with(auth.LibraryHeader, fmt.Sprint(first)).copyOut("q=tour", fiber.Map{"to": 0}).expect(http.StatusOK, `"added":1`)
	ada.get("/api/bookmarks/").expect(http.StatusOK, "A tour")
}

func TestCopiesThatAreRefused(t *testing.T) {
	ts := newTestServer(t)
	owner, ada, bob := ts.client("owner"), ts.client("ada"), ts.client("bob")
	seedShared(owner)
	team := owner.newCopyTarget()
	owner.post(fmt.Sprintf("/api/libraries/%d/members/", team), `{"user":"ada","role":"viewer"}`).expect(http.StatusCreated)
	key, err := ts.store.AddLibraryToken(t.Context(), ts.accountNamed("owner").ID, team, "bound")
	must(t, err)
	bound := ts.stranger().with("Authorization", "Token "+key)

	digest := owner.copyDigest("", fiber.Map{"to": team})
	for _, path := range []string{libraryCopyPreviewPath, libraryCopyPath} {
		to := func(library int64) fiber.Map { return fiber.Map{"to": library, "digest": digest} }
		ada.post(path, to(team)).expect(http.StatusForbidden, "viewer")
		bob.post(path, to(team)).expect(http.StatusNotFound)
		owner.post(path, to(ts.accountNamed("ada").ID)).expect(http.StatusNotFound)
		bound.post(path, to(0)).expect(http.StatusForbidden, "bound")
		owner.post(path, to(0)).expect(http.StatusBadRequest, `"to":[`)
		owner.post(path, nil).expect(http.StatusBadRequest, `"to":[`)
		owner.post(path, fiber.Map{"to": team, "bookmarks": []int{}}).expect(http.StatusBadRequest, `"bookmarks":[`)
		owner.post(path+"diagram=9", to(team)).expect(http.StatusNotFound, "no diagram 9")
		owner.post(path+"diagram=1&zone=rust", to(team)).expect(http.StatusBadRequest, "does not draw")
	}
	owner.post(libraryCopyPath, fiber.Map{"to": team}).expect(http.StatusBadRequest, `"digest":[`)
	owner.do(http.MethodPatch, "/api/bookmarks/1/", `{"title":"Not what was shown"}`).expect(http.StatusOK)
	owner.post(libraryCopyPath, fiber.Map{"to": team, "digest": digest}).expect(http.StatusPreconditionFailed, "changed since its preview")
	bound.get("/api/bookmarks/").expect(http.StatusOK, `"count":0`)
}
