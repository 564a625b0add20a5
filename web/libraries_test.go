package web

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/stream"
)

func TestABoundTokenOpensOneLibraryAndNothingElse(t *testing.T) {
	t.Parallel()
	ts := newTestServer(t)
	ada := ts.accountNamed("ada").ID // 2
	free := ts.client("ada")
	free.walk(`
		201 POST /api/libraries/ {"name":"Bound"}
		201 POST /api/libraries/ {"name":"Other"}
		201 POST /api/bookmarks/ {"url":"https://own.example/"}`)
	ts.giveIcon("ada", "https://own.example/")
	icons, err := ts.store.Library(ada).IconKeys(t.Context())
	must(t, err)
	key, err := ts.store.AddLibraryToken(t.Context(), ada, 3, "phone")
	must(t, err)
	bound := ts.stranger().with("Authorization", "Token "+key)
	bound.walk(`
		201 POST /api/bookmarks/ {"url":"https://example.com/linkding"}
		200 GET /v1/posts/add?url=https://example.com/pinboard&description=P
		200 GET /l/3/api/bookmarks/
		404 GET /l/2/api/bookmarks/
		404 GET /l/4/api/bookmarks/
		404 GET /l/4/v1/posts/all
		403 GET /api/libraries/
		403 POST /api/libraries/3/invitations/ {"role":"editor"}
		404 GET /icons/` + icons.Of("https://own.example/") + ".png")
	for _, other := range []string{"0", "2", "4"} {
		bound.with(auth.LibraryHeader, other).get("/api/bookmarks/").expect(http.StatusNotFound, "bound to another")
	}
	free.get("/l/3/api/bookmarks/").expect(http.StatusOK, `"count":2`, "/linkding", "/pinboard")
	free.get("/api/bookmarks/").expect(http.StatusOK, `"count":1`)
	free.with(auth.LibraryHeader, "4").get("/l/3/api/bookmarks/").expect(http.StatusNotFound, "different libraries")
	free.with(auth.LibraryHeader, "Bound").get("/api/bookmarks/").expect(http.StatusNotFound, "a number")
	free.get("/l/1/api/bookmarks/").expect(http.StatusNotFound) // the owner's own
}

// endless is a reply that is never done.
type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestARemovedMembersStreamAndDownloadEnd(t *testing.T) {
	t.Parallel()
	ts := newTestServer(t)
	path, editors := ts.editorsOfATeam("ada", "bob")
	bob := ts.accountNamed("bob").ID
	teams, err := ts.store.Memberships(t.Context(), bob)
	must(t, err)
	library, _, err := ts.store.OpenLibrary(t.Context(), bob, teams[0].LibraryID)
	must(t, err)
	download, events := stream.ForMember(library, io.NopCloser(endless{})), editors[1].openEvents("")
	defer download.Close()
	events.await("data: 0")

	editors[0].do(http.MethodDelete, fmt.Sprint(path, "members/", bob), nil).expect(http.StatusNoContent)
	for events.Scan() {
		if strings.HasPrefix(events.Text(), ":") {
			t.Fatal("the stream lasted until a heartbeat")
		}
	}
	_, err = io.Copy(io.Discard, download)
	if refusal, ok := errors.AsType[*store.Error](err); !ok || refusal.Kind != store.NotFound {
		t.Errorf("the download ended with %v", err)
	}
}
