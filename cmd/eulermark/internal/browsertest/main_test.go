// Package browsertest drives the real binary with Chromium.
//
// EULERMARK_CHROMIUM names the browser if it is not on PATH.
// EULERMARK_SCREENSHOTS names a folder for screenshots.
package browsertest

import (
	"testing"

	"github.com/eulermark/eulermark/cmd/eulermark/internal/testserver"
)

const patience = testserver.Patience

var eventually = testserver.Eventually

func TestMain(m *testing.M) {
	testserver.Main(func() (int, error) {
		stopChromium, err := startChromium()
		if err != nil {
			return 0, err
		}
		defer stopChromium()
		return m.Run(), nil
	})
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
