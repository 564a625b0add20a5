package benchmarks

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/eulermark/eulermark/cmd/eulermark/internal/testserver"
)

const (
	biggestIslands = 10
	// connections is how many requests a browser sends to one server at once.
	connections = 6
)

// BenchmarkMap measures the map's first moments. EULERMARK_LIBRARY names a bookmark file to use instead of the smaller library.
func BenchmarkMap(b *testing.B) {
	file := os.Getenv("EULERMARK_LIBRARY")
	if file == "" {
		file = testserver.WriteLibrary(b, 10_000, 2000)
	}
	b.Run("after an import", func(b *testing.B) { mapAfterImport(b, file) })
	b.Run("later opening", func(b *testing.B) { mapOpenedAgain(b, file) })
	b.Run("while drawing", func(b *testing.B) { workWhileDrawing(b, file) })
	b.Run("100000", func(b *testing.B) { firstViewOfMap(b, testserver.WriteLibrary(b, 100_000, 2000)) })
}

type island struct {
	ID    string
	Tags  []string
	Count int
}

// imported starts a server, and returns when it has imported the file.
func imported(b *testing.B, file string) server {
	s := start(testserver.New(b))
	content, err := os.ReadFile(file)
	must(b, err)
	s.post(b, "/api/imports/", string(content), nil)
	return s
}

// islands returns the biggest first.
func (s server) islands(b *testing.B) []island {
	var answer struct{ Islands []island }
	must(b, s.Try(testserver.Request{Route: "GET /api/map/"}, &answer))
	slices.SortStableFunc(answer.Islands, func(a, b island) int { return b.Count - a.Count })
	return answer.Islands
}

// draw fetches the far views of islands, as the page does.
func (s server) draw(islands []island) error {
	failures, slots := make([]error, len(islands)), make(chan struct{}, connections)
	var requests sync.WaitGroup
	for i, island := range islands {
		slots <- struct{}{}
		requests.Go(func() {
			failures[i] = s.Try(testserver.Request{Route: "GET /api/map/view/?dots=0&island=" + island.ID}, nil)
			<-slots
		})
	}
	requests.Wait()
	return errors.Join(failures...)
}

// openMap reports how long after its start the names, the biggest islands and all of them have come.
func (s server) openMap(b *testing.B) {
	begun := time.Now()
	islands := s.islands(b)
	b.ReportMetric(milliseconds(time.Since(begun)), "names-ms")
	biggest := min(biggestIslands, len(islands))
	must(b, s.draw(islands[:biggest]))
	b.ReportMetric(milliseconds(time.Since(begun)), "ten-drawn-ms")
	must(b, s.draw(islands[biggest:]))
	b.ReportMetric(milliseconds(time.Since(begun)), "all-drawn-ms")
	b.ReportMetric(float64(len(islands)), "islands")
}

func mapAfterImport(b *testing.B, file string) {
	for b.Loop() {
		s := imported(b, file)
		s.openMap(b)
		s.Stop()
	}
}

// mapOpenedAgain opens a map that has been drawn: once after a restart, and then again and again.
func mapOpenedAgain(b *testing.B, file string) {
	s := imported(b, file)
	must(b, s.draw(s.islands(b)))
	s.Restart()
	begun := time.Now()
	must(b, s.draw(s.islands(b)))
	restarted := time.Since(begun)
	timeEach(b, func(int) { must(b, s.draw(s.islands(b))) })
	b.ReportMetric(milliseconds(restarted), "after-restart-ms")
}

// firstViewOfMap starts from a server that has nothing in memory.
func firstViewOfMap(b *testing.B, file string) {
	for b.Loop() {
		folder := testserver.New(b)
		folder.Run("import", file)
		s := start(folder)
		s.openMap(b)
		s.Stop()
	}
}

// workWhileDrawing times drops and a requested layout while the map is first drawn, and again when that is done.
func workWhileDrawing(b *testing.B, file string) {
	for b.Loop() {
		s := imported(b, file)
		islands := s.islands(b)
		tags := slices.MaxFunc(islands, func(a, b island) int { return len(a.Tags) - len(b.Tags) }).Tags
		s.post(b, "/api/diagrams/", map[string]any{"name": "Drawn", "tags": tags}, nil)
		islands = s.islands(b)

		drawn := make(chan error, 1)
		go func() { drawn <- s.draw(islands) }()
		s.dropAndLayOut(b, tags, "busy")
		if len(drawn) > 0 {
			b.Log("the map was drawn before the layout had ended")
		}
		must(b, <-drawn)
		s.dropAndLayOut(b, tags, "calm")
		s.Stop()
	}
}

func (s server) dropAndLayOut(b *testing.B, tags []string, when string) {
	const drops, pause = 21, 20 * time.Millisecond
	var times []time.Duration
	for round := range drops {
		time.Sleep(pause) // as between a person's drops, in which the map is drawn on
		begun := time.Now()
		s.post(b, diagramPath+"drops/", map[string]any{"bookmarks": []int{1}, "tags": []string{tags[round%len(tags)]}}, nil)
		times = append(times, time.Since(begun))
	}
	slices.Sort(times)
	b.ReportMetric(milliseconds(times[drops/2]), fmt.Sprintf("drop-%s-ms", when))
	begun := time.Now()
	s.post(b, "/api/previews/", map[string]any{"tags": tags}, nil)
	b.ReportMetric(milliseconds(time.Since(begun)), fmt.Sprintf("layout-%s-ms", when))
}
