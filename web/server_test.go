package web

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/problem"
)

func TestErrorsBecomeReplies(t *testing.T) {
	cases := []struct {
		err    error
		status int
		want   string
	}{
		{problem.BadInput("url", "No <b>."), 400, `"url":["No \u003cb\u003e."]`},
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
	response := c.open(http.MethodGet, "/api/stream/", nil)
	defer response.Body.Close()
	reader := bufio.NewReader(response.Body)
	_, err := reader.ReadString('\n')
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
