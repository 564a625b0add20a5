package main

import (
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
