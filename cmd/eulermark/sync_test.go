package main

import (
	"context"
	"errors"
	"log/slog"
	"net"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web"
)

// serveAsService serves a data folder on loopback until the test ends.
func serveAsService(t *testing.T, data string) (url string) {
	t.Helper()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	served := make(chan error, 1)
	go func() {
		served <- (&libraryFlags{Data: data}).use(t.Context(), func(st *store.Store, _ store.Account) error {
			return serveUntilDone(t.Context(), web.New(st, web.Config{Log: slog.New(slog.DiscardHandler)}), listener, slog.New(slog.DiscardHandler))
		})
	}()
	t.Cleanup(func() {
		if err := <-served; err != nil && !errors.Is(err, context.Canceled) {
			t.Error(err)
		}
	})
	return "http://" + listener.Addr().String()
}

func TestSyncCommands(t *testing.T) {
	sh, there := newShell(t), t.TempDir()
	key := sh.prints(`.`, "--data", there, "token")
	url := serveAsService(t, there)
	sh.input = `<!DOCTYPE NETSCAPE-Bookmark-file-1><DL><DT><A HREF="https://example.org/soup" TAGS="hot">Soup</A></DL>`
	sh.prints(`1 added`, "import", "-")

	sh.fails("no connections", "sync")
	sh.input = ""
	sh.fails("needs the service's API token", "sync", "add", "linkding", url)
	sh.input = key
	sh.prints(`^Added the connection "home"`, "sync", "add", "linkding", url, "--name", "home", "--every", "1h")
	if list := sh.prints(`\nhome +linkding +http\S+ +both +1h0m0s +never\n$`, "sync", "list"); strings.Contains(list, key[:8]) {
		t.Errorf("the list shows the token: %s", list)
	}
	sh.fails("--allow-private", "sync", "test")
	sh.prints(`^home: .* work\n$`, "sync", "test", "home", "--allow-private", "127.0.0.1")
	sh.fails(`no connection called "work"`, "sync", "run", "work")

	t.Setenv("EULERMARK_ALLOW_PRIVATE", "127.0.0.1/32")
	sh.prints(`there 1 created.*\nWould create there "https://example.org/soup"(?s:.*)\nNo bookmark would change its privacy`, "sync", "--dry-run")
	if out, err := sh.try("sync"); err == nil || !strings.Contains(err.Error(), "--yes") || !strings.Contains(out, "Would create") {
		t.Errorf("an unapproved first push printed %q with the error %v", out, err)
	}
	sh.prints(`awaits approval`, "sync", "list")
	sh.prints(`^home: .*there 1 created`, "sync", "run", "home", "--yes")
	sh.prints(`"hot"`, "--data", there, "export")

	t.Setenv("EULERMARK_SYNC_TOKEN", "wrong")
	sh.prints(`^Added`, "sync", "add", "linkding", url)
	out, err := sh.try("sync", "linkding", "home")
	if err == nil || !strings.HasPrefix(err.Error(), "linkding: ") || !strings.Contains(out, "there 0 created, 0 changed") {
		t.Errorf("a failing and a working connection printed %q with the error %v", out, err)
	}
	sh.prints(`^$`, "sync", "remove", "linkding")
	sh.prints(`^NAME.*\nhome .* synced\n$`, "sync", "list")
}

func TestSyncReportShowsTheTextNotKeptAndNoControlCharacters(t *testing.T) {
	var out strings.Builder
	err := printSyncRun(&out, "home", store.SyncRun{
		Conflicts: []store.SyncConflict{{URL: "https://example.org/", Field: "title", Kept: "Mine", Other: "Two\nlines"}},
		Skipped:   []store.Skipped{{What: "file:///a", Reason: "no\x1b[2J"}},
	})
	want := "home: here 0 created, 0 changed, 0 deleted; there 0 created, 0 changed, 0 deleted\n" +
		`Conflict in the title of "https://example.org/": kept "Mine", not "Two\nlines"` + "\n" +
		`Skipped "file:///a": no [2J` + "\n"
	if err != nil || out.String() != want {
		t.Errorf("got %q with the error %v, want %q", out.String(), err, want)
	}
}

func TestAPreviewPrintsChangesOfPrivacy(t *testing.T) {
	var out strings.Builder
	run := store.SyncRun{Preview: true, Privacy: store.SyncPrivacy{PrivateHere: 1, PublicHere: 2, PrivateThere: 3, PublicThere: 4}}
	const want = "Privacy would change: here 1 to private, 2 to public; there 3 to private, 4 to public\n"
	if err := printSyncRun(&out, "home", run); err != nil || !strings.Contains(out.String(), want) {
		t.Errorf("printed %q, %v", out.String(), err)
	}
}
