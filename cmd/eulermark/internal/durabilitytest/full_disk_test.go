package durabilitytest

import (
	"compress/gzip"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/cmd/eulermark/internal/testserver"
)

// fileLimit, in bytes, stands for the disk's size. Unlike a small file system, it needs no privileges.
const fileLimit = "1000000"

func prlimit(t *testing.T, limit string, args ...string) *exec.Cmd {
	t.Helper()
	if _, err := exec.LookPath("prlimit"); err != nil {
		t.Skip("prlimit, of util-linux, is not installed")
	}
	return exec.Command("prlimit", append([]string{"--fsize=" + limit + ":"}, args...)...)
}

func (c *client) limitFiles(limit string) {
	c.t.Helper()
	must(c.t, prlimit(c.t, limit, "--pid", fmt.Sprint(c.Process().Pid)).Run())
}

func requireFullDisk(t *testing.T, err error) {
	t.Helper()
	refused, _ := errors.AsType[testserver.RefusalError](err)
	if refused.Status != http.StatusInsufficientStorage || !strings.Contains(refused.Detail, "disk is full") {
		t.Fatalf("on a full disk, the answer is: %v", err)
	}
}

func requireFailureOnFullDisk(t *testing.T, command *exec.Cmd) {
	t.Helper()
	limited := prlimit(t, fileLimit, append([]string{"--"}, command.Args...)...)
	limited.Env = command.Env
	if output, err := limited.CombinedOutput(); err == nil || !strings.Contains(string(output), "disk is full") {
		t.Fatalf("on a full disk, %v ended with %v: %s", command.Args[1:], err, output)
	}
}

func filesIn(t *testing.T, dir string) []os.DirEntry {
	t.Helper()
	files, err := os.ReadDir(dir)
	must(t, err)
	return files
}

func (c *client) saveAsPinboardClient() error {
	query := url.Values{
		"auth_token": {"owner:" + c.Token}, "format": {"json"},
		"url": {address("pinboard", 0)}, "description": {"A title"},
	}
	return c.Try(request{Route: "GET /v1/posts/add?" + query.Encode()}, nil)
}

// gzipped makes a file small enough to be held in memory, and not set aside on the disk.
func gzipped(t *testing.T, file string) string {
	t.Helper()
	var packed strings.Builder
	packer := gzip.NewWriter(&packed)
	_, err := packer.Write([]byte(file))
	must(t, errors.Join(err, packer.Close()))
	return packed.String()
}

func TestTheServerOutlivesAFullDisk(t *testing.T) {
	e := newEditor(startServer(t), newRandom(1))
	e.Restart() // which empties the write-ahead log
	e.limitFiles(fileLimit)

	large, huge := e.importOf(e.batch(4*importSize)), fileOf(bulky(e.batch(importSize)))
	requireFullDisk(t, e.make(large))                                                // at its commit
	requireFullDisk(t, <-e.startJob("POST /api/imports/", gzipped(t, huge)).ended)   // halfway
	requireFullDisk(t, e.Try(request{Route: "POST /api/imports/", Body: huge}, nil)) // while it is set aside
	must(t, e.make(e.drop()))                                                        // the failures have used up no room
	var err error
	for tries := 0; err == nil && tries < 1000; tries++ {
		err = e.make(e.anyEdit())
	}
	requireFullDisk(t, err)
	e.read()
	e.limitFiles("0")
	requireFullDisk(t, e.saveAsPinboardClient())

	e.limitFiles("unlimited")
	e.verify("after a full disk")
	must(t, e.make(e.importOf(e.batch(4*importSize))))
	if !strings.Contains(e.Log(), "disk is full") {
		t.Error("the log does not name the cause:\n", e.Log())
	}
	must(t, e.terminate()())
	e.Start()
	e.verify("after a restart")
}

func TestCommandsLeaveNothingHalfDoneOnAFullDisk(t *testing.T) {
	e := newEditor(startServer(t), newRandom(1))
	entries := e.batch(4 * importSize)
	requireFailureOnFullDisk(t, e.Command("import", writeFile(t, entries)))
	e.verify("after a failed import")
	must(t, e.make(e.importOf(entries)))

	dir := t.TempDir()
	file := filepath.Join(dir, "backup.db")
	requireFailureOnFullDisk(t, e.Command("backup", file))
	if left := filesIn(t, dir); len(left) > 0 {
		t.Errorf("a failed backup left %v", left)
	}
	e.Run("backup", file)

	other := testserver.New(t)
	other.Run("import", writeFile(t, bookmarks("other", 1)))
	export, files := other.Run("export"), fmt.Sprint(filesIn(t, other.Data))
	requireFailureOnFullDisk(t, other.Command("restore", file))
	if left := fmt.Sprint(filesIn(t, other.Data)); left != files || other.Run("export") != export {
		t.Errorf("a failed restore changed the library, or left %s of %s", left, files)
	}
}
