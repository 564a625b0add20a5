// Package benchmarks measures the real binary from outside, as docs/performance.md reports it.
package benchmarks

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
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
type server struct {
	*testserver.Server
	token string
}

func start(s *testserver.Server) server {
	s.Start()
	return server{s, strings.TrimSpace(s.Run("token"))}
}

// open returns the body of a reply that succeeded.
func (s server) open(b *testing.B, method, path string, body any) io.ReadCloser {
	b.Helper()
	var content io.Reader
	if body != nil {
		encoded, err := json.Marshal(body)
		must(b, err)
		content = bytes.NewReader(encoded)
	}
	request, err := http.NewRequestWithContext(b.Context(), method, s.URL+path, content)
	must(b, err)
	request.Header.Set("Authorization", "Token "+s.token)
	response, err := http.DefaultClient.Do(request)
	must(b, err)
	if response.StatusCode >= http.StatusMultipleChoices {
		refusal, _ := io.ReadAll(response.Body)
		b.Fatalf("%s %s: %s: %s", method, path, response.Status, refusal)
	}
	return response.Body
}

func (s server) call(b *testing.B, method, path string, body any) []byte {
	b.Helper()
	reply := s.open(b, method, path, body)
	defer reply.Close()
	answer, err := io.ReadAll(reply)
	must(b, err)
	return answer
}

func (s server) get(b *testing.B, path string) []byte {
	b.Helper()
	return s.call(b, http.MethodGet, path, nil)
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
