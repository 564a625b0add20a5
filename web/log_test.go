package web

import (
	"bytes"
	"encoding/json"
	"log/slog"
	"net/http"
	"strings"
	"sync"
	"testing"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/pages"
	"github.com/eulermark/eulermark/web/internal/shares"
)

// A logRecorder keeps a server's log, as JSON and at every level.
type logRecorder struct {
	mutex sync.Mutex
	text  bytes.Buffer
}

func (r *logRecorder) attach(s *Server) {
	s.log = slog.New(slog.NewJSONHandler(r, &slog.HandlerOptions{Level: slog.LevelDebug}))
	s.buildApp()
}

func (r *logRecorder) Write(line []byte) (int, error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.text.Write(line)
}

// take returns the lines that were written since the last call.
func (r *logRecorder) take() []string {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	defer r.text.Reset()
	return strings.Split(strings.TrimSpace(r.text.String()), "\n")
}

type requestLine struct {
	Level, Method, Route string
	Status, Account      int
}

func TestEachRequestHasOneLine(t *testing.T) {
	var log logRecorder
	ts := newTestServer(t, log.attach)
	api, stranger := ts.client("ada"), ts.stranger()
	for _, test := range []struct {
		client *testClient
		path   string
		want   requestLine
	}{
		{stranger, "/health", requestLine{"DEBUG", "GET", "/health", 200, 0}},
		{api, "/api/diagrams/", requestLine{"DEBUG", "GET", "/api/diagrams/", 200, 2}},
		{api, "/api/diagrams/7/drops/", requestLine{"INFO", "POST", "/api/diagrams/:id/drops/", 404, 2}},
		{stranger, "/api/diagrams/7/drops", requestLine{"INFO", "POST", "/api/diagrams/:id/drops/", 401, 0}},
		{stranger, "/v1/posts/all", requestLine{"INFO", "GET", "/v1/posts/all", 401, 0}},
		{stranger, "/", requestLine{"DEBUG", "GET", "/", 303, 0}},
		{stranger, "/static/js/nothing.js", requestLine{"INFO", "GET", "/static/*", 404, 0}},
		{api, "/api/nothing/", requestLine{"INFO", "GET", "", 404, 2}},
	} {
		log.take()
		test.client.do(test.want.Method, test.path, nil).expect(test.want.Status)
		lines := log.take()
		var got requestLine
		must(t, json.Unmarshal([]byte(lines[0]), &got))
		if len(lines) != 1 || got != test.want || !strings.Contains(lines[0], `"ms":`) {
			t.Errorf("%s logs %q, want %+v", test.path, lines, test.want)
		}
	}
}

func TestAPanicIsLoggedWithItsStack(t *testing.T) {
	var log logRecorder
	ts := newTestServer(t, log.attach, func(s *Server) {
		s.app.Get("/api/broken/", func(*fiber.Ctx) error { panic("out of order") })
	})
	ts.client("owner").get("/api/broken/").expect(http.StatusInternalServerError).lacks("out of order")
	text := strings.Join(log.take(), "\n")
	for _, want := range []string{`"level":"ERROR","msg":"panic"`, "out of order", "log_test.go", `"level":"WARN","msg":"request"`} {
		if !strings.Contains(text, want) {
			t.Errorf("the log lacks %q:\n%s", want, text)
		}
	}
}

func TestTheLogHoldsNoSecret(t *testing.T) {
	var log logRecorder
	ts := newTestServer(t, log.attach)
	api, browser, link := ts.client("owner"), ts.visitor(), ts.passwordLink("owner")
	seedShared(api)
	token, share := keyOf(api), api.share(nil)
	browser.submit(link, link, "password", testPassword, "repeat", testPassword).leadsTo("/")
	csrf := browser.csrfTokenAt("/settings")
	ts.visitor().logIn("a-mistyped-password", "a-wrong-password")
	api.connect("https://links.invalid", serviceToken)
	api.post("/api/copies/", copyBody(share)).expect(http.StatusCreated)

	tryAll := func() {
		for _, path := range []string{
			link, link + "/more", share, share + "/data", share + "/mistyped", strings.ToUpper(share[:2]) + share[2:],
			"/api/bookmarks/?q=a-private-search", "/save?url=https://a-private-page.example", "/api/" + token,
			"/v1/posts/all?auth_token=owner:" + token, "/v1/mistyped?auth_token=owner:" + token,
		} {
			for _, client := range []*testClient{api, browser, ts.stranger()} {
				client.get(path)
				client.with(auth.CSRFHeader, csrf).post(path, nil)
			}
		}
	}
	tryAll()
	must(t, ts.store.Close()) // failures have lines of their own
	tryAll()

	text := strings.Join(log.take(), "\n")
	for _, want := range []string{`"route":"/s/:key/data"`, `"route":"/password/:key"`, "password refused", "request failed"} {
		if !strings.Contains(text, want) {
			t.Errorf("the log lacks %q", want)
		}
	}
	for _, secret := range []string{
		token, csrf, testPassword, serviceToken, strings.TrimPrefix(share, shares.Prefix), strings.TrimPrefix(link, pages.PasswordLinkPrefix),
		"a-mistyped-password", "a-wrong-password", "a-private-search", "a-private-page", "auth_token",
	} {
		if _, after, found := strings.Cut(text, secret); found {
			t.Errorf("the log holds %q, before %.200s", secret, after)
		}
	}
}
