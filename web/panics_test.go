package web

import (
	"context"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/jobs"
	"github.com/eulermark/eulermark/web/internal/stream"
)

type brokenTransport struct{}

func (brokenTransport) RoundTrip(*http.Request) (*http.Response, error) { panic("out of order") }

type brokenAnswer struct{}

func (brokenAnswer) MarshalJSON() ([]byte, error) { panic("out of order") }

func expectPanics(t *testing.T, log *logRecorder, task string, want int) {
	t.Helper()
	if text := strings.Join(log.take(), "\n"); strings.Count(text, `"task":"`+task+`","cause":"out of order"`) != want {
		t.Errorf("the log lacks %d panics while %s:\n%s", want, task, text)
	}
}

func TestAPanicWhileFetchingATitleIsLoggedAndFreesItsTurn(t *testing.T) {
	var log logRecorder
	site := &testSite{Server: httptest.NewServer(http.NotFoundHandler())} // the broken transport never reaches it
	defer site.Close()
	ts := newTestServer(t, log.attach, rebuilt(func(s *Server) {
		s.config.FetchTitles, s.titles = true, jobs.NewTitles(&http.Client{Transport: brokenTransport{}}, s.log)
	}))
	ts.client("owner").post("/api/bookmarks/links/", site.links(jobs.MaxFetchesAtOnce+1)).expect(200)
	ts.titles.Wait()
	expectPanics(t, &log, "fetching a title", jobs.MaxFetchesAtOnce+1)
}

func TestAPanicInAStreamEndsOnlyThatStream(t *testing.T) {
	var log logRecorder
	ts := newTestServer(t, log.attach, func(s *Server) {
		s.app.Get("/api/broken-events/", func(c *fiber.Ctx) error {
			return stream.Events(s.streamer(), c, s.streams, 1, stream.Feed{Values: func(context.Context) <-chan int64 { panic("out of order") }})
		})
		s.app.Get("/api/broken-answer/", func(c *fiber.Ctx) error {
			s.streamer().Job(c, func(context.Context, func(int, int)) (any, error) { return brokenAnswer{}, nil })
			return nil
		})
		s.app.Get("/api/broken-job/", func(c *fiber.Ctx) error {
			s.streamer().Job(c, func(context.Context, func(int, int)) (any, error) { panic("out of order") })
			return nil
		})
	})
	c := ts.client("owner")
	c.get("/api/broken-events/").expect(200)
	expectPanics(t, &log, "sending events", 1)
	c.get("/api/broken-answer/").expect(200)
	expectPanics(t, &log, "sending progress", 1)
	c.get("/api/broken-job/").expect(200, `"status":500`).lacks("out of order")
}
