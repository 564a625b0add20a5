package durabilitytest

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/cmd/eulermark/internal/testserver"
)

// A connection for each request, so that none is sent again or meets a dead server's socket.
var httpClient = &http.Client{Timeout: testserver.Patience, Transport: &http.Transport{DisableKeepAlives: true}}

type object = map[string]any

// A client calls a server's API for one account.
type client struct {
	*testserver.Server
	t     *testing.T
	token string
}

func startServer(t *testing.T, flags ...string) *client {
	t.Helper()
	s := testserver.New(t, flags...)
	s.Start()
	return &client{s, t, strings.TrimSpace(s.Run("token"))}
}

func (c *client) addAccount(name string) *client {
	c.t.Helper()
	c.Run("user", "add", name)
	return &client{c.Server, c.t, strings.TrimSpace(c.Run("token", "--user", name))}
}

type request struct {
	route   string // such as "GET /api/tags/"
	body    any    // a reader or a string is sent as it is, and anything else as JSON
	headers map[string]string
}

// A refusal is an answer with an error's status. Any other error means that no answer came.
type refusal struct {
	Status int
	Detail string
}

func (r refusal) Error() string { return fmt.Sprint(r.Status, " ", r.Detail) }

func statusOf(err error) int {
	refused, _ := errors.AsType[refusal](err)
	return refused.Status
}

// open returns the body of a successful answer.
func (c *client) open(r request) (io.ReadCloser, error) {
	var body io.Reader
	mediaType := "text/plain"
	switch given := r.body.(type) {
	case nil:
	case io.Reader:
		body = given
	case string:
		body = strings.NewReader(given)
	default:
		encoded, err := json.Marshal(given)
		if err != nil {
			return nil, err
		}
		body, mediaType = bytes.NewReader(encoded), "application/json"
	}
	method, path, _ := strings.Cut(r.route, " ")
	sent, err := http.NewRequestWithContext(c.t.Context(), method, c.URL+path, body)
	if err != nil {
		return nil, err
	}
	sent.Header.Set("Authorization", "Token "+c.token)
	sent.Header.Set("Content-Type", mediaType)
	for name, value := range r.headers {
		sent.Header.Set(name, value)
	}
	response, err := httpClient.Do(sent)
	if err != nil {
		return nil, err
	}
	if response.StatusCode < http.StatusBadRequest {
		return response.Body, nil
	}
	defer response.Body.Close()
	detail, _ := io.ReadAll(response.Body) // the status says enough
	return nil, fmt.Errorf("%s: %w", r.route, refusal{response.StatusCode, string(detail)})
}

// try decodes the answer, unless that is nil.
func (c *client) try(r request, answer any) error {
	body, err := c.open(r)
	if err != nil {
		return err
	}
	defer body.Close()
	if answer == nil {
		_, err = io.Copy(io.Discard, body)
		return err
	}
	return json.NewDecoder(body).Decode(answer)
}

func (c *client) call(route string, body, answer any) {
	c.t.Helper()
	must(c.t, c.try(request{route: route, body: body}, answer))
}
