package benchmarks

import (
	"fmt"
	"math"
	"math/rand/v2"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/eulermark/eulermark/cmd/eulermark/internal/testserver"
)

// modelRest is long enough for the server to drop a model that nobody uses.
const modelRest = time.Minute + restTime

// A linkWriter invents links whose words and sites go with their tags, as real ones do. Few tags and words are common.
type linkWriter struct {
	*rand.Rand
	tags int
}

func (w linkWriter) rank(among int) int { return int(math.Pow(float64(among+1), w.Float64())) - 1 }

func inventedWord(number int) (word string) {
	for number += 100; number > 0; number /= 100 {
		word += string("bcdfghjklmnpqrtvwxyz"[number%20]) + string("aeiou"[number/20%5])
	}
	return word
}

func (w linkWriter) link() (address, title, tags string) {
	subjects := []int{w.rank(w.tags), w.rank(w.tags), w.IntN(w.tags)}
	words := make([]string, 12)
	for i := range words {
		if words[i] = inventedWord(w.rank(30_000)); i%2 == 0 {
			words[i] = inventedWord(30_000 + 10*subjects[w.IntN(len(subjects))] + w.rank(10))
		}
	}
	address = fmt.Sprintf("https://%s.example/%s/%d", inventedWord(subjects[0]+w.rank(20)), strings.Join(words[8:], "-"), w.Int())
	for _, subject := range subjects {
		tags += testserver.LibraryTag(subject) + ";"
	}
	return address, strings.Join(words[:8], " "), tags
}

// BenchmarkPiles sorts libraries of which a fifth, or all, is untagged.
func BenchmarkPiles(b *testing.B) {
	for _, size := range []struct{ bookmarks, tags, untaggedEvery int }{{10_000, 2000, 5}, {10_000, 2000, 1}, {100_000, 20_000, 5}, {100_000, 20_000, 1}} {
		b.Run(fmt.Sprintf("%d with %d untagged", size.bookmarks, size.bookmarks/size.untaggedEvery), func(b *testing.B) {
			writer, table := linkWriter{rand.New(rand.NewPCG(1, 2)), size.tags}, []byte("url,title,tags,added\n")
			for i := range size.bookmarks {
				address, title, tags := writer.link()
				if i%size.untaggedEvery == 0 {
					tags = ""
				}
				table = fmt.Appendf(table, "%s,%s,%s,%d\n", address, title, tags, 1_500_000_000+1000*i)
			}
			folder, file := testserver.New(b), filepath.Join(b.TempDir(), "library.csv")
			must(b, os.WriteFile(file, table, 0o600))
			folder.Run("import", file)
			l := library{server: start(folder)}
			b.Run("first piles", l.afterRestart("/api/piles/"))
			if size.untaggedEvery == 1 {
				return
			}
			b.Run("first link", l.afterRestart("/api/suggestions/link/?title=first"))
			b.Run("one link", func(b *testing.B) {
				l.get(b, "/api/suggestions/link/?title=first")
				timeEach(b, func(int) {
					address, title, _ := writer.link()
					l.get(b, "/api/suggestions/link/?"+url.Values{"url": {address}, "title": {title}}.Encode())
				})
			})
			b.Run("tag, then one link", func(b *testing.B) {
				timeEach(b, func(round int) {
					l.tagOne(b, round)
					l.get(b, "/api/suggestions/link/?title="+inventedWord(round))
				})
			})
			b.Run("tag while it learns", l.tagWhileItLearns)
			b.Run("idle", l.idleAfterPiles)
		})
	}
}

func (l *library) tagOne(b *testing.B, round int) {
	l.post(b, "/api/bookmarks/bulk/", map[string]any{"bookmarks": []int{1 + round%5000}, "add_tags": []string{testserver.LibraryTag(rand.IntN(100))}}, nil)
}

func (l *library) tagWhileItLearns(b *testing.B) {
	var longest time.Duration
	for b.Loop() {
		l.Restart()
		learnt := make(chan error, 1)
		go func() { learnt <- l.Try(testserver.Request{Route: "GET /api/piles/"}, nil) }()
		for round := 0; len(learnt) == 0; round++ {
			begun := time.Now()
			l.tagOne(b, round)
			longest = max(longest, time.Since(begun))
			time.Sleep(50 * time.Millisecond)
		}
		must(b, <-learnt)
	}
	b.ReportMetric(milliseconds(longest), "longest-write-ms")
}

func (l *library) idleAfterPiles(b *testing.B) {
	l.get(b, "/api/piles/")
	time.Sleep(restTime)
	held := l.memory(b, "VmRSS")
	for b.Loop() {
		time.Sleep(modelRest - restTime)
	}
	b.ReportMetric(held, "with-model-MB")
	b.ReportMetric(l.memory(b, "VmRSS"), "resident-MB")
}
