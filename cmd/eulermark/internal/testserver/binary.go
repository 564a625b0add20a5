// Package testserver builds the real binary and runs it for tests.
package testserver

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"time"
)

// Patience bounds every wait. It is long because only a failing test spends it.
const Patience = 45 * time.Second

// binary returns the program under test. It is built at the first call, so a package of benchmarks costs the tests nothing.
var binary func() (string, error)

// Main runs tests that use the binary, and exits with their status.
func Main(tests func() (status int, err error)) {
	status, err := runWithBinary(tests)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		status = 1
	}
	os.Exit(status)
}

func runWithBinary(tests func() (int, error)) (int, error) {
	dir, err := os.MkdirTemp("", "eulermark-test")
	if err != nil {
		return 0, err
	}
	defer os.RemoveAll(dir)
	binary = sync.OnceValues(func() (string, error) { return build(filepath.Join(dir, "eulermark")) })
	return tests()
}

func build(path string) (string, error) {
	// Without debugging information the linker takes half the time.
	command := exec.Command("go", "build", "-buildvcs=false", "-ldflags=-w", "-o", path, "github.com/eulermark/eulermark/cmd/eulermark")
	if output, err := command.CombinedOutput(); err != nil {
		return "", fmt.Errorf("build eulermark: %w\n%s", err, output)
	}
	return path, nil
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
