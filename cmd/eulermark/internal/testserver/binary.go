// Package testserver builds the real binary and runs it for tests.
package testserver

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"
)

// Patience bounds every wait. It is long because only a failing test spends it.
const Patience = 45 * time.Second

// binary is the program under test, built once for all tests.
var binary string

// Main builds the binary, runs the tests, and exits with their status.
func Main(tests func() (status int, err error)) {
	status, err := buildAndRun(tests)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		status = 1
	}
	os.Exit(status)
}

func buildAndRun(tests func() (int, error)) (int, error) {
	dir, err := os.MkdirTemp("", "eulermark-test")
	if err != nil {
		return 0, err
	}
	defer os.RemoveAll(dir)
	binary = filepath.Join(dir, "eulermark")
	build := exec.Command("go", "build", "-buildvcs=false", "-o", binary, "github.com/eulermark/eulermark/cmd/eulermark")
	if output, err := build.CombinedOutput(); err != nil {
		return 0, fmt.Errorf("build eulermark: %w\n%s", err, output)
	}
	return tests()
}

// Eventually reports whether holds became true in time.
func Eventually(holds func() bool) bool {
	const pause = 20 * time.Millisecond
	for deadline := time.Now().Add(Patience); time.Now().Before(deadline); time.Sleep(pause) {
		if holds() {
			return true
		}
	}
	return false
}
