// Package installtest installs the last commit in each way that the manual offers, and uses the result.
package installtest

import (
	"bytes"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const module = "github.com/eulermark/eulermark"

var wanted = flag.Bool("install", false, "run the tests that build and install the program")

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// A shell runs programs in one folder, with variables added to the test's own.
type shell struct {
	t   *testing.T
	dir string
	env []string
}

func (sh shell) command(program string, args ...string) *exec.Cmd {
	command := exec.CommandContext(sh.t.Context(), program, args...)
	command.Dir = sh.dir
	command.Env = append(command.Environ(), sh.env...)
	return command
}

func (sh shell) run(program string, args ...string) string {
	sh.t.Helper()
	var messages bytes.Buffer
	command := sh.command(program, args...)
	command.Stderr = &messages
	out, err := command.Output()
	if err != nil {
		sh.t.Fatalf("%s: %v\n%s%s", command, err, out, &messages)
	}
	return strings.TrimSpace(string(out))
}

// freshClone has the last commit as its branch main.
func freshClone(t *testing.T) (clone shell, commit string) {
	t.Helper()
	if !*wanted {
		t.Skip("make test-install runs this")
	}
	here := shell{t: t}
	clone = shell{t: t, dir: t.TempDir()}
	here.run("git", "clone", "--quiet", here.run("git", "rev-parse", "--show-toplevel"), clone.dir)
	clone.run("git", "checkout", "--quiet", "-B", "main")
	return clone, clone.run("git", "rev-parse", "HEAD")
}

// expectVersionOf accepts what Go derives from a commit: its tag, or a version that ends in its hash.
func expectVersionOf(clone shell, commit, binary string) {
	clone.t.Helper()
	version := clone.run(binary, "--version")
	if !strings.HasSuffix(version, commit[:12]) && version != clone.run("git", "describe", "--tags", "--always") {
		clone.t.Errorf("the version is %q at the commit %s", version, commit)
	}
}

func TestArchive(t *testing.T) {
	clone, _ := freshClone(t)
	clone.run("make", "dist")
	stamp := clone.run("git", "describe", "--tags", "--always")
	name := "eulermark-" + stamp + "-" + strings.Join(strings.Fields(clone.run("go", "env", "GOOS", "GOARCH")), "-")
	unpacked := t.TempDir()
	clone.run("tar", "-xzf", filepath.Join(".dist", name+".tar.gz"), "-C", unpacked)
	release := filepath.Join(unpacked, name)
	binary := filepath.Join(release, "eulermark")

	if version := clone.run(binary, "version"); version != stamp {
		t.Errorf("the version is %q, want %q", version, stamp)
	}
	for _, file := range []string{"README.md", "docs/server.md", "web/openapi.yaml"} {
		read(t, release, file)
	}
	notices := read(t, release, "THIRD-PARTY-NOTICES.txt")
	works := []string{"Bigelow & Holmes", "SQLite", "the standard library"}
	for _, match := range regexp.MustCompile(`\tdep\t(\S+)\t(\S+)`).FindAllStringSubmatch(clone.run("go", "version", "-m", binary), -1) {
		if match[1] == "github.com/getkin/kin-openapi" {
			t.Errorf("%s is for tests, but is in the binary", match[1])
		}
		works = append(works, match[1]+" "+match[2])
	}
	for _, work := range works {
		if !strings.Contains(notices, work) {
			t.Errorf("the notices lack %s", work)
		}
	}
	t.Run("unit", func(t *testing.T) { verifyUnit(t, read(t, release, "docs/eulermark.service"), binary) })
	doMainJob(t, binary, clone)
}

func read(t *testing.T, dir, name string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(dir, name))
	must(t, err)
	return string(content)
}

func verifyUnit(t *testing.T, unit, binary string) {
	if _, err := exec.LookPath("systemd-analyze"); err != nil {
		t.Skip("systemd-analyze is not installed")
	}
	path := filepath.Join(t.TempDir(), "eulermark.service")
	must(t, os.WriteFile(path, []byte(strings.ReplaceAll(unit, "/usr/local/bin/eulermark", binary)), 0o644))
	// A misspelt setting is only a warning.
	if out, err := (shell{t: t}).command("systemd-analyze", "verify", path).CombinedOutput(); err != nil || bytes.Contains(out, []byte("eulermark.service")) {
		t.Errorf("systemd-analyze: %v\n%s", err, out)
	}
}

func TestGoInstallInAClone(t *testing.T) {
	clone, commit := freshClone(t)
	bin := t.TempDir()
	clone.env = []string{"GOBIN=" + bin, "GOFLAGS=-buildvcs=auto"} // Go's default, whatever this machine has set
	clone.run("go", "install", "./cmd/eulermark")
	binary := filepath.Join(bin, "eulermark")
	expectVersionOf(clone, commit, binary)
	doMainJob(t, binary, clone)
}

func TestGoInstallByModulePath(t *testing.T) {
	clone, commit := freshClone(t)
	caches, err := os.UserCacheDir()
	must(t, err)
	// Always the same path, or SQLite would be compiled in every run.
	modules := filepath.Join(caches, "eulermark-install-test")
	must(t, os.RemoveAll(modules))
	bin, gitConfig := t.TempDir(), filepath.Join(t.TempDir(), "gitconfig")
	clone.run("git", "config", "--file", gitConfig, "url.file://"+clone.dir+".insteadOf", "https://"+module)
	elsewhere := shell{t: t, dir: t.TempDir(), env: []string{
		"GIT_CONFIG_GLOBAL=" + gitConfig, "GIT_ALLOW_PROTOCOL=file", "GOPRIVATE=github.com/eulermark", "GOBIN=" + bin,
		// A cache of its own keeps this commit out of the machine's. It is filled from there, where go.sum has been checked.
		"GOMODCACHE=" + modules, "GOSUMDB=off",
		"GOPROXY=file://" + clone.run("go", "env", "GOMODCACHE") + "/cache/download," + clone.run("go", "env", "GOPROXY"),
		// Without -trimpath, the new cache's path would have the other libraries compiled again too.
		"GOFLAGS=-modcacherw -trimpath",
	}}
	elsewhere.run("go", "install", module+"/cmd/eulermark@main")
	must(t, os.RemoveAll(modules))
	binary := filepath.Join(bin, "eulermark")
	expectVersionOf(clone, commit, binary)
	doMainJob(t, binary, clone)
}
