// Package benchmarks measures the real binary from outside, as docs/performance.md reports it.
package benchmarks

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/eulermark/eulermark/cmd/eulermark/internal/testserver"
)

const megabyte = 1e6

func TestMain(m *testing.M) {
	testserver.Main(func() (int, error) { return m.Run(), nil })
}

// A server is a running binary with a token of its owner.
type server struct{ *testserver.Client }

func start(s *testserver.Server) server {
	s.Start()
	return server{s.Client()}
}

func (s server) post(b *testing.B, path string, body, answer any) {
	b.Helper()
	must(b, s.Try(testserver.Request{Route: "POST " + path, Body: body}, answer))
}

func (s server) get(b *testing.B, path string) {
	b.Helper()
	must(b, s.Try(testserver.Request{Route: "GET " + path}, nil))
}

// memory returns a line of the server's status in megabytes: VmRSS is what is resident now, and VmHWM the most ever.
func (s server) memory(b *testing.B, line string) float64 {
	b.Helper()
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", s.Process().Pid))
	if err != nil {
		b.Skip("memory is measured only on Linux")
	}
	_, rest, _ := strings.Cut(string(status), line+":")
	var kibibytes float64
	_, err = fmt.Sscan(rest, &kibibytes)
	must(b, err)
	return kibibytes * 1024 / megabyte
}

// timeEach runs the benchmark's loop, and reports the median and the 95th percentile.
func timeEach(b *testing.B, operation func(round int)) {
	var times []time.Duration
	for b.Loop() {
		begun := time.Now()
		operation(len(times))
		times = append(times, time.Since(begun))
	}
	slices.Sort(times)
	b.ReportMetric(milliseconds(times[len(times)/2]), "median-ms")
	b.ReportMetric(milliseconds(times[len(times)*95/100]), "p95-ms")
}

func milliseconds(d time.Duration) float64 { return d.Seconds() * 1000 }

func must(b *testing.B, err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}
