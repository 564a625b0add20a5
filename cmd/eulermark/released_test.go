package main

import (
	"context"
	"database/sql"
	"errors"
	"io"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web"
)

// The files in testdata/released were written by released versions. They are never changed: each release adds its own.
// Beside a database stand the exports of its two accounts, owner and reader, and an API key that opens only this copy.
// Where it has a team library, that has an export too, and a key that is bound to it.
func TestWhatReleasesStoredOpensWhole(t *testing.T) {
	databases, _ := filepath.Glob("testdata/released/*.db")
	if len(databases) == 0 {
		t.Fatal("there are no databases to try")
	}
	for _, database := range databases {
		base := strings.TrimSuffix(database, ".db")
		read := func(suffix string) string {
			content, err := os.ReadFile(base + suffix)
			succeed(t, err)
			return string(content)
		}
		exactly := func(suffix string) string { return "^" + regexp.QuoteMeta(read(suffix)) + "$" }

		imported := newShell(t)
		imported.prints("0 skipped", "import", base+".json")
		imported.prints(exactly(".json"), "export")

		restored := newShell(t)
		restored.prints("^$", "restore", database)
		renewTrash(t, restored.data)
		restored.prints(exactly(".json"), "export")
		restored.prints(exactly(".reader.json"), "export", "--user", "reader")
		restored.prints(`home +linkding +http://127.0.0.1:\d+ +both .* synced`, "sync", "list", "--user", "reader")

		st, err := store.Open(t.Context(), restored.data, nil)
		succeed(t, err)
		login, err := st.LogIn(t.Context(), "owner", "three overlapping ellipses")
		succeed(t, err)
		owner, err := st.AccountOfLogin(t.Context(), login.Key)
		succeed(t, err)
		reader, err := st.AccountOfToken(t.Context(), strings.TrimSpace(read(".reader.txt")))
		succeed(t, err)
		checkSyncMemory(t, st.Library(reader.ID))
		checkSharesAndTrash(t, st, st.Library(owner.ID))
		if !slices.Contains([]string{"schema-5", "schema-6", "schema-8"}, filepath.Base(base)) {
			checkLinkResults(t, st.Library(owner.ID))
		}
		if strings.Contains(read(".json"), `"icons":[`) {
			checkIcons(t, st, st.Library(owner.ID))
		}
		checkOverHTTP(t, st, owner, strings.TrimSpace(read(".reader.txt")))
		if _, err := os.Stat(base + ".team.json"); err == nil {
			restored.prints(exactly(".team.json"), "export", "--library", "Reading group")
			checkTeam(t, st, reader, strings.TrimSpace(read(".team.txt")))
		}
		redoAndUndoAll(t, st.Library(owner.ID))
		succeed(t, st.Close())
		restored.prints(`^\{"version":1,"bookmarks":\[\],"tags":\[\],"diagrams":\[\]\}\n$`, "export")
	}
}

// renewTrash dates a copy's deletions today, since the trash keeps a bookmark for 30 days and the fixtures are older.
func renewTrash(t *testing.T, folder string) {
	t.Helper()
	db, err := sql.Open("sqlite3", filepath.Join(folder, "eulermark.db"))
	succeed(t, err)
	_, err = db.ExecContext(t.Context(), "UPDATE trash SET deleted = unixepoch()")
	succeed(t, errors.Join(err, db.Close()))
}

// checkOverHTTP asks a server on the database with the reader's old token, and by each old share's link.
func checkOverHTTP(t *testing.T, st *store.Store, owner store.Account, token string) {
	t.Helper()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	succeed(t, err)
	server, served := web.New(st, web.Config{}), make(chan error, 1)
	go func() { served <- server.Listen(listener) }()
	get := func(path, shows string) {
		request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, "http://"+listener.Addr().String()+path, nil)
		succeed(t, err)
		request.Close = true
		if !strings.HasPrefix(path, "/s/") {
			request.Header.Set("Authorization", "Token "+token)
		}
		response, err := http.DefaultClient.Do(request)
		succeed(t, err)
		body, err := io.ReadAll(response.Body)
		succeed(t, errors.Join(err, response.Body.Close()))
		if response.StatusCode != http.StatusOK || !strings.Contains(string(body), shows) {
			t.Errorf("%s answers %d without %q: %.200s", path, response.StatusCode, shows, body)
		}
	}
	get("/api/bookmarks/", "Made here")
	get("/v1/posts/all", "Made here")
	get("/api/connections/", "home")
	get("/api/history/", "home") // its last step is a sync
	for _, diagram := range []int64{1, 2} {
		shares, err := st.Library(owner.ID).Shares(t.Context(), diagram)
		succeed(t, err)
		get("/s/"+shares[0].Key, "<html")
		get("/s/"+shares[0].Key+"/data", `"curves"`)
	}
	succeed(t, errors.Join(server.Shutdown(context.Background()), <-served))
}

