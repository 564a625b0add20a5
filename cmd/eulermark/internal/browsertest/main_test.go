// Package browsertest drives the real binary with Chromium.
//
// EULERMARK_CHROMIUM names the browser if it is not on PATH.
// EULERMARK_SCREENSHOTS names a folder for screenshots.
package browsertest

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

// patience bounds every wait. It is long because only a failing test spends it.
const patience = 45 * time.Second

// binary is the program under test, built once for all tests.
var binary string

func TestMain(m *testing.M) {
	status, err := buildAndRun(m)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		status = 1
	}
	os.Exit(status)
}

func buildAndRun(m *testing.M) (int, error) {
	dir, err := os.MkdirTemp("", "eulermark-browsertest")
	if err != nil {
		return 0, err
	}
	defer os.RemoveAll(dir)
	binary = filepath.Join(dir, "eulermark")
	if output, err := exec.Command("go", "build", "-buildvcs=false", "-o", binary, "../..").CombinedOutput(); err != nil {
		return 0, fmt.Errorf("build eulermark: %w\n%s", err, output)
	}
	stopChromium, err := startChromium()
	if err != nil {
		return 0, err
	}
	defer stopChromium()
	return m.Run(), nil
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// eventually reports whether holds became true in time.
func eventually(holds func() bool) bool {
	const pause = 20 * time.Millisecond
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(pause) {
		if holds() {
			return true
		}
	}
	return false
}
