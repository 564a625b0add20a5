package web

import (
	"context"
	"net/http"
	"sync/atomic"
	"testing"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/stream"
)

func TestShutdownWaitsForAJobWhoseClientHasLeft(t *testing.T) {
	left := make(chan struct{})
	var finished atomic.Bool
	ts := newTestServer(t, func(s *Server) {
		s.app.Get("/api/job/", func(c *fiber.Ctx) error {
			s.streamer().Job(c, func(whileWanted context.Context, _ func(done, total int)) (any, error) {
				<-whileWanted.Done()
				close(left)
				<-s.lifetime.Closing.Done()
				time.Sleep(6 * stream.ProgressInterval) // longer than the server takes to close its connections
				finished.Store(true)
				return nil, nil
			})
			return nil
		})
	})
	api := ts.client("owner")
	response := api.open(http.MethodGet, "/api/job/", nil)
	must(t, response.Body.Close())
	<-left
	if must(t, ts.Shutdown(t.Context())); !finished.Load() {
		t.Error("the store would have been closed under the job")
	}
}
