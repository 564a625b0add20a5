package main

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/store"
)

// stopWhenListening keeps a server's output, and stops the server once it has started.
type stopWhenListening struct {
	bytes.Buffer

	stop func()
}

func (w *stopWhenListening) Write(text []byte) (int, error) {
	if bytes.HasPrefix(text, []byte("Listening")) {
		w.stop()
	}
	return w.Buffer.Write(text)
}

// startAndStop returns all that a server prints.
func startAndStop(t *testing.T, args ...string) string {
	t.Helper()
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	output := &stopWhenListening{stop: stop}
	if err := run(ctx, append(args, "--listen", "127.0.0.1:0", "--log-level", "debug"), &console{out: output, err: output}); err != nil {
		t.Fatal(err)
	}
	return output.String()
}

func passwordFile(t *testing.T, content string) string {
	t.Helper()
	name := filepath.Join(t.TempDir(), "password")
	if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return name
}

func TestTheFirstPasswordIsSetOnceAndNeverPrinted(t *testing.T) {
	sh := newShell(t)
	file := passwordFile(t, "\ufeff pelican crossing \r\n")
	if output := startAndStop(t, "--owner-password-file", file); strings.Contains(output, "pelican") ||
		strings.Contains(output, "/password/") || !strings.Contains(output, "first password set") {
		t.Errorf("the first start prints %s", output)
	}
	startAndStop(t, "--owner-password-file", file+".gone")
	t.Setenv(passwordVariable, "another password")
	if output := startAndStop(t); strings.Contains(output, "password") {
		t.Errorf("a later start prints %s", output)
	}

	library := libraryFlags{Data: sh.data}
	if err := library.use(t.Context(), func(st *store.Store, owner store.Account) error {
		if isSet, err := st.SetFirstPassword(t.Context(), owner.ID, "one that comes late"); isSet || err != nil {
			t.Errorf("a second first password gives %v and %v", isSet, err)
		}
		_, err := st.LogIn(t.Context(), owner.Name, " pelican crossing ")
		return err
	}); err != nil {
		t.Error(err)
	}
}

func TestABadFirstPasswordStopsTheStart(t *testing.T) {
	sh := newShell(t)
	t.Setenv("EULERMARK_LISTEN", "127.0.0.1:0")
	for cause, file := range map[string]string{
		"at least 8":  passwordFile(t, "1234567\n"),
		"single line": passwordFile(t, "first line\nsecond line\n"),
		"too long":    passwordFile(t, strings.Repeat("x", maxSecretFileBytes+1)),
		"cannot open": filepath.Join(sh.data, "missing"),
		"cannot read": sh.data,
	} {
		sh.fails(cause, "--owner-password-file", file)
	}
	t.Setenv(passwordVariable, "short")
	sh.fails(passwordVariable+": A password needs at least 8", "serve")
	t.Setenv(passwordVariable+"_FILE", passwordFile(t, "a good password"))
	sh.fails("given twice", "serve")
	sh.prints(`\nowner .* not set\n$`, "user", "list")
}
