package web

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"log/slog"
	"maps"
	"net"
	"net/http"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/store"
)

// A testServer is a real server on a loopback port, with a database of its own.
type testServer struct {
	*Server
	t   testing.TB
	url string
}

// newTestServer starts a server. Each prepare function may change it before it listens.
func newTestServer(t testing.TB, prepare ...func(*Server)) *testServer {
	t.Helper()
	return newTestServerIn(t, t.TempDir(), prepare...)
}

func newTestServerIn(t testing.TB, dir string, prepare ...func(*Server)) *testServer {
	t.Helper()
	st, err := store.Open(t.Context(), dir, nil)
	must(t, err)
	t.Cleanup(func() { must(t, st.Close()) })

	server := New(st, Config{Version: "test", Log: slog.New(slog.NewTextHandler(t.Output(), nil))})
	for _, change := range prepare {
		change(server)
	}
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	must(t, err)
	served := make(chan error, 1)
	go func() { served <- server.Listen(listener) }()
	ts := &testServer{Server: server, t: t, url: "http://" + listener.Addr().String()}
	ts.stranger().get("/health").expect(http.StatusOK)
	t.Cleanup(func() {
		must(t, server.Shutdown(context.Background()))
		must(t, <-served)
	})
	return ts
}

// accountNamed returns the account, which is made if need be. "owner" exists from the start.
func (ts *testServer) accountNamed(name string) store.Account {
	ts.t.Helper()
	found, err := ts.store.AccountNamed(ts.t.Context(), name)
	if err != nil {
		found, err = ts.store.AddAccount(ts.t.Context(), name)
	}
	must(ts.t, err)
	return found
}

// stranger returns a client without credentials. No client follows redirects.
func (ts *testServer) stranger() *testClient {
	return &testClient{t: ts.t, url: ts.url, header: http.Header{}, http: &http.Client{
		Transport:     &http.Transport{DisableCompression: true},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}}
}

// client returns a client with an API token of the named account.
func (ts *testServer) client(name string) *testClient {
	ts.t.Helper()
	key, err := ts.store.AddToken(ts.t.Context(), ts.accountNamed(name).ID, "test")
	must(ts.t, err)
	return ts.stranger().with("Authorization", "Token "+key)
}

type testClient struct {
	t      testing.TB
	url    string
	header http.Header
	http   *http.Client
}

// with returns a client that also sends this header.
func (c *testClient) with(name, value string) *testClient {
	changed := *c
	changed.header = c.header.Clone()
	changed.header.Set(name, value)
	return &changed
}

func (c *testClient) get(path string) testReply {
	c.t.Helper()
	return c.do(http.MethodGet, path, nil)
}

func (c *testClient) post(path string, body any) testReply {
	c.t.Helper()
	return c.do(http.MethodPost, path, body)
}

// do sends a request. A string or a reader is sent as it is, and any other body as JSON.
// open returns a reply as soon as it begins.
func (c *testClient) open(method, path string, body any) *http.Response {
	c.t.Helper()
	var content io.Reader
	switch body := body.(type) {
	case nil:
	case string:
		content = strings.NewReader(body)
	case io.Reader:
		content = body
	default:
		encoded, err := json.Marshal(body)
		must(c.t, err)
		content = bytes.NewReader(encoded)
	}
	request, err := http.NewRequestWithContext(c.t.Context(), method, c.url+path, content)
	must(c.t, err)
	maps.Copy(request.Header, c.header)
	response, err := c.http.Do(request)
	must(c.t, err)
	return response
}

func (c *testClient) do(method, path string, body any) testReply {
	c.t.Helper()
	response := c.open(method, path, body)
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	must(c.t, err)
	return testReply{t: c.t, request: method + " " + path, status: response.StatusCode, header: response.Header, body: string(text)}
}

type testReply struct {
	t       testing.TB
	request string
	status  int
	header  http.Header
	body    string
}

// expect ends the test unless the reply has this status and contains each of the texts.
func (r testReply) expect(status int, texts ...string) testReply {
	r.t.Helper()
	if r.status != status {
		r.t.Fatalf("%s: status %d, want %d: %s", r.request, r.status, status, r.body)
	}
	for _, text := range texts {
		if !strings.Contains(r.body, text) {
			r.t.Fatalf("%s: the reply lacks %q: %s", r.request, text, r.body)
		}
	}
	return r
}

// lacks ends the test if the reply contains one of the texts.
func (r testReply) lacks(texts ...string) testReply {
	r.t.Helper()
	for _, text := range texts {
		if strings.Contains(r.body, text) {
			r.t.Fatalf("%s: the reply must not contain %q: %s", r.request, text, r.body)
		}
	}
	return r
}

func (r testReply) decode(v any) {
	r.t.Helper()
	if err := json.Unmarshal([]byte(r.body), v); err != nil {
		r.t.Fatalf("%s: %v: %s", r.request, err, r.body)
	}
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// rebuilt returns a prepare function that changes the server's settings or parts, and then builds its
// handlers again, since they hold copies. It must come before any function that adds a route.
func rebuilt(change func(*Server)) func(*Server) {
	return func(s *Server) {
		change(s)
		s.buildApp()
	}
}
