package durabilitytest

import (
	"net/http"
	"testing"

	"github.com/eulermark/eulermark/cmd/eulermark/internal/testserver"
)

// A connection for each request, so that none is sent again or meets a dead server's socket.
var httpClient = &http.Client{Timeout: testserver.Patience, Transport: &http.Transport{DisableKeepAlives: true}}

type (
	object  = map[string]any
	request = testserver.Request
)

type client struct {
	*testserver.Client
	t *testing.T
}

func newClient(t *testing.T, api *testserver.Client) *client {
	api.HTTP = httpClient
	return &client{api, t}
}

func startServer(t *testing.T, flags ...string) *client {
	t.Helper()
	s := testserver.New(t, flags...)
	s.Start()
	return newClient(t, s.Client())
}

func (c *client) addAccount(name string) *client {
	c.t.Helper()
	c.Run("user", "add", name)
	return newClient(c.t, c.Server.Client("--user", name))
}

func (c *client) call(route string, body, answer any) {
	c.t.Helper()
	must(c.t, c.Try(request{Route: route, Body: body}, answer))
}
