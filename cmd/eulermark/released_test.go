package main

import (
	"database/sql"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/store"
)

// The files in testdata/released were written by released versions. They are never changed: each release adds its own.
// Beside a database stand the exports of its two accounts, owner and reader, and an API key that opens only this copy.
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
