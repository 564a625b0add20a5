package web

import (
	"bufio"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/static"
	"github.com/eulermark/eulermark/store"
)

func TestErrorsBecomeReplies(t *testing.T) {
	cases := []struct {
		err    error
		status int
		want   string
	}{
		{badInput("url", "No <b>."), 400, `"url":["No \u003cb\u003e."]`},
		{fmt.Errorf("wrapped: %w", &store.Error{Kind: store.NotFound, Message: "Gone."}), 404, `{"detail":"Gone."}`},
		{&store.Error{Kind: store.Conflict}, 409, `"detail"`},
		{&store.Error{Kind: store.Stale}, 412, `"detail"`},
		{&store.Error{Kind: store.Denied}, 401, `"detail"`},
		{&diagram.FaultError{Faults: []diagram.Fault{{Curves: []string{"a"}}}}, 422, `"curves":["a"]`},
		{fmt.Errorf("%w: zero axis", diagram.ErrInvalidCurve), 422, `"faults":[]`},
		{context.DeadlineExceeded, 503, "too long"},
		{errors.New("internal matter"), 500, "log"},
	}
	ts := newTestServer(t, func(s *Server) {
		for i, tc := range cases {
			fail := func(*fiber.Ctx) error { return tc.err }
			s.app.Get(fmt.Sprint("/api/fail/", i), fail).Get(fmt.Sprint("/fail/", i), fail)
		}
	})
	c := ts.loggedIn("owner")
	for i, tc := range cases {
		c.get(fmt.Sprint("/api/fail/", i)).expect(tc.status, tc.want).lacks("internal matter")
		c.get(fmt.Sprint("/fail/", i)).expect(tc.status, "<html").lacks("internal matter", "<b>")
	}
	c.get("/api/nothing/").expect(http.StatusNotFound, `"detail"`)
}

func TestEveryKindOfReplyHasTheSecurityHeaders(t *testing.T) {
	c := newTestServer(t).stranger()
	c.get("/health").expect(http.StatusOK, `{"status":"healthy","version":"test"}`)
	for _, path := range []string{"/", "/login", "/health", "/api/tags/", "/static/icon.svg", "/static/nothing"} {
		header := c.get(path).header
		if !strings.HasPrefix(header.Get("Content-Security-Policy"), "default-src 'none'") ||
			header.Get("X-Content-Type-Options") != "nosniff" {
			t.Errorf("%s has the headers %v", path, header)
		}
	}
}

func TestStreamedReplyArrivesPieceByPieceWithALiveContext(t *testing.T) {
	firstArrived := make(chan struct{})
	contexts := make(chan context.Context, 1)
	ts := newTestServer(t, func(s *Server) {
		s.app.Get("/api/stream/", func(c *fiber.Ctx) error {
			ctx := c.UserContext()
			contexts <- ctx
			c.Context().SetBodyStreamWriter(func(w *bufio.Writer) {
				fmt.Fprintln(w, "first")
				if w.Flush() == nil {
					<-firstArrived
					_, hasDeadline := ctx.Deadline()
					fmt.Fprint(w, hasDeadline, ctx.Err())
				}
			})
			return nil
		})
	})
	c := ts.client("owner")
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, ts.url+"/api/stream/", nil)
	must(t, err)
	request.Header = c.header
	response, err := c.http.Do(request)
	must(t, err)
	defer response.Body.Close()
	reader := bufio.NewReader(response.Body)
	_, err = reader.ReadString('\n')
	close(firstArrived)
	must(t, err)
	rest, err := io.ReadAll(reader)
	must(t, err)
	if string(rest) != "true <nil>" {
		t.Errorf("the context's deadline and error were: %s", rest)
	}
	ctx := <-contexts
	<-ctx.Done()
	if !errors.Is(ctx.Err(), context.Canceled) {
		t.Errorf("the context ended with %v, not with the reply", ctx.Err())
	}
}

func TestStaticFiles(t *testing.T) {
	c := newTestServer(t).stranger()
	const path = "/static/js/api.js"
	want, err := static.Files.ReadFile("js/api.js")
	must(t, err)

	plain := c.get(path).expect(http.StatusOK, string(want))
	if !strings.HasPrefix(plain.header.Get("Content-Type"), "text/javascript") || plain.header.Get("Cache-Control") != "no-cache" {
		t.Errorf("the headers are %v", plain.header)
	}
	c.with("Accept-Encoding", "gzip;q=0").get(path).expect(http.StatusOK, string(want))
	unzipper, err := gzip.NewReader(strings.NewReader(c.with("Accept-Encoding", "br, gzip").get(path).body))
	must(t, err)
	unzipped, err := io.ReadAll(unzipper)
	must(t, err)
	if string(unzipped) != string(want) {
		t.Error("the compressed file differs")
	}

	cached := c.with("If-None-Match", plain.header.Get("ETag"))
	cached.get(path).expect(http.StatusNotModified)
	cached.get("/static/icon.svg").expect(http.StatusOK, "<svg")
	for _, missing := range []string{"/static/", "/static/js", "/static/static.go", "/static/../go.mod"} {
		c.get(missing).expect(http.StatusNotFound)
	}
}
