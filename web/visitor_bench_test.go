package web

import (
	"fmt"
	"net/http"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/valyala/fasthttp"

	"github.com/eulermark/eulermark/store"
)

// BenchmarkSharedPage has a crowd fetch a page of 1,000 bookmarks as fast as it can, with 500 streams
// open. Meanwhile the owner drops a bookmark twice a second, which makes the page stale.
func BenchmarkSharedPage(b *testing.B) {
	const bookmarks, streams, crowdSize, dropsInTurn, pause = 1000, 500, 8, 20, 500 * time.Millisecond
	ts := newTestServer(b)
	owner := ts.client("owner")
	seedShared(owner)
	var batch store.Batch
	for i := range bookmarks - 1 {
		batch.Bookmarks = append(batch.Bookmarks, store.Bookmark{
			URL: fmt.Sprintf("https://site%d.example.com/articles/%x", i, i*7919), Title: fmt.Sprintf("Article %d of a long series", i),
			Description: fmt.Sprintf("What part %d says, in a sentence of about the usual length.", i),
			Tags:        [][]string{{"topic", "go"}, {"topic", "sql"}, {"topic", "go", "sql"}}[i%3],
		})
	}
	_, err := ts.store.Library(ts.accountNamed("owner").ID).Import(b.Context(), batch, store.ImportOptions{})
	must(b, err)
	path := owner.share(nil)
	var events, pages atomic.Int64
	for range streams {
		stream, _ := ts.stranger().follow(path)
		go func() {
			for stream.next() != "" {
				events.Add(1)
			}
		}()
	}

	var crowd sync.WaitGroup
	var done atomic.Bool
	for range crowdSize {
		crowd.Go(func() {
			var client fasthttp.Client
			var request fasthttp.Request
			var response fasthttp.Response
			defer client.CloseIdleConnections()
			request.SetRequestURI(ts.url + path)
			request.Header.Set("Accept-Encoding", "gzip")
			for !done.Load() {
				if err := client.Do(&request, &response); err != nil || response.StatusCode() != http.StatusOK {
					b.Errorf("status %d: %v", response.StatusCode(), err)
					return
				}
				pages.Add(1)
			}
		})
	}
	var drops []time.Duration
	for b.Loop() {
		for range dropsInTurn {
			start := time.Now()
			owner.post("/api/diagrams/1/drops/", fmt.Sprintf(`{"bookmarks":[1],"x":%d,"y":5}`, 170-220*(len(drops)%2))).expect(http.StatusOK)
			drops = append(drops, time.Since(start))
			time.Sleep(pause)
		}
	}
	done.Store(true)
	crowd.Wait()
	slices.Sort(drops)
	b.ReportMetric(float64(pages.Load())/b.Elapsed().Seconds(), "pages/s")
	b.ReportMetric(float64(events.Load())/float64(len(drops)), "events/drop")
	b.ReportMetric(drops[len(drops)/2].Seconds()*1000, "median-ms/drop")
	b.ReportMetric(drops[len(drops)-1].Seconds()*1000, "worst-ms/drop")
}
