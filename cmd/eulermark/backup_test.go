package main

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/store"
)

func succeed(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestBackupBesideAServerAndRestoreWithoutOne(t *testing.T) {
	sh, file := newShell(t), filepath.Join(t.TempDir(), "backup.db")
	sh.fails("no such file", "backup", file)
	server, err := store.Open(t.Context(), sh.data, nil)
	succeed(t, err)
	sh.input = "https://example.com/kept"
	sh.prints("1 added", "import", "-")
	before := sh.prints("kept", "export")

	sh.prints("^$", "backup", file)
	sh.fails("exists", "backup", file)
	sh.input = "https://example.com/later"
	sh.prints("1 added", "import", "-")
	sh.fails("stop the server", "restore", file)
	sh.prints("later", "export")

	succeed(t, server.Close())
	sh.prints("^$", "restore", file)
	sh.prints("^"+regexp.QuoteMeta(before)+"$", "export")
	if setAside, _ := filepath.Glob(filepath.Join(sh.data, "*.before-restore-*")); len(setAside) != 1 {
		t.Errorf("set aside: %v", setAside)
	}
}

func TestRestoreChecksTheFileFirst(t *testing.T) {
	sh, file := newShell(t), filepath.Join(t.TempDir(), "backup.db")
	sh.input = "https://example.com/kept"
	sh.prints("1 added", "import", "-")
	sh.prints("^$", "backup", file)
	whole, err := os.ReadFile(file)
	succeed(t, err)

	for cause, content := range map[string][]byte{
		"not a database": []byte(strings.Repeat("Dear diary. ", 50)), "of Eulermark's": nil, "malformed": whole[:len(whole)/2],
	} {
		succeed(t, os.WriteFile(file, content, 0o600))
		sh.fails(cause, "restore", file)
		sh.prints("kept", "export")
	}

	succeed(t, os.WriteFile(file, whole, 0o600))
	succeed(t, os.WriteFile(filepath.Join(sh.data, "eulermark.db"), []byte(strings.Repeat("damage", 99)), 0o600))
	sh.prints("^$", "restore", file)
	sh.prints("kept", "export")
}

// The files in testdata/released were written by released versions. They are never changed: each release adds its own.
func TestWhatReleasesStoredOpensWhole(t *testing.T) {
	databases, _ := filepath.Glob("testdata/released/*.db")
	if len(databases) == 0 {
		t.Fatal("there are no databases to try")
	}
	for _, database := range databases {
		exported := strings.TrimSuffix(database, ".db") + ".json"
		want, err := os.ReadFile(exported)
		succeed(t, err)
		whole := "^" + regexp.QuoteMeta(string(want)) + "$"

		imported := newShell(t)
		imported.prints("0 skipped", "import", exported)
		imported.prints(whole, "export")

		restored := newShell(t)
		restored.prints("^$", "restore", database)
		restored.prints(whole, "export")
		checkSharesAndHistory(t, restored.data)
		restored.prints(`^\{"version":1,"bookmarks":\[\],"tags":\[\],"diagrams":\[\]\}\n$`, "export")
	}
}

// checkSharesAndHistory visits the first diagram's frozen share, and then undoes every step.
func checkSharesAndHistory(t *testing.T, dir string) {
	t.Helper()
	st, err := store.Open(t.Context(), dir, nil)
	succeed(t, err)
	defer func() { succeed(t, st.Close()) }()
	library := st.Library(1)
	shares, err := library.Shares(t.Context(), 1)
	succeed(t, err)
	shared, err := st.Shared(t.Context(), shares[0].Key)
	succeed(t, err)
	if !shared.Frozen || len(shared.Dots) == 0 {
		t.Errorf("the frozen share has %d dots", len(shared.Dots))
	}
	for {
		step, err := library.Undo(t.Context(), 0)
		if refusal, ok := errors.AsType[*store.Error](err); ok && refusal.Kind == store.Conflict {
			return
		}
		succeed(t, err)
		if len(step.Left) > 0 {
			t.Errorf("undoing %q left %q", step.Summary, step.Left)
		}
	}
}
