package main

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/store"
)

// A shell runs command lines against a data folder of its own.
type shell struct {
	t     *testing.T
	data  string
	input string
}

func newShell(t *testing.T) shell {
	t.Helper()
	sh := shell{t: t, data: t.TempDir()}
	t.Setenv("EULERMARK_DATA", sh.data)
	t.Setenv("EULERMARK_FETCH_TITLES", "false")
	return sh
}

func (sh shell) try(args ...string) (string, error) {
	var out bytes.Buffer
	err := run(sh.t.Context(), args, &console{in: strings.NewReader(sh.input), out: &out, err: sh.t.Output()})
	return out.String(), err
}

// prints runs a command whose standard output must match pattern, and returns that output.
func (sh shell) prints(pattern string, args ...string) string {
	sh.t.Helper()
	out, err := sh.try(args...)
	if err != nil || !regexp.MustCompile(pattern).MatchString(out) {
		sh.t.Fatalf("%q printed %q with the error %v, want %q", args, out, err, pattern)
	}
	return out
}

func (sh shell) fails(cause string, args ...string) {
	sh.t.Helper()
	if out, err := sh.try(args...); err == nil || !strings.Contains(err.Error(), cause) || out != "" {
		sh.t.Errorf("%q printed %q with the error %v, want the error %q", args, out, err, cause)
	}
}

func TestTokenCommands(t *testing.T) {
	sh := newShell(t)
	sh.prints(`.`, "user", "add", "ada")
	sh.prints(`^[0-9a-f]{40}\n$`, "token")
	key := sh.prints(`^[0-9a-f]{40}\n$`, "--user", "ada", "token", "--name", "phone")
	sh.prints(`^ID.*\n2 +`+key[:6]+`.* phone\n$`, "token", "list", "--user", "ada")
	sh.fails("no token 2", "token", "revoke", "2")
	sh.prints(`^$`, "token", "--user", "ada", "revoke", "2")
	sh.prints(`^ID.*\n$`, "token", "list", "--user=ada")
	sh.fails(`no user called "bob"`, "token", "--user", "bob")
}

func TestUserCommands(t *testing.T) {
	sh := newShell(t)
	sh.prints(`^http://127.0.0.1:8080/password/\w+\n$`, "user", "add", "ada")
	sh.prints(`^https://marks.example.org/password/\w+\n$`, "user", "passwd", "--url", "https://marks.example.org/")
	sh.prints(`^https://example.org/my/marks.2/password/\w+\n$`, "user", "passwd", "--url", "https://example.org/my/marks.2/")
	for address, cause := range map[string]string{
		"example.org/marks": "not of the form", "/marks": "not of the form", "ftp://example.org": "not of the form", "http://:80": "not of the form",
		"https://ada:secret@example.org": "name or password", "https://example.org/?a": "without a ?", "https://example.org/marks#": "or a #",
		"https://example.org/a b": "ASCII letters", "https://example.org/a//b": "ASCII letters", "https://example.org/a/..": "ASCII letters",
		"https://example.org/a;b": "ASCII letters", "https://example.org/café": "ASCII letters", "https://example.org/api/": "uses itself",
	} {
		sh.fails(cause, "user", "add", "bob", "--url", address)
	}
	sh.fails("already", "user", "add", "ADA")
	sh.fails("at least 8", "user", "passwd", "ada", "--stdin")
	sh.input = " a good password \r\nmore\n"
	sh.prints(`^$`, "user", "passwd", "ada", "--stdin")
	sh.prints(`\nowner .* not set\nada +\S+ +set\n$`, "user", "list")

	library := libraryFlags{Data: sh.data}
	if err := library.use(t.Context(), func(st *store.Store, _ store.Account) error {
		_, err := st.LogIn(t.Context(), "ada", " a good password ")
		return err
	}); err != nil {
		t.Error(err)
	}

	sh.fails("owner cannot be removed", "user", "remove", "owner")
	sh.prints(`^$`, "user", "remove", "ada")
	sh.prints(`\nowner .*\n$`, "user", "list")
}

func TestDataFolder(t *testing.T) {
	sh := newShell(t)
	before, after, home := t.TempDir(), t.TempDir(), t.TempDir()
	sh.prints(`.`, "token")
	sh.prints(`.`, "--data", before, "token")
	sh.prints(`.`, "token", "--data", after)
	t.Setenv("EULERMARK_DATA", "")
	t.Setenv("XDG_DATA_HOME", home)
	sh.prints(`.`, "token")
	for _, dir := range []string{sh.data, before, after, filepath.Join(home, "eulermark")} {
		if info, err := os.Stat(filepath.Join(dir, "eulermark.db")); err != nil || info.Mode().Perm() != 0o600 {
			t.Errorf("%s has no private database: %v", dir, err)
		}
	}
	sh.fails("as the data folder", "token", "--data", filepath.Join(after, "eulermark.db"))
}
