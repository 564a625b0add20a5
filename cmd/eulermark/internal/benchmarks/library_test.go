package benchmarks

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/eulermark/eulermark/cmd/eulermark/internal/testserver"
)

const (
	drawnTags   = 12
	diagramPath = "/api/diagrams/1/"
	searchPath  = "/api/bookmarks/?limit=30&q="
	// restTime is long enough for the server to notice that it is idle.
	restTime = 8 * time.Second
)

// BenchmarkLibrary takes libraries of three sizes through the same day's work.
func BenchmarkLibrary(b *testing.B) {
	for _, size := range []struct{ bookmarks, tags int }{{10_000, 200}, {100_000, 2000}, {1_000_000, 2000}} {
		b.Run(fmt.Sprint(size.bookmarks), func(b *testing.B) {
			folder, file := testserver.New(b), testserver.WriteLibrary(b, size.bookmarks, size.tags)
			folder.Run("import", file)
			l := library{server: start(folder), size: size.bookmarks, file: file}
			l.layOut(b)
			b.Run("import", l.importAfresh)
			b.Run("first open", l.afterRestart(diagramPath))
			b.Run("first search", l.afterRestart(searchPath+"4711"))
			b.Run("open", l.repeat(diagramPath))
			b.Run("two tags", l.repeat(searchPath+"%23tag000+%23tag001"))
			b.Run("word", l.repeat(searchPath+"4711"))
			for _, order := range []string{"added_asc", "title_asc", "site_asc", "relevance"} {
				b.Run("word by "+order, l.repeat(searchPath+"4711&sort="+order))
				// Every bookmark has this word, and only in its URL, so no order can stop early.
				b.Run("common word by "+order, l.repeat(searchPath+"https&sort="+order))
			}
			b.Run("drop", l.drop)
			b.Run("retag 10000", l.retag)
			b.Run("idle", l.idle)
			b.Run("export", l.export)
		})
	}
}

type library struct {
	server
	size    int
	file    string
	centres [][2]float64 // of the zones
}

func (l *library) layOut(b *testing.B) {
	var tags []string
	for rank := range drawnTags {
		tags = append(tags, testserver.LibraryTag(rank))
	}
	var made struct {
		Zones []struct{ Centre [2]float64 }
	}
	l.post(b, "/api/diagrams/", map[string]any{"name": "Commonest", "tags": tags}, &made)
	for _, zone := range made.Zones {
		l.centres = append(l.centres, zone.Centre)
	}
}

func (l *library) importAfresh(b *testing.B) {
	for b.Loop() {
		folder := testserver.New(b)
		command := folder.Command("import", l.file)
		must(b, command.Run())
		stored, err := os.Stat(filepath.Join(folder.Data, "eulermark.db"))
		must(b, err)
		b.ReportMetric(float64(command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)*1024/megabyte, "peak-MB")
		b.ReportMetric(float64(stored.Size())/megabyte, "file-MB")
	}
}

// afterRestart measures a request that finds nothing cached.
func (l *library) afterRestart(path string) func(*testing.B) {
	return func(b *testing.B) {
		for b.Loop() {
			b.StopTimer()
			l.Restart()
			b.StartTimer()
			l.get(b, path)
		}
	}
}

func (l *library) repeat(path string) func(*testing.B) {
	return func(b *testing.B) {
		l.get(b, path)
		timeEach(b, func(int) { l.get(b, path) })
	}
}

func (l *library) drop(b *testing.B) {
	random := rand.New(rand.NewPCG(2, 2))
	l.get(b, diagramPath)
	timeEach(b, func(int) {
		at := l.centres[random.IntN(len(l.centres))]
		l.post(b, diagramPath+"drops/", map[string]any{"bookmarks": []int{1 + random.IntN(l.size)}, "x": at[0], "y": at[1]}, nil)
	})
}

// retag drops 10,000 bookmarks at once, each time in another zone.
func (l *library) retag(b *testing.B) {
	ids := make([]int, 10_000)
	for i := range ids {
		ids[i] = 1 + i*(l.size/len(ids))
	}
	timeEach(b, func(round int) {
		at := l.centres[round%len(l.centres)]
		l.post(b, diagramPath+"drops/", map[string]any{"bookmarks": ids, "x": at[0], "y": at[1]}, nil)
	})
}

// idle measures the server at rest, after all the work before it.
func (l *library) idle(b *testing.B) {
	l.get(b, diagramPath)
	l.get(b, searchPath+"4711")
	for b.Loop() {
		time.Sleep(restTime)
	}
	b.ReportMetric(l.memory(b, "VmRSS"), "resident-MB")
	b.ReportMetric(l.memory(b, "RssAnon"), "data-MB") // without the pages of the program's file
	b.ReportMetric(l.memory(b, "VmHWM"), "peak-MB")
}

func (l *library) export(b *testing.B) {
	l.Restart()
	for b.Loop() {
		begun := time.Now()
		file, err := l.Open(testserver.Request{Route: "GET /api/export/?format=json"})
		must(b, err)
		b.ReportMetric(milliseconds(time.Since(begun)), "first-byte-ms")
		size, err := io.Copy(io.Discard, file)
		must(b, err)
		must(b, file.Close())
		b.ReportMetric(float64(size)/megabyte, "file-MB")
	}
	b.ReportMetric(l.memory(b, "VmHWM"), "peak-MB")
}
