// Package durabilitytest kills, crowds, starves and stops the real binary, and checks that nothing is lost.
package durabilitytest

import (
	"flag"
	"math/rand/v2"
	"testing"

	"github.com/eulermark/eulermark/cmd/eulermark/internal/testserver"
)

var (
	kills = flag.Int("kills", 12, "how often to kill the server, over all kinds of work")
	seed  = flag.Uint64("seed", 1, "chooses the writes, and the delays before the kills")
)

func TestMain(m *testing.M) {
	testserver.Main(func() (int, error) { return m.Run(), nil })
}

func newRandom(stream int) *rand.Rand { return rand.New(rand.NewPCG(*seed, uint64(stream))) }

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func await(t *testing.T, what string, holds func() bool) {
	t.Helper()
	if !testserver.Eventually(holds) {
		t.Fatal("waited in vain for", what)
	}
}

// inBackground returns a channel that receives the outcome of work.
func inBackground(work func() error) chan error {
	ended := make(chan error, 1)
	go func() { ended <- work() }()
	return ended
}
