package web

import (
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/request"
)

// withByteCounter replaces the route table with one whose upload route only counts.
func withByteCounter(s *Server) {
	s.app = fiber.New(s.app.Config())
	s.app.Use(request.CloseAfterUnreadBody, request.BufferBody(request.JSONLimit))
	s.app.Get("/health", s.newHandlers().api.HealthShow)
	s.app.Post("/api/imports/", func(c *fiber.Ctx) error {
		count, err := io.Copy(io.Discard, request.UploadBody(c))
		if err != nil {
			return err
		}
		return c.JSON(fiber.Map{"bytes": count})
	})
}

func withJSONEcho(s *Server) {
	type Named struct {
		Name string `json:"name"`
	}
	s.app.Post("/api/echo/", func(c *fiber.Ctx) error {
		input := struct {
			Named
			IDs   []int64 `json:"ids"`
			Place struct {
				X float64 `json:"x"`
			} `json:"place"`
		}{Named: Named{"unchanged"}}
		if err := request.ReadJSON(c, &input); err != nil {
			return err
		}
		return c.JSON(input)
	})
}

// unwritten is an endless body. Its length is unknown, so it is sent in chunks.
type unwritten struct{}

func (unwritten) Read(p []byte) (int, error) { return len(p), nil }

// exchange sends raw bytes, stops sending, and returns all that the server answers.
func (ts *testServer) exchange(request string) string {
	ts.t.Helper()
	conn, err := new(net.Dialer).DialContext(ts.t.Context(), "tcp", strings.TrimPrefix(ts.url, "http://"))
	must(ts.t, err)
	defer conn.Close()
	_, err = io.WriteString(conn, request)
	must(ts.t, err)
	must(ts.t, conn.(*net.TCPConn).CloseWrite())
	answer, err := io.ReadAll(conn)
	must(ts.t, err)
	return string(answer)
}

func TestReadJSON(t *testing.T) {
	c := newTestServer(t, withJSONEcho).client("owner").with("Content-Type", "text/plain")
	for _, tc := range []struct {
		body   string
		status int
		want   string
	}{
		{``, 200, `"unchanged"`},
		{" \n", 200, `"unchanged"`},
		{`{"name":"é","other":1}`, 200, `"é"`},
		{`{"name":1}`, 400, `"name":["The field \"name\" has a JSON number where a string belongs."]`},
		{`{"ids":[1.5]}`, 400, `a whole number`},
		{`{"place":{"x":1e999}}`, 400, `"place":["The field \"place.x\"`},
		{`{"place":{"x":NaN}}`, 400, `not valid JSON`},
		{`{} {}`, 400, `not valid JSON`},
		{`[]`, 400, `where an object belongs`},
		{"{\"name\":\"\xff\"}", 400, `UTF-8`},
	} {
		c.post("/api/echo/", tc.body).expect(tc.status, tc.want)
	}
	c.post("/api/echo/", io.MultiReader(strings.NewReader(`{"name":"chunked"}`))).expect(http.StatusOK, "chunked")
	c.with("Content-Encoding", "gzip").post("/api/echo/", "x").expect(http.StatusUnsupportedMediaType)
}

func TestBodyLimits(t *testing.T) {
	ts := newTestServer(t, withJSONEcho)
	owner, stranger := ts.client("owner"), ts.stranger()
	owner.post("/api/echo/", strings.Repeat(" ", request.JSONLimit)).expect(http.StatusOK)
	owner.post("/api/echo/", strings.Repeat(" ", request.JSONLimit+1)).expect(http.StatusRequestEntityTooLarge, "larger than")
	owner.post("/api/echo/", unwritten{}).expect(http.StatusRequestEntityTooLarge)
	stranger.post("/login", strings.Repeat("a", request.FormLimit+1)).expect(http.StatusRequestEntityTooLarge)
	stranger.post("/login", unwritten{}).expect(http.StatusRequestEntityTooLarge)
	stranger.post("/api/imports/", unwritten{}).expect(http.StatusUnauthorized)
}

func TestUploadIsStreamedBeyondTheJSONLimit(t *testing.T) {
	const size = 4 * request.JSONLimit
	c := newTestServer(t, withByteCounter).stranger()
	c.post("/api/imports/", io.LimitReader(unwritten{}, size)).expect(http.StatusOK, fmt.Sprint(size))
	c.post("/api/imports/", strings.Repeat("a", size)).expect(http.StatusOK, fmt.Sprint(size))
}

func TestUploadThatIsCutShortFails(t *testing.T) {
	ts := newTestServer(t, withByteCounter)
	const head = "POST /api/imports/ HTTP/1.1\r\nHost: test\r\n"
	for rest, want := range map[string]string{
		"Content-Length: 20000\r\n\r\n" + strings.Repeat("a", 19999): "broke off after 19999 bytes",
		"Content-Length: 20000\r\n\r\n" + strings.Repeat("a", 20000): `{"bytes":20000}`,
		"Transfer-Encoding: chunked\r\n\r\n3\r\nabc\r\n":             "broke off after 3 bytes",
		"Transfer-Encoding: chunked\r\n\r\n3\r\nabc\r\n0\r\n\r\n":    `{"bytes":3}`,
	} {
		if answer := ts.exchange(head + rest); !strings.Contains(answer, want) {
			t.Errorf("%.40q: the answer lacks %q: %s", rest, want, answer)
		}
	}
}

func TestConnectionIsKeptOnlyIfTheBodyWasRead(t *testing.T) {
	ts := newTestServer(t)
	const next = "GET /health HTTP/1.1\r\nHost: test\r\n\r\n"
	for start, replies := range map[string]int{"POST /login": 2, "POST /api/imports/": 1, "GET /health": 1} {
		answer := ts.exchange(start + " HTTP/1.1\r\nHost: test\r\nContent-Length: 10000\r\n\r\n" + strings.Repeat("a", 10000) + next)
		if got := strings.Count(answer, "HTTP/1.1 "); got != replies {
			t.Errorf("%s: %d replies, want %d", start, got, replies)
		}
	}
}