// checkTeam expects a team library in which the reader saved one bookmark with a bound token.
func checkTeam(t *testing.T, st *store.Store, reader store.Account, token string) {
	t.Helper()
	holder, id, err := st.TokenHolder(t.Context(), token)
	succeed(t, err)
	library, membership, err := st.OpenLibrary(t.Context(), reader.ID, id)
	succeed(t, err)
	activity, _, err := library.Activity(t.Context(), 0, 0, 1)
	succeed(t, err)
	step, err := library.Undo(t.Context(), 0)
	succeed(t, err)
	if holder != reader || membership.Role != store.Editor || activity[0].User != "reader" || step.ID != activity[0].Step || len(step.Left) > 0 {
		t.Errorf("%s is %+v, the last activity is %+v, and undo did %+v", holder.Name, membership, activity, step)
	}
}

func checkSyncMemory(t *testing.T, library *store.Library) {
	t.Helper()
	session, err := library.BeginSync(t.Context(), 1, true)
	succeed(t, err)
	state, err := session.State(t.Context())
	succeed(t, err)
	succeed(t, session.Finish(t.Context(), store.SyncRun{}))
	if len(state.Links) != len(state.Bookmarks) || len(state.Spellings) == 0 {
		t.Errorf("of %d bookmarks the connection remembers %d, and the spellings %v", len(state.Bookmarks), len(state.Links), state.Spellings)
	}
}

// checkSharesAndTrash expects a frozen share of the first diagram, a live one of the second, and one deleted bookmark.
func checkSharesAndTrash(t *testing.T, st *store.Store, library *store.Library) {
	t.Helper()
	for diagramID, isFrozen := range map[int64]bool{1: true, 2: false} {
		shares, err := library.Shares(t.Context(), diagramID)
		succeed(t, err)
		shared, err := st.Shared(t.Context(), shares[0].Key)
		succeed(t, err)
		if shared.Frozen != isFrozen || len(shared.Dots) == 0 {
			t.Errorf("the share of diagram %d has %d dots, and is frozen: %t", diagramID, len(shared.Dots), shared.Frozen)
		}
	}
	trashed, _, err := library.Trash(t.Context(), 10, 0)
	succeed(t, err)
	if len(trashed) != 1 || trashed[0].Title == "" || len(trashed[0].Tags) == 0 {
		t.Errorf("the trash holds %v", trashed)
	}
}

// checkLinkResults expects a check that was stopped with links left, and one result of each verdict.
func checkLinkResults(t *testing.T, library *store.Library) {
	t.Helper()
	check, err := library.LinkCheck(t.Context())
	succeed(t, err)
	if check.Running || check.Left == 0 || check.Total != check.Left+4 || len(check.Found) != 4 {
		t.Errorf("the check of links is %+v", check)
	}
}

// checkIcons expects that the address of an icon, which apps may have kept, still opens it.
func checkIcons(t *testing.T, st *store.Store, library *store.Library) {
	t.Helper()
	const site, key = "https://go.dev/", "7ICRRTGFQ766IMVRS55GJUHYCO"
	keys, err := library.IconKeys(t.Context())
	succeed(t, err)
	files, err := st.IconsByKey(t.Context(), 0, []string{key})
	succeed(t, err)
	if keys.Of(site) != key || len(files[key]) == 0 {
		t.Errorf("the icon of %s has the key %q and %d bytes", site, keys.Of(site), len(files[key]))
	}
}

func redoAndUndoAll(t *testing.T, library *store.Library) {
	t.Helper()
	step, err := library.Redo(t.Context())
	succeed(t, err)
	for {
		if len(step.Left) > 0 {
			t.Errorf("reversing %q left %q", step.Summary, step.Left)
		}
		step, err = library.Undo(t.Context(), 0)
		if refusal, ok := errors.AsType[*store.Error](err); ok && refusal.Kind == store.Conflict {
			return
		}
		succeed(t, err)
	}
}
